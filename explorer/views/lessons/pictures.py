"""A lesson step's picture: bare trees while the student predicts, the live one afterwards."""

import dataclasses
import math

import numpy as np

from explorer.calculus import covariances
from explorer.calculus.statistics import additive
from explorer.experiments import resampling
from explorer.experiments.monte_carlo import draw_sums, monte_carlo
from explorer.experiments.one_draw import one_draw
from explorer.figures import summaries
from explorer.figures.histograms import histogram, stacked_histograms
from explorer.figures.marks import Figure
from explorer.figures.sheets import Sheet
from explorer.figures.strips import Strip
from explorer.lessons import measures
from explorer.lessons.exercises import Exercise
from explorer.scenario.gallery import GALLERY
from explorer.scenario.settings import View
from explorer.scenes.subjects import SUBSET
from explorer.ui import ancestry, chromosome, state, text
from explorer.ui.chart import Event, chart
from explorer.ui.text import Card

_NAME, _REPLICATES = "the statistic", 2000


def _strip(found: Exercise) -> Strip:
    study, tree = found.study, found.tree
    groups = {name: g for name, g in study.groups.items() if frozenset(g) in found.chi.groups}
    groups = groups or {name: study.groups[name] for name in "XY"}
    view = View(presenter=state.view().presenter)
    if tree:
        # By rank, every branch is long enough to click.
        view = dataclasses.replace(view, position=tree.left, axis="rank")
    others = list(study.cast.labels)[:SUBSET]
    return chromosome.strip(study, found.chi, groups, others, 1 if tree else 3, view=view)


def _key(found: Exercise, shown: Strip, *, coloured: bool) -> None:
    letters = [(name, found.study.name(name)) for name in shown.subject.groups]
    text.key(letters, text.signs(_NAME) if coloured else ())


def _answer(event: Event) -> None:
    state.change(answer=str(event[1]))


def _named(function: str) -> str:
    symbols = {"".join(entry.expression.split()): entry.symbol for entry in GALLERY.values()}
    return symbols.get("".join(function.split()), function)


def before(found: Exercise) -> None:
    shown = _strip(found).styled(hidden=True)
    _key(found, shown, coloured=False)
    chart(
        "lesson",
        shown.sized(380).sheet(),
        f"{shown.shown} Not yet coloured.",
        _answer if found.tree else None,
    )


def after(found: Exercise, answer: int) -> None:
    study, stat = found.study, additive(found.chi)
    if found.tree:
        shown = _strip(found).styled(selected=answer)
        _key(found, shown, coloured=True)
        chart(
            "lesson",
            shown.sized(380).sheet(),
            "The same tree, coloured by each branch's value.",
            _answer,
        )
    elif found.step.picture == "time":
        ancestry.by_time(study, found.chi, _NAME, with_totals=False)
    elif found.step.picture == "history" and study.origin.graph:
        ancestry.show_history(study.scenario, study.origin.graph, list(study.arg.groups))
    else:
        chart("lesson", *_figure(found))
    if found.step.picture != "covariance":
        text.cards(
            Card(
                f"Expected {_named(found.step.function)}, per base",
                stat.mean(study.arg),
                "sd over mutation",
                math.sqrt(stat.variance(study.arg)),
            )
        )


def _figure(found: Exercise) -> tuple[Figure | Sheet, str]:
    study, chi, seed = found.study, found.chi, found.study.scenario.seed
    stat, picture = additive(chi), found.step.picture
    if picture == "covariance":
        C = measures.pair_covariance(study)
        windows = np.array(C.windows)
        sums = np.concatenate(list(draw_sums(study.arg, C.terms, windows, 500, seed, "poisson")))
        rows = {
            "Naive": covariances.naive_covariance(sums, np.diff(windows)),
            "C": C.combine(sums, np.diff(windows)),
        }
        return stacked_histograms(
            rows, "covariance", {"truth": C.mean(study.arg)}
        ), "Histograms of the naive covariance and of C."
    if picture in ("histogram", "redrawn"):
        draws, mean = monte_carlo(stat, study.arg, _REPLICATES, seed), stat.mean(study.arg)
        if picture == "histogram":
            law = summaries.law_of(study.measure, chi)
            return histogram(
                draws, mean, "per base, mutations redrawn", law, study.measure.length, 340
            ), "Histogram over sets of mutations."
        rows = {
            "New mutations": draws,
            "New ARGs too": measures.redrawn(study, chi)[:, resampling.VALUES].ravel(),
        }
        return stacked_histograms(
            rows, "per base", {"this ARG": mean, "zero": 0.0}
        ), "Histograms over mutations, and over ARGs."
    if picture == "ancestors" and study.arg.ancestors(chi).any():
        return summaries.by_ancestor(
            study.measure, chi, narrow=state.session().narrow
        ), "The painted chromosomes of the ancestors who count most."
    shown = _strip(found)
    _key(found, shown, coloured=True)
    if picture == "mutations":
        draw = one_draw(study.measure, chi, seed)
        sites = draw.between(shown.trees[0].left, shown.trees[-1].right)[:100]
        stars = draw.mutations(sites, list(shown.leaves))
        shown = shown.styled(mutations=lambda _: stars, quiet_nodes=True)
    track, bars = chromosome.track_of(study, chi, _NAME)
    return shown.sized(260, dataclasses.replace(track, ticks=3)).sheet(), f"{shown.shown} {bars}"
