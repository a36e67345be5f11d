"""Where an ARG is incomplete: stretches with no tree, several roots or isolated samples."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import tskit

from explorer.genealogy.arrays import Floats, Ints, spread, sum_by
from explorer.genealogy.sizes import SMALLER_ARG, is_small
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


def coverage(genealogy: Genealogy) -> Coverage:
    faults = genealogy.tables.get("faults", lambda: _faults_by_tree(genealogy.ts))
    spans = np.diff(genealogy.ts.breakpoints(as_array=True).clip(*genealogy.region))
    return Coverage(*(faults @ spans / genealogy.length).tolist())


@long_work("Looking for gaps in the trees", SMALLER_ARG, unless=is_small)
def _faults_by_tree(ts: tskit.TreeSequence) -> np.ndarray:
    ends = ts.breakpoints(as_array=True)

    def per_tree(left: Floats, right: Floats) -> Floats:
        return np.rint(spread(left, right, np.ones(len(left)), ends) / np.diff(ends))

    is_sample = ts.nodes_flags & tskit.NODE_IS_SAMPLE > 0
    above, below = is_sample[ts.edges_child], is_sample[ts.edges_parent]
    _, start, stop = merge_intervals(
        np.append(ts.edges_child[above], ts.edges_parent[below]),
        np.append(ts.edges_left[above], ts.edges_left[below]),
        np.append(ts.edges_right[above], ts.edges_right[below]),
    )
    isolated = ts.num_samples - per_tree(start, stop)
    has_tree = per_tree(ts.edges_left[above], ts.edges_right[above]) > 0
    roots = np.fromiter((tree.num_roots for tree in ts.trees()), int, ts.num_trees)
    return np.array([~has_tree, has_tree & (roots > 1), has_tree & (isolated > 0)])


def never_isolated(genealogy: Genealogy) -> list[int]:
    """The samples that are joined to a tree on the most of the region: usually, all of them."""
    ts = genealogy.ts
    spans = ts.edges_right.clip(*genealogy.region) - ts.edges_left.clip(*genealogy.region)
    attached = sum_by(ts.edges_child, spans, ts.num_nodes)[ts.samples()]
    samples: list[int] = ts.samples()[attached >= attached.max() * (1 - 1e-9)].tolist()
    return samples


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
