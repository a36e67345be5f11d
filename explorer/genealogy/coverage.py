"""Where an ARG is incomplete: stretches with no tree, several roots or isolated samples."""

import weakref
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import tskit

from explorer.genealogy import metadata
from explorer.genealogy.arrays import Floats, Ints, sum_by
from explorer.genealogy.sizes import SMALLER_ARG, is_small
from explorer.genealogy.subtrees import subtrees_of
from explorer.genealogy.trees import Genealogy
from explorer.long_work import long_work


@dataclass(frozen=True)
class Coverage:
    """Shares of the region."""

    no_tree: float
    several_roots: float  # a tree, but no common ancestor of all samples
    isolated_samples: float  # a tree that some sample is missing from


def tree_breakpoints(genealogy: Genealogy) -> Floats:
    """The ends of the trees in the region, the outer two cut to it."""
    left, right = genealogy.region
    ends = genealogy.ts.breakpoints(as_array=True)
    inside = ends[ends.searchsorted(left, "right") : ends.searchsorted(right)]
    return np.concatenate(([left], inside, [right]))


def merge_intervals(owner: Ints, left: Floats, right: Floats) -> tuple[Ints, Floats, Floats]:
    """The union of each owner's intervals, as intervals that do not touch."""
    owners, ends = np.concatenate((owner, owner)), np.concatenate((left, right))
    order = np.lexsort((ends, owners))  # stable, so at one position starts come before stops
    step = np.where(order < len(owner), 1, -1)
    depth = step.cumsum()
    starts, stops = order[(depth == 1) & (step == 1)], order[depth == 0]
    return owners[starts], ends[starts], ends[stops]


@dataclass(frozen=True)
class _Faults:
    by_tree: np.ndarray  # one row for each of Coverage's fields
    # Each stretch on which a sample is joined to a tree.
    sample: Ints
    left: Floats
    right: Floats


_FAULTS: dict[int, _Faults] = {}  # by the tree sequence's id, since it has no hash


def _faults(genealogy: Genealogy) -> _Faults:
    """Found once for a tree sequence, however many Args are made of it."""
    ts = genealogy.ts
    if id(ts) not in _FAULTS:
        _FAULTS[id(ts)] = _find_faults(ts)
        weakref.finalize(ts, _FAULTS.pop, id(ts), None)
    return _FAULTS[id(ts)]


def _is_complete(genealogy: Genealogy) -> bool:
    """Whether one tree joins all the samples throughout the region. Far quicker than `_faults`.

    A forest has as many trees as it has more nodes than edges, and spans add up in the same way.
    """
    ts, (start, stop), length = genealogy.ts, genealogy.region, genealogy.length
    edge = np.flatnonzero((ts.edges_left < stop) & (start < ts.edges_right))
    left, right = (np.clip(x[edge], start, stop) - start for x in (ts.edges_left, ts.edges_right))
    child, spans = ts.edges_child[edge], right - left
    of_samples = spans @ (ts.nodes_flags[child] & tskit.NODE_IS_SAMPLE)
    # Each node gets a stretch of one axis, on which its edges' intervals overlap only each other.
    offsets = np.ceil(length) * np.array([child, ts.edges_parent[edge]])
    starts, stops = (np.sort(offsets + x, axis=None) for x in (left, right))
    of_nodes = (stops - np.maximum(starts, np.append(0, stops[:-1]))).sum()
    errors = of_samples - ts.num_samples * length, of_nodes - spans.sum() - length
    return bool(max(map(abs, errors)) < 1e-9 * length)


def coverage(genealogy: Genealogy) -> Coverage:
    if genealogy.tables.get(("complete", genealogy.region), lambda: _is_complete(genealogy)):
        return Coverage(0, 0, 0)
    spans = np.diff(genealogy.ts.breakpoints(as_array=True).clip(*genealogy.region))
    return Coverage(*(_faults(genealogy).by_tree @ spans / genealogy.length).tolist())


@long_work("Looking for gaps in the trees", SMALLER_ARG, unless=is_small)
def _find_faults(ts: tskit.TreeSequence) -> _Faults:
    ends, is_sample = ts.breakpoints(as_array=True), np.zeros(ts.num_nodes, dtype=bool)
    is_sample[samples := metadata.real_samples(ts)] = True

    def per_tree(left: Floats, right: Floats) -> Ints:
        begun, ended = (
            np.bincount(ends.searchsorted(x), minlength=len(ends)) for x in (left, right)
        )
        return (begun - ended).cumsum()[:-1]

    above, below = is_sample[ts.edges_child], is_sample[ts.edges_parent]
    sample, start, stop = merge_intervals(
        np.append(ts.edges_child[above], ts.edges_parent[below]),
        np.append(ts.edges_left[above], ts.edges_left[below]),
        np.append(ts.edges_right[above], ts.edges_right[below]),
    )
    has_tree = per_tree(ts.edges_left[above], ts.edges_right[above]) > 0
    trees = (
        ts
        if len(samples) == ts.num_samples
        else subtrees_of(ts, samples.tolist(), (0, ends[-1]), True)
    )
    roots = np.fromiter((tree.num_roots for tree in trees.trees()), int, trees.num_trees)
    roots = roots[trees.breakpoints(as_array=True).searchsorted(ends[:-1], "right") - 1]
    is_isolated = per_tree(start, stop) < len(samples)
    return _Faults(
        np.array([~has_tree, has_tree & (roots > 1), has_tree & is_isolated]), sample, start, stop
    )


def lacking(genealogy: Genealogy) -> Floats:
    """By node id, the share of the region with trees on which a sample is isolated."""
    ts, faults = genealogy.ts, _faults(genealogy)
    ends = ts.breakpoints(as_array=True)
    before = np.append(0, (np.diff(ends.clip(*genealogy.region)) * ~faults.by_tree[0]).cumsum())
    spans = before[ends.searchsorted(faults.right)] - before[ends.searchsorted(faults.left)]
    return (
        (1 - sum_by(faults.sample, spans, ts.num_nodes) / before[-1]).round(12)
        if before[-1]
        else np.zeros(ts.num_nodes)
    )


def missing_calls(genealogy: Genealogy, samples: Iterable[int]) -> int:
    """How often one of them is isolated at a site in the region, with no mutation of its own."""
    ts, faults, chosen = genealogy.ts, _faults(genealogy), list(samples)
    first, stop = ts.sites_position.searchsorted(genealogy.region)
    own = np.isin(faults.sample, chosen)
    start, end = (
        ts.sites_position.searchsorted(x[own]).clip(first, stop)
        for x in (faults.left, faults.right)
    )
    missing = len(chosen) * int(stop - first) - int((end - start).sum())
    if missing:
        on_leaf = (
            np.isin(ts.mutations_node, chosen)
            & (first <= ts.mutations_site)
            & (ts.mutations_site < stop)
        )
        keys = np.unique(
            ts.mutations_node[on_leaf].astype(np.int64) * (stop + 1) + ts.mutations_site[on_leaf]
        )
        base = faults.sample[own].astype(np.int64) * (stop + 1)
        missing -= len(keys) - int(
            (keys.searchsorted(base + end) - keys.searchsorted(base + start)).sum()
        )
    return missing


def stretches_of(genealogy: Genealogy, nodes: Iterable[int]) -> dict[int, list[list[float]]]:
    """Where each node is in a tree. Gaps of under a thousandth of the region are closed."""
    ts, (start, stop) = genealogy.ts, genealogy.region
    wanted = np.zeros(ts.num_nodes, dtype=bool)
    wanted[list(nodes)] = True
    below, above = (np.flatnonzero(wanted[end]) for end in (ts.edges_child, ts.edges_parent))
    owner, edge = np.append(ts.edges_child[below], ts.edges_parent[above]), np.append(below, above)
    left, right = ts.edges_left[edge].clip(min=start), ts.edges_right[edge].clip(max=stop)
    inside, gap = left < right, genealogy.length / 1000
    merged = merge_intervals(owner[inside], left[inside], right[inside] + gap)
    found: dict[int, list[list[float]]] = {}
    for node, a, b in zip(*(column.tolist() for column in merged), strict=True):
        found.setdefault(node, []).append([a, b - gap])
    return found
