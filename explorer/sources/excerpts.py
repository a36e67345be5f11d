"""A few trees of any ARG, rounded to fit the sandbox."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import tskit

from explorer import formats
from explorer.calculus.measure import Measure
from explorer.genealogy.arrays import Floats
from explorer.genealogy.coverage import tree_breakpoints
from explorer.sources.nested_trees import Node, branches
from explorer.sources.sandbox import MOST_BASES, MOST_TREES, OLDEST, USUAL_BASES, Sandbox

_USUAL_HEIGHT = 9
_OLDEST_LEAF = 4  # which leaves room above it for the seven ancestors of eight leaves
_MOST_TO_SEARCH = 300  # trees, for those that differ


class Excerpt(NamedTuple):
    sandbox: Sandbox
    changes: list[str]  # a sentence for all that was rounded or left out


def excerpt(
    measure: Measure,
    names: Mapping[int, str],
    indexes: Sequence[int] = (),
    has_lengths: bool = True,
) -> Excerpt:
    """Of the samples that have `names`, in the first few of these trees or else of the region's.

    Without `has_lengths`, each tree has one base, and they are to share about ten alike.
    """
    times = measure.generations if measure.is_dated else measure.ts.nodes_time
    ages = times - times[list(names)].min()
    exact, spans = _differing_trees(measure, names, ages, indexes)
    nodes = [branch.node for root in exact for branch in branches(root)]
    oldest = max(node.time for node in nodes)
    is_whole = 1 <= round(oldest) <= OLDEST and all(
        abs(n.time - round(n.time)) < 1e-9 for n in nodes
    )
    unit = 1 if is_whole else max(oldest, 1e-300) / _USUAL_HEIGHT
    oldest_leaf = OLDEST if is_whole else _OLDEST_LEAF
    roots = [_capped(_rounded(root, unit, oldest_leaf), OLDEST) for root in exact]
    kept = spans.sum()
    spans = spans if has_lengths else spans * max(1, USUAL_BASES // kept)
    has_whole_bases = spans.sum() <= MOST_BASES and not (spans % 1).any()
    bases = spans if has_whole_bases else np.maximum(1, (USUAL_BASES * spans / spans.sum()).round())
    changes = []
    if len(names) < measure.ts.num_samples:
        changes.append(f"{len(names)} of the {measure.ts.num_samples:,} samples were kept.")
    if not np.isclose(kept, measure.length):
        part = f"trees on {formats.bases(kept)} of the {formats.bases(measure.length)}"
        part = part if has_lengths else f"first {kept:g} of the {measure.length:,g} trees"
        changes.append(f"Only the {part} were kept.")
    if not is_whole:
        changes.append(
            f"Times were rounded: one generation here stands for about {formats.brief(unit, 2)}."
        )
    if short := sum(n.time - child.time < unit / 2 for n in nodes for child in n.children):
        count = formats.counted(short, "very short branch was", "very short branches were")
        changes.append(f"{count} given a whole generation, which changes the sums.")
    if not has_whole_bases:
        each = formats.brief(spans.sum() / bases.sum(), 2)
        changes.append(f"Lengths were rounded: one base here stands for about {each}.")
    if any(root.name for root in exact):
        changes.append("Lineages that had no common ancestor were given one.")
    unnamed = tuple(root._replace(name="") for root in roots)
    return Excerpt(Sandbox(unnamed, tuple(map(int, bases))), changes)


def _differing_trees(
    measure: Measure, names: Mapping[int, str], ages: Floats, indexes: Sequence[int]
) -> tuple[list[Node], Floats]:
    """And the bases under each."""
    ends, tree = tree_breakpoints(measure), tskit.Tree(measure.ts)
    roots: list[Node] = []
    spans: list[float] = []
    for index in (indexes or range(len(ends) - 1))[:_MOST_TO_SEARCH]:
        tree.seek(ends[index])
        if [root := _nested(tree, names, ages)] != roots[-1:]:
            if len(roots) == MOST_TREES:
                break
            roots.append(root)
            spans.append(0)
        spans[-1] += ends[index + 1] - ends[index]
    return roots, np.array(spans)


def _nested(tree: tskit.Tree, names: Mapping[int, str], ages: Floats) -> Node:
    """A root that had to be made up has a name."""
    order = list(names.values())
    lineages = {s: [Node(float(ages[s]), (), name)] for s, name in names.items()}  # below each node
    roots = []

    def joined(time: float, children: list[Node], name: str = "") -> Node:
        # An ancestor on a branch of length 0 is the same as its parent.
        is_same = [bool(c.children) and math.isclose(c.time, time, rel_tol=1e-12) for c in children]
        if any(is_same) and not name:
            time = children[is_same.index(True)].time
            parts = (c.children if same else [c] for c, same in zip(children, is_same, strict=True))
            children = [child for part in parts for child in part]
        children.sort(key=lambda child: order.index(branches(child)[0].leaves[0]))
        # A sample can be the ancestor of another, but a leaf cannot.
        time = max(time, math.nextafter(max(child.time for child in children), math.inf))
        return children[0] if len(children) == 1 else Node(time, tuple(children), name)

    while lineages:
        node = min(lineages, key=ages.__getitem__)
        clade = joined(float(ages[node]), lineages.pop(node))
        if (parent := tree.parent(node)) == tskit.NULL:
            roots.append(clade)
        else:
            lineages.setdefault(parent, []).append(clade)
    return joined(max(root.time for root in roots), roots, "made up")


def _rounded(node: Node, unit: float, oldest_leaf: float) -> Node:
    children = tuple(_rounded(child, unit, oldest_leaf) for child in node.children)
    time: float = round(node.time / unit)
    time = max(time, *(c.time + 1 for c in children)) if children else min(time, oldest_leaf)
    return Node(time, children, node.name)


def _capped(node: Node, oldest: float) -> Node:
    time = min(node.time, oldest)
    return Node(time, tuple(_capped(child, time - 1) for child in node.children), node.name)
