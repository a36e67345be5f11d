"""The strip of trees over its chromosome track, with the controls that move along it."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import streamlit as st

from explorer import formats
from explorer.calculus.functions import TestFunction
from explorer.figures import strips
from explorer.figures.branches import arithmetic
from explorer.figures.strips import HEIGHT, Strip
from explorer.figures.track import Track
from explorer.genealogy.coverage import tree_breakpoints
from explorer.scenario.codecs import Windows
from explorer.scenario.settings import MOST_FOLDS, View
from explorer.scenario.study import Groups, Study
from explorer.scenes.flows import legible_history
from explorer.scenes.local_trees import LocalTree
from explorer.scenes.overview import Request, overview
from explorer.scenes.strips import Screen, Subject, neighbours
from explorer.ui import state, text, widgets
from explorer.ui.chart import Event, chart

PER_TREE = Windows("trees")
_LAYOUTS = {"populations": "In populations", "trees": "Plain"}
_AXES = {"linear": "Linear time", "log": "Log time", "rank": "Time by rank"}


def subject_of(study: Study, chi: TestFunction, groups: Groups | None = None) -> Subject:
    screen = Screen(state.session().narrow, state.view().presenter)
    groups = study.groups if groups is None else groups
    return Subject(study.measure, chi, groups, study.cast.labels, screen)


def strip(
    study: Study,
    chi: TestFunction,
    groups: Groups | None = None,
    others: Sequence[int] = (),
    most_trees: int = 5,
    like: Strip | None = None,
    view: View | None = None,
    longest: float = math.inf,
) -> Strip:
    """Neighbouring trees at the view's position, or the same trees and leaves as `like`."""
    view, subject = view or state.view(), subject_of(study, chi, groups)
    # Links and lessons of format 1 point at nodes and mutations in the trees that they opened on.
    model, typical = like.scene if like else None, study.scenario.format > 1
    scene = neighbours(subject, view.position, others, most_trees, model, typical, longest)
    return Strip.of(scene, view.axis, view.node)


def selected_tree(shown: Strip) -> LocalTree | None:
    view = state.view()
    holding = [tree for tree in shown.trees if view.node in tree.time]
    clicked = [tree for tree in holding if tree.index == view.node_tree]
    return next(iter(clicked + holding), None)


def track_of(study: Study, chi: TestFunction, name: str) -> tuple[Track, str]:
    by_tree = (study.scenario.windows or PER_TREE) == PER_TREE
    return strips.track_of(
        subject_of(study, chi), name, None if by_tree else study.windows(PER_TREE)
    )


def respond(event: Event) -> None:
    """What a click or a drag does, wherever a page has not given it another meaning."""
    view, (kind, *numbers) = state.view(), event
    if kind == "node":
        again = (view.node, view.node_tree) == tuple(numbers)
        state.change(node=None if again else numbers[0], node_tree=None if again else numbers[1])
    elif kind in ("fold", "unfold"):
        state.change(folds=(*view.folds, (numbers[0], kind == "unfold"))[-MOST_FOLDS:])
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
    chart(name, shown.over(track, height), f"{shown.shown} {meaning}", respond, track=True)


def is_in_populations(study: Study, by_default: bool) -> bool:
    """A link that chooses a time axis means the plain trees, which alone have one."""
    view = state.view()
    layout = view.layout or ("populations" if by_default and view.axis == "linear" else "trees")
    return layout == "populations" and legible_history(study.measure) is not None


def main_strip(
    study: Study, chi: TestFunction, name: str, groups: Groups | None = None, inside: bool = False
) -> Strip:
    """Typical trees, until the user moves."""
    view, subject = state.view(), subject_of(study, chi, groups)
    scene = overview(subject, Request(inside, view.position, view.folds))
    # An older link can point at a node in a tree that is not among the typical ones.
    if view.position is None and view.node_tree not in (None, *(t.index for t in scene.trees)):
        start = tree_breakpoints(study.measure)[:-1].take(view.node_tree or 0, mode="clip")
        scene = overview(subject, Request(inside, float(start), view.folds))
    return Strip.of(scene, view.axis, view.node, name)


def show(
    study: Study,
    chi: TestFunction,
    name: str,
    height: int = HEIGHT,
    *,
    populations_first: bool = False,
    cutoff: float | None = None,
) -> None:
    inside = is_in_populations(study, populations_first)
    shown = main_strip(study, chi, name, inside=inside).styled(cutoff=cutoff)
    track, bars = track_of(study, chi, name)
    height = max(height, HEIGHT) if inside or shown.scene.is_folded else height
    headings = " ".join(
        f"{f'{h.cause} {h.where}'.strip()}: {formats.brief(h.value, signed=True)}.".lstrip(": ")
        for h in shown.scene.headings
    )
    meaning = f"Branches are coloured by their effect on {name}. {headings} {bars}"
    draw("trees", shown, track, meaning, height)
    clicks = (
        "Click a wedge to unfold it."
        if shown.scene.is_folded
        else "Click to move; drag for a region."
    )
    navigation(shown, f"{bars} {shown.hint or clicks}", is_main=True)
    node_arithmetic(shown)


def navigation(shown: Strip, hint: str = "", *, is_main: bool = False) -> None:
    scene, measure, view = shown.scene, shown.scene.subject.measure, state.view()
    ends, first = tree_breakpoints(measure), shown.trees[0].index
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        widgets.button(
            "Back",
            {"position": float(ends[max(0, first - 1)])},
            key="previous-tree",
            shortcut="Left",
            disabled=first == 0 and not scene.are_typical,
        )
        widgets.button(
            "Next",
            {"position": float(ends[first + 1])},
            key="next-tree",
            shortcut="Right",
            disabled=shown.trees[-1].index == scene.total - 1 and not scene.are_typical,
        )
        hidden: dict[str, Any] = {"label_visibility": "collapsed"}
        widgets.typed("Position", "position", placeholder="go to position", width=115, **hidden)
        if is_main and legible_history(measure):
            layout = "populations" if scene.landscape else "trees"
            widgets.segments("Draw the trees", "layout", _LAYOUTS, value=layout)
        if not scene.landscape:
            widgets.select("Time axis", "axis", _AXES, width=140, **hidden)
        if is_main and view.position is not None:
            widgets.button("Typical", {"position": None, "node_tree": None}, type="tertiary")
        if state.scenario().region:
            widgets.button("Whole chromosome", {"region": None}, type="tertiary")
        with st.container(key="shown"):
            left, right = measure.region
            outside = view.position is not None and not left <= view.position <= right
            text.caption(f"{'That position is outside the region. ' * outside}{shown.shown} {hint}")
    if is_main and measure.simulation and not legible_history(measure):
        text.caption(
            "In this history lineages migrate too often to be drawn inside their populations."
        )


def node_arithmetic(shown: Strip) -> None:
    # The container stays when it is empty, so that what follows is not mounted anew.
    with st.container():
        node = state.view().node
        if node is not None and (tree := selected_tree(shown)):
            title, *lines = arithmetic(tree, node, shown.scene.subject.sizes)
            text.caution(f"{title}: {'; '.join(lines)}.")


def group_key(study: Study, name: str, *more: str) -> None:
    text.key([(role, study.name(role)) for role in study.groups], text.signs(name), more)
