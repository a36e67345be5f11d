"""Pages run in turn, and pictures are fetched ahead only when no class is at work."""

import threading
from collections import deque
from types import SimpleNamespace

import pytest

from explorer.ui.server import endpoints
from explorer.ui.work import turns
from tests.ui.chores import wait_until


def join_line(line, page):
    """Returns once the page has its place."""

    def run():
        with line.turn():
            page()

    before = line._last
    (thread := threading.Thread(target=run, daemon=True)).start()
    wait_until(lambda: line._last is not before)
    return thread


def test_pages_run_in_the_order_asked():
    line, ran = turns.Line(longest=60), []
    with line.turn():
        threads = [join_line(line, lambda place=place: ran.append(place)) for place in range(6)]
        assert ran == []
    for thread in threads:
        thread.join(60)
    assert ran == list(range(6))


def test_a_slow_page_does_not_hold_up_the_next():
    line, ran = turns.Line(longest=0.01), threading.Event()
    with line.turn():
        join_line(line, ran.set)
        assert ran.wait(60)


def test_a_page_that_fails_ends_its_turn():
    line, ran = turns.Line(longest=600), threading.Event()
    with pytest.raises(KeyError, match="fault"), line.turn():
        raise KeyError("fault")
    join_line(line, ran.set)
    assert ran.wait(60)


def test_there_is_time_to_spare_for_one_user_and_not_for_two(monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: 100)
    monkeypatch.setattr(endpoints, "time", clock)
    monkeypatch.setattr(endpoints, "_ENDED", deque([0, 0], maxlen=2))
    with endpoints.page_running():
        assert not endpoints.has_time_to_spare()
    assert endpoints.has_time_to_spare()
    with endpoints.page_running():
        pass
    assert not endpoints.has_time_to_spare()
    clock.monotonic = lambda: 102
    assert endpoints.has_time_to_spare()
