"""The total taken apart: by population, by quartet and by window."""

import math
from functools import partial
from itertools import pairwise

import numpy as np
import streamlit as st

from explorer import formats
from explorer.calculus import statistics
from explorer.calculus.statistics import Additive
from explorer.experiments.comparison import mean_of, sd_of, spread_of
from explorer.experiments.mutations.monte_carlo import per_base
from explorer.figures.plots.windows import beside_expected
from explorer.genealogy.arrays import Floats
from explorer.scenario import settings
from explorer.scenario.study import Study
from explorer.scenes import flows
from explorer.ui.kit import state, tables, text
from explorer.ui.kit.chart import chart
from explorer.ui.sections import breakdowns, choices, chromosome, results
from explorer.views.f4 import cutoff

_WINDOWS_SHOWN = 50


def variance_bound(study: Study, stat: Additive) -> None:
    bound = statistics.f4_variance_bound(study.arg, *study.groups.values())
    if bound and state.display().cutoff is None:
        text.caption(
            "By Theorem 1, the sd over mutation is at most "
            f"{formats.number(math.sqrt(bound))}. The variance is "
            f"{formats.percent(min(1, stat.variance(study.arg) / bound))} of its bound, "
            f"{formats.number(bound)}."
        )


def by_population(study: Study, stat: Additive) -> None:
    by_population = flows.by_population(study.measure, stat.chi)
    blue, red = (sum(sums[side] for sums in by_population.values()) for side in (0, 1))
    breakdowns.totals(study, stat.chi, "by population", blue, red)
    rows = ((name.full, blue, abs(red), blue + red) for name, (blue, red) in by_population.items())
    tables.table("populations", ["Where they lived", "Blue adds", "Red takes away", "Total"], rows)


def by_quartet(study: Study, stat: Additive) -> None:
    X, Y, U, V = groups = list(study.groups.values())
    blue, red = (
        cutoff.limited(study, statistics.internal_branch(X, *others)).mean(study.arg)
        for others in ((U, Y, V), (V, Y, U))
    )
    text.say(
        "Take one sample from each group. S_xu|yv (blue) is the length of the branch that "
        "separates x and u from y and v; S_xv|yu (red) separates x and v from y and u. Each is "
        "multiplied by μ and averaged over the region and over all "
        f"{math.prod(map(len, groups)):,} quartets."
    )
    breakdowns.totals(
        study, stat.chi, "by quartet", blue, -red, ("Blue: μ S_xu|yv", "Red: μ S_xv|yu")
    )
    quartet = choices.quartet(study)
    one = cutoff.limited(study, statistics.f4(*quartet).chi)
    singles = {letter: [sample] for letter, sample in zip("xyuv", quartet, strict=True)}
    others = [sample for group in groups for sample in group[:2]]
    shown = chromosome.strip(study, one.chi, singles, others)
    alt = f"The internal branch of one quartet. {shown.shown}"
    chart("quartet", shown.sized(230).sheet(), alt, chromosome.respond)
    counts = any(branch.value for tree in shown.trees for branch in tree.branches.values())
    text.caption(
        f"{shown.shown} They are coloured for this quartet "
        f"alone{'' if counts else ', where no branch counts for it'}. Its f₄ over the region is "
        f"{formats.number(one.mean(study.arg))}."
    )


def by_window(study: Study, stat: Additive) -> None:
    every = study.windows(chromosome.PER_TREE)
    start = chromosome.strip(study, stat.chi).trees[0].left
    first = max(
        0, min(int(every.searchsorted(start, "right")) - 1, len(every) - 1 - _WINDOWS_SHOWN)
    )
    edges = every[first : first + _WINDOWS_SHOWN + 1]

    def analytic(windows: Floats) -> tuple[Floats, Floats]:
        return stat.mean(study.arg, windows), np.sqrt(stat.variance(study.arg, windows))

    mean, sd = analytic(edges)
    draws = results.simulated(study, "windows", stat.terms, edges, partial(per_base, windows=edges))
    if draws is None:
        return
    found, found_sd = draws.mean(axis=0), np.array([spread_of(column) for column in draws.T])
    chart(
        "windows",
        beside_expected(edges, mean, sd, found, "Monte Carlo ± 1 sd", "f₄", found_sd),
        "Analytic and Monte-Carlo mean and standard deviation of f₄ in each window, as in the "
        "table.",
    )
    text.caption(
        f"Windows {first + 1:,}–{first + len(mean):,} of {len(every) - 1:,}. They follow the "
        "position above; choose their number or size in the settings."
    )
    errors = sd / math.sqrt(len(draws))
    distances = [
        tables.Rough(abs(a - b) / e) if e else None
        for a, b, e in zip(found, mean, errors, strict=True)
    ]
    names = [f"{left:,.12g}–{right:,.12g}" for left, right in pairwise(edges)]
    tables.table(
        "windows",
        [
            "Window (bp)",
            "Analytic mean",
            "Monte-Carlo mean",
            "Analytic sd",
            "Monte-Carlo sd",
            "Standard errors apart",
        ],
        zip(names, mean, map(mean_of, draws.T), sd, map(sd_of, draws.T), distances, strict=True),
    )
    tables.download(
        "all-windows",
        lambda: tables.numbers_as_csv(
            ["left", "right", "mean", "sd"],
            np.column_stack((every[:-1], every[1:], *analytic(every))),
        ),
        "Analytic values for all windows, CSV",
    )


def the_history(study: Study) -> None:
    scenario, graph = study.scenario, study.origin.graph
    if graph is None:
        text.say("This ARG does not come from a history of populations.")
        return
    if entry := settings.history_of(scenario):
        text.say(entry.story)
    breakdowns.show_history(scenario, graph, list(study.arg.groups))


def the_maths() -> None:
    text.say(
        "F_X is the share of group X that inherits from ancestor a at position ℓ, μ the mutation "
        "rate, and G the region's length. A mutation there adds χ/G to f₄."
    )
    st.latex(r"\chi(a,\ell) = (F_X - F_Y)(F_U - F_V)")
    text.say("Mutations are a Poisson process on the ancestors, so Theorem 1 and Lemma 2 give")
    st.latex(
        r"\mathbb{E}[f_4] = \frac{1}{G}\sum_{\ell}\sum_a \mu\,\chi(a,\ell), \qquad "
        r"\operatorname{var}[f_4] = \frac{1}{G^2}\sum_{\ell}\sum_a \mu\,\chi(a,\ell)^2."
    )
    text.say(
        "Averaged over quartets, the same mean is a difference of branch lengths. For groups that "
        "do not overlap, their sum bounds the variance:"
    )
    st.latex(
        r"\mathbb{E}[f_4] = \mu\,\overline{S_{xu|yv} - S_{xv|yu}}, \qquad "
        r"\operatorname{var}[f_4] \le \frac{\mu}{G}\,\overline{S_{xu|yv} + S_{xv|yu}}."
    )
    text.fine_print(
        "The sign is tskit's: BABA − ABBA. ADMIXTOOLS divides by the number of SNPs instead of G."
    )
