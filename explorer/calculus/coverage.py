"""Where an ARG is incomplete: stretches with no tree, several roots or isolated samples."""

from dataclasses import dataclass

import numpy as np

from explorer.calculus.arrays import Floats, Ints, spread, sum_by
from explorer.calculus.measure import Measure


@dataclass(frozen=True)
class Coverage:
    """Shares of the region."""

    no_tree: float
    several_roots: float  # a tree, but no common ancestor of all samples
    isolated_samples: float  # a tree that some sample is missing from


def tree_breakpoints(measure: Measure) -> Floats:
    """The ends of the trees in the region, the outer two cut to it."""
    left, right = measure.region
    ends = measure.ts.breakpoints(as_array=True)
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


def coverage(measure: Measure) -> Coverage:
    faults = measure.tables.get("faults", lambda: _faults_by_tree(measure))
    spans = np.diff(measure.ts.breakpoints(as_array=True).clip(*measure.region))
    return Coverage(*(faults @ spans / measure.length).tolist())


def _faults_by_tree(measure: Measure) -> np.ndarray:
    ts = measure.ts
    ends = ts.breakpoints(as_array=True)

    def per_tree(left: Floats, right: Floats) -> Floats:
        return np.rint(spread(left, right, np.ones(len(left)), ends) / np.diff(ends))

    everyone = frozenset(ts.samples().tolist())
    pieces = measure.pieces((everyone,))
    inherited = pieces.packed[:, 0] > 0
    edge, left, right = pieces.edge[inherited], pieces.left[inherited], pieces.right[inherited]
    # Every node in a tree is a sample or the parent of an inherited piece.
    leaf = ts.nodes_flags[ts.edges_child[edge]] & 1 == 1
    node, start, stop = merge_intervals(
        np.append(ts.edges_parent[edge], ts.edges_child[edge[leaf]]),
        np.append(left, left[leaf]),
        np.append(right, right[leaf]),
    )
    is_sample = ts.nodes_flags[node] & 1 == 1
    branches = per_tree(left, right)
    isolated = len(everyone) - per_tree(start[is_sample], stop[is_sample])
    # A forest has as many roots as it has nodes more than branches.
    roots = per_tree(start, stop) + isolated - branches
    has_tree = branches > 0
    return np.array([~has_tree, has_tree & (roots > 1), has_tree & (isolated > 0)])


def never_isolated(measure: Measure) -> list[int]:
    """The samples that are joined to a tree on the most of the region: usually, all of them."""
    ts = measure.ts
    spans = ts.edges_right.clip(*measure.region) - ts.edges_left.clip(*measure.region)
    attached = sum_by(ts.edges_child, spans, ts.num_nodes)[ts.samples()]
    samples: list[int] = ts.samples()[attached >= attached.max() * (1 - 1e-9)].tolist()
    return samples
