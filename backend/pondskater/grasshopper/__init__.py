"""Builds and installs the Grasshopper plugin, without Grasshopper."""
