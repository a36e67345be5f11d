"""The library against tskit and msprime. Every timing of ours starts from a new Arg."""

from functools import partial

import msprime
import numpy as np
import tskit

import explorer as ex
from tests.benchmark.measuring import (
    RATE,
    four_populations,
    in_new_process,
    in_turn,
    megabytes,
    seconds,
    shown,
)


def our_moments(ts, groups):
    arg, stat = ex.Arg(ts, RATE), ex.f4(*groups)
    return stat.mean(arg), stat.variance(arg)


# These two run in a new process, whose memory should not count the browser's driver.
def moments_of_file(path):
    ts = tskit.load(path)
    our_moments(ts, [ts.samples(population).tolist() for population in range(4)])


def read_map(trees, rates):
    ex.load(trees, rates, offset=0)


def tskit_moments(ts, groups):
    n = len(groups[0])

    def square(k):
        return [((k[0] - k[1]) * (k[2] - k[3]) / n**2) ** 2]

    squares = ts.sample_count_stat(groups, square, 1, mode="branch", polarised=True, strict=False)
    return RATE * ts.f4(groups, mode="branch"), RATE * squares[0] / ts.sequence_length


def plain_loop(ts, groups, replicates):
    for seed in range(1, replicates + 1):
        msprime.sim_mutations(ts, RATE, discrete_genome=False, random_seed=seed).f4(groups)


def many_windows(ts):
    stat = ex.coalescence_covariance((0, 5), (5, 10), np.linspace(0, ts.sequence_length, 10_001))
    ex.monte_carlo(stat, ex.Arg(ts, RATE), 10_000)


def faster(work, ours, peer, target):
    result = f"{peer / ours:,.1f}× faster"
    return work, shown(ours), shown(peer), result, f"{target:,}×", peer / ours >= target


def within_a_gigabyte(work, *call):
    elapsed, peak = in_new_process(*call)
    return work, shown(elapsed), "", megabytes(peak), "under 1 GB", peak < 1e9


def rows():
    for per_group, length, target, repeats in [(5, 1e6, 20, 51), (100, 1e7, 5, 5)]:
        case = four_populations(per_group, length)
        np.testing.assert_allclose(our_moments(*case), tskit_moments(*case), rtol=1e-9)
        ours, peer = in_turn(partial(our_moments, *case), partial(tskit_moments, *case), repeats)
        yield faster(
            f"f4 mean and variance, 4×{per_group} samples, {case[0].num_trees:,} trees",
            ours,
            peer,
            target,
        )
    yield within_a_gigabyte("The same, peak memory of the process", our_moments, *case)

    ts, groups = four_populations(5, 1e6)
    for engine, replicates, target, repeats in [
        ("poisson", 10_000, 2000, 11),
        ("msprime", 1000, 1, 1),
    ]:

        def draw(engine=engine, replicates=replicates):
            ex.monte_carlo(ex.f4(*groups), ex.Arg(ts, RATE), replicates, engine=engine)

        peer = seconds(lambda n=replicates: plain_loop(ts, groups, n), 1)
        yield faster(
            f"{replicates:,} replicates, {engine} engine", seconds(draw, repeats), peer, target
        )
    yield within_a_gigabyte("C, 10,000 windows by 10,000 replicates", many_windows, ts)
