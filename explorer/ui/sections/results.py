"""Analytic and Monte-Carlo results, side by side."""

import math
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from explorer import formats
from explorer.calculus.painting import Functions
from explorer.calculus.statistics import Additive, Statistic
from explorer.experiments.comparison import Estimate, mean_of, sd_of
from explorer.experiments.mutations import engines
from explorer.experiments.mutations.monte_carlo import draw_sums, in_one_window
from explorer.figures.plots.histograms import histogram
from explorer.figures.plots.summaries import law_of
from explorer.genealogy.arrays import Floats
from explorer.scenario.study import Study
from explorer.ui.kit import state, tables, terms, text, widgets
from explorer.ui.kit.chart import chart
from explorer.ui.kit.text import Card
from explorer.ui.sections import observation, replicates
from explorer.ui.shell import failures

_ENGINES = {"poisson": "Poisson counts (fast)", "msprime": "msprime (slow)"}


def simulated(
    study: Study,
    name: str,
    functions: Functions,
    windows: Floats,
    reduce: engines.Reduce = in_one_window,
    variant: Hashable = None,
) -> Floats | None:
    """One row a replicate: `reduce` of its sums M(χ), which are indexed [window, function]."""
    display = state.display()
    job = replicates.Job(
        (name, variant, functions, windows.tobytes(), display.draw, display.engine),
        display.replicates,
        "replicates",
        display.replicates
        * engines.seconds_each(study.measure, functions, windows, display.engine),
        lambda: draw_sums(
            study.arg, functions, windows, display.replicates, display.draw, display.engine, reduce
        ),
        engines.FEWER_DRAWS,
        limit=600,
    )
    return replicates.rows(study, name, job)


def replicates_of(study: Study, stat: Statistic, name: str = "statistic") -> Floats | None:
    windows = stat.breakpoints(study.arg.region)
    return simulated(
        study, name, stat.terms, windows, partial(stat.combine, widths=np.diff(windows)), stat
    )


def monte_carlo_controls() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        counts = {count: f"{count:,}" for count in (10, 100, 1000, 10_000, 100_000)}
        widgets.select(
            "Replicates", "replicates", counts, width=120, help=terms.meaning("Replicate")
        )
        widgets.select("Engine", "engine", _ENGINES, width=215, help=terms.meaning("Engine"))
        redraw_button()


def redraw_button(**options: Any) -> None:
    widgets.button("New mutations", {"draw": state.next_draw()}, **options)


def agreement(estimate: Estimate, exact: float, what: str = "The means") -> str:
    distance = estimate.distance(exact)
    if distance is None:
        if math.isclose(estimate.value, exact, rel_tol=1e-9):
            return "The variance is zero: every replicate gives exactly the analytic value."
        return "Every replicate gave the same value, so there is no standard error. Use more."
    start = f"{what} differ by {distance:.1f} standard errors"
    if distance < 3:
        return f"{start}: they agree."
    return f"{start}, which is rare by chance. Draw new mutations, or use more replicates."


def monte_carlo_card(draws: Floats, label: str = "Monte Carlo") -> Card:
    title = f"{label}, {len(draws):,} replicates"
    return Card(title, mean_of(draws), "sd over mutation", sd_of(draws))


def side_by_side(
    study: Study,
    stat: Statistic,
    name: str,
    *,
    unit: str = " per base",
    height: int = 230,
    observe: bool = True,
    beside: Callable[[], None] | None = None,
) -> Floats | None:
    """The cards, the verdict and the histogram. Gives the replicates, if there are any yet.

    What `beside` shows stands next to the cards. It is worked out last, since it may be slow.
    """
    numbers, picture = st.columns(2, gap="medium")
    top, further, draws = numbers.container(), picture.container(), None
    with numbers:
        observed = observation.show(study, stat, name) if observe else None  # it needs no dates
        mean, variance = stat.mean(study.arg), stat.variance(study.arg)
        monte_carlo_controls()
        with failures.explained():
            draws = replicates_of(study, stat)
    with top:
        analytic = Card(
            f"Analytic {name}{unit}, this ARG", mean, "sd over mutation", math.sqrt(variance)
        )
        text.cards(analytic, *([] if draws is None else [monte_carlo_card(draws)]))
        if draws is not None:
            text.verdict(agreement(mean_of(draws, variance), mean))
    if draws is not None and variance > 0:
        exact = law_of(study.measure, stat.chi) if isinstance(stat, Additive) else None
        with picture:
            chart(
                "histogram",
                histogram(
                    draws,
                    mean,
                    f"{name}, mutations redrawn on this ARG",
                    exact,
                    study.measure.length,
                    height,
                    observed,
                ),
                f"Histogram of {len(draws):,} replicates of {name} around the analytic mean, "
                f"{formats.number(mean)}.",
            )
    if beside:
        with further, failures.explained():
            beside()
    return draws


def comparison_table(name: str, rows: Sequence[tuple[str, float | None, Estimate]]) -> None:
    header = ["Quantity", "Analytic", "Monte Carlo", "Standard errors apart"]
    tables.table(
        name,
        header,
        (
            [
                what,
                exact,
                found,
                None if exact is None else tables.Rough.of(found.distance(exact)),
            ]
            for what, exact, found in rows
        ),
    )
