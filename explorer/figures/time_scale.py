"""How times become heights."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from explorer import formats
from explorer.figures import marks
from explorer.genealogy.arrays import Floats
from explorer.scenes.local_trees import LocalTree


def times_in(tree: LocalTree) -> list[float]:
    return [*tree.time.values(), *(wedge.youngest for wedge in tree.wedges.values())]


def log_unit(tree: LocalTree) -> float:
    """Up to about this age, a logarithmic scale is linear."""
    times = TimeScale.of(times_in(tree), "linear", 1).times
    return float(max(times[1] - times[0], (times[-1] - times[0]) * 1e-5))


@dataclass(frozen=True)
class TimeScale:
    """Maps some times to heights from 0 to `tall` pixels."""

    kind: str  # "linear", "log", "rank", or "epochs", each to its own scale
    times: np.ndarray  # distinct and increasing
    tall: float
    unit: float = 1
    _known: dict[float, float] = field(default_factory=dict)

    @classmethod
    def of(cls, times: Iterable[float], kind: str, tall: float, unit: float = 1) -> "TimeScale":
        distinct = np.array(sorted(set(times)))
        distinct = distinct if len(distinct) > 1 else np.append(distinct, distinct + 1)
        return cls(kind, distinct, tall, unit)

    @property
    def reach(self) -> float:
        """Of two scales that begin together, the heights are in the inverse ratio of these."""
        whole = float(self.times[-1] - self.times[0])
        return {"linear": whole, "log": math.log1p(whole / self.unit)}.get(self.kind, 1)

    def heights(self, times: Sequence[float]) -> list[float]:
        """Each time is worked out once: a picture asks for the same few again and again."""
        known = self._known
        if new := [time for time in times if time not in known]:
            known.update(zip(new, (self.tall * self._scaled(np.array(new))).tolist(), strict=True))
        return [known[time] for time in times]

    def _scaled(self, times: Floats) -> Floats:
        if self.kind == "rank":
            return np.interp(times, self.times, np.linspace(0, 1, len(self.times)))
        if self.kind == "epochs":
            room = np.append(0, (np.diff(self.times) ** 0.25).cumsum())
            return np.interp(times, self.times, room / room[-1])
        above = times - self.times[0]
        return (np.log1p(above / self.unit) if self.kind == "log" else above) / self.reach

    def ticks(self) -> list[tuple[float, str]]:
        low, high = self.times[[0, -1]].tolist()
        if self.kind == "rank":
            times = self.times[:: math.ceil(len(self.times) / 6)].tolist()
        elif self.kind == "epochs" and len(self.times) > 2:
            times = self.times[:-1].tolist()
        elif self.kind == "log":
            powers = 10.0 ** (math.floor(math.log10(high - low)) - np.arange(6))
            times = [low, *(low + powers[::-1])]
        else:
            times = marks.round_values(low, high, 5)
        ticks = [(-math.inf, "")]
        for time, height in zip(times, self.heights(times), strict=True):
            if height - ticks[-1][0] > 15:
                ticks.append((height, short_time(time)))
        return ticks[1:]


def short_time(time: float) -> str:
    for scale, suffix in ((1e6, "M"), (1e3, "k")):
        if abs(time) >= scale:
            return formats.brief(time / scale) + suffix
    return formats.brief(time)
