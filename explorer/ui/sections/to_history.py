"""From any simulated history to its drawing on /history."""

from collections.abc import Mapping

import streamlit as st

from explorer.locations import PAGES
from explorer.scenario.settings import ROLES, Scenario
from explorer.sources.coalescent import Coalescent
from explorer.studies import drawings
from explorer.studies.study import Study
from explorer.ui.shell import editing


def start_from(model: Coalescent, scenario: Scenario, roles: Mapping[str, str]) -> None:
    drawn, changed = drawings.from_model(model, scenario, roles)
    remarks = ["This is not quite that history.", *changed] if changed else []
    editing.edit(drawn, remarks, history_challenge=None)


def button(study: Study) -> None:
    model, label = study.origin.model, "See why, in the history"
    if isinstance(model, Coalescent) and st.button(label, type="tertiary", icon=":material/edit:"):
        if study.scenario.source != "drawn":
            start_from(model, study.scenario, {role: study.name(role) for role in ROLES})
        st.switch_page(PAGES / "history.py")
