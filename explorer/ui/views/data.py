"""The parts of /data: one for each kind of file."""

import contextlib
import math
from functools import partial

import numpy as np
import streamlit as st

from explorer import formats
from explorer.calculus.genotypes import read_sites
from explorer.errors import ExplorerError
from explorer.experiments import fit
from explorer.figures import windows as figures
from explorer.scenario import codecs, scripts
from explorer.scenario.codecs import Windows
from explorer.scenario.members import as_members
from explorer.scenario.study import Study
from explorer.sources import inspection
from explorer.sources.coalescent import Sampling
from explorer.sources.group_tables import ID_KINDS
from explorer.sources.rate_tables import RateTable
from explorer.ui import (
    ancestry,
    caveats,
    choices,
    chromosome,
    observation,
    opening,
    sidebar,
    state,
    tables,
    text,
    widgets,
)
from explorer.ui.chart import chart
from explorer.ui.text import Card

BLOCKS = Windows("count", 20)
KINDS = {"trees": "tree_file", "demes": "demes_file", "groups": "group_file", "rates": "rate_file"}
_HINTS = {
    "trees": (
        "A .trees or .tsz file, from msprime, SLiM, tsinfer, Relate, SINGER or any program that "
        "writes tskit's format."
    ),
    "demes": "A Demes YAML file. It is simulated with msprime.",
    "groups": (
        "A text table with a sample and its group on each row, a Relate .poplabels file, or a "
        "1000 Genomes panel."
    ),
    "rates": (
        "A text table of position and rate, or of start, end and rate. Rates are mutations per "
        "base per generation."
    ),
}
_MOST_ROWS = 200


def upload(tab: str) -> None:
    box, words = st.columns(2, gap="medium", vertical_alignment="center")
    with box:
        opening.uploader(KINDS[tab], label_visibility="collapsed")
    with words:
        text.caption(_HINTS[tab])
        if tab == "groups":
            kinds = {"auto": "Work it out"} | {
                key: words.capitalize() for key, words in ID_KINDS.items()
            }
            widgets.select("The table names samples by", "group_ids", kinds, width=260)


def summary(study: Study) -> None:
    ts, measure, scenario = study.arg.ts, study.measure, study.scenario
    file = scenario.tree_file if scenario.source == "file" else None
    text.heading(file.name if file else "Until you open a file: the scenario's own ARG")
    text.cards(
        Card(
            "Samples",
            f"{ts.num_samples:,}",
            f"in {formats.counted(len(study.arg.groups), 'population')}",
        ),
        Card("Trees", f"{ts.num_trees:,}", formats.counted(ts.num_sites, "site")),
        Card(
            "Region", formats.stretch(*study.arg.region), f"of {formats.bases(ts.sequence_length)}"
        ),
        Card(
            "Time unit",
            ts.time_units[:20] or "none",
            f"oldest node: {formats.brief(ts.max_time, 4)}",
        ),
    )
    caveats.file_warnings(study)
    notes: list[str | None] = [
        *study.origin.repairs,
        *inspection.incomplete(measure, study.origin.has_pedigree),
    ]
    notes += [
        *(inspection.other_warnings(measure) if file else ()),
        inspection.time_note(measure),
        _sites_left_out(study),
    ]
    for note in filter(None, notes):
        text.caution(note)
    with text.mistakes_explained():
        if observation.has_sites(study):
            _observed_beside_expected(study)
        else:
            named = choices.named(study, "f4")
            chromosome.group_key(study, named.name)
            chromosome.show(chromosome.strip(study, named.chi), named.name, height=200)
            text.cards(
                Card(
                    "Expected f₄", named.stat.mean(study.arg), "there are no sites to observe it in"
                )
            )
    _groups_table("populations", study.arg.groups)
    if names := list(dict.fromkeys(n[0] for n in study.origin.sample_names.values() if n)):
        text.caption(f"A group can also take samples by name: {formats.listed(names, 40)}.")


def _sites_left_out(study: Study) -> str | None:
    if not observation.has_sites(study):
        return None
    with st.spinner("Reading the genotypes…"):
        sites = read_sites(study.measure, (frozenset(study.cast.labels),))
    many, missing = int(sites.multiallelic.sum()), int(sites.missing.sum())
    outside = int((~sites.inside(*study.arg.region)).sum())
    counts = {
        "have more than two alleles": many,
        "have a missing call": missing,
        "lie outside the region": outside,
    }
    faults = " and ".join(f"{count:,} {fault}" for fault, count in counts.items() if count)
    return (
        f"Of {len(sites.position):,} sites, {faults}. A statistic leaves out those that affect "
        "its samples."
        if faults
        else None
    )


def _observed_beside_expected(study: Study) -> None:
    text.heading("The genotypes beside the trees")
    named, edges, arg = choices.statistic(study), study.windows(BLOCKS), study.arg
    stat, shown = named.stat, edges[: chromosome.MOST_BARS + 1]
    error = fit.observed_error(stat, arg, edges)
    detail = (
        f"jackknife error, {len(edges) - 1:,} blocks:"
        if error is not None
        else "one window is too few for a jackknife"
    )
    cards = [Card(f"Observed {named.name}", stat.observe(arg), detail, error)]
    if study.measure.is_dated:
        expected = stat.mean(arg, shown), np.sqrt(stat.variance(arg, shown))
        figure = figures.beside_expected(
            shown, *expected, stat.observe(arg, shown), "observed", named.name
        )
        chart(
            "observed",
            figure,
            f"Observed {named.name} in each window, beside what the trees lead one to expect.",
        )
        if len(shown) < len(edges):
            text.caption(f"The first {len(shown) - 1:,} of {len(edges) - 1:,} windows.")
        cards.append(
            Card(
                "Expected from the trees",
                stat.mean(arg),
                "sd over mutation",
                math.sqrt(stat.variance(arg)),
            )
        )
    rate = (
        study.remember("implied rate", lambda: fit.implied_rate(arg))
        if study.measure.is_dated
        else None
    )
    if rate is not None:
        cards.append(
            Card("μ implied by the file's diversity", rate, "observed π ÷ mean path length")
        )
    text.cards(*cards)
    observation.explain(study, stat, stat.observe(arg))
    if rate and rate <= 1 and not study.scenario.rate_file:
        widgets.button("Use the implied rate", {"mutation_rate": float(f"{rate:.4g}")})
    study.measure.check_dated()


def _groups_table(name: str, groups: dict[str, list[int]]) -> None:
    def rows(most: int | None) -> list[list[tables.Cell]]:
        return [
            [
                group,
                len(samples),
                formats.listed(list(as_members(samples)), 6 if most else len(samples)),
            ]
            for group, samples in list(groups.items())[:most]
        ]

    header = ["Group", "Chromosomes", "Node ids"]
    tables.table(name, header, rows(_MOST_ROWS), lambda: tables.as_csv(header, rows(None)))
    if len(groups) > 12:
        text.caption(
            f"The table scrolls through {min(len(groups), _MOST_ROWS)} of {len(groups):,} groups; "
            "the CSV has all."
        )


def settings_of_the_file(tab: str) -> None:
    """These come before the study, because they are what could make it fail."""
    with contextlib.suppress(ExplorerError):  # which the study then reports
        if tab == "demes":
            _sampling()
        elif tab == "rates":
            _rates()


def _sampling() -> None:
    scenario = state.scenario()
    if scenario.source != "demes":
        return
    graph = state.session().workbench.uploads.get("demes_file", scenario.demes_file)
    picture, controls = st.columns([3, 2], gap="medium")
    with controls, st.container(height=400 if len(graph.demes) > 5 else "content"):
        for sample in sidebar.samples():
            with st.container(horizontal=True, wrap=False):
                sidebar.sample_size(sample, "page")
                widgets.typed_value(
                    "Generations ago",
                    f"time-{sample.population}",
                    sample.time,
                    codecs.optional(codecs.SAMPLING_TIME),
                    partial(_sample_at, sample),
                    placeholder="its last",
                )
    with picture:
        ancestry.show_history(
            graph, [sample.population for sample in sidebar.samples() if sample.chromosomes]
        )


def _sample_at(sample: Sampling, time: float | None) -> None:
    sidebar.replace_sample(sample, sample._replace(time=time))


def history(study: Study) -> None:
    if study.scenario.source == "demes":
        trees = formats.counted(study.arg.ts.num_trees, "tree")
        text.success(
            f"Simulated {trees} on {formats.bases(study.arg.ts.sequence_length)}. Every page now "
            "uses them."
        )
    elif study.origin.graph:
        text.heading("Until you open a file: the scenario's own history")
        ancestry.show_history(study.origin.graph, list(study.arg.groups))


def groups(study: Study) -> None:
    table, file = study.cast.table, study.scenario.group_file
    if table is None or file is None:
        text.heading("Until you open a table: the ARG's own populations")
        _groups_table("groups", study.arg.groups)
        return
    text.success(
        f"{file.name}: {formats.counted(len(table.groups), 'group')}, with samples taken as "
        f"{ID_KINDS[table.id_kind]}. Choose them as X, Y, U and V in the sidebar."
    )
    for note in table.notes:
        text.caution(note)
    if table.unmatched:
        rows = formats.listed(
            [f"{codecs.quoted(cell)} (row {number})" for number, cell in table.unmatched]
        )
        text.caution(f"{formats.counted(len(table.unmatched), 'row')} matched no sample: {rows}.")
        tables.download(
            "unmatched",
            lambda: tables.as_csv(["row", "sample"], table.unmatched),
            "Unmatched rows, CSV",
        )
    if table.ungrouped:
        names = formats.listed([study.cast.labels[sample] for sample in table.ungrouped])
        text.caution(
            f"In no group of the table: {formats.counted(len(table.ungrouped), 'sample')} "
            f"({names})."
        )
    _groups_table("groups", table.groups)


def _rates() -> None:
    session = state.session()
    scenario, file = session.scenario, session.scenario.rate_file
    if file is None:
        text.caption("With no map, the sidebar's mutation rate holds everywhere.")
        return
    table: RateTable = session.workbench.uploads.get("rate_file", file)
    whole = session.workbench.origin(scenario).arg
    left, right = scenario.region or whole.region
    position, rate = table.steps(whole.ts.sequence_length)
    inside = (position[1:] > left) & (position[:-1] < right)
    starts, stops, rate = (
        position[:-1][inside].clip(left),
        position[1:][inside].clip(max=right),
        rate[inside],
    )
    span = f"from {table.left[0]:,.12g} " + (
        "on" if math.isinf(table.right[-1]) else f"to {table.right[-1]:,.12g}"
    )
    text.success(
        f"{file.name}: {formats.counted(len(table.rate), 'stretch', 'stretches')} {span}, with "
        f"rates from {formats.brief(table.rate.min())} to {formats.brief(table.rate.max())}."
    )
    for note in table.notes:
        text.caution(note)
    if (gaps := np.isnan(rate)).any():
        where = formats.listed(
            [formats.stretch(*ends) for ends in zip(starts[gaps], stops[gaps], strict=True)], 5
        )
        share = formats.percent((stops - starts)[gaps].sum() / (right - left))
        text.caution(f"The map gives no rate for {share} of the region: {where}.")
        st.toggle(
            f"Use the sidebar's rate, {formats.brief(scenario.mutation_rate)}, there",
            **widgets.bound("fill_gaps", scenario.fill_gaps),
        )
    drawn = slice(chromosome.MOST_BARS)
    if not gaps[drawn].all():
        chart(
            "rate-map",
            figures.rate_map(np.append(starts[drawn], stops[drawn][-1]), rate[drawn]),
            "The mutation rate along the region.",
        )
    if len(rate) > chromosome.MOST_BARS:
        text.caption(
            f"The first {chromosome.MOST_BARS:,} of {len(rate):,} stretches in the region are "
            "drawn."
        )
    read = np.column_stack((table.left, table.right, table.rate))
    tables.download(
        "rate-map",
        lambda: tables.as_csv(["start", "end", "rate"], read.tolist()),
        "The map as it was read, CSV",
    )


def use_or_drop(tab: str) -> None:
    kind = KINDS[tab]
    if tab in ("groups", "rates") and getattr(state.scenario(), kind):
        widgets.button("Stop using this file", opening.forget(kind))
    elif tab in ("groups", "rates") and (held := state.session().workbench.uploads.name_of(kind)):
        widgets.button(f"Use {text.label(held.name)} again", {kind: held})


def script(study: Study) -> str:
    named = choices.named(study, state.view().statistic if observation.has_sites(study) else "f4")
    lines = [f"stat = {named.code}"]
    lines += ['print("expected:", stat.mean(arg))'] * study.measure.is_dated
    lines += ['print("observed:", stat.observe(arg))'] * observation.has_sites(study)
    return scripts.script(study, "\n".join(lines))
