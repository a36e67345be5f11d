"""One browser session: its scenario, its view, its uploads, and the changes made to them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from explorer import launch
from explorer.lessons.model import Lesson
from explorer.memo import Memo
from explorer.scenario import links, settings
from explorer.scenario.settings import SCENARIO_FIELDS, Scenario, View
from explorer.scenario.study import Workbench


@dataclass
class Session:
    scenario: Scenario
    view: View = field(default_factory=View)
    workbench: Workbench = field(default_factory=Workbench)
    notices: list[str] = field(default_factory=list)  # shown until the next change
    promised: links.Opened | None = None  # a link or file whose ARG has yet to be checked
    fingerprint: str | None = None  # of the scenario's ARG, once a page has made it
    recent: Memo = field(default_factory=lambda: Memo(6, least=1))  # what no study holds
    lessons: dict[str, Lesson] = field(default_factory=dict)  # the user's own
    controls: Callable[[], None] | None = None  # what this run's page wants in the sidebar
    page: str = ""
    widget_pages: dict[str, str] = field(default_factory=dict)  # where each was last shown
    narrow: bool = False
    runs: int = 0

    def open(self, opened: links.Opened) -> None:
        self.scenario, self.view, self.notices = opened.scenario, opened.view, [*opened.problems]
        self.promised, self.fingerprint = opened, opened.fingerprint


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = _from_address_bar()
    current: Session = st.session_state.session
    return current


def _from_address_bar() -> Session:
    new = Session(settings.default_scenario())
    if launch.current.file:
        new.workbench.uploads.put("tree_file", *launch.current.file)
        new.scenario = settings.default_scenario("file", tree_file=launch.current.file[0])
    new.open(links.from_parameters(st.query_params.to_dict(), new.scenario))
    return new


def scenario() -> Scenario:
    return session().scenario


def view() -> View:
    return session().view


def next_draw() -> int:
    """The seed for a new set of mutations, within what a link can hold."""
    return view().draw % 10**9 + 1


def get(name: str) -> Any:
    return getattr(scenario() if name in SCENARIO_FIELDS else view(), name)


def change(**fields: Any) -> None:
    """Set fields of the scenario or the view. Call it from a widget's callback."""
    current, before = session(), scenario()
    current.scenario, current.view = settings.changed(current.scenario, current.view, fields)
    current.notices = []
    if current.scenario != before:
        current.fingerprint = None
        # Opening the file that a link asked for is not a departure from that link.
        if not all(name.endswith("_file") for name in fields):
            current.promised = None


def refuse(message: str) -> None:
    """Say why an input was not taken."""
    session().notices = [message]
