"""A few neighbouring trees, with a test function's value on every branch."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from explorer.calculus.functions import TestFunction
from explorer.calculus.measure import Measure
from explorer.genealogy.arrays import Floats, spread
from explorer.genealogy.coverage import tree_breakpoints


@dataclass(frozen=True)
class Branch:
    """The ancestors from a node up to, but not including, its parent, along one tree."""

    parent: int
    length: float  # generations
    value: float  # χ, averaged along the tree where an interval cuts it
    inheriting: dict[str, int]  # how many of each named group
    contribution: float | None  # to μ(χ)/G; None where the ARG has no dates


@dataclass(frozen=True)
class LocalTree:
    index: int  # among the region's trees
    left: float
    right: float
    time: dict[int, float]  # the drawn samples and all their ancestors
    branches: dict[int, Branch]  # by the node below; a root has none

    def below(self, node: int, samples: Iterable[int]) -> list[int]:
        return [sample for sample in samples if node in self.lineage(sample)]

    def lineage(self, node: int) -> list[int]:
        nodes = [node]
        while nodes[-1] in self.branches:
            nodes.append(self.branches[nodes[-1]].parent)
        return nodes


def tree_at(measure: Measure, position: float) -> int:
    ends = tree_breakpoints(measure)
    return int(np.clip(ends.searchsorted(position, "right") - 1, 0, len(ends) - 2))


def local_trees(
    measure: Measure,
    chi: TestFunction,
    indexes: range,
    samples: Sequence[int],
    named: Mapping[str, Sequence[int]],
    *,
    stems: bool = True,
) -> list[LocalTree]:
    """The lineages of `samples`. The values are those of χ's full groups, drawn or not."""
    ts, ends = measure.ts, tree_breakpoints(measure)
    age = measure.generations if measure.is_dated else ts.nodes_time
    pieces = measure.pieces(chi.groups)
    near = np.flatnonzero((pieces.left < ends[indexes.stop]) & (pieces.right > ends[indexes.start]))
    shown = {name: group for name in named if (group := frozenset(named[name])) in chi.groups}
    trees = []
    for index in indexes:
        left, right = ends[index : index + 2].tolist()
        rows = near[(pieces.left[near] <= left) & (pieces.right[near] > left)]
        edges, counts = pieces.edge[rows], pieces.counts(rows)
        cuts = np.array([left, *(cut for cut in chi.cuts if left < cut < right), right])
        values = np.array([chi.evaluate(counts, np.full(len(rows), cut)) for cut in cuts[:-1]])
        value = (np.diff(cuts) / (right - left)) @ values
        density = measure.rate.between(cuts[:-1], cuts[1:]) @ values / measure.length
        row_of = dict(zip(ts.edges_child[edges].tolist(), range(len(rows)), strict=True))
        time: dict[int, float] = {}
        branches = {}
        for node in samples:
            while node not in time:
                time[node] = float(age[node])
                if (row := row_of.get(node)) is not None:
                    parent = int(ts.edges_parent[edges[row]])
                    length = float(age[parent] - age[node])
                    inheriting = {name: int(counts[group][row]) for name, group in shown.items()}
                    share = float(density[row] * length) if measure.is_dated else None
                    branches[node] = Branch(parent, length, float(value[row]), inheriting, share)
                    node = parent
        tree = LocalTree(index, left, right, time, branches)
        trees.append(tree if stems else _without_idle_stems(tree, samples))
    return trees


def _without_idle_stems(tree: LocalTree, samples: Sequence[int]) -> LocalTree:
    """Above the drawn samples' last common ancestor, only branches that count are of interest."""
    children = defaultdict(list)
    for node, branch in tree.branches.items():
        children[branch.parent].append(node)
    roots = tree.time.keys() - tree.branches.keys()
    top = roots.pop()
    while not roots and top not in samples and len(children[top]) == 1:
        (below,) = children[top]
        if tree.branches[below].value:
            break
        del tree.time[top], tree.branches[below]
        top = below
    return tree


def telling_start(measure: Measure, chi: TestFunction, count: int) -> int:
    """The first of the `count` neighbouring trees that best show both signs of χ, or its one."""
    painting, ends, ts = measure.paint(chi), tree_breakpoints(measure)[:2001], measure.ts
    top, bottom = (ts.nodes_time[end[painting.edge]] for end in (ts.edges_parent, ts.edges_child))
    ink = painting.values[:, 0] * (top - bottom)

    def in_each_run(side: Floats) -> Floats:
        by_tree = spread(painting.left, painting.right, side, ends) / np.diff(ends)
        return np.convolve(by_tree, np.ones(min(count, len(by_tree))), "valid")

    blue, red = in_each_run(ink.clip(min=0)), in_each_run(-ink.clip(max=0))
    both, either = np.minimum(blue, red), blue + red
    return int(np.argmax(both if both.any() else either >= 0.4 * either.max()))
