"""Solids: repair, cutting, exact integrals, silhouettes and panelling."""
