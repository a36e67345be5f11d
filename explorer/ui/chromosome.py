"""The strip of trees over its chromosome track, with the controls that move along it."""

import dataclasses
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, zip_longest
from typing import Any

import numpy as np
import streamlit as st

from explorer import formats
from explorer.calculus.functions import TestFunction
from explorer.calculus.statistics import additive
from explorer.figures.marks import Figure
from explorer.figures.track import Track, with_track
from explorer.figures.trees import Leaf, TreeStyle, arithmetic, tree_strip
from explorer.genealogy.arrays import Floats
from explorer.genealogy.coverage import tree_breakpoints
from explorer.scenario.codecs import Windows
from explorer.scenario.settings import View
from explorer.scenario.study import Groups, Study, breakpoints
from explorer.scenes.local_trees import LocalTree, local_trees, telling_start, tree_at
from explorer.ui import state, text, widgets
from explorer.ui.chart import Event, chart

PER_TREE = Windows("trees")
MOST_LEAVES, SUBSET = 40, 16
MOST_BARS = 2000
_AXES = {"linear": "Linear time", "log": "Log time", "rank": "Time by rank"}


@dataclass(frozen=True)
class Strip:
    """Some neighbouring trees, and how to draw them."""

    study: Study
    chi: TestFunction
    groups: Groups
    trees: list[LocalTree]
    style: TreeStyle
    total: int  # trees in the region
    candidates: int  # samples that could have been drawn

    @property
    def sizes(self) -> dict[str, int]:
        return {name: len(samples) for name, samples in self.groups.items()}

    def styled(self, **changes: Any) -> "Strip":
        return dataclasses.replace(self, style=dataclasses.replace(self.style, **changes))

    def figure(self, height: int = 290) -> Figure:
        return tree_strip(self.trees, self.style, self.sizes, height)

    def selected_tree(self) -> LocalTree | None:
        view = state.view()
        holding = [tree for tree in self.trees if view.node in tree.time]
        clicked = [tree for tree in holding if tree.index == view.node_tree]
        return next(iter(clicked + holding), None)

    @property
    def shown(self) -> str:
        first, last = self.trees[0].index + 1, self.trees[-1].index + 1
        which = f"Tree {first:,}" if first == last else f"Trees {first:,}–{last:,}"
        words = (
            f"{which} of {self.total:,}, at "
            f"{formats.stretch(self.trees[0].left, self.trees[-1].right)}."
        )
        if len(self.style.leaves) < self.candidates:
            words += (
                f" {len(self.style.leaves)} of {self.candidates:,} samples are drawn; colours and "
                "numbers use all."
            )
        return words


def _leaves(study: Study, groups: Groups, others: Sequence[int]) -> tuple[dict[int, Leaf], int]:
    everyone = list(dict.fromkeys(chain(*groups.values(), others)))
    most, subset = (20, 12) if state.session().narrow else (MOST_LEAVES, SUBSET)
    drawn = everyone
    if len(everyone) > most:
        in_turn = chain.from_iterable(
            zip_longest(*(g[:subset] for g in (*groups.values(), others)))
        )
        kept = set(list(dict.fromkeys(s for s in in_turn if s is not None))[:subset])
        drawn = [sample for sample in everyone if sample in kept]
    study.measure.check_samples((frozenset(drawn),))
    leaves = {
        s: Leaf(tuple(name for name, group in groups.items() if s in group), study.cast.labels[s])
        for s in drawn
    }
    return leaves, len(everyone)


def strip(
    study: Study,
    chi: TestFunction,
    groups: Groups | None = None,
    others: Sequence[int] = (),
    most_trees: int = 5,
    like: Strip | None = None,
    view: View | None = None,
) -> Strip:
    """The trees at the view's position, or the same trees and leaves as `like`.

    `others` are drawn too, though they are in no group.
    """
    view, measure, narrow = view or state.view(), study.measure, state.session().narrow
    groups = study.groups if groups is None else groups
    others = [*(like.style.leaves if like else others), *sorted(chain(*chi.groups))]
    leaves, candidates = _leaves(study, groups, others)
    if like:
        leaves = {**{s: leaves[s] for s in like.style.leaves if s in leaves}, **leaves}
    room = 22 if narrow else 62 if view.presenter else 82
    total = len(tree_breakpoints(measure)) - 1
    count = max(1, min(most_trees, total, room // (len(leaves) + 1)))
    if like:
        first, count = like.trees[0].index, len(like.trees)
    elif view.position is None:
        first = study.remember(("start", chi, count), lambda: telling_start(measure, chi, count))
    else:
        first = tree_at(measure, view.position)
    first = min(first, total - count)
    style = TreeStyle(
        leaves,
        measure.paint(chi).largest,
        view.axis,
        "generations ago" if measure.is_dated else "time, not in generations",
        node_size=14 if count * len(leaves) <= (12 if narrow else 50) else 11,
        every_node=len(leaves) == study.arg.ts.num_samples,
        selected=view.node,
    )
    trees = local_trees(
        measure, chi, range(first, first + count), list(leaves), groups, stems=style.every_node
    )
    return Strip(study, chi, groups, trees, style, total, candidates)


def track_of(study: Study, chi: TestFunction, name: str) -> tuple[Track, str]:
    windows, stat = study.windows(PER_TREE), additive(chi)
    per = "tree" if (study.scenario.windows or PER_TREE).kind == "trees" else "window"
    if len(windows) > MOST_BARS + 1:
        windows, per = (
            breakpoints(study.measure, Windows("count", 1000)),
            "thousandth of the region",
        )
    values: Floats = np.zeros(len(windows) - 1)
    if study.measure.is_dated:
        values = study.remember(
            ("track", chi, windows.tobytes()), lambda: stat.mean(study.arg, windows)
        )
        return Track(windows, values, name), f"Bars: {name} in each {per}."
    return Track(windows, values, name), "The track is empty until the ARG is dated."


def respond(event: Event) -> None:
    """What a click or a drag does, wherever a page has not given it another meaning."""
    view, (kind, *numbers) = state.view(), event
    if kind == "node":
        again = (view.node, view.node_tree) == tuple(numbers)
        state.change(node=None if again else numbers[0], node_tree=None if again else numbers[1])
    elif kind == "mutation":
        state.change(mutation=None if view.mutation == numbers[0] else numbers[0])
    elif kind == "position":
        state.change(
            position=float(round(numbers[0], 6) if numbers[0] < 1000 else round(numbers[0]))
        )
    elif kind == "region":
        whole = state.session().workbench.study(state.scenario()).arg.region
        digits = 2 - math.floor(math.log10(numbers[1] - numbers[0]))
        left, right = np.clip([round(end, digits) for end in numbers], *whole).tolist()
        state.change(region=(left, right), position=None)


def draw(name: str, shown: Strip, track: Track, meaning: str, height: int) -> None:
    ticks = 3 if state.session().narrow else 6
    figure = with_track(shown.figure(height), shown.trees, track, ticks=ticks)
    chart(name, figure, f"{shown.shown} {meaning}", respond, track=True)


def show(shown: Strip, name: str, height: int = 290) -> None:
    track, bars = track_of(shown.study, shown.chi, name)
    draw("trees", shown, track, f"Branches are coloured by their effect on {name}. {bars}", height)
    navigation(shown, f"{bars} Click to move; drag for a region.")
    node_arithmetic(shown)


def navigation(shown: Strip, hint: str = "") -> None:
    ends, first = tree_breakpoints(shown.study.measure), shown.trees[0].index
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        widgets.button(
            "Back",
            {"position": float(ends[max(0, first - 1)])},
            key="previous-tree",
            shortcut="Left",
            disabled=first == 0,
        )
        widgets.button(
            "Next",
            {"position": float(ends[first + 1])},
            key="next-tree",
            shortcut="Right",
            disabled=shown.trees[-1].index == shown.total - 1,
        )
        hidden: dict[str, Any] = {"label_visibility": "collapsed"}
        widgets.typed("Position", "position", placeholder="go to position", width=130, **hidden)
        widgets.select("Time axis", "axis", _AXES, width=155, **hidden)
        if shown.study.scenario.region:
            widgets.button("Whole chromosome", {"region": None})
        with st.container(key="shown"):
            position, (left, right) = state.view().position, shown.study.arg.region
            outside = position is not None and not left <= position <= right
            text.caption(f"{'That position is outside the region. ' * outside}{shown.shown} {hint}")


def node_arithmetic(shown: Strip) -> None:
    # The container stays when it is empty, so that what follows is not mounted anew.
    with st.container():
        node = state.view().node
        if node is not None and (tree := shown.selected_tree()):
            title, *lines = arithmetic(tree, node, shown.sizes)
            text.caution(f"{title}: {'; '.join(lines)}.")


def group_key(study: Study, name: str, *more: str) -> None:
    text.key([(role, study.name(role)) for role in study.groups], text.signs(name), more)
