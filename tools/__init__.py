"""Scripts that regenerate the icons, the examples and the generated pages of the docs."""
