"""Which branch a recombination has moved, from one tree to the next."""

from collections.abc import Iterable, Iterator, Sequence

import tskit

Parents = dict[int, int]


def parents_before(ts: tskit.TreeSequence, parents: Parents, position: float) -> Parents:
    """Those of the tree that ends where the one with `parents` begins."""
    before, ended = dict(parents), ts.edges_right == position
    for child in ts.edges_child[ts.edges_left == position].tolist():
        del before[child]
    ends = ts.edges_child[ended].tolist(), ts.edges_parent[ended].tolist()
    return before | dict(zip(*ends, strict=True))


def _above(parents: Parents, node: int) -> Iterator[int]:
    while node in parents:
        yield (node := parents[node])


def _joins(parents: Parents, samples: Iterable[int]) -> Parents:
    """For each sample, and each node at which their lineages join, the next such node above."""
    meetings = set(samples)
    reached = set(meetings)
    for node in list(meetings):
        while node in parents:
            if (node := parents[node]) in reached:
                meetings.add(node)
                break
            reached.add(node)
    joins = {}
    for node in meetings:
        above = parents.get(node)
        while above is not None and above not in meetings:
            above = parents.get(above)
        if above is not None:
            joins[node] = above
    return joins


def regrafted(before: Parents, after: Parents, samples: Sequence[int]) -> dict[int, int]:
    """The nodes whose lineage was cut and now joins the samples' tree elsewhere, and where.

    Its old and its new sister get another parent too, but they only lose or gain one node.
    """
    old, new = _joins(before, samples), _joins(after, samples)
    moved: dict[tuple[int, int], list[int]] = {}
    for node, parent in sorted(new.items() - old.items()):
        was = old.get(node, parent)
        if was != parent and parent not in _above(old, node) and was not in _above(new, node):
            moved.setdefault((was, parent), []).append(node)
    # Where two sisters only meet at another time, either could have moved, so neither is named.
    return {nodes[0]: to for (_, to), nodes in moved.items() if len(nodes) == 1}
