"""What a page's pictures can fetch between runs: further trees, and films.

An offer's address cannot be guessed, and it lasts only as long as its session holds it.
"""

import contextlib
import math
import secrets
import time
import weakref
from collections import deque
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from explorer.ui.work.waiting import Patience, Waiting

ROUTE = "/frames/{token}"
_SECONDS_A_CHUNK, _QUIET_SECONDS = 0.05, 1.5

Query = Mapping[str, str]
Answer = Callable[[Query, Callable[[], bool]], Any]  # the second says when a chunk is long enough


class Ended(Exception):
    """No session holds that offer."""


@dataclass(eq=False)
class Offer:
    key: Hashable  # all that its answers depend on
    answer: Answer
    patience: Patience
    token: str = field(default_factory=secrets.token_urlsafe)

    def __post_init__(self) -> None:
        _OFFERS[self.token] = self

    @property
    def address(self) -> str:
        return ROUTE.format(token=self.token)

    def withdraw(self) -> None:
        _OFFERS.pop(self.token, None)


_OFFERS: weakref.WeakValueDictionary[str, Offer] = weakref.WeakValueDictionary()
_RUNNING: set[object] = set()
_ENDED = deque([-math.inf] * 2, maxlen=2)  # when the last two pages did


@contextlib.contextmanager
def page_running() -> Iterator[None]:
    _RUNNING.add(run := object())
    try:
        yield
    finally:
        _RUNNING.discard(run)
        _ENDED.append(time.monotonic())


def is_any_page_running() -> bool:
    return bool(_RUNNING)


def idle_since() -> float:
    """When the last page ended; infinite before the first, and while one runs."""
    return math.inf if _RUNNING or math.isinf(_ENDED[-1]) else _ENDED[-1]


def has_time_to_spare() -> bool:
    """As it has for one user, and has not for a class: at most one page has run lately."""
    return not _RUNNING and time.monotonic() - _ENDED[0] > _QUIET_SECONDS


def answer(token: str, query: Query) -> Any:
    """Any but an urgent query ("now") gives way to pages."""
    offer, deadline = _OFFERS.get(token), time.monotonic() + _SECONDS_A_CHUNK
    if offer is None:
        raise Ended

    def is_enough() -> bool:
        return time.monotonic() > deadline or ("now" not in query and is_any_page_running())

    with Waiting(offer.patience).in_charge():
        return offer.answer(query, is_enough)
