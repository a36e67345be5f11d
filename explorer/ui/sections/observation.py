"""A statistic in a file's own genotypes, and how far it lies from what the trees predict."""

import math

from explorer import formats
from explorer.calculus.functions import groups_of
from explorer.calculus.statistics import Additive, Statistic
from explorer.genealogy.coverage import missing_calls
from explorer.genealogy.genotypes import read_sites
from explorer.studies.study import Study
from explorer.ui.kit import text
from explorer.ui.kit.text import Card


def has_sites(study: Study) -> bool:
    return bool(study.arg.ts.num_sites)


def is_possible(study: Study, stat: Statistic) -> bool:
    return has_sites(study) and all(chi.observable for chi in stat.terms)


def card(study: Study, stat: Statistic, name: str) -> float | None:
    if not is_possible(study, stat):
        return None
    value, unit = stat.observe(study.arg), study.unit if isinstance(stat, Additive) else None
    text.cards(Card(f"Counted {name}, in the file's genotypes", value, unit=unit))
    return value


def show(study: Study, stat: Statistic, name: str) -> None:
    if (value := card(study, stat, name)) is not None:
        explain(study, stat, value)


def explain(study: Study, stat: Statistic, value: float) -> None:
    sites = read_sites(study.measure, groups_of(stat.terms))
    inside = sites.inside(*study.arg.region)
    used, many = (int(kind[inside].sum()) for kind in (~sites.multiallelic, sites.multiallelic))
    if not used:
        text.caution("No site in this region can be used, so that value says nothing.")
    elif many > 0.05 * used:
        text.caution(
            f"{formats.percent(many / (used + many))} of the sites are left out and count as "
            "zero, so the counted value cannot be held against the expected one."
        )
    elif study.measure.is_dated:
        text.say(_against_the_trees(value, stat.mean(study.arg), stat.variance(study.arg)))
    samples = frozenset[int]().union(*sites.counts)
    missing = study.remember(("calls", samples), lambda: missing_calls(study.measure, samples))
    calls = "No call is missing."
    if missing:
        share = formats.percent(missing / len(samples) / (used + many))
        calls = f"{share} of the calls are missing, and count as the old letter."
    text.caption(
        f"{formats.counted(used, 'site')} used, and {many:,} left out for having more than two "
        f"alleles among these samples. {calls}"
    )


def _against_the_trees(value: float, mean: float, variance: float) -> str:
    if variance == 0:
        return "On these trees, at this rate, no mutation could move it from zero."
    distance = abs(value - mean) / math.sqrt(variance)
    start = f"Counted and expected are {formats.brief(distance, 2)} standard deviations apart"
    if distance < 3:
        return f"{start}, which the luck of mutation explains."
    return (
        f"{start}, more than the luck of mutation explains. An inferred ARG is not the true one, "
        "and the mutation rate set here may not be the true one either."
    )
