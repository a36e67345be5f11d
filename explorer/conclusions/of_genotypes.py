"""What one statistic of genotypes shows, and what a scan of many does."""

from collections.abc import Sequence
from dataclasses import dataclass

from explorer import formats
from explorer.catalogue.entries import Use
from explorer.catalogue.queries import Query
from explorer.conclusions.verdicts import DataVerdict
from explorer.experiments.ancestry.genome_blocks import LARGE_POPULATION
from explorer.experiments.ancestry.scan import threshold_for
from explorer.experiments.ancestry.z_test import THRESHOLD, ZTest, rejects
from explorer.studies.genotype_sets import GenotypeSet

_HOW_TO_READ_A_SCAN = {
    Use.TREE_TEST: "Far from zero, the tree ((X, Y), (U, V)) does not fit: gene flow, or a wrong "
    "pairing.",
    Use.MIXTURE_TEST: "Far below zero, the first group is a mixture of relatives of the other two.",
    Use.DISTANCE: "The deeper the colour, the more two groups have drifted apart. Alike ones stand "
    "together.",
}


@dataclass(frozen=True)
class MixtureTest:
    """By f3."""

    names: Sequence[str]
    test: ZTest

    @property
    def shows_mixture(self) -> bool:
        return rejects(self.test) and self.test.value < 0

    @property
    def sentence(self) -> str:
        X, Y, U = self.names
        if self.shows_mixture:
            return (
                f"f₃ is below zero beyond chance: {X} is a mixture of relatives of {Y} and of {U}."
            )
        return (
            f"f₃ is not below zero beyond chance. That shows no mixture in {X}, but drift can hide "
            "one."
        )


def about(found: GenotypeSet, query: Query) -> str:
    """Empty where the number speaks for itself."""
    test, use = found.test(query), query.entry.use
    if use is Use.TREE_TEST:
        return DataVerdict.of_genotypes(found, query.places).from_data
    if test.reason:
        return f"The error cannot be relied on. {test.reason}"
    if len(set(query.places)) < len(query.places):
        return ""
    if use is Use.SHARE:
        X, A, B, C, outgroup = query.places
        return (
            f"That is the share of {X} from {B}'s side, if {X} is a mixture and the others form "
            f"the tree ((({A}, {B}), {C}), {outgroup}).{_margin_doubt(found)}"
        )
    return MixtureTest(query.places, test).sentence if use is Use.MIXTURE_TEST else ""


def _margin_doubt(found: GenotypeSet) -> str:
    """Blocks that are too short need no word here, since they make the test unreliable."""
    demes = found.example.simulation.history.demes if found.example else []
    sizes = [epoch.start_size for deme in demes for epoch in deme.epochs]
    return (
        " In populations this small, neighbouring blocks are alike, so the true margin can be "
        "wider than the error."
    ) * (max(sizes, default=LARGE_POPULATION) < LARGE_POPULATION)


def how_to_read_a_scan(use: Use) -> str:
    return _HOW_TO_READ_A_SCAN.get(use, "Each ? takes every group in turn.")


@dataclass(frozen=True)
class ManyTests:
    """How many of a scan's tests find something, before and after allowing for their number."""

    tests: Sequence[ZTest]
    only_below: bool  # since an f3 above zero is no finding

    @classmethod
    def of(cls, found: GenotypeSet, query: Query) -> "ManyTests | None":
        """None if the statistic is no test."""
        if (use := query.entry.use) not in (Use.TREE_TEST, Use.MIXTURE_TEST, Use.OTHER_TEST):
            return None
        return cls(list(found.scan(query).tests.values()), use is Use.MIXTURE_TEST)

    @property
    def reliable(self) -> int:
        return sum(test.is_reliable for test in self.tests)

    def beyond(self, limit: float) -> int:
        found = (test.z for test in self.tests if rejects(test))
        return sum((-z if self.only_below else abs(z)) > limit for z in found)

    @property
    def _past(self) -> str:
        return "Z below −" if self.only_below else "|Z| above "

    @property
    def doubt(self) -> str:
        reasons = [test.reason for test in self.tests if test.reason]
        if not reasons:
            return ""
        return f"{len(reasons):,} of the {len(self.tests):,} cannot be relied on. {reasons[0]}"

    @property
    def sentence(self) -> str:
        have = formats.counted(self.beyond(THRESHOLD), "has", "have")
        return f"Of {self.reliable:,} tests, {have} {self._past}{THRESHOLD}."

    @property
    def allowing_for_chance(self) -> str:
        limit = threshold_for(self.reliable)
        return (
            "Chance alone takes one test in 370 beyond ±3, so many tests raise false alarms. "
            f"For {self.reliable:,}, ask for {self._past}{limit:.1f}, which holds in "
            f"{self.beyond(limit):,}."
        )
