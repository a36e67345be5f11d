"""The library against tskit and msprime. Every timing of ours starts from a new Arg."""

from functools import partial

import msprime
import numpy as np
import tskit

import explorer as ex
from tests.benchmark.measuring import (
    RATE,
    four_populations,
    in_turn,
    seconds,
    timing,
)


def our_moments(ts, groups, region=None):
    arg, stat = ex.Arg(ts, RATE, region), ex.f4(*groups)
    return stat.mean(arg), stat.variance(arg)


# These two run in a new process, whose memory should not count the browser's driver.
def moments_of_file(path):
    ts = tskit.load(path)
    our_moments(ts, [ts.samples(population).tolist() for population in range(4)])


def tskit_f4_of_file(path):
    ts = tskit.load(path)
    ts.f4([ts.samples(population) for population in range(4)], mode="branch")


def tskit_moments(ts, groups):
    n = len(groups[0])

    def square(k):
        return [((k[0] - k[1]) * (k[2] - k[3]) / n**2) ** 2]

    squares = ts.sample_count_stat(groups, square, 1, mode="branch", polarised=True, strict=False)
    return RATE * ts.f4(groups, mode="branch"), RATE * squares[0] / ts.sequence_length


def plain_loop(ts, groups, replicates):
    for seed in range(1, replicates + 1):
        msprime.sim_mutations(ts, RATE, discrete_genome=False, random_seed=seed).f4(groups)


def rows():
    ts, _ = case = four_populations(100, 1e7)
    np.testing.assert_allclose(our_moments(*case), tskit_moments(*case), rtol=1e-9)
    yield timing(
        f"Mean and variance of f4, 400 samples and {ts.num_trees:,} trees",
        *in_turn(partial(our_moments, *case), partial(tskit_moments, *case), 5),
        "tskit's branch `f4`, plus `sample_count_stat` for the variance",
    )
    ts, groups = four_populations(1000, 5.5e6)
    for work, region in [
        (f"Mean and variance of f4, 4,000 samples and {ts.num_edges:,} edges", None),
        ("The same for a region of 1%", (2e6, 2.055e6)),
    ]:
        ours, theirs = (
            partial(our_moments, ts, groups, region),
            partial(ts.f4, groups, mode="branch"),
        )
        yield timing(work, *in_turn(ours, theirs, 7), "tskit's branch `f4` of the whole")
    ts, groups = case = four_populations(5, 1e6)
    yield timing(
        f"Mean and variance of f4, 20 samples and {ts.num_trees:,} trees",
        *in_turn(partial(our_moments, *case), partial(tskit_moments, *case), 21),
        "tskit's two calls",
    )
    peer = seconds(lambda: plain_loop(ts, groups, 1000), 1)
    for engine, name, repeats in [("poisson", "Poisson counts", 11), ("msprime", "msprime", 1)]:

        def draw(engine=engine):
            ex.monte_carlo(ex.f4(*groups), ex.Arg(ts, RATE), 1000, engine=engine)

        work = f"1,000 sets of mutations on {ts.num_trees:,} trees, by {name}"
        yield timing(work, seconds(draw, repeats), peer, "A loop of `sim_mutations` and `f4`")
