"""Meshes, lines and labels that show a solved design, for the viewport and the report."""
