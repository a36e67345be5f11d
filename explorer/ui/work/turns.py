"""Pages run one after another, in the order in which they were asked for.

Python runs one thread at a time anyway. Pages that share it all end late, and the switching
between them is work too.
"""

import contextlib
import threading
import time
from collections.abc import Iterator

_LONGEST = 0.15  # seconds; a page that takes longer goes on beside the next


class _Turn:
    def __init__(self) -> None:
        self.begun, self.ended, self.deadline = threading.Event(), threading.Event(), 0.0

    def wait_out(self) -> None:
        self.begun.wait()
        self.ended.wait(max(0, self.deadline - time.monotonic()))


class Line:
    def __init__(self, longest: float = _LONGEST) -> None:
        self._longest, self._lock = longest, threading.Lock()
        self._last: _Turn | None = None

    @contextlib.contextmanager
    def turn(self) -> Iterator[None]:
        own = _Turn()
        with self._lock:
            before, self._last = self._last, own
        if before:
            before.wait_out()
        own.deadline = time.monotonic() + self._longest
        own.begun.set()
        try:
            yield
        finally:
            own.ended.set()


pages = Line()
