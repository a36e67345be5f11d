"""A bounded store of results that threads can share."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

import cachetools

T = TypeVar("T")
_ABSENT = object()


class Memo:
    """Keeps the most recently used results, up to `capacity` bytes as their `nbytes` reports.

    A result counts as at least `least`; with `least=1` and no `nbytes`, the capacity is a count.
    """

    def __init__(self, capacity: int, least: int = 100_000) -> None:
        # One result beyond the capacity is still kept, alone: it is the costliest to repeat.
        self._results: cachetools.LRUCache[Hashable, Any] = cachetools.LRUCache(
            capacity, lambda result: min(capacity, max(least, getattr(result, "nbytes", 0)))
        )
        self._lock = threading.Lock()

    def get(self, key: Hashable, compute: Callable[[], T]) -> T:
        with self._lock:
            result = self._results.get(key, _ABSENT)
        if result is _ABSENT:
            result = compute()
            with self._lock:
                self._results[key] = result
        return cast(T, result)

    def __contains__(self, key: Hashable) -> bool:
        with self._lock:
            return key in self._results

    def __reduce__(self) -> tuple[type["Memo"], tuple[int]]:
        # A copy, or a pickle sent to another process, starts empty.
        return Memo, (int(self._results.maxsize),)
