"""Where a tree's nodes and branches go, from side to side."""

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from explorer.scenes.local_trees import LocalTree


class Leg(NamedTuple):
    """A part of a branch that goes straight up."""

    x: float
    young: float
    old: float


@dataclass(frozen=True)
class Placing:
    """From 0 to 1 across the tree's panel."""

    x: dict[int, float]
    legs: dict[int, list[Leg]]


def across(tree: LocalTree) -> dict[int, float]:
    """Each node's place from 0 to 1. Every sample has a column, even one that is an ancestor."""
    samples = tree.leaves
    rank = {sample: i for i, sample in enumerate(samples)}
    young_first = sorted(tree.time, key=tree.time.__getitem__)
    children: dict[int | None, list[int]] = defaultdict(list)
    columns: dict[int, int] = {}
    first: dict[int, float] = {}
    for node in young_first:
        children[node].sort(key=first.__getitem__)
        columns[node] = (node in rank) + sum(columns[child] for child in children[node])
        first[node] = min([rank.get(node, math.inf), *(first[child] for child in children[node])])
        children[tree.branches[node].parent if node in tree.branches else None].append(node)
    children[None].sort(key=first.__getitem__)

    start: dict[int | None, int] = {None: 0}
    for parent in [None, *reversed(young_first)]:
        column = start[parent] + (parent in rank)
        for child in children[parent]:
            start[child], column = column, column + columns[child]

    place: dict[int, float] = {}
    for node in young_first:
        if node in rank:
            place[node] = (start[node] + 0.5) / len(samples)
        else:
            place[node] = (place[children[node][0]] + place[children[node][-1]]) / 2
    return place


def upright(tree: LocalTree) -> Placing:
    x = across(tree)
    spans = {node: (tree.time[node], tree.time[b.parent]) for node, b in tree.branches.items()}
    return Placing(x, {node: [Leg(x[node], *span)] for node, span in spans.items()})
