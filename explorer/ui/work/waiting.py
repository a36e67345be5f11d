"""A browser tab's side of long work: how long it waits, what it shows meanwhile, and Stop."""

import contextlib
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal, NoReturn

import cachetools
import psutil
from streamlit.delta_generator import DeltaGenerator

from explorer import long_work
from explorer.errors import ExplorerError
from explorer.long_work import Work
from explorer.ui.work import pool, turns
from explorer.ui.work.keys import key_of

UNASKED_SECONDS, ASKED_SECONDS = 10, 600
MEMORY = 900e6
_LEAST_SECONDS = 1.0  # for each piece of work, even on a page whose time is up
_QUIET_SECONDS, _SECONDS_BETWEEN_UPDATES = 0.3, 0.2
# Slow pages whose work ends together go on one at a time, so that a quick page is not crowded out.
_SLOW_PAGES_TURN, _SLOW_SECONDS, _LONGEST_FOR_A_TURN = threading.Lock(), 1.5, 2.0

Cause = Literal["stop", "time", "busy", "memory", "crashed"]


class Stopped(ExplorerError):
    """Work that did not finish, but might if the user asked for it."""

    def __init__(self, message: str, cause: Cause) -> None:
        super().__init__(message)
        self.cause = cause


class _Begun(Exception):
    """Leaves a function whose long call has been started."""


@dataclass
class Patience:
    """What one session has said about waiting, and the work that it has given up on."""

    asked: bool = False
    large_file: bool = False  # the user's own tree sequence, which may need much memory
    # Exceptions are made anew, since one that has been raised holds on to all that it passed.
    given_up: cachetools.LRUCache[str, Callable[[], ExplorerError]] = field(
        default_factory=lambda: cachetools.LRUCache(30)
    )

    def ask(self) -> None:
        self.asked = True
        self.given_up.clear()

    @property
    def memory(self) -> float:
        more = self.asked and self.large_file
        return max(MEMORY, psutil.virtual_memory().total / 2) if more else MEMORY


class Waiting:
    """Runs the long work of one run of a page. Progress is shown in `place`, if there is one."""

    def __init__(self, patience: Patience, place: DeltaGenerator | None = None) -> None:
        self.patience, self._place = patience, place
        self.count: tuple[float, str] | None = None  # the share done and its words, where known
        self._began = self._shown = time.monotonic()
        self._slot: DeltaGenerator | None = None
        self._bar: DeltaGenerator | None = None
        self._current: tuple[str, Work] | None = None
        self._begun, self._turn, self._slow_turn = (contextlib.ExitStack() for _ in range(3))

    @contextlib.contextmanager
    def in_charge(self) -> Iterator[None]:
        with self._begun, self._turn, self._slow_turn, long_work.handed_to(self._run):
            yield
        if self._slot:
            self._slot.empty()

    def await_turn(self) -> None:
        """The turn ends with the page, or when it has to wait for a worker."""
        self._turn.enter_context(turns.pages.turn())
        self._began = self._shown = time.monotonic()

    def begin(self, needed_later: Callable[[], object]) -> None:
        """Set a worker going on the first long call that this makes, without waiting for it."""

        def start(call: Callable[[], Any], _: Work) -> NoReturn:
            if (key := key_of(call)) not in self.patience.given_up:
                self._begun.enter_context(pool.shared.wanting(key, call, self.patience.memory))
            raise _Begun

        with contextlib.suppress(_Begun), long_work.handed_to(start):
            needed_later()

    def _run(self, call: Callable[[], Any], work: Work) -> Iterator[Any]:
        key, given_up, joined = key_of(call), self.patience.given_up, time.monotonic()
        if key not in given_up:
            self._current = key, work
            self._slow_turn.close()
            with pool.shared.wanting(key, call, self.patience.memory) as task:
                try:
                    yield from pool.follow(task, lambda: self._meanwhile(work, task, joined))
                except TimeoutError:
                    self._give_up(key, work, "time" if task.worker else "busy")
                else:
                    assert task.ending
                    match task.ending.kind:
                        case "done":
                            self._take_slow_turn()
                            return
                        case "fault":
                            raise RuntimeError(f"In a worker process:\n{task.ending.words}")
                        case "refused":
                            given_up[key] = partial(task.ending.error, task.ending.words)
                        case cause:
                            self._give_up(key, work, cause)
        raise given_up[key]()

    def _take_slow_turn(self) -> None:
        self._slow_turn.close()
        is_slow = time.monotonic() - self._began > _SLOW_SECONDS
        if is_slow and _SLOW_PAGES_TURN.acquire(timeout=_LONGEST_FOR_A_TURN):
            self._slow_turn.callback(_SLOW_PAGES_TURN.release)

    def _give_up(self, key: str, work: Work, cause: Cause) -> None:
        asked, memory = self.patience.asked, f"{self.patience.memory / 1e9:.1f} GB"
        allowed = f"{ASKED_SECONDS / 60:g} minutes" if asked else f"{UNASKED_SECONDS:g} seconds"
        words = {
            "stop": "was stopped.",
            "time": f"was stopped, because this page took more than {allowed}. {work.advice}",
            "busy": "has not begun, because the server is busy with long work for others.",
            "memory": f"was stopped, because work here may use only {memory} of memory. "
            + work.advice,
            "crashed": f"ended abruptly, perhaps for lack of memory. {work.advice}",
        }[cause]
        # Once the user has asked, there is no higher limit to offer.
        is_final = asked and cause in ("time", "memory")
        error = ExplorerError if is_final else partial(Stopped, cause=cause)
        self.patience.given_up[key] = partial(error, f"{work.doing} {words}")

    def _meanwhile(self, work: Work, task: pool.Task, joined: float) -> None:
        self._turn.close()
        now = time.monotonic()
        allowed = ASKED_SECONDS if self.patience.asked else UNASKED_SECONDS
        spent = max(now - self._began, task.seconds)
        if spent > allowed and now - joined > _LEAST_SECONDS:
            raise TimeoutError
        pause = _SECONDS_BETWEEN_UPDATES if self._bar else _QUIET_SECONDS
        if self._place and now - self._shown > pause:
            words = work.doing if task.worker else f"{work.doing}, when a worker is free"
            share, count = self.count or (spent / (spent + UNASKED_SECONDS), f"{spent:.0f} s")
            # This is also where Streamlit ends a run that the user has overtaken or left.
            self._progress_bar(self._place).progress(share, f"{words}: {count}")
            self._shown = now

    def _progress_bar(self, place: DeltaGenerator) -> DeltaGenerator:
        if self._bar is None:
            self._slot = place.empty()
            row = self._slot.container(
                key="waiting", horizontal=True, vertical_alignment="center", wrap=False
            )
            self._bar = row.progress(0)
            row.button("Stop", key="stop", on_click=self._stop)
        return self._bar

    def _stop(self) -> None:
        if self._current:
            self._give_up(*self._current, "stop")
