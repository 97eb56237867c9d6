"""Floating in calm water: exact integrals over the designer's own triangles."""
