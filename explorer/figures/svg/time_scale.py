"""How times become heights."""

import math
from bisect import bisect
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, pairwise

from explorer import formats
from explorer.cache import cached_property
from explorer.figures import labels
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
    times: list[float]  # distinct and increasing
    tall: float
    unit: float = 1

    @classmethod
    def of(cls, times: Iterable[float], kind: str, tall: float, unit: float = 1) -> "TimeScale":
        distinct = sorted(set(map(float, times)))
        return cls(
            kind, distinct if len(distinct) > 1 else [*distinct, distinct[0] + 1], tall, unit
        )

    @property
    def reach(self) -> float:
        """Of two scales that begin together, the heights are in the inverse ratio of these."""
        whole = self.times[-1] - self.times[0]
        return {"linear": whole, "log": math.log1p(whole / self.unit)}.get(self.kind, 1)

    @cached_property
    def _knots(self) -> list[float]:
        """The height of each of its times, where it runs straight between those."""
        steps = [(b - a) ** 0.25 if self.kind == "epochs" else 1 for a, b in pairwise(self.times)]
        return [self.tall * room / sum(steps) for room in accumulate(steps, initial=0)]

    def heights(self, times: Iterable[float]) -> list[float]:
        if self.kind in ("rank", "epochs"):
            return [self._between_knots(time) for time in times]
        above, pixels = (time - self.times[0] for time in times), self.tall / self.reach
        return [pixels * (math.log1p(t / self.unit) if self.kind == "log" else t) for t in above]

    def _between_knots(self, time: float) -> float:
        times, knots = self.times, self._knots
        after = bisect(times, time, 1, len(times) - 1)
        share = (time - times[after - 1]) / (times[after] - times[after - 1])
        low, high = knots[after - 1], knots[after]
        return low if share < 0 else high if share > 1 else low + (high - low) * share

    def ticks(self) -> list[tuple[float, str]]:
        low, high = self.times[0], self.times[-1]
        if self.kind == "rank":
            times = self.times[:: math.ceil(len(self.times) / 6)]
        elif self.kind == "epochs" and len(self.times) > 2:
            times = self.times[:-1]
        elif self.kind == "log":
            powers = (math.floor(math.log10(high - low)) + i for i in range(-5, 1))
            rounded = (low + step * 10.0**power for power in powers for step in (1, 3))
            times = [low, *(time for time in rounded if time <= high)]
        else:
            times = labels.round_values(low, high, 5)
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
