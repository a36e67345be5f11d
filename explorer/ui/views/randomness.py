"""The parts of /randomness."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import streamlit as st

from explorer import formats
from explorer.calculus.arrays import Floats
from explorer.calculus.pair_times import mean_rate
from explorer.experiments import one_population, resampling
from explorer.experiments.comparison import covariance_of
from explorer.experiments.monte_carlo import monte_carlo
from explorer.experiments.resampling import BLOCKS, MEAN, SAME_PEDIGREE, VALUES, Question
from explorer.figures import randomness as figures
from explorer.figures.histograms import overlaid_histograms, stacked_histograms
from explorer.scenario import scripts, settings
from explorer.scenario.study import Study, Workbench
from explorer.sources.coalescent import Coalescent
from explorer.sources.histories import HISTORIES, history
from explorer.sources.pedigrees import Pedigrees
from explorer.ui import choices, results, runs, sidebar, state, tables, text, widgets
from explorer.ui.chart import chart
from explorer.ui.choices import Named
from explorer.ui.text import Card

_NULL_LENGTH, _TREES_PER_REPEAT = 4e5, 20
_LOWER = "the number of ARGs, the length or the sample sizes"


def controls() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        each = _TREES_PER_REPEAT if state.view().randomness_tab == "theta" else 1
        counts = {count: f"{each * count:,}" for count in (30, 100, 300, 1000, 3000)}
        widgets.select(
            "Trees to simulate" if each > 1 else "ARGs to simulate", "repeats", counts, width=130
        )
        widgets.button("Draw them again", {"draw": state.view().draw % 10**9 + 1})


def _seed(offset: int = 0) -> int:
    return 1000 + 2 * (state.view().draw % 10**9) + offset


def _question(study: Study, named: Named) -> Question:
    return Question(named.chi, study.arg.mutation_rate, study.arg.region)


def _redrawn(
    study: Study, name: str, named: Named, cost: float, batches: Callable[[int], Iterator[Floats]]
) -> Floats | None:
    """`cost` is the number of simulations that each row takes."""
    count = state.view().repeats
    each = cost * (study.origin.seconds + 1e-3 + 2e-6 * study.arg.ts.num_edges)
    job = runs.Job(
        (name, named.chi, _seed()), count, "ARGs", count * each, lambda: batches(count), _LOWER
    )
    return runs.rows(study, name, job, least=10)


def _beside(study: Study, source: str, **fields: float) -> Study:
    """A built-in history at its defaults, with the scenario's rates."""
    scenario = settings.default_scenario(source, mutation_rate=mean_rate(study.measure), **fields)
    return state.session().recent.get(scenario, lambda: Workbench().study(scenario))


def _no_model() -> None:
    text.caution(
        "This ARG is all there is: it has no model from which to draw another. Choose a history "
        "or a pedigree as the source to see the other rows."
    )


def three_sources(study: Study, named: Named) -> None:
    model, question, stat = study.origin.model, _question(study, named), named.stat
    mean, sd = stat.mean(study.arg), math.sqrt(stat.variance(study.arg))
    rows = {"New mutations, on this ARG": monte_carlo(stat, study.arg, 2000, state.view().draw)}
    picture, table = st.container(), None
    if isinstance(model, Pedigrees):
        own = study.scenario.seed
        table = _redrawn(
            study,
            "pedigrees",
            named,
            2.5,
            lambda n: resampling.new_pedigrees(model, own, question, n, _seed()),
        )
    elif model:
        table = _redrawn(
            study,
            "populations",
            named,
            1,
            lambda n: resampling.new_populations(model, question, n, _seed()),
        )
    else:
        _no_model()
    cards = [Card(f"{named.name} of this ARG", mean, "sd over mutations", sd)]
    if table is not None:
        if isinstance(model, Pedigrees):
            rows["New recombination too, in this pedigree"] = table[:, SAME_PEDIGREE].ravel()
        rows["A whole new population"] = table[:, VALUES].ravel()
        spread = resampling.total_spread(table)
        cards.append(
            Card(
                f"Mean over {len(table):,} new ARGs", table[:, MEAN].mean(), "sd over both", spread
            )
        )
    with picture:
        alt = f"Histograms of {named.name} on one axis, as more and more is drawn again."
        chart(
            "sources",
            stacked_histograms(
                rows, named.name, {"this ARG": mean, "zero": 0.0}, 80 + 95 * len(rows)
            ),
            alt,
        )
        text.cards(*cards)
    if table is not None:
        _total_variance(resampling.variance_parts(table, isinstance(model, Pedigrees)))
    if isinstance(model, Coalescent):
        text.caption(
            "A history has no pedigree to hold fixed. For a row that redraws only recombination, "
            "choose “A simulated pedigree” as the source."
        )


def _total_variance(result: resampling.VarianceParts) -> None:
    if result.total.value == 0:
        text.say("The variance is zero: this statistic is the same in every draw.")
        return
    share = result.parts["mutation"].value / result.total.value
    text.heading(f"Mutation makes {formats.percent(min(1, share))} of the variance")
    picture, numbers = st.columns([3, 2], gap="medium")
    with picture:
        chart(
            "variance",
            figures.variance_bars(result),
            "The parts of the variance as a stacked bar, beside the variance measured directly.",
        )
        text.caption(
            "The law of total variance. Error bars are one standard error of each part. Both "
            "bars use the same ARGs, so the error of their difference is far smaller."
            + " The pedigree's part came out below zero, which is sampling noise."
            * any(part.value < 0 for part in result.parts.values())
        )
        text.verdict(
            results.agreement(result.difference, 0, "The parts' sum and the direct variance")
        )
    with numbers:
        rows = {
            **result.parts,
            "sum of the parts": result.total,
            "measured directly": result.direct,
            "their difference": result.difference,
        }
        tables.table(
            "variance",
            ["Source", "Variance", "Standard error"],
            ([k, e.value, e.error] for k, e in rows.items()),
        )


def pi_and_theta(study: Study) -> None:
    n, thetas = one_population.CHROMOSOMES, one_population.THETAS
    text.say(
        f"One locus without recombination, {n} chromosomes from one population. On average π is θ "
        "= 4Nμ, with N the population's size."
    )
    count = _TREES_PER_REPEAT * state.view().repeats
    job = runs.Job(
        ("trees", _seed()),
        count,
        "trees",
        count * 3e-4,
        lambda: one_population.single_trees(count, _seed()),
        "the number of ARGs",
    )
    table = runs.rows(study, "trees", job, least=10)
    if table is None:
        return
    mutation = one_population.mutation_part(thetas, n)
    total = mutation + one_population.tree_part(thetas, n)
    found = [covariance_of(column, column) for column in table[:, 2:].T]
    one, many = st.columns(2, gap="medium")
    with one:
        text.heading("More mutations pin down this tree")
        chart(
            "one-tree",
            figures.one_tree(thetas, table[0, 0], table[0, 1], table[0, 2:]),
            "π over θ on one tree, closing in on that tree's own value as the mutation rate rises.",
        )
        text.cards(
            Card(
                "This tree's mean coalescence time",
                table[0, 0],
                "in units of 2N; θ corresponds to 1",
            )
        )
    with many:
        text.heading("But never θ")
        values, errors = np.transpose([(estimate.value, estimate.error) for estimate in found])
        chart(
            "all-trees",
            figures.all_trees(thetas, mutation, total, values, errors),
            "The variance of π over θ across trees levels off, while its mutation part vanishes.",
        )
        text.cards(
            Card(
                "The variance that no mutation rate removes",
                float(one_population.tree_part(1, n)),
                "of π ÷ θ: the luck of the tree",
            )
        )
    text.heading(f"Tajima's variance beside {len(table):,} simulated trees")
    st.latex(
        r"\operatorname{var}\pi = "
        r"\underbrace{\frac{n+1}{3(n-1)}\,\theta}_{\text{mutation}} + "
        r"\underbrace{\frac{2(n^2+n+3)}{9n(n-1)}\,\theta^2}_{\text{the tree}}"
    )
    text.caption("Every row uses the same trees, so the rows err together.")
    results.comparison_table(
        "tajima",
        [(f"var π at θ = {t:g}", v, e) for t, v, e in zip(thetas, total, found, strict=True)],
    )


def _jackknifed(study: Study) -> tuple[Study, Named]:
    if state.view().own_source and study.origin.model:
        return study, choices.named(study, state.view().statistic)
    null = _beside(study, "tree", length=_NULL_LENGTH)
    return null, choices.named(null, "f4")


def jackknife(page_study: Study) -> None:
    options = {
        False: f"No gene flow: f₄ on {formats.bases(_NULL_LENGTH)}",
        True: "My source and statistic",
    }
    if widgets.segments("Which ARGs", "own_source", options) and not page_study.origin.model:
        _no_model()
        return
    study, named = _jackknifed(page_study)
    model, question = study.origin.model, _question(study, named)
    assert model is not None
    table = _redrawn(
        study,
        "jackknife",
        named,
        1.2,
        lambda n: resampling.jackknife_rows(model, question, n, _seed()),
    )
    if table is None:
        return
    errors, sizes = resampling.Errors.of(table), study.measure.length / BLOCKS
    left, right = st.columns(2, gap="medium")
    with left:
        text.heading("Two standard errors, and the truth")
        chart(
            "errors",
            figures.standard_errors(sizes, errors),
            "The jackknife error by block size, between the mutation-only error and the true "
            "spread.",
        )
    with right:
        is_null = study is not page_study
        text.heading(
            "False alarms: there is no gene flow"
            if is_null
            else "How often it looks different from zero"
        )
        chart(
            "alarms",
            figures.false_alarms(sizes, errors),
            "How often the statistic is over three standard errors from zero, by each error.",
        )
    best = int(np.argmax(errors.jackknife))
    text.cards(
        Card(
            "Mutation only",
            errors.mutation_only,
            f"|Z| > 3 in {formats.percent(errors.mutation_alarms)} of draws",
        ),
        Card(
            f"Jackknife, blocks of {formats.bases(sizes[best])}",
            errors.jackknife[best],
            f"|Z| > 3 in {formats.percent(errors.jackknife_alarms[best])} of draws",
        ),
        Card(f"True spread over {len(table):,} ARGs", errors.spread),
    )
    text.say(
        "Z is the statistic over its standard error. The mutation-only error asks: is this ARG's "
        "own value different from zero? The jackknife, which leaves out one block at a time, "
        "asks: would the history give this again? Only the second can test for gene flow, and "
        "only with many blocks that are longer than linkage reaches."
    )


def _contenders(study: Study) -> dict[str, Study]:
    scenario, rival = study.scenario, state.view().rival
    first = study if study.origin.model else _beside(study, "archaic")
    own = first.scenario
    second = _beside(
        study,
        rival,
        length=min(first.measure.length, 1e7),
        recombination_rate=own.recombination_rate,
    )
    title = history(own.source).title if own.source in HISTORIES else "Your source"
    return {
        title: first,
        history(rival).title
        + " (again)" * (scenario.source == rival or own.source == rival): second,
    }


def two_histories(study: Study) -> None:
    widgets.select("Compare with", "rival", sidebar.history_titles(), width=300)
    tables_by_title, contenders = {}, _contenders(study)
    for offset, (title, each) in enumerate(contenders.items()):
        model, named = each.origin.model, choices.named(each, "f4")
        assert model is not None
        batches = partial(
            resampling.new_populations, model, _question(each, named), seed=_seed(offset)
        )
        tables_by_title[title] = _redrawn(each, f"history-{offset}", named, 1, batches)
    first, second = tables_by_title.values()
    if first is None or second is None:
        return
    lengths = [each.measure.length for each in contenders.values()]
    contrast, rows = (
        resampling.Contrast.of(first, second),
        dict(zip(contenders, (first, second), strict=True)),
    )
    distance = contrast.gap.distance(0)
    distinct = distance is not None and distance > 2.5 and lengths[0] == lengths[1]
    left, right = st.columns(2, gap="medium")
    with left:
        values = {title: table[:, VALUES].ravel() for title, table in rows.items()}
        chart(
            "histories",
            overlaid_histograms(values, f"f₄ on {formats.bases(lengths[0])}"),
            "The two histories' distributions of f₄, overlaid.",
        )
    if distinct:
        with right:
            chart(
                "mistakes",
                figures.mistakes(contrast, lengths[0]),
                "The chance of choosing the wrong history falls as more genome is used.",
            )
    text.cards(
        *(
            Card(title, table[:, MEAN].mean(), "sd", resampling.total_spread(table))
            for title, table in rows.items()
        )
    )
    if distinct:
        least, needed, most = (contrast.chromosomes_needed(errors) for errors in (2, 0, -2))
        text.verdict(
            f"To choose rightly 19 times in 20 takes about {formats.bases(needed * lengths[0])}: "
            f"{formats.counted(needed, 'independent stretch', 'independent stretches')} like this "
            "one."
        )
        text.caption(f"Given the error of these runs, between {least:,} and {most:,}.")
    elif lengths[0] != lengths[1]:
        text.verdict(
            f"The second history was simulated on only {formats.bases(lengths[1])}. Shorten the "
            "region to that to compare them."
        )
    else:
        text.verdict(
            "These runs cannot tell the two means apart. Simulate more ARGs, or choose another "
            "history."
        )


def _loop(study: Study, named: Named) -> str:
    return f"""
        stat = {named.code}
        runs = msprime.sim_ancestry(
            **model, random_seed={_seed()}, num_replicates={state.view().repeats}
        )
        args = [ex.Arg(ts, rate, {study.arg.region}) for ts in runs]
        means, variances = np.transpose([(stat.mean(a), stat.variance(a)) for a in args])
        print("sd over ARGs and mutations:", (means.var(ddof=1) + variances.mean()) ** 0.5)
    """


def script(study: Study) -> str:
    tab, n = state.view().randomness_tab, one_population.CHROMOSOMES
    if tab == "theta":
        return scripts.with_imports(f"""
            n, N = {n}, {one_population.SIZE}
            samples = [msprime.SampleSet(n, ploidy=1)]
            ts = msprime.sim_ancestry(samples, population_size=N, random_seed={_seed()})
            print("this tree:", ex.diversity(range(n)).mean(ex.Arg(ts, 1 / (4 * N))))
            for theta in {one_population.THETAS.tolist()}:
                tree = 2 * theta**2 * (n**2 + n + 3) / (9 * n * (n - 1))
                print("Tajima's variance:", theta * (n + 1) / (3 * (n - 1)) + tree)
        """)
    if tab == "sources":
        named = choices.named(study, state.view().statistic)
        body = [
            f'stat = {named.code}\nprint("this ARG:", stat.mean(arg), stat.variance(arg) ** 0.5)'
        ]
    else:
        study, named = (
            _jackknifed(study)
            if tab == "jackknife"
            else (first := next(iter(_contenders(study).values())), choices.named(first, "f4"))
        )
        body = []
    if isinstance(study.origin.model, Coalescent):
        body.append(_loop(study, named))
    return scripts.script(study, *body or [f'print("this ARG:", {named.code}.mean(arg))'])
