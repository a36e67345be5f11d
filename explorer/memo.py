"""Remembering results, in ways that threads can share."""

import sys
import threading
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any, TypeVar, cast

import cachetools

T = TypeVar("T")
_ABSENT = object()

if TYPE_CHECKING or sys.version_info >= (3, 12):
    from functools import cached_property as cached_property  # noqa: TID251
else:

    class cached_property:
        """Python 3.11's own has one lock for a whole class, so a slow one holds up every thread."""

        def __init__(self, compute: Callable[[Any], Any]) -> None:
            self._compute, self.__doc__ = compute, compute.__doc__

        def __get__(self, owner: Any, kind: type | None = None) -> Any:
            if owner is None:
                return self
            return vars(owner).setdefault(self._compute.__name__, self._compute(owner))


class Memo:
    """Keeps the most recently used results, up to `capacity` bytes as their `nbytes` reports.

    A result counts as at least `least`; with `least=1` and no `nbytes`, the capacity is a count.
    """

    def __init__(self, capacity: int, least: int = 100_000) -> None:
        # One result beyond the capacity is still kept, alone: it is the costliest to repeat.
        self._results: cachetools.LRUCache[Hashable, Any] = cachetools.LRUCache(
            capacity, lambda result: min(capacity, max(least, getattr(result, "nbytes", 0)))
        )
        self._least, self._lock = least, threading.Lock()

    def get(self, key: Hashable, compute: Callable[[], T]) -> T:
        with self._lock:
            result = self._results.get(key, _ABSENT)
        if result is _ABSENT:
            result = compute()
            with self._lock:
                self._results[key] = result
        return cast(T, result)

    def find(self, key: Hashable) -> Any:
        """None if it is not here."""
        with self._lock:
            return self._results.get(key)

    def __contains__(self, key: Hashable) -> bool:
        with self._lock:
            return key in self._results

    def __reduce__(self) -> tuple[type["Memo"], tuple[int, int]]:
        # A copy, or a pickle sent to another process, starts empty.
        return Memo, (int(self._results.maxsize), self._least)
