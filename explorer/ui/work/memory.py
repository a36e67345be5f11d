"""Keeping the server's own memory down."""

import ctypes
import sys

_LARGE_BYTES = 20_000_000


def expect_file_of(size: int) -> None:
    """Left alone, glibc keeps freed arrays of up to 32 MB, and the server grows with each file.

    Giving them back costs ordinary pages some speed, so it starts with the first large file.
    """
    trim_threshold, mmap_threshold = -1, -3
    is_wanted = size > _LARGE_BYTES and sys.platform == "linux"
    if is_wanted and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(mmap_threshold, 1_000_000)
        mallopt(trim_threshold, 2_000_000)
