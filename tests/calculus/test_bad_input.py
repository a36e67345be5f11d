import msprime
import numpy as np
import pytest

import explorer as ex
from tests import examples

TS = examples.awkward("plain")
F4 = ex.f4(0, 1, 2, 3)


def in_units(units):
    tables = TS.dump_tables()
    tables.time_units = units
    return tables.tree_sequence()


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda: ex.f4(0, [], 2, 3), "Group Y is empty"),
        (lambda: ex.f4(0, 1, 2, 9).mean(ex.Arg(TS)), "Node 9 is not a sample"),
        (lambda: ex.f4(0, 1, 2, 10**30).observe(ex.Arg(TS)), "is not a sample"),
        (lambda: ex.inherits(-1), "not a sample"),
        (lambda: ex.inherits([0.5]), "not a sample"),
        (lambda: ex.inherits("Han"), r"arg.groups\[name\]"),
        (lambda: ex.inherits([1, 1]), "twice"),
        (lambda: ex.path(2, 2), "two different samples"),
        (lambda: ex.diversity(2), "at least two"),
        (lambda: ex.f2([0, 1], 2), "Y needs at least two"),
        (lambda: ex.interval(5, 1), "reversed"),
        (lambda: ex.Arg(TS, region=(60, 10)), "reversed"),
        (lambda: ex.Arg(TS, region=(10, 10)), "empty"),
        (lambda: ex.Arg(TS, region=(0, 101)), "leaves the chromosome"),
        (lambda: ex.Arg(TS, region=5), "two positions"),
        (lambda: ex.Arg(TS, -1e-8), "negative"),
        (lambda: ex.Arg(TS, float("nan")), "NaN"),
        (lambda: ex.Arg(TS, float("inf")), "finite"),
        (lambda: ex.Arg(TS, "1e-8"), "must be a number"),
        (lambda: ex.Arg(TS, msprime.RateMap.uniform(50, 1)), "ends at 50"),
        (lambda: ex.Arg(TS, msprime.RateMap(position=[0, 9, 100], rate=[np.nan, 1])), "0 to 9"),
        (lambda: ex.Arg("file.trees"), "load"),
        (lambda: F4.mean(TS), "Expected an Arg"),
        (lambda: ex.Arg(TS).integrate(F4), "Expected a test function"),
        (lambda: ex.Arg(TS).integrate(F4.chi, [0, 50, 50]), "must increase"),
        (lambda: ex.Arg(TS).integrate(F4.chi, [0, 200]), "leave the region"),
        (lambda: ex.Arg(TS).integrate(F4.chi, 10), "at least two breakpoints"),
        (lambda: ex.Arg(TS).moment([F4.chi] * 7), "1 to 6"),
        (lambda: F4.chi * float("nan"), "NaN"),
        (lambda: F4.chi / 0, "zero"),
        (lambda: F4.chi**0.5, "whole number"),
        (lambda: ex.additive(ex.inherits(0)).observe(ex.Arg(TS)), "not observable"),
        (lambda: ex.monte_carlo(F4, ex.Arg(TS), 0), "replicates"),
        (lambda: ex.monte_carlo(F4, ex.Arg(TS), seed=-1), "seed"),
        (lambda: ex.monte_carlo(F4, ex.Arg(TS), engine="slim"), "'poisson' or 'msprime'"),
        (lambda: ex.monte_carlo(F4.chi, ex.Arg(TS)), "Expected a statistic"),
        (lambda: ex.monte_carlo(F4, ex.Arg(TS, 1e4), engine="msprime"), "Lower the mutation rate"),
        (lambda: F4.mean(ex.Arg(in_units("uncalibrated"))), "Date the ARG first"),
        (lambda: F4.mean(ex.Arg(in_units("years"))), "generation time"),
        (lambda: ex.Arg(TS, generation_time=0), "above 0"),
        (lambda: ex.heterozygosity_covariance((0, 0), (1, 2)), "Pair x must be two different"),
        (lambda: ex.heterozygosity_covariance((0, 1), (1, 2, 3)), "Pair y must be two different"),
        (lambda: ex.heterozygosity_covariance(0, (1, 2)), "Pair x must be two different"),
        (lambda: ex.coalescence_covariance((0, 1), (2, 3), [5, 1]), "must increase"),
        (
            lambda: ex.coalescence_covariance((0, 1), (2, 3), [0, 50, 101]).mean(ex.Arg(TS)),
            "leave the region",
        ),
    ],
)
def test_the_message_names_the_cause(mistake, words):
    with pytest.raises(ex.ExplorerError, match=words):
        mistake()


@pytest.mark.parametrize(("units", "factor"), [("years", 25), ("ticks", 25), ("unknown", 25)])
def test_time_units(units, factor):
    arg, pi = ex.Arg(in_units(units), 1e-2, generation_time=25), ex.diversity(range(8))
    expected = pi.mean(ex.Arg(TS, 1e-2)) / factor
    assert pi.mean(arg) == pytest.approx(expected, rel=1e-12)
    draws = ex.monte_carlo(pi, arg, 500, engine="msprime")
    assert draws.mean() == pytest.approx(expected, rel=0.1)
