"""The parts of /assumptions."""

import dataclasses

import numpy as np
import streamlit as st

from explorer import formats
from explorer.calculus import pair_times, statistics
from explorer.calculus.arg import Arg, measure_of, variant
from explorer.calculus.functions import Constant, TestFunction, path
from explorer.calculus.local_trees import local_trees, tree_at
from explorer.errors import ExplorerError
from explorer.experiments import finite_sites, one_population, reshaped
from explorer.experiments.comparison import spread_of
from explorer.experiments.finite_sites import COUNTED_SITES, HITS, SITES
from explorer.figures import assumptions as figures
from explorer.figures.track import Track, with_track
from explorer.scenario import codecs, scripts
from explorer.scenario.codecs import Stretch, Windows
from explorer.scenario.settings import View
from explorer.scenario.study import (
    Study,
    breakpoints,
    example_rate_map,
    example_stretches,
    study_of,
)
from explorer.ui import chromosome, results, runs, state, tables, text, widgets
from explorer.ui.chart import chart
from explorer.ui.text import Card

_ORDERS = (1, 2, 3)
_MOST_STRETCHES = 50


def _pair(study: Study) -> tuple[int, int]:
    x = study.groups["X"][0]
    others = [s for s in [*study.groups["Y"], *study.cast.labels] if s != x]
    if not others:
        raise ExplorerError("This needs two different samples, and the ARG has only one.")
    return x, others[0]


def _sites(study: Study, count: int) -> tuple[Arg, TestFunction, str]:
    x, y = _pair(study)
    sites = study.remember(
        ("spaced", count), lambda: reshaped.evenly_spaced_sites(study.measure, count)
    )
    labels = study.cast.labels
    return (
        sites,
        path(x, y),
        f"{count:,} evenly spaced sites of this ARG; the pair is {labels[x]} and {labels[y]}.",
    )


def finite(study: Study) -> None:
    (sites, pair, which), f4 = _sites(study, SITES), statistics.f4(*study.groups.values())
    unit, seed = finite_sites.rate_for_one_hit(sites, pair), state.view().draw
    text.say(
        "The paper lets every mutation hit a new site. On a real chromosome a second hit can "
        "hide or undo the first."
    )
    seconds = 4e-6 * HITS.sum() * unit * sites.integrate(Constant(1)) + len(HITS) * (
        0.02 + 4e-6 * sites.ts.num_edges
    )
    job = runs.Job(
        ("finite", pair, f4, seed),
        len(HITS),
        "rates",
        seconds,
        lambda: finite_sites.saturation(sites, pair, f4, seed),
        "the sample sizes, or choose a pair that is further apart",
    )
    found = runs.rows(study, "finite", job)
    if found is not None:
        hits, smooth = HITS[: len(found)], np.linspace(0, HITS[-1], 31)
        differ, twice = study.remember(
            ("curves", pair),
            lambda: np.transpose(
                [finite_sites.exact_values(measure_of(sites), pair, h * unit) for h in smooth]
            ),
        )
        panels = {
            "divergence": figures.against_rate(
                hits, found[:, 0], "divergence", 1, (smooth, differ)
            ),
            "f4": figures.against_rate(hits, found[:, 1], "f₄", unit * f4.mean(sites)),
            "twice": figures.against_rate(
                hits, found[:, 2], "share of sites hit twice", None, (smooth, twice)
            ),
        }
        for column, (name, figure) in zip(st.columns(3), panels.items(), strict=True):
            with column:
                chart(
                    f"finite-{name}",
                    figure,
                    f"{figure['layout']['yaxis']['title']['text']} as the mutation rate rises.",
                )
        text.caption(
            f"Jukes–Cantor mutations on {which} “Twice” is two or more hits anywhere in the tree. "
            "f₄ leaves out sites with more than two alleles."
        )
    text.heading("At the scenario's own mutation rate")
    exact, hit_twice = finite_sites.exact_values(study.measure, pair)
    text.cards(
        Card("Divergence, infinite sites", statistics.additive(pair).mean(study.arg)),
        Card("Divergence, finite sites", exact),
        Card("Share of sites hit twice", hit_twice),
    )
    results.redraw_button()


def counts(study: Study) -> None:
    view, (sites, pair, which) = state.view(), _sites(study, COUNTED_SITES)
    text.say(
        "Suppose that every hit could be counted, and ξ_n is the share of sites with n of them. "
        "The paper suggests n!·ξ_n/ξ_0 as an estimate of the mean of (μt)ⁿ, where t is the "
        "path's length."
    )
    picture, numbers = st.columns([2, 3], gap="medium")
    with numbers:
        with st.container(horizontal=True, gap="medium"):
            widgets.slider("Mean μt", "hits", 0.01, 2.0, 0.01)
            widgets.slider(
                "False differences per site", "error_rate", 0.0, 0.05, 0.001, format="%.3f"
            )
            widgets.slider("Uneven rate (sd ÷ mean)", "unevenness", 0.0, 2.0, 0.1)
        settings = view.hits, view.error_rate, view.unevenness, view.draw
        result = study.remember(
            ("counts", pair, settings), lambda: finite_sites.hit_counts(sites, pair, *settings)
        )
        limit, estimates = result.estimator(result.expected), result.estimator(result.simulated)
        tables.table(
            "estimator",
            ["n", "Mean of (μt)ⁿ", "Estimator's limit", "Its bias, %", "Simulated", "Its sd"],
            (
                [
                    n,
                    result.moments[n],
                    limit[n],
                    tables.Rough(100 * (limit[n] / result.moments[n] - 1)),
                    estimates[:, n].mean(),
                    spread_of(estimates[:, n]),
                ]
                for n in _ORDERS
            ),
        )
    with picture:
        chart(
            "hits",
            figures.hit_shares(result),
            "The share of sites with each number of mutations, analytic beside simulated.",
        )
    text.say(
        "The estimator weights each site by exp(−μt), so it is fair only where μt is small; but "
        "then few sites are hit twice, and it is noisy. Errors add false hits, and uneven rates "
        "look like uneven times."
    )
    text.caption(f"{finite_sites.REPLICATES} replicates on {which}")


def _stretch_editor(study: Study) -> None:
    stretches = study.scenario.stretches

    def add() -> None:
        try:
            left, right = codecs.read_region(st.session_state["stretch-region"])
            factor = codecs.STRETCH_FACTOR.read(st.session_state["stretch-factor"])
            if left >= study.arg.ts.sequence_length:
                raise ExplorerError(
                    "It lies beyond the chromosome's end, "
                    f"{formats.bases(study.arg.ts.sequence_length)}."
                )
            state.change(stretches=(*stretches, Stretch(left, right, factor)))
        except ExplorerError as error:
            state.refuse(f"The stretch was not added. {error}")

    example = example_stretches(study.arg.region)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input(
            "Stretch", codecs.write_region(example[0][:2]), key="stretch-region", width=170
        )
        st.text_input(
            "Rate ×", "4", key="stretch-factor", width=80, help="Above 1 is hot; below 1 is cold."
        )
        st.button(
            "Add stretch", on_click=add, type="primary", disabled=len(stretches) >= _MOST_STRETCHES
        )
        if study.measure.rate.is_uniform:
            widgets.button("Use the example on every page", {"stretches": example})
        for i, stretch in enumerate(stretches):
            label = f"Remove {formats.stretch(stretch.left, stretch.right)} × {stretch.factor:g}"
            widgets.button(
                label, {"stretches": stretches[:i] + stretches[i + 1 :]}, key=f"remove-{i}"
            )


def _made_uneven(study: Study) -> Study:
    if not study.measure.rate.is_uniform:
        return study
    generation_time = study.scenario.generation_time
    arg = study.remember(
        "example rates",
        lambda: variant(study.arg, example_rate_map(study), study.arg.region, generation_time),
    )
    return dataclasses.replace(study, arg=arg)


def uneven(page_study: Study) -> None:
    study, stat = _made_uneven(page_study), statistics.divergence(*_pair(page_study))
    text.say(
        "The theory holds for any rate map. But mutations measure only μ × t, so a hot stretch "
        "looks exactly like an old one."
    )
    _stretch_editor(page_study)
    edges, rate = breakpoints(study.measure, Windows("count", 200)), study.measure.rate
    even = (
        study.scenario.mutation_rate
        if not study.scenario.rate_file
        else pair_times.mean_rate(study.measure)
    )
    if even == 0:
        raise ExplorerError("With a mutation rate of zero there is nothing to see. Raise it.")
    times, apparent = (
        pair_times.path_lengths(study.measure, stat.chi, edges),
        stat.mean(study.arg, edges) / even,
    )
    factors = rate.between(edges[:-1], edges[1:]) / np.diff(edges) / even
    chart(
        "confounded",
        figures.confounded(edges, times, apparent, factors),
        "One pair's true path length, what its mutations suggest, and the rate map under them.",
    )
    text.caption(
        "This map applies on every page."
        if study is page_study
        else "An example map, which applies only here until you use it or add your own."
    )
    results.side_by_side(study, stat, "divergence", observe=study is page_study)


def _swept(study: Study) -> Study:
    selection, seed, rate = (
        state.view().selection,
        study.scenario.seed,
        pair_times.mean_rate(study.measure),
    )
    groups = {"X": list(range(one_population.CHROMOSOMES))}
    with st.spinner("Simulating the sweep…"):
        return state.session().recent.get(
            ("sweep", selection, seed, rate),
            lambda: study_of(one_population.sweep(selection, seed), rate, groups),
        )


def sweep(page_study: Study) -> None:
    words, control = st.columns([3, 1], vertical_alignment="center")
    with words:
        text.say(
            "A favoured allele has just swept through one population, in the middle of this "
            "chromosome. That distorts the trees; but neutral mutations still fall on them at "
            "random, so the theory holds."
        )
    with control:
        widgets.slider("Selection coefficient", "selection", 0.01, 0.5, 0.01)
    study = _swept(page_study)
    stat, measure = statistics.diversity(study.groups["X"]), study.measure
    shown = chromosome.strip(study, stat.chi, view=View(axis=state.view().axis))
    places = [tree_at(measure, share * measure.length) for share in (0.1, 0.5, 0.9)]
    trees = [
        local_trees(measure, stat.chi, range(i, i + 1), study.groups["X"], study.groups)[0]
        for i in places
    ]
    edges = breakpoints(measure, Windows("count", 50))
    track = Track(edges, stat.mean(study.arg, edges), "π")
    figure = dataclasses.replace(shown.styled(quiet_nodes=True), trees=trees).figure(210)
    chart(
        "sweep",
        with_track(figure, trees, track, ticks=4),
        "Trees at the selected site and far to either side, above π along the chromosome.",
    )
    text.caption(
        "The tree at the selected site, between two from far away. Bars: expected π in each window."
    )
    results.side_by_side(study, stat, "π")


def script(study: Study) -> str:
    view, (x, y) = state.view(), _pair(study)
    bare = dataclasses.replace(study, groups={})
    if view.assumptions_tab == "uneven":
        return scripts.script(
            _made_uneven(bare), scripts.side_by_side(view, f"ex.divergence({x}, {y})")
        )
    if view.assumptions_tab == "selection":
        source = f"""
            sweep = msprime.SweepGenicSelection(**{one_population.sweep_settings(view.selection)})
            ts = msprime.sim_ancestry(
                {one_population.CHROMOSOMES // 2},
                population_size={one_population.SIZE},
                sequence_length={one_population.SWEEP_LENGTH},
                recombination_rate={one_population.RECOMBINATION},
                model=[sweep, "hudson"],
                random_seed={study.scenario.seed},
            )
            arg = ex.Arg(ts, {pair_times.mean_rate(study.measure)!r})
        """
        return scripts.with_imports(
            source, scripts.side_by_side(view, "ex.diversity(ts.samples())")
        )
    steps = "[]" if study.measure.rate.is_uniform else "rate.position"
    hits = f"""
        ends = np.unique(np.clip([*arg.ts.breakpoints(), *{steps}], *arg.region))
        hits = ex.divergence({x}, {y}).mean(arg, ends)
    """
    if view.assumptions_tab == "finite":
        body = """
            print("infinite sites:", np.average(hits, weights=np.diff(ends)))
            differ = -0.75 * np.expm1(-4 * hits / 3)
            print("finite sites:", np.average(differ, weights=np.diff(ends)))
        """
    else:
        body = f"""
            count = {COUNTED_SITES}
            sites = ends[0] + (ends[-1] - ends[0]) * (np.arange(count) + 0.5) / count
            hits = hits[ends.searchsorted(sites, "right") - 1]
            hits *= {view.hits} / hits.mean()
            print("moments:", *(np.mean(hits**n) for n in {_ORDERS}))
        """
    return scripts.script(bare, hits, body)
