"""A statistic's spread over ARGs, and whether its value is evidence of gene flow."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace

from explorer import formats
from explorer.cache import Cache
from explorer.calculus.measure import Measure
from explorer.calculus.ratios import Ratio
from explorer.calculus.statistics import Additive
from explorer.experiments.ancestry import over_args
from explorer.experiments.ancestry.ensemble import Ensemble
from explorer.experiments.ancestry.over_args import OverArgs
from explorer.experiments.comparison import Estimate
from explorer.scenario.origins import model_key
from explorer.scenario.other_args import null_args, other_args
from explorer.scenario.study import Study
from explorer.ui.kit import text
from explorer.ui.kit.text import Card
from explorer.ui.sections import observation

_BAR = 3  # |Z|
_OF_MODELS = Cache.of_items(500)
Spread = Callable[[Measure, Ensemble | None], OverArgs | None]


@dataclass(frozen=True)
class Evidence:
    name: str
    value: float
    own: OverArgs
    null: OverArgs | None  # under the same history without gene flow
    has_short_blocks: bool
    block: float

    @classmethod
    def of(
        cls, study: Study, key: Hashable, name: str, value: float, spread: Spread
    ) -> "Evidence | None":
        def work_out() -> tuple[OverArgs | None, OverArgs | None]:
            own, null = spread(study.measure, other_args(study)), null_args(study)
            return own, spread(*null) if null else None

        # What comes from other ARGs is the same for every seed.
        s = study.scenario
        cache = _OF_MODELS if other_args(study) else study.measure.results
        own, null = cache.get((model_key(s), study.arg.region, s.rates, key), work_out)
        if own is None:
            return None
        is_short = own.is_jackknife and over_args.are_blocks_short(study.measure)
        return cls(name, value, own, null, is_short, study.measure.length / own.count)

    @property
    def cards(self) -> list[Card]:
        own, shown = self.own, []
        if own.mean is not None:
            label = "Mean over all ARGs of this history" + ", estimated" * (not own.is_exact)
            error = 0 if own.is_exact else own.sd / math.sqrt(own.count)
            shown.append(Card(label, Estimate(own.mean, error)))
        if not own.is_jackknife:
            note = f", from {own.count} ARGs"
            return [
                replace(shown[0], detail="sd over ARGs and mutation", beside=own.spread, note=note)
            ]
        sign = "−" * (self.value <= -own.sd / 20)  # none before what is written as 0.0
        z = f"Z = {sign}{_down(abs(self.value) / own.sd)}, " if own.sd else ""
        detail = f"{z}{own.count} blocks of {formats.bases(self.block)}"
        return [
            *shown,
            Card(f"Jackknife error of {self.name}, over ARGs", own.spread, detail),
        ]

    @property
    def verdict(self) -> str:
        is_null = self.own.is_exact and self.own.mean == 0
        if self.null and not self.null.sd and self.null.mean == 0 != self.value and not is_null:
            return (
                f"Without gene flow, all of {self.null.count} ARGs gave exactly 0. This one does "
                "not: it is evidence of gene flow."
            )
        if self.null and self.null.mean is not None and self.null.sd:
            z = abs(self.value - self.null.mean) / self.null.sd
            usual = f"{formats.brief(self.null.mean, 2)}, with an sd of {self.null.spread}"
            start = (
                f"With no gene flow, this history's ARGs would give {usual}. This one is "
                f"{_down(z)} sd from that"
            )
            if z < _BAR:
                return f"{start}, short of the usual {_BAR}: it is not evidence of gene flow."
            if self.null == self.own:
                return f"{start}, yet this history has no gene flow: it is a false alarm."
            if is_null and self.null.mean == 0:
                return f"{start}, yet this history's mean is zero too: it is a false alarm."
            return f"{start}: it is evidence of gene flow."
        if not self.own.sd:
            return "Nothing varies here, so there is no test for gene flow."
        z = abs(self.value) / self.own.sd
        start = f"This value is {_down(z)} {'errors' if self.own.is_jackknife else 'sd'} from zero"
        if z < _BAR:
            return f"{start}, short of the usual {_BAR}: alone, it is not evidence of gene flow."
        if is_null:
            return f"{start}, yet the history's mean is zero: it is a false alarm."
        if self.has_short_blocks:
            return f"{start}, but with so short a region it is not yet evidence of gene flow."
        return (
            f"{start}: evidence of gene flow, if the groups split as ((X, Y), (U, V)) and their "
            "ancestors mated at random."
        )

    def conclude(self) -> None:
        text.verdict(self.verdict)
        if self.null and self.null.is_exact and self.null.mean:
            text.caption(
                "These groups' order of splits alone moves the mean from zero. Someone who did not "
                "know that order could mistake it for gene flow."
            )
        if self.has_short_blocks:
            text.caution(
                "This region is too short for a jackknife: blocks this small are probably linked, "
                "which makes the error too small. Published tests use blocks of some megabases."
            )


def _down(z: float) -> str:
    """Never rounded up to the bar that it falls short of."""
    return f"{min(z, _BAR - 0.1) if z < _BAR else z:,.{int(z < 10)}f}"


def of_sum(study: Study, stat: Additive, name: str) -> Evidence | None:
    """Where there are genotypes, it is their value that is tested."""
    observed = observation.is_possible(study, stat)
    value = stat.observe(study.arg) if observed else stat.mean(study.arg)
    return Evidence.of(
        study,
        stat.chi,
        f"observed {name}" if observed else name,
        value,
        lambda measure, others: over_args.of_sum(measure, stat.chi, others, observed),
    )


def of_ratio(study: Study, ratio: Ratio, name: str, value: float) -> Evidence | None:
    return Evidence.of(
        study, ratio, name, value, lambda m, others: over_args.of_ratio(m, ratio, others)
    )


def show(study: Study, stat: Additive, name: str) -> None:
    if found := of_sum(study, stat, name):
        text.cards(*found.cards)
        found.conclude()
