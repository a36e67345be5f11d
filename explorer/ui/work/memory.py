"""Keeping a process's memory down, once it has handled a large file."""

import ctypes
import sys

import psutil

_LARGE_BYTES = 300e6


def give_back() -> None:
    """Left alone, glibc keeps freed arrays of up to 32 MB, and a process grows with each file."""
    is_large = sys.platform == "linux" and psutil.Process().memory_info().rss > _LARGE_BYTES
    if is_large and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
