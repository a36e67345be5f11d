"""Keeping a browser at the class's step.

A fragment with `run_every` would be the usual way. But on a busy server its tick can make Streamlit
drop a run that has just ended (its issue 9921), and a phone then stays on the old step. So the
browser compares the place that it shows with the class's.
"""

from collections.abc import Callable

from explorer.ui.kit import state
from explorer.ui.kit.chart import mount
from explorer.ui.server import launch
from explorer.ui.server.endpoints import Endpoint


def follow(role: str, place: str, on_look: Callable[[], str]) -> None:
    """`place` is the one that the page shows. `on_look` gives words to show here, kept up to date.

    Call it before anything slow, or the browser will take the page to be behind."""
    classroom, endpoints = launch.current.classroom, state.session().endpoints
    if role not in endpoints:
        endpoints[role] = Endpoint(role, lambda *_: {"place": classroom.place, "words": on_look()})
    data = {"place": place, "words": on_look(), "address": endpoints[role].address}
    mount("follower", "follower", data, behind=lambda _: None)
