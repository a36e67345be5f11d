"""Where a tree's nodes go: side to side by leaf order, up by time."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from explorer import formats
from explorer.figures import marks
from explorer.scenes.local_trees import LocalTree


def across(tree: LocalTree, samples: Sequence[int]) -> dict[int, float]:
    """Each node's place from 0 to 1. Every sample has a column, even one that is an ancestor."""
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


@dataclass(frozen=True)
class TimeScale:
    """Maps the times in some trees to heights from 0 to 1."""

    kind: str  # "linear", "log" or "rank"
    times: np.ndarray  # distinct and increasing

    @classmethod
    def of(cls, trees: Sequence[LocalTree], kind: str) -> "TimeScale":
        times = np.unique([time for tree in trees for time in tree.time.values()])
        return cls(kind, times if len(times) > 1 else np.append(times, times + 1))

    def heights(self, times: Sequence[float]) -> list[float]:
        above, whole = np.array(times) - self.times[0], self.times[-1] - self.times[0]
        if self.kind == "rank":
            scaled = np.interp(times, self.times, np.linspace(0, 1, len(self.times)))
        elif self.kind == "log":
            unit = max(self.times[1] - self.times[0], whole * 1e-5)
            scaled = np.log1p(above / unit) / np.log1p(whole / unit)
        else:
            scaled = above / whole
        heights: list[float] = scaled.round(4).tolist()
        return heights

    def ticks(self) -> tuple[list[float], list[str]]:
        low, high = self.times[[0, -1]].tolist()
        times = marks.round_values(low, high, 5)
        if self.kind == "rank":
            times = self.times[:: math.ceil(len(self.times) / 6)].tolist()
        elif self.kind == "log":
            powers = 10.0 ** (math.floor(math.log10(high - low)) - np.arange(6))
            times = [low, *(low + powers[::-1])]
        heights, labels = [-1.0], []
        for time, height in zip(times, self.heights(times), strict=True):
            if height - heights[-1] > 0.08:
                heights.append(height)
                labels.append(_short(time))
        return heights[1:], labels


def _short(time: float) -> str:
    for scale, suffix in ((1e6, "M"), (1e3, "k")):
        if abs(time) >= scale:
            return formats.brief(time / scale) + suffix
    return formats.brief(time)
