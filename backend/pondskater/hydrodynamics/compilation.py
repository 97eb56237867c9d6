"""Tells, without loading numba, whether its cache holds our kernels."""

import os
from pathlib import Path


def is_compiled() -> bool:
    """A guess, for the progress message: the cache may also be in the user's own folder."""
    source = Path(__file__).with_name("kernels.py")
    folder = Path(os.environ.get("NUMBA_CACHE_DIR") or source.with_name("__pycache__"))
    if not os.access(folder.parent, os.W_OK):
        return True
    indexes = folder.glob("**/kernels.waves-*.nbi")
    return any(index.stat().st_mtime >= source.stat().st_mtime for index in indexes)
