"""Keeping a process's memory down, and the time that goes on collecting it."""

import ctypes
import gc
import sys

import psutil

_LARGE_BYTES = 300e6


def set_modules_aside() -> None:
    """They live for ever, and every full collection would go through them all again."""
    gc.freeze()
    gc.set_threshold(30_000)  # one page makes that many small objects, and few of them are cycles
    gc.enable()


def give_back() -> None:
    """Left alone, glibc keeps freed arrays of up to 32 MB, and a process grows with each file."""
    is_large = sys.platform == "linux" and psutil.Process().memory_info().rss > _LARGE_BYTES
    if is_large and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
