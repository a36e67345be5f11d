"""The history's main slider, under the curve that shows what it does."""

import streamlit as st

from explorer.calculus.statistics import Additive
from explorer.figures.svg.response import response_sheet
from explorer.scenario.source_kinds.built_in import history_of
from explorer.sources.histories import Slider
from explorer.studies.other_args import response
from explorer.studies.study import Study
from explorer.ui.kit import state, widgets
from explorer.ui.kit.chart import chart
from explorer.ui.server.endpoints import is_busy
from explorer.ui.shell import sidebar
from explorer.views.f4 import cutoff


def _main_slider(study: Study) -> dict[str, Slider]:
    """Empty, but for a built-in history."""
    if (entry := history_of(study.scenario)) is None:
        return {}
    name = entry.admixture or next(iter(entry.sliders))
    return {name: entry.sliders[name]}


def controls(study: Study) -> None:
    with st.container(key="curve-slider"):
        sidebar.parameter_sliders(_main_slider(study), "page")
        if state.display().cutoff is not None:
            cutoff.handle(study, "top")
        if study.origin.model:
            widgets.button("New ARG", sidebar.next_seed(), key="new-arg")


def curve(study: Study, stat: Additive) -> None:
    for name, slider in _main_slider(study).items():
        found, unit = response(study, stat.chi, name, is_busy()), study.unit
        here = dict(study.scenario.parameters)[name], stat.mean(study.arg)
        ends = " to ".join(unit.written(mean) for mean in found.means[[0, -1]])
        chart(
            "response",
            response_sheet(found.values, found.means, found.sds, here, "f₄", unit),
            f"{slider.label}: over its range the mean of f₄ over all ARGs goes from {ends} "
            f"{unit.words}. This ARG has {unit.written(here[1])}.",
        )
