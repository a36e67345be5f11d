"""What stands round the main picture: why f4 has its sign, the key, and the history's sliders."""

import numpy as np
import streamlit as st

from explorer import formats
from explorer.calculus.statistics import Additive
from explorer.figures import palette
from explorer.scenario import settings
from explorer.scenario.study import Study
from explorer.scenes import flows
from explorer.ui.kit import state, text
from explorer.ui.shell import sidebar
from explorer.views.f4 import cutoff


def headline(study: Study, stat: Additive) -> str:
    if not study.measure.is_dated:
        return "A mutation on a blue branch raises f₄, and one on a red branch lowers it."
    age, mean = state.display().cutoff, stat.mean(study.arg)
    limit = f"Only ancestors of the last {formats.brief(age, 6)} generations count. " if age else ""
    if not len(study.measure.paint(stat.chi).edge):
        return (
            f"{limit}This region has neither blue nor red branches: try other groups, or a new ARG."
        )
    if mean == 0:
        return f"{limit}Here the total is zero."
    lead, other, sign = ("blue", "red", "positive") if mean > 0 else ("red", "blue", "negative")
    what = f"{lead.capitalize()} outweighs {other}, so f₄ is {sign}: {formats.brief(mean)}."
    return f"{limit}{what} {_where(study, stat, lead)}".strip()


def _where(study: Study, stat: Additive, colour: str) -> str:
    """On which stretches the leading colour lies, and in which populations."""
    measure, side = study.measure, ("blue", "red").index(colour)
    if (graph := flows.legible_history(measure)) is None or len(graph.demes) == 1:
        return ""
    amounts = {
        n.full: abs(sums[side]) for n, sums in flows.by_population(measure, stat.chi).items()
    }
    names, total = sorted(amounts, key=lambda name: -amounts[name]), sum(amounts.values())
    enough = int(np.cumsum([amounts[name] for name in names]).searchsorted(0.8 * total)) + 1
    shares = [f"{name} ({amounts[name] / total:.0%})" for name in names[: min(2, enough)]]
    lived = f"The {colour} arose in {' and in '.join(shares)}{', among others' * (enough > 2)}."
    starts, stops = flows.pulse_tracts(measure, graph, stat.chi)
    share = flows.share_on(measure, stat.chi, (starts, stops), 1 - 2 * side)
    covered = (stops - starts).sum() / measure.length
    # The pulse is named only where the colour is far denser on its tracts than off them.
    if share < 0.5 or share * (1 - covered) < 3 * covered * (1 - share) or covered == 1:
        return lived
    taken = flows.pulses_taken(measure, graph, stat.chi)
    flow = "gene flow" + " from {} into {}".format(*taken[0]) * (len(taken) == 1)
    return f"Of the {colour}, {share:.0%} lies where these groups' DNA came by {flow}. {lived}"


def key(study: Study) -> None:
    swatches = [
        (palette.RED, "−", "joins Y with U (or X with V): lowers f₄"),
        (palette.BLUE, "+", "joins X with U (or Y with V): raises it"),
    ]
    text.key([(role, study.name(role)) for role in study.groups], swatches)


def sliders(study: Study) -> None:
    own = settings.sliders(study.scenario) if study.origin.graph else {}
    with st.container(horizontal=True, gap="medium", key="sliders"):
        sidebar.parameter_sliders(own, "page")
        if state.display().cutoff is not None:
            cutoff.handle(study, "top")
