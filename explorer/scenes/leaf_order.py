"""The order of the leaves, kept from one tree to the next as far as the topology allows.

Each order depends on the one before. So that any position can be reached at once, and always looks
the same, the chain starts afresh at every block of trees.
"""

from collections.abc import Sequence
from functools import cmp_to_key
from itertools import chain

import tskit

from explorer.genealogy.checks import Region
from explorer.genealogy.subtrees import subtrees_of
from explorer.genealogy.trees import Genealogy

Order = tuple[int, ...]
_LEAVES_AT_A_TIME = 30_000
_TREES_AT_ONCE = 32


def _excess(first: list[int], second: list[int]) -> int:
    """How many more pairs are out of order if `first` comes first than if it comes second."""
    # Most clades are as they were in the tree before, and so lie wholly to one side.
    if side := (min(first) > max(second)) - (max(first) < min(second)):
        return side * len(first) * len(second)
    return sum((a > b) - (a < b) for a in first for b in second) or min(first) - min(second)


def nearest_order(tree: tskit.Tree, before: Order) -> Order:
    """Of the orders in which no branches cross, one that swaps few pairs: for a binary tree, the
    fewest."""
    below = {sample: [[rank]] for rank, sample in enumerate(before)}

    def joined(parts: list[list[int]]) -> list[int]:
        if len(parts) == 1:
            return parts[0]
        return list(chain(*sorted(parts, key=cmp_to_key(_excess))))

    for node in tree.postorder().tolist():
        below.setdefault(tree.parent(node), []).append(joined(below.pop(node)))
    return tuple(before[rank] for rank in joined(below[tskit.NULL]))


def block_at(ts: tskit.TreeSequence, leaves: int, position: float) -> Region:
    ends, size = ts.breakpoints(as_array=True), max(1, _LEAVES_AT_A_TIME // leaves)
    first = min(int(ends.searchsorted(position, "right")) - 1, ts.num_trees - 1) // size * size
    return float(ends[first]), float(ends[min(first + size, ts.num_trees)])


def order_at(genealogy: Genealogy, samples: Sequence[int], position: float) -> Order:
    order = start = tuple(sorted(samples))
    cache, block = genealogy.tables, block_at(genealogy.ts, len(start), position)
    trees = cache.get(("subtrees", start, block), lambda: subtrees_of(genealogy.ts, start, block))
    index = int(trees.breakpoints(as_array=True).searchsorted(position, "right")) - 1

    def chained(first: int, order: Order) -> list[Order]:
        tree, orders = trees.at_index(first), []
        for _ in range(min(_TREES_AT_ONCE, trees.num_trees - first)):
            orders.append(order := nearest_order(tree, order))
            tree.next()
        return orders

    for first in range(0, index + 1, _TREES_AT_ONCE):
        key = "orders", start, block, first
        orders = cache.get(key, lambda: chained(first, order))  # noqa: B023
        order = orders[min(index - first, len(orders) - 1)]
    return order
