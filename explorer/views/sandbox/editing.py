"""Making a move, taking it back, and bringing trees in and out."""

from collections.abc import MutableSequence
from dataclasses import replace
from typing import Any

import streamlit as st

from explorer.catalogue.expressions import parse
from explorer.locations import PAGES
from explorer.scenario.settings import Display, Scenario, default_scenario
from explorer.scenes.edited_trees import EditedTrees
from explorer.scripts import python_code
from explorer.sources import edits
from explorer.sources.edits import Move
from explorer.sources.nested_trees import as_newick
from explorer.studies import sandboxes
from explorer.ui.kit import state, text, widgets
from explorer.ui.sections import to_sandbox
from explorer.ui.shell import sharing

_States = MutableSequence[tuple[Scenario, Display]]


def make(move: Move) -> None:
    scenario, display = state.scenario(), state.display()
    moved = edits.after(sandboxes.sandbox_of(scenario), move)
    count = display.moves_made + 1 if display.challenge else 0
    to_sandbox.edit(sandboxes.holding(scenario, moved), moves_made=count)


def _go_back(source: _States, other: _States) -> None:
    session = state.session()
    if source:
        other.append((session.scenario, session.display))
        scenario, then = source.pop()
        now = replace(session.display, challenge=then.challenge, moves_made=then.moves_made)
        session.move_to(scenario, now)
        session.sandbox.changes, session.promised = [], None


def _can_undo() -> bool:
    """Not out of a challenge, into the one before."""
    display = state.display()
    return bool(state.session().sandbox.undo) and not (display.challenge and not display.moves_made)


def undo() -> None:
    memory = state.session().sandbox
    if _can_undo():
        _go_back(memory.undo, memory.redo)


def redo() -> None:
    memory = state.session().sandbox
    _go_back(memory.redo, memory.undo)


def undo_and_redo() -> None:
    memory = state.session().sandbox
    widgets.button("Undo", undo, disabled=not _can_undo())
    widgets.button("Redo", redo, disabled=not memory.redo)


def what_was_changed() -> None:
    if changes := state.session().sandbox.changes:
        text.caution(" ".join(changes))


def newick(scene: EditedTrees) -> None:
    def read() -> None:
        to_sandbox.edit(*sandboxes.from_text(st.session_state["pasted"]), challenge=None)

    with st.popover("Newick"):
        with st.form("newick", border=False):
            st.text_area("Paste trees", key="pasted", placeholder=scene.sandbox.newick, width=420)
            st.form_submit_button("Use these trees", on_click=widgets.action(read))
        with st.container(horizontal=True):
            ts = scene.sandbox.ts
            quiet: dict[str, Any] = {"on_click": "ignore", "type": "tertiary"}
            st.download_button("Download as Newick", scene.sandbox.newick, "sandbox.nwk", **quiet)
            st.download_button(
                "Download as .trees", lambda: sharing.dumped(ts), "sandbox.trees", **quiet
            )


def use_elsewhere() -> None:
    if st.button("Use it on the other pages", type="tertiary", icon=":material/arrow_forward:"):
        state.use_sandbox_everywhere()
        st.switch_page(PAGES / "f4.py")


def settings() -> None:
    with state.sidebar():
        label = "Mutation rate μ, per base per generation"
        widgets.typed(label, "mutation_rate", help="Exaggerated, for a few bases.")
        widgets.button(
            "Back to the first trees",
            lambda: to_sandbox.edit(default_scenario("sandbox"), challenge=None),
        )


def script(scene: EditedTrees, expression: str) -> str:
    groups = {letter: scene.samples(names) for letter, names in scene.groups.items() if names}
    trees = [as_newick(root) for root in scene.sandbox.roots]
    lines = [
        f"trees = {python_code.literal(trees)}",
        f"arg = ex.from_newick(trees, {list(scene.sandbox.bases)}, {scene.rate!r})",
        *(f"{letter} = {samples}" for letter, samples in groups.items()),
        f"stat = ex.additive({parse(expression, groups).code})",
        'print("mean and sd:", stat.mean(arg), stat.variance(arg) ** 0.5)',
    ]
    return python_code.with_imports("\n".join(lines), python_code.drawing())
