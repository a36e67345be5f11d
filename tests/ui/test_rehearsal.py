"""A new server opens its pages for itself, and never while somebody waits for one."""

import asyncio
import math
from collections import deque
from types import SimpleNamespace

import pytest
from streamlit.runtime import Runtime, RuntimeConfig
from streamlit.runtime.memory_media_file_storage import MemoryMediaFileStorage
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager

from explorer.locations import PACKAGE
from explorer.ui import frame, offers, rehearsal
from explorer.ui.routes import ROUTES


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=100, monotonic=lambda: clock.now)
    for module in (offers, rehearsal):
        monkeypatch.setattr(module, "time", clock)
    monkeypatch.setattr(offers, "_ENDED", deque([-math.inf] * 2, maxlen=2))
    monkeypatch.setattr(rehearsal, "_PAUSE", 0)
    return clock


def test_it_waits_for_a_first_visitor_and_gives_way_to_later_ones(clock):
    opened, may_end = [], asyncio.Event()

    async def open_page(route):
        opened.append(route)
        with offers.page_running():
            await may_end.wait()

    async def opened_after(seconds):
        clock.now += seconds
        for _ in range(50):
            await asyncio.sleep(0)
        return len(opened)

    async def story():
        task = asyncio.create_task(rehearsal.rehearse(open_page))
        assert await opened_after(60) == 0
        with offers.page_running():
            assert await opened_after(60) == 0
        assert await opened_after(0.5) == 0
        assert await opened_after(1) == 1
        with offers.page_running():
            may_end.set()
            assert await opened_after(60) == 1
        assert await opened_after(0.5) == 1
        assert await opened_after(1) == len(ROUTES)
        await task

    asyncio.run(story())
    assert opened == ["", *list(ROUTES)[1:]]


def test_streamlit_runs_a_page_for_a_tab_without_a_browser(monkeypatch):
    """This is not among Streamlit's promises."""
    shown, show = [], frame.show

    def show_and_note(pages, route, page):
        show(pages, route, page)
        shown.append((route, frame.state.session().run.mistakes))

    async def open_pages():
        storage, uploads = MemoryMediaFileStorage("/media"), MemoryUploadedFileManager("/upload")
        server = Runtime(RuntimeConfig(str(PACKAGE / "app.py"), storage, uploads))
        await server.start()
        tab = rehearsal.UnseenTab()
        try:
            for route in ("", "notation"):
                await asyncio.wait_for(tab.open(route), 60)
        finally:
            server.stop()
            await server.stopped

    monkeypatch.setattr(frame, "show", show_and_note)
    monkeypatch.setattr(Runtime, "_instance", None)
    asyncio.run(open_pages())
    assert shown == [("figure1", 0), ("notation", 0)]
