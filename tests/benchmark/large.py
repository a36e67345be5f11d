"""A file of over a million edges, against tskit's own C code."""

import statistics
import tempfile
import time
from functools import partial
from pathlib import Path

import msprime
import tskit
from playwright.sync_api import sync_playwright

import explorer as ex
from tests.benchmark.library import moments_of_file, our_moments, tskit_f4_of_file
from tests.benchmark.measuring import (
    RATE,
    four_populations,
    in_turn,
    megabytes,
    peak_memory,
    timing,
)
from tests.benchmark.repaint import SCREEN
from tests.browser import driver

TREES = '[class*="trees"] .ax-sheet[data-drawn]'


def library_rows(path):
    ts = tskit.load(path)
    groups = [ts.samples(population).tolist() for population in range(4)]
    stat, size = ex.f4(*groups), f"{ts.num_edges:,} edges"
    ours, peer = in_turn(partial(our_moments, ts, groups), lambda: ts.f4(groups, mode="branch"), 5)
    yield timing(f"Mean and variance of f4, {size}", ours, peer, "tskit's branch `f4`: no variance")
    peaks = (megabytes(peak_memory(work, path)) for work in (moments_of_file, tskit_f4_of_file))
    yield "Peak memory for that", *peaks, "The same"
    times = in_turn(lambda: stat.observe(ex.Arg(ts)), lambda: ts.f4(groups), 7)
    yield timing(f"Observed f4, {ts.num_sites:,} sites", *times, "tskit's site `f4`")


def launch_to_trees(browser, *arguments):
    page, start = browser.new_page(viewport=SCREEN), time.perf_counter()
    with driver.Server(*arguments) as server:
        page.goto(server.link("f4"))
        page.wait_for_selector(TREES, timeout=90_000)
        elapsed = time.perf_counter() - start
    page.close()
    return elapsed


def app_rows(path):
    with sync_playwright() as playwright:
        browser = driver.launch_chromium(playwright)
        turns = [(launch_to_trees(browser, path), launch_to_trees(browser)) for _ in range(3)]
        times = map(statistics.median, zip(*turns, strict=True))
        yield timing("From launch to the trees of that file", *times, "`/f4` with no file")


def rows():
    with tempfile.TemporaryDirectory() as folder:
        ts = msprime.sim_mutations(four_populations(1000, 2.5e7)[0], RATE, random_seed=1)
        ts.dump(path := Path(folder, "large.trees"))
        del ts
        yield from library_rows(path)
        yield from app_rows(path)
