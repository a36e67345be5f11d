"""A new server opens each page for itself once, so that nobody waits for a default's results.

It begins after the first visitor's page, and gives way whenever a page is asked for.
"""

import asyncio
import contextlib
import time
from collections.abc import Awaitable, Callable, Iterator

from streamlit import runtime
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from explorer.ui import offers
from explorer.ui.routes import ROUTES

_QUIET_SECONDS, _PAUSE = 1.0, 0.1


class UnseenTab(runtime.SessionClient):
    """It is never closed, so the default ARG keeps its tables when all visitors have gone."""

    def __init__(self) -> None:
        self._finished = asyncio.Event()
        self._session = ""

    def write_forward_msg(self, msg: ForwardMsg) -> None:
        if msg.HasField("script_finished"):
            self._finished.set()

    async def open(self, route: str) -> None:
        server, request = runtime.get_instance(), BackMsg()
        self._session = self._session or server.connect_session(self, {})
        request.rerun_script.page_name = route
        self._finished.clear()
        server.handle_backmsg(self._session, request)
        await self._finished.wait()


async def rehearse(open_page: Callable[[str], Awaitable[None]]) -> None:
    own_ending = None
    # The first page is at the root.
    for route in ["", *list(ROUTES)[1:]]:
        while not _may_go_on(own_ending):
            await asyncio.sleep(_PAUSE)
        await open_page(route)
        own_ending = None if offers.is_any_page_running() else offers.idle_since()


def _may_go_on(own_ending: float | None) -> bool:
    ended = offers.idle_since()
    return ended == own_ending or time.monotonic() - ended > _QUIET_SECONDS


@contextlib.contextmanager
def in_background() -> Iterator[None]:
    task = asyncio.create_task(rehearse(UnseenTab().open))
    try:
        yield
    finally:
        task.cancel()
