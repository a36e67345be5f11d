"""The history's main slider, under the curve that shows what it does."""

import streamlit as st

from explorer.calculus.statistics import Additive
from explorer.figures.svg.response import response_sheet
from explorer.scenario import settings
from explorer.scenario.other_args import response
from explorer.scenario.study import Study
from explorer.ui.kit import state, widgets
from explorer.ui.kit.chart import chart
from explorer.ui.shell import sidebar
from explorer.views.f4 import cutoff


def show(study: Study, stat: Additive) -> None:
    entry, picture = settings.history_of(study.scenario), st.container()
    name = entry and (entry.admixture or next(iter(entry.sliders)))
    with st.container(key="curve-slider"):
        if entry and name:
            sidebar.parameter_sliders({name: entry.sliders[name]}, "page")
        if state.display().cutoff is not None:
            cutoff.handle(study, "top")
        if study.origin.model:
            widgets.button("New ARG", sidebar.next_seed(), key="new-arg")
    if entry and name:
        curve, label = response(study, stat.chi, name), entry.sliders[name].label
        here = dict(study.scenario.parameters)[name], stat.mean(study.arg)
        ends = " to ".join(study.unit.written(mean) for mean in curve.means[[0, -1]])
        with picture:
            chart(
                "response",
                response_sheet(curve.values, curve.means, curve.sds, here, "f₄", study.unit),
                f"{label}: over its range the mean of f₄ over all ARGs goes from {ends} "
                f"{study.unit.words}. This ARG has {study.unit.written(here[1])}.",
            )
