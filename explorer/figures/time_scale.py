"""How times become heights."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from explorer import formats
from explorer.figures import marks
from explorer.genealogy.arrays import Floats
from explorer.scenes.local_trees import LocalTree


@dataclass(frozen=True)
class TimeScale:
    """Maps the times in some trees to heights from 0 to 1."""

    kind: str  # "linear", "log", "rank", or "epochs", each to its own scale
    times: np.ndarray  # distinct and increasing
    _known: dict[float, float] = field(default_factory=dict)

    @classmethod
    def of(cls, trees: Sequence[LocalTree], kind: str) -> "TimeScale":
        times = np.unique(
            [
                time
                for tree in trees
                for time in (*tree.time.values(), *(w.youngest for w in tree.wedges.values()))
            ]
        )
        return cls(kind, times if len(times) > 1 else np.append(times, times + 1))

    def heights(self, times: Sequence[float]) -> list[float]:
        """Each time is worked out once: a picture asks for the same few again and again."""
        known = self._known
        if new := [time for time in times if time not in known]:
            known.update(zip(new, self._scaled(np.array(new)).round(4).tolist(), strict=True))
        return [known[time] for time in times]

    def _scaled(self, times: Floats) -> Floats:
        above, whole = times - self.times[0], self.times[-1] - self.times[0]
        if self.kind == "rank":
            return np.interp(times, self.times, np.linspace(0, 1, len(self.times)))
        if self.kind == "epochs":
            room = np.append(0, (np.diff(self.times) ** 0.25).cumsum())
            return np.interp(times, self.times, room / room[-1])
        if self.kind == "log":
            unit = max(self.times[1] - self.times[0], whole * 1e-5)
            return np.asarray(np.log1p(above / unit) / np.log1p(whole / unit))
        return np.asarray(above / whole)

    def ticks(self) -> tuple[list[float], list[str]]:
        low, high = self.times[[0, -1]].tolist()
        times = marks.round_values(low, high, 5)
        if self.kind == "rank":
            times = self.times[:: math.ceil(len(self.times) / 6)].tolist()
        elif self.kind == "epochs":
            times = self.times[:-1].tolist() if len(self.times) > 2 else times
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
