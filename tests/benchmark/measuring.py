"""The benchmark's ARGs, clock and memory gauge."""

import functools
import multiprocessing
import statistics
import sys
import time

import msprime
import psutil

RATE = 1.25e-8


@functools.cache
def four_populations(per_group, length):
    demography = msprime.Demography()
    for name in "ABCDEFG":
        demography.add_population(name=name, initial_size=10_000)
    for when, derived, ancestral in [(8000, "AB", "E"), (16_000, "EC", "F"), (24_000, "FD", "G")]:
        demography.add_population_split(when, derived=list(derived), ancestral=ancestral)
    samples = [msprime.SampleSet(per_group, name, ploidy=1) for name in "ABCD"]
    ts = msprime.sim_ancestry(
        samples,
        demography=demography,
        sequence_length=length,
        recombination_rate=1e-8,
        random_seed=1,
    )
    return ts, [ts.samples(population).tolist() for population in range(4)]


def seconds(work, repeats=5):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def in_turn(first, second, repeats):
    """Both timed alternately, so that a change in the machine's speed affects both."""
    times = [(seconds(first, 1), seconds(second, 1)) for _ in range(repeats)]
    return map(statistics.median, zip(*times, strict=True))


def _peak_after(work, arguments):
    work(*arguments)
    if sys.platform == "linux":
        # getrusage would report the peak of the process that started this one.
        with open("/proc/self/status") as status:
            return 1024 * int(status.read().partition("VmHWM:")[2].split()[0])
    memory = psutil.Process().memory_info()
    return getattr(memory, "peak_wset", memory.rss)


def peak_memory(work, *arguments):
    """In bytes, of a new process that does this."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(_peak_after, (work, arguments))


def shown(duration):
    return f"{duration * 1000:.3g} ms" if duration < 0.9995 else f"{duration:.3g} s"


def megabytes(size):
    return f"{size / 1e6:,.3g} MB" if size < 1e9 else f"{size / 1e9:.2f} GB"


def timing(work, ours, peer, the_peer):
    return work, shown(ours), shown(peer), the_peer
