"""The strip of trees over its chromosome track, with the controls that move along it."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import streamlit as st

from explorer.calculus.functions import TestFunction
from explorer.figures import strips
from explorer.figures.strips import Strip
from explorer.figures.track import Track
from explorer.figures.trees import arithmetic
from explorer.genealogy.coverage import tree_breakpoints
from explorer.scenario.codecs import Windows
from explorer.scenario.settings import View
from explorer.scenario.study import Groups, Study
from explorer.scenes.local_trees import LocalTree
from explorer.scenes.strips import Screen, Subject, neighbours
from explorer.ui import state, text, widgets
from explorer.ui.chart import Event, chart

PER_TREE = Windows("trees")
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
) -> Strip:
    """Neighbouring trees at the view's position, or the same trees and leaves as `like`."""
    view, subject = view or state.view(), subject_of(study, chi, groups)
    scene = neighbours(subject, view.position, others, most_trees, like.scene if like else None)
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


def show(study: Study, chi: TestFunction, name: str, height: int = 290) -> None:
    shown = strip(study, chi)
    track, bars = track_of(study, chi, name)
    draw("trees", shown, track, f"Branches are coloured by their effect on {name}. {bars}", height)
    navigation(shown, f"{bars} Click to move; drag for a region.")
    node_arithmetic(shown)


def navigation(shown: Strip, hint: str = "") -> None:
    ends, first = tree_breakpoints(shown.scene.subject.measure), shown.trees[0].index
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
            disabled=shown.trees[-1].index == shown.scene.total - 1,
        )
        hidden: dict[str, Any] = {"label_visibility": "collapsed"}
        widgets.typed("Position", "position", placeholder="go to position", width=130, **hidden)
        widgets.select("Time axis", "axis", _AXES, width=155, **hidden)
        if state.scenario().region:
            widgets.button("Whole chromosome", {"region": None})
        with st.container(key="shown"):
            position, (left, right) = state.view().position, shown.scene.subject.measure.region
            outside = position is not None and not left <= position <= right
            text.caption(f"{'That position is outside the region. ' * outside}{shown.shown} {hint}")


def node_arithmetic(shown: Strip) -> None:
    # The container stays when it is empty, so that what follows is not mounted anew.
    with st.container():
        node = state.view().node
        if node is not None and (tree := selected_tree(shown)):
            title, *lines = arithmetic(tree, node, shown.scene.subject.sizes)
            text.caution(f"{title}: {'; '.join(lines)}.")


def group_key(study: Study, name: str, *more: str) -> None:
    text.key([(role, study.name(role)) for role in study.groups], text.signs(name), more)
