"""Simulations follow the Demes specification, however a history's sizes and times coincide."""

import math
import random
import warnings
from itertools import combinations

import demes
import msprime
import numpy as np
import pytest

import explorer as ex
from explorer.sources.coalescent import Coalescent, Sampling
from explorer.sources.demography import demography_of, may_need_correcting

SIZES, TIMES = (20, 400), (600, 400, 200, 100, 0)  # so few that they often coincide


def history(all_demes, **more):
    with warnings.catch_warnings():  # demes remarks on pulses that share a time
        warnings.simplefilter("ignore")
        return demes.Graph.fromdict({"time_units": "generations", "demes": all_demes, **more})


def random_deme(rng, name, older):
    start = rng.choice(TIMES[:-1]) if older else math.inf
    alive = [d["name"] for d in older if d["start_time"] > start >= d["epochs"][-1]["end_time"]]
    if older and not alive:
        return random_deme(rng, name, older)
    ends = [time for time in TIMES if time < start]
    ends = sorted(rng.sample(ends, rng.randint(1, len(ends))), reverse=True)
    epochs = [
        {"end_time": end, "start_size": rng.choice(SIZES), "end_size": rng.choice(SIZES)}
        for end in ends
    ]
    if not older:
        epochs[0]["end_size"] = epochs[0]["start_size"]
    ancestors = rng.sample(alive, min(len(alive), rng.choice([1, 1, 2])))
    shares = [[], [1], [0.3, 0.7]][len(ancestors)]
    origin = {"start_time": start, "ancestors": ancestors, "proportions": shares}
    return {"name": name, "epochs": epochs, **origin}


def random_history(rng):
    found, pulses, migrations = [], [], []
    for name in "ABCD":
        found.append(random_deme(rng, name, found))
    spans = {d["name"]: (d["start_time"], d["epochs"][-1]["end_time"]) for d in found}
    for _ in range(6):
        time, dest = rng.choice(TIMES[:-1]), rng.choice("ABCD")
        sources = [k for k, (start, end) in spans.items() if start > time >= end and k != dest]
        shares = rng.choice([[0.5], [0.8], [1], [0.2, 0.5], [0.9, 0.1]])
        if spans[dest][0] >= time > spans[dest][1] and len(sources) >= len(shares):
            sources = rng.sample(sources, len(shares))
            pulses.append({"time": time, "dest": dest, "sources": sources, "proportions": shares})
    for pair in combinations(spans, 2):
        shared = [t for t in TIMES if all(spans[k][0] >= t >= spans[k][1] for k in pair)]
        if len(shared) > 1 and rng.random() < 0.3:
            (source, dest), (end, start) = rng.sample(pair, 2), sorted(rng.sample(shared, 2))
            span = {"start_time": start, "end_time": end}
            migrations.append({"source": source, "dest": dest, "rate": 0.004, **span})
    return history(found, pulses=pulses, migrations=migrations)


def distances_in_errors(graph, times, replicates):
    """Of each pair's simulated mean path from the exact one, with two chromosomes a deme."""
    samples = {name: (2, time) for name, time in times.items()}
    arg = ex.simulate(graph, samples, length=1, mutation_rate=1)
    pairs = list(combinations(range(arg.ts.num_samples), 2))
    pairs = [(x, y) for x, y in pairs if x % 2 == 0 and (y % 2 == 0 or y == x + 1)]
    nothing = 0 * ex.path(arg.ts.samples(), arg.ts.samples())  # so that one chain serves all pairs
    exact = [ex.mean_over_args(ex.additive(ex.path([x], [y]) + nothing), arg) for x, y in pairs]
    model = Coalescent(graph, tuple(Sampling(k, *v) for k, v in samples.items()), 1, 0)
    trees = (ts.first() for ts in model.replicates(1, replicates))
    paths = np.array([[tree.distance_between(*pair) for pair in pairs] for tree in trees])
    return (paths.mean(axis=0) - exact) / paths.std(axis=0) * replicates**0.5


def sampling_times(rng, graph):
    """Mostly a deme's end, and otherwise a time at which something else may happen."""
    return {
        d.name: rng.choice([d.end_time] * 4 + [t for t in TIMES if d.end_time <= t < d.start_time])
        for d in graph.demes
    }


@pytest.mark.parametrize("seed", range(30))
def test_simulations_of_a_random_history_agree_with_its_exact_means(seed):
    graph = random_history(rng := random.Random(seed))
    assert abs(distances_in_errors(graph, sampling_times(rng, graph), 800)).max() < 4.5


def one_arg(graph, demography):
    samples = [msprime.SampleSet(3, deme.name, ploidy=1) for deme in graph.demes]
    return msprime.sim_ancestry(
        samples, demography=demography, random_seed=1, record_provenance=False
    )


def test_every_random_history_can_be_simulated_and_one_without_ties_keeps_its_arg():
    graphs = [random_history(random.Random(seed)) for seed in range(500, 800)]
    assert sum(not may_need_correcting(graph) for graph in graphs) > 10
    for graph in graphs:
        ours = one_arg(graph, demography_of(graph))
        if not may_need_correcting(graph):
            assert ours == one_arg(graph, msprime.Demography.from_demes(graph))


def deme(name, *ancestors, end=0, **more):
    epochs = [{"start_size": 100, "end_time": end}]
    return {"name": name, "ancestors": list(ancestors), "epochs": epochs, **more}


def with_pulse(source, dest):
    """R splits into A and B at 5,000. At 500, C branches from A and there is a pulse of half."""
    return history(
        [deme("R", end=5000), deme("A", "R"), deme("B", "R"), deme("C", "A", start_time=500)],
        pulses=[{"sources": [source], "dest": dest, "time": 500, "proportions": [0.5]}],
    )


def one_deme(*epochs):
    names = "end_time", "start_size", "end_size"
    return history([{"name": "A", "epochs": [dict(zip(names, e, strict=True)) for e in epochs]}])


@pytest.mark.parametrize(
    ("graph", "samples", "path"),
    [
        # They are apart at 500 with chance 0.9069, after 484 generations on average.
        (one_deme((500, 1e4, 1e4), (0, 1e3, 1e4)), {"A": 2}, 37_245),
        # Lineages in one deme meet after 200 generations more.
        (with_pulse("B", "C"), {"B": 1, "C": 1}, 700 + 5200),
        (with_pulse("B", "A"), {"B": 1, "C": 1}, 2 * 5200),  # C does not inherit it
        (with_pulse("B", "A"), {"A": (1, 500), "B": 1}, 2 * 5200 - 500),  # nor does this sample
    ],
)
def test_hand_worked_histories(graph, samples, path):
    arg = ex.simulate(graph, samples, length=1, mutation_rate=1)
    assert ex.mean_over_args(ex.diversity([0, 1]), arg) == pytest.approx(path, rel=1e-3)
    counts = (v if isinstance(v, tuple) else (v,) for v in samples.values())
    sampled = tuple(Sampling(name, *count) for name, count in zip(samples, counts, strict=True))
    runs = Coalescent(graph, sampled, 1, 0).replicates(1, 2000)
    assert np.mean([ts.first().total_branch_length for ts in runs]) == pytest.approx(path, rel=0.08)


@pytest.mark.parametrize(
    "graph",
    [with_pulse("A", "C"), one_deme((200, 400, 400), (100, 20, 400), (0, 400, 400))],
    ids=["a pulse from the ancestor", "a repeated size"],
)
def test_a_tie_that_msprime_reads_correctly_keeps_its_arg(graph):
    theirs = msprime.Demography.from_demes(graph)
    assert one_arg(graph, demography_of(graph)) == one_arg(graph, theirs)
