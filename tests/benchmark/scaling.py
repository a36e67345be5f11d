"""Ten times the work should take at most twelve times the time and the memory."""

import tempfile
from pathlib import Path

import numpy as np
import tszip

import explorer as ex
from explorer.calculus.arg import measure_of
from explorer.readers import inspection
from tests.benchmark.library import our_moments
from tests.benchmark.measuring import RATE, allocated, four_populations, in_turn, megabytes, shown
from tests.examples import PUBLIC_FILES

HUMAN = PUBLIC_FILES / "unified_chr2.tsz"


def tenfold(work, small, large):
    (t, T), m, M = in_turn(small, large, 9), allocated(small), allocated(large)
    cells = (f"{shown(a)}, {megabytes(b)}" for a, b in ((T, M), (t, m)))
    return (
        work,
        *cells,
        f"{T / t:.1f}× the time, {M / m:.1f}× the memory",
        "12×",
        max(T / t, M / m) <= 12,
    )


def covariance(ts, windows, replicates):
    stat = ex.coalescence_covariance((0, 5), (5, 10), np.linspace(0, 1e6, windows + 1))

    def job():
        arg = ex.Arg(ts, RATE)
        return stat.variance(arg), ex.monte_carlo(stat, arg, replicates)

    return job


def open_and_summarise(path):
    arg = ex.load(path, RATE)
    stat = ex.f4(*(arg.groups[name] for name in ("Han", "Yoruba", "Japanese", "Mbuti")))
    return inspection.incomplete(measure_of(arg)), stat.variance(arg), stat.observe(arg)


def end_to_end(ts, copies):
    """Copies of the trees and sites side by side, each with ancestors of its own."""
    tables, one = ts.dump_tables(), ts.tables
    width = ts.edges_right.max() - ts.edges_left.min()
    for copy in range(1, copies):
        renamed = np.where(ts.nodes_flags & 1, 0, tables.nodes.num_rows) + np.arange(ts.num_nodes)
        renamed, shift = renamed.astype(np.int32), copy * width
        tables.nodes.append_columns(flags=np.zeros_like(ts.nodes_flags), time=ts.nodes_time)
        tables.edges.append_columns(
            ts.edges_left + shift,
            ts.edges_right + shift,
            renamed[ts.edges_parent],
            renamed[ts.edges_child],
        )
        mutations, sites = one.mutations.asdict(), one.sites.asdict()
        mutations["site"] = ts.mutations_site + tables.sites.num_rows
        mutations["node"] = renamed[ts.mutations_node]
        mutations["parent"] = np.where(
            ts.mutations_parent < 0, -1, ts.mutations_parent + tables.mutations.num_rows
        )
        sites["position"] = ts.sites_position + shift
        for table, columns in ((tables.sites, sites), (tables.mutations, mutations)):
            del columns["metadata_schema"]
            table.append_columns(**columns)
    tables.sort()
    return tables.tree_sequence()


def rows():
    small, large = four_populations(100, 1e6), four_populations(100, 1e7)
    yield tenfold(
        "Ten times the trees (4×100 samples, 10 Mb)",
        lambda: our_moments(*small),
        lambda: our_moments(*large),
    )
    ts, _ = four_populations(5, 1e6)
    yield tenfold(
        "Ten times the windows (C, 10,000)", covariance(ts, 1000, 300), covariance(ts, 10_000, 300)
    )
    yield tenfold(
        "Ten times the replicates (C, 100,000)",
        covariance(ts, 50, 10_000),
        covariance(ts, 50, 100_000),
    )
    if HUMAN.exists():
        with tempfile.TemporaryDirectory() as folder:
            tszip.compress(end_to_end(ex.load(HUMAN).ts, 10), path := Path(folder, "ten.tsz"))
            work = "Ten times the human example: open, summarise, f4, observe"
            yield tenfold(work, lambda: open_and_summarise(HUMAN), lambda: open_and_summarise(path))
