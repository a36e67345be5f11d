"""The exact mean over ARGs, against closed forms and against simulation."""

import math

import demes
import msprime
import numpy as np
import pytest

import explorer as ex
from explorer.sources.coalescent import Coalescent, Sampling
from tests import examples
from tests.examples import EVERYTHING, PULSE


def test_a_pulse_gives_minus_f_mu_d_and_no_pulse_exactly_zero():
    samples = {"X": 3, "Y": 2, "U": 2, "V": 1}
    arg = ex.simulate(demes.loads(PULSE), samples, length=10, mutation_rate=1e-7)
    X, Y, U, V = arg.groups.values()
    paths = ex.path(X, V) * ex.path(Y, U) - ex.path(X, U) * ex.path(Y, V)
    for stat in (ex.f4(X, Y, U, V), ex.additive(paths)):
        assert ex.mean_over_args(stat, arg) == pytest.approx(-0.25 * 1e-7 * 4000, rel=1e-11)
    assert ex.mean_over_args(ex.diversity(X), arg) == pytest.approx(4 * 700 * 1e-7, rel=1e-11)
    assert ex.mean_over_args(ex.divergence(U, V), arg) == pytest.approx(1e-7 * (2 * 11_400 - 900))
    arg = ex.simulate(demes.loads(PULSE.partition("pulses")[0]), samples, length=10)
    assert ex.mean_over_args(ex.f4(X, Y, U, V), arg) == 0


@pytest.mark.parametrize("count", [13, 90, 101])
def test_groups_of_one_population_give_exactly_zero_whatever_their_sizes(count):
    arg = ex.simulate("one-population", {"Population": count}, length=1000)
    X, Y, U, V = np.array_split(np.arange(count), 4)
    for stat in (ex.f4(X, Y, U, V), ex.f3(X, Y, U), ex.f2(X, V)):
        assert ex.mean_over_args(stat, arg) == 0


def test_islands_with_an_uneven_rate_and_overlapping_groups():
    graph = demes.loads(examples.islands(3, 500, 1e-3).decode())
    arg = ex.simulate(graph, {"D0": 2, "D1": 1}, length=100, mutation_rate=examples.RATE_MAP)
    within, between = 2 * 2 * 500 * 3, 2 * (2 * 500 * 3 + 1 / (2 * 1e-3))
    stat = ex.additive(ex.path([0, 1], [1, 2]) * ex.interval(40, 77))
    rate = (5e-2 + 36e-3) / 100
    assert ex.mean_over_args(stat, arg) == pytest.approx(
        rate * (within + 2 * between) / 3, rel=1e-10
    )


def test_growth_against_its_integral():
    graph = demes.loads(
        "time_units: generations\ndemes: [{name: A, epochs: "
        "[{start_size: 50, end_time: 300}, {start_size: 50, end_size: 5000}]}]"
    )
    growth, time = math.log(100) / 300, np.linspace(0, 300, 300_001)
    apart = np.exp(-np.expm1(growth * time) / (2 * 5000 * growth))
    expected = 2 * (np.trapezoid(apart, time) + apart[-1] * 100)
    arg = ex.simulate(graph, {"A": 2}, length=1, mutation_rate=1)
    assert ex.mean_over_args(ex.diversity([0, 1]), arg) == pytest.approx(expected, rel=1e-9)


def test_every_feature_at_once_against_simulation():
    graph, samples = demes.loads(EVERYTHING), {"A": 2, "B": (2, 45), "C": 2, "D": 2}
    arg = ex.simulate(graph, samples, length=1, mutation_rate=1)
    A, B, C, D = arg.groups.values()
    stats = [ex.f4(A, B, C, D), ex.f3(C, A, B), ex.f2(A, D), ex.diversity(A + C)]
    stats.append(ex.additive(ex.divergence(A, C).chi * ex.lived_in("B") * ex.epoch(25, 100)))
    # Each simulated tree gets one base of a single ARG, so that one sum gives all their values.
    model = Coalescent(
        graph, (Sampling("A", 2), Sampling("B", 2, 45), Sampling("C", 2), Sampling("D", 2)), 1, 0
    )
    count, tables = 3000, arg.ts.dump_tables()
    tables.sequence_length = count
    tables.edges.clear()
    for base, ts in enumerate(model.replicates(5, count, with_moves=True)):
        node = np.append(np.arange(8), tables.nodes.num_rows + np.arange(7)).astype(np.int32)
        tables.nodes.append_columns(ts.nodes_flags[8:], ts.nodes_time[8:], ts.nodes_population[8:])
        ends = ts.edges_left + base, ts.edges_right + base
        tables.edges.append_columns(*ends, node[ts.edges_parent], node[ts.edges_child])
        ends = ts.migrations_left + base, ts.migrations_right + base
        moves = node[ts.migrations_node], ts.migrations_source, ts.migrations_dest
        tables.migrations.append_columns(
            *ends, *moves, ts.migrations_time + 1e-12 * np.arange(len(ends[0]))
        )
    tables.sort()
    many = ex.Arg(tables.tree_sequence(), 1)
    for stat in stats:
        values = stat.mean(many, np.arange(count + 1))
        assert abs(ex.mean_over_args(stat, arg) - values.mean()) < 3.5 * values.std() / count**0.5


@pytest.mark.parametrize(
    "stat",
    [
        ex.additive(ex.path(0, 2) * ex.path(4, 6)),
        ex.additive(ex.path([0, 1], [2, 3]) ** 2),
        ex.additive(ex.inherits(0) - ex.inherits(2)),
        ex.additive(ex.epoch(0, 5)),
        ex.heterozygosity_covariance((0, 1), (2, 3)),
    ],
)
def test_other_statistics_are_refused(stat):
    with pytest.raises(ex.ExplorerError, match="needs a sum of paths"):
        ex.mean_over_args(stat, ex.simulate("archaic", length=10))


def test_too_many_demes_and_no_history_are_refused():
    crowded = ex.simulate(demes.loads(examples.islands(21, 10, 0.01).decode()), length=1)
    with pytest.raises(ex.ExplorerError, match="21 populations at once"):
        ex.mean_over_args(ex.divergence(0, 2), crowded)
    with pytest.raises(ex.ExplorerError, match="needs the history"):
        ex.mean_over_args(ex.divergence(0, 2), ex.figure1())


@pytest.mark.parametrize("observed", [False, True])
def test_the_jackknife_of_equal_blocks_is_the_error_of_their_mean(observed):
    ts = msprime.sim_mutations(
        examples.awkward("plain"), 1e-2, discrete_genome=False, random_seed=1
    )
    sets, windows = [[0, 1], [2], [3, 4], [5]], np.linspace(0, 100, 8)
    values = ts.f4(sets, windows=windows, mode="site" if observed else "branch")
    error = ex.jackknife(ex.f4(*sets), ex.Arg(ts, 1), blocks=7, observed=observed)
    assert error == pytest.approx(values.std(ddof=1) / 7**0.5, rel=1e-9)
    with pytest.raises(ex.ExplorerError, match="at least 2"):
        ex.jackknife(ex.f4(*sets), ex.Arg(ts), blocks=1)
