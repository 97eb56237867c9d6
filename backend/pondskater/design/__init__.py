"""What the user describes: typed models, presets, files, and the defaults that complete it."""
