"""Where a tree's nodes and branches go, from side to side."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import chain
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
    """Each node's place from 0 to 1, in the order of the tree's leaves wherever no branches then
    cross. Every sample has a column, even one that is an ancestor."""
    rank = {sample: i for i, sample in enumerate(tree.leaves)}
    young_first = sorted(tree.time, key=tree.time.__getitem__)
    clades: dict[int | None, list[list[int]]] = defaultdict(list)
    children: dict[int | None, list[int]] = defaultdict(list)

    def leaves_under(node: int | None) -> list[int]:
        parts = clades.pop(node, []) + ([[node]] if node is not None and node in rank else [])
        return list(chain(*sorted(parts, key=lambda part: min(map(rank.__getitem__, part)))))

    for node in young_first:
        parent = tree.branches[node].parent if node in tree.branches else None
        clades[parent].append(leaves_under(node))
        children[parent].append(node)
    place = {leaf: (column + 0.5) / len(rank) for column, leaf in enumerate(leaves_under(None))}
    for node in young_first:
        if node not in rank:
            below = [place[child] for child in children[node]]
            place[node] = (min(below) + max(below)) / 2
    return place


def upright(tree: LocalTree) -> Placing:
    x = across(tree)
    spans = {node: (tree.time[node], tree.time[b.parent]) for node, b in tree.branches.items()}
    return Placing(x, {node: [Leg(x[node], *span)] for node, span in spans.items()})
