"""The HTTP service."""

DEFAULT_PORT = 8763
