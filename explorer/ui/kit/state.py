"""One browser session: its scenario, its display, its uploads, and the changes made to them."""

import logging
import secrets
from collections import Counter, deque
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass, field, replace
from typing import Any

import msprime
import streamlit as st

from explorer.cache import Cache
from explorer.lessons.model import Lesson
from explorer.readers.demes_files import default_samples
from explorer.readers.readings import Choices
from explorer.scenario import links, settings
from explorer.scenario.codecs import FileName
from explorer.scenario.settings import SCENARIO_FIELDS, Display, Scenario
from explorer.scenes.subjects import Screen
from explorer.studies.study import SampleNaming, Study, Workbench
from explorer.studies.uploads import SOURCE_OF, TableFile, file_in_use
from explorer.ui.kit.progress import ProgressBar
from explorer.ui.server import launch
from explorer.ui.server.endpoints import Endpoint
from explorer.ui.work.limits import Limits
from explorer.ui.work.waiting import in_workers


@dataclass
class WidgetMemory:
    """What a widget showed last."""

    page: str
    value: Any
    options: Any
    generation: int = 0
    was_used: bool = False  # since then


@dataclass(frozen=True)
class Unread:
    """An uploaded table that is not in use, because it does not read under these choices."""

    file: FileName
    table: TableFile
    choices: Choices


@dataclass(frozen=True)
class OwnLesson:
    lesson: Lesson
    packed: str  # for its link, unless it is too long


@dataclass
class SandboxMemory:
    """The sandbox's page makes its trees the scenario, and leaving it brings the other back."""

    scenario: Scenario = field(default_factory=lambda: settings.default_scenario("sandbox"))
    set_aside: Scenario | None = None
    undo: deque[tuple[Scenario, Display]] = field(default_factory=lambda: deque(maxlen=200))
    redo: list[tuple[Scenario, Display]] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)  # what was rounded to fit, until the next edit


@dataclass
class Run:
    """One run of a page's script."""

    page: str
    number: int
    progress: ProgressBar
    sidebar: Any = None  # its container
    controls: Callable[[], None] | None = None  # draws those that the page has asked for there
    more_controls: dict[str, Callable[[], None]] = field(default_factory=dict)  # after those
    legend: Sequence[tuple[str, str]] = ()  # the colours and words of the last key
    acting: Set[str] = frozenset()  # the settings that those change
    subject: str = ""  # what the page is about, if those do not say
    naming: SampleNaming | None = None  # once the page has its ARG
    failures: int = 0
    step: str = ""  # of a lesson: each gets an entry in the browser's history
    cookie: str = ""  # for the browser to set
    can_ask: bool = False  # whether the page can hide its answers


@dataclass
class Session:
    scenario: Scenario
    name: str = field(default_factory=secrets.token_hex)
    display: Display = field(default_factory=Display)
    workbench: Workbench = field(default_factory=Workbench)
    notices: list[str] = field(default_factory=list)  # shown until the next change
    promised: links.Opened | None = None  # a link or file whose ARG has yet to be checked
    fingerprint: str | None = None  # of the scenario's ARG, once a page has made it
    recent: Cache = field(default_factory=lambda: Cache.of_items(6))  # what no study holds
    lessons: dict[str, OwnLesson] = field(default_factory=dict)
    uploads: Counter[str] = field(default_factory=Counter)  # how many each box has taken
    arriving: list[Callable[[], None]] = field(default_factory=list)  # uploads yet to be read
    unread: dict[str, Unread] = field(default_factory=dict)  # by kind
    part_of_set: dict[str, bytes] = field(default_factory=dict)  # genotype files, by name
    stalled: Callable[[], None] | None = None  # one whose reading was stopped
    worked: deque[tuple[Scenario, Display]] = field(default_factory=lambda: deque(maxlen=30))
    widgets: dict[str, WidgetMemory] = field(default_factory=dict)
    limits: Limits = field(default_factory=Limits)
    voter: str = field(default_factory=lambda: secrets.token_hex(16))  # unless a cookie has one
    sandbox: SandboxMemory = field(default_factory=SandboxMemory)
    run: Run = field(default_factory=lambda: Run("", 0, ProgressBar(None)))
    screen: Screen = field(default_factory=Screen)
    endpoints: dict[str, Endpoint] = field(default_factory=dict)  # by the picture's name
    on_move: Callable[[dict[str, Any]], None] | None = None  # along the last strip's chromosome
    move_id: str = ""  # of the browser's last such move

    def open(self, opened: links.Opened) -> None:
        self.move_to(opened.scenario, opened.display)
        self.notices = [*opened.problems]
        self.promised, self.fingerprint = opened, opened.fingerprint

    def check_promise(self, fingerprint: str | None) -> None:
        """Say so if a link or a saved file now gives another ARG than it did."""
        promised, self.promised, self.fingerprint = self.promised, None, fingerprint
        if promised and promised.fingerprint not in (None, fingerprint):
            version = promised.msprime_version
            made = f"It was made with msprime {version}; this" if version else "This"
            self.notices.append(
                "These settings now give a different ARG from the one that was saved or shared, so "
                f"the numbers differ too. {made} is msprime {msprime.__version__}."
            )

    def move_to(self, scenario: Scenario, display: Display) -> None:
        files = {file_in_use(each, "tree_file") for each in (scenario, self.scenario)}
        # Who has agreed to wait for a large file is not asked again on every page.
        self.limits.are_raised &= len(files) == 1 and None not in files
        if scenario != self.scenario:
            for endpoint in self.endpoints.values():
                endpoint.close()
            self.fingerprint, self.endpoints, self.on_move = None, {}, None
        self.scenario, self.display, self.notices, self.stalled = scenario, display, [], None
        if scenario.source == "sandbox":
            self.sandbox.scenario = scenario


def session() -> Session:
    current: Session | None = st.session_state.get("session")
    if current is None:
        current = st.session_state.session = _from_address_bar()
    return current


def first_scenario() -> Scenario:
    if not launch.current.file:
        return settings.default_scenario()
    kind, file, contents = launch.current.file
    fields: dict[str, Any] = {"samples": default_samples(contents)} if kind == "demes_file" else {}
    return settings.default_scenario(SOURCE_OF[kind], **{kind: file}, **fields)


def _from_address_bar() -> Session:
    new = Session(first_scenario())
    if launch.current.file:
        new.workbench.uploads.put(*launch.current.file)
        new.limits.keep_going()
    try:
        with in_workers(new.limits):
            new.open(links.from_parameters(st.query_params.to_dict(), new.scenario))
    except Exception:
        new.notices = [own_fault("This link could not be read")]
    return new


def own_fault(what: str) -> str:
    """Log the exception that is being handled, and give a sentence for it."""
    logging.getLogger("explorer").exception(what)
    return f"{what}, through a fault in ARG Explorer. Its terminal has the details."


def screen(share: float = 1) -> Screen:
    """For a picture that takes this share of the page's width."""
    return replace(session().screen, share=share, is_projected=display().presenter)


def sidebar() -> Any:
    """The container, for settings that only one page has."""
    return session().run.sidebar


def scenario() -> Scenario:
    return session().scenario


def display() -> Display:
    return session().display


def study() -> Study:
    """The session's scenario, worked out. The first call for a new ARG simulates it."""
    current = session()
    current.run.naming = current.workbench.naming(current.scenario)
    current.check_promise(current.run.naming.origin.fingerprint)
    return current.workbench.study(current.scenario)


def is_asking() -> bool:
    return session().run.can_ask and display().ask


def next_draw() -> int:
    """The seed for a new set of mutations, within what a link can hold."""
    return display().draw % 10**9 + 1


def get(name: str) -> Any:
    return getattr(scenario() if name in SCENARIO_FIELDS else display(), name)


def change(**fields: Any) -> None:
    """Set fields of the scenario or the display. Call it from a widget's callback."""
    current, before = session(), scenario()
    current.move_to(*settings.changed(before, current.display, fields))
    # Opening the file that a link asked for is not a departure from that link.
    if current.scenario != before and not all(name.endswith("_file") for name in fields):
        current.promised = None


def enter_sandbox() -> None:
    current = session()
    if current.scenario.source != "sandbox":
        current.sandbox.set_aside = current.scenario
        _swap_in(current.sandbox.scenario)


def leave_sandbox() -> None:
    current = session()
    if other := current.sandbox.set_aside:
        current.sandbox.set_aside = None
        if current.scenario.source == "sandbox":  # and not one that was loaded meanwhile
            _swap_in(other)


def use_sandbox_everywhere() -> None:
    """An empty group takes its default, since the other pages need all four."""
    session().sandbox.set_aside = None
    change(**{role: None for role in settings.ROLES if get(role) == ()})
    session().display = settings.without_pointers(display())


def _swap_in(other: Scenario) -> None:
    current = session()
    notices, current.promised = current.notices, None
    current.move_to(other, current.display)
    current.notices = notices


def refuse(message: str) -> None:
    """Say why an input was not taken."""
    session().notices = [message]
