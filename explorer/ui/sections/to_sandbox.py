"""“Edit these trees”: from any page's trees to the sandbox."""

from collections.abc import Sequence

import streamlit as st

from explorer.locations import PAGES
from explorer.scenario.settings import Scenario
from explorer.studies import sandboxes
from explorer.studies.study import Study
from explorer.ui.kit import state


def edit(scenario: Scenario, changes: list[str] | None = None, **display: object) -> None:
    """Make this the sandbox, in a way that can be undone. `changes` were made to fit it."""
    state.enter_sandbox()
    session = state.session()
    session.sandbox.undo.append((session.scenario, session.display))
    session.sandbox.redo.clear()
    session.move_to(scenario, session.display)
    state.change(**display)
    session.sandbox.changes, session.promised = changes or [], None


def button(study: Study, indexes: Sequence[int] = ()) -> None:
    if st.button("Edit these trees", type="tertiary", icon=":material/edit:"):
        is_own = study.scenario.source == "sandbox"
        edit(
            *((study.scenario, []) if is_own else sandboxes.from_study(study, indexes)),
            challenge=None,
        )
        st.switch_page(PAGES / "sandbox.py")
