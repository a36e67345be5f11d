"""Cut an ARG's edges into pieces, along each of which the same counts of samples inherit."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import tskit

from explorer.genealogy.arrays import Floats, Ints, expand_ranges
from explorer.genealogy.checks import Counts, Group
from explorer.genealogy.sizes import SMALLER_ARG, is_small
from explorer.long_work import long_work

_PAST_THE_END = np.iinfo(np.int64).max


@dataclass(frozen=True)
class Packing:
    """Counts of several groups as bit fields of 64-bit words, so that one sum adds them all."""

    fields: dict[Group, tuple[int, int]]  # word, shift
    words: int

    @classmethod
    def of(cls, groups: tuple[Group, ...]) -> "Packing":
        fields, word, shift = {}, 0, 0
        for group in groups:
            bits = len(group).bit_length()
            if shift + bits > 62:
                word, shift = word + 1, 0
            fields[group] = word, shift
            shift += bits
        return cls(fields, word + 1)

    def membership(self, num_nodes: int) -> Ints:
        packed = np.zeros((num_nodes, self.words), dtype=np.int64)
        for group, (word, shift) in self.fields.items():
            packed[list(group), word] += 1 << shift
        return packed

    def unpack(self, packed: Ints) -> Counts:
        return {
            group: (packed[:, word] >> shift) & ((1 << len(group).bit_length()) - 1)
            for group, (word, shift) in self.fields.items()
        }


@dataclass(frozen=True)
class Pieces:
    edge: Ints
    left: Floats
    right: Floats
    packed: Ints
    packing: Packing

    def counts(self, rows: Ints) -> Counts:
        return self.packing.unpack(self.packed.take(rows, axis=0))

    @property
    def nbytes(self) -> int:
        return 3 * self.edge.nbytes + self.packed.nbytes


class _StepFunctions:
    """How many samples lie below each finished node, as steps along the chromosome.

    A step's key is node × stride + the rank of its position. Nodes arrive in increasing order, so
    the keys stay sorted. Every node's last step is back to zero, so a look-up that falls before a
    node's first step reads the right value from the node before it.
    """

    def __init__(self, words: int) -> None:
        self.keys = np.array([-1, _PAST_THE_END])
        self.values = np.zeros((2, words), dtype=np.int64)
        self.size = 1

    def read(self, start: Ints, stop: Ints) -> tuple[Ints, Ints, Ints, Ints]:
        """Cut each range of keys at the steps: its index, and each part's ends and value."""
        keys = self.keys[: self.size]
        owner, step = expand_ranges(keys.searchsorted(start, "right") - 1, keys.searchsorted(stop))
        return (
            owner,
            np.maximum(self.keys[step], start[owner]),
            np.minimum(self.keys[step + 1], stop[owner]),
            self.values.take(step, axis=0),
        )

    def add(self, start: Ints, stop: Ints, value: Ints) -> None:
        """Finish some nodes, each the sum of the values on its ranges of keys."""
        keys = np.concatenate((start, stop))
        order = keys.argsort()
        keys = keys[order]
        running = np.concatenate((value, -value)).take(order, axis=0).cumsum(axis=0)
        settled = np.append((keys[1:] != keys[:-1]).nonzero()[0], len(keys) - 1)
        running = running.take(settled, axis=0)
        # The last value is zero, so it also stands for the value before the first step.
        changed = (running != np.concatenate((running[-1:], running[:-1]))).any(axis=1).nonzero()[0]
        end = self.size + len(changed)
        if end >= len(self.keys):
            self.keys = np.concatenate((self.keys, np.full(end, _PAST_THE_END)))
            self.values = np.pad(self.values, ((0, end), (0, 0)))
        self.keys[self.size : end] = keys[settled[changed]]
        self.values[self.size : end] = running.take(changed, axis=0)
        self.size = end


@long_work("Tracing who inherits from whom", SMALLER_ARG, unless=is_small)
def find_pieces(ts: tskit.TreeSequence, groups: tuple[Group, ...]) -> Pieces:
    """Work up from the samples, a level of parents at a time, adding up their children."""
    packing = Packing.of(groups)
    own = packing.membership(ts.num_nodes)
    positions = ts.breakpoints(as_array=True)
    level = _levels(ts)
    place = np.empty(ts.num_nodes, dtype=np.int64)
    place[level.argsort(kind="stable")] = np.arange(ts.num_nodes)
    first_key = place * len(positions)

    edge_level = level[ts.edges_parent]
    # By child within each level, so that look-ups move through memory in order.
    edges = (edge_level * ts.num_nodes + place[ts.edges_child]).argsort()
    child = ts.edges_child[edges]
    child_key, parent_key = first_key[child], first_key[ts.edges_parent[edges]]
    start = child_key + _ranks(positions, ts.edges_left, ts.indexes_edge_insertion_order)[edges]
    stop = child_key + _ranks(positions, ts.edges_right, ts.indexes_edge_removal_order)[edges]
    child_own, to_parent = own.take(child, axis=0), parent_key - child_key

    below = _StepFunctions(packing.words)
    columns: list[list[Any]] = [[], [], [], []]
    ends = np.bincount(edge_level).cumsum().tolist()
    for first, last in pairwise(ends):
        row, left, right, packed = below.read(start[first:last], stop[first:last])
        row += first
        packed += child_own.take(row, axis=0)
        shift = to_parent[row]
        below.add(left + shift, right + shift, packed)
        offset = child_key[row]
        parts = edges[row], positions[left - offset], positions[right - offset], packed
        for column, part in zip(columns, parts, strict=True):
            column.append(part)

    # One at a time, so that the table is never held twice.
    del below
    whole = [np.concatenate(columns.pop(0)) for _ in range(4)]
    return Pieces(whole[0], whole[1], whole[2], whole[3], packing)


def _levels(ts: tskit.TreeSequence) -> Ints:
    """Each node's height in edges. tskit sorts edges by their parent's age, so one pass does it."""
    level = [0] * ts.num_nodes
    for parent, child in zip(ts.edges_parent.data, ts.edges_child.data, strict=True):
        if level[parent] <= level[child]:
            level[parent] = level[child] + 1
    return np.array(level)


def _ranks(positions: Floats, ends: Floats, order: Ints) -> Ints:
    # Searching in sorted order is several times faster.
    ranks = np.empty(len(ends), dtype=np.int64)
    ranks[order] = positions.searchsorted(ends[order])
    return ranks
