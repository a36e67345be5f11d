"""A file of over a million edges, against tskit's own C code; and a rate map of 48 MB."""

import statistics
import tempfile
import time
from functools import partial
from pathlib import Path

import msprime
import numpy as np
import tskit
from playwright.sync_api import sync_playwright

import explorer as ex
from tests.benchmark.library import moments_of_file, our_moments, read_map
from tests.benchmark.measuring import (
    RATE,
    four_populations,
    in_new_process,
    in_turn,
    megabytes,
    shown,
)
from tests.benchmark.repaint import SCREEN, within
from tests.browser import driver

TREES = '[class*="trees"] .ax-sheet[data-drawn]'


def library_rows(path):
    ts = tskit.load(path)
    groups = [ts.samples(population).tolist() for population in range(4)]
    stat, size = ex.f4(*groups), f"{ts.num_edges:,} edges"
    ours, peer = in_turn(partial(our_moments, ts, groups), lambda: ts.f4(groups, mode="branch"), 5)
    yield within(f"f4 mean and variance, {size}, against tskit's branch f4", ours, peer, 2)
    _, peak = in_new_process(moments_of_file, path)
    yield "The same, peak memory of the process", "", "", megabytes(peak), "600 MB", peak <= 600e6

    def on_a_region():
        arg = ex.Arg(ts, RATE, (0.5 * ts.sequence_length, 0.51 * ts.sequence_length))
        return stat.mean(arg), stat.variance(arg)

    yield within(
        "The same on 1% of it, against the whole",
        *in_turn(on_a_region, partial(our_moments, ts, groups), 3),
        0.1,
    )
    times = in_turn(lambda: stat.observe(ex.Arg(ts)), lambda: ts.f4(groups), 7)
    yield within(f"Observed f4, {ts.num_sites:,} sites, against tskit's site f4", *times, 3)


def launch_to_trees(browser, *arguments):
    page, start = browser.new_page(viewport=SCREEN), time.perf_counter()
    with driver.Server(*arguments) as server:
        page.goto(server.link("f4"))
        page.wait_for_selector(TREES, timeout=90_000)
        elapsed = time.perf_counter() - start
    page.close()
    return elapsed


def group_changes(browser, path):
    """Until the trees are there again, and until the whole page is."""
    page = browser.new_page(viewport=SCREEN)
    with driver.Server(path) as server:
        driver.visit(page, server.link("f4"))
        box = driver.widget(page, "X")
        for last in (499, 699, 899):
            start = time.perf_counter()
            with driver.rerun(page):
                box.get_by_role("button", name="Clear all").click()
            with driver.rerun(page):
                box.locator("input").fill(f"0-{last}")
                page.keyboard.press("Enter")
                page.wait_for_selector(TREES)
                trees = time.perf_counter() - start
            yield trees, time.perf_counter() - start
            page.keyboard.press("Escape")


def app_rows(path):
    with sync_playwright() as playwright:
        browser = driver.launch_chromium(playwright)
        turns = [(launch_to_trees(browser, path), launch_to_trees(browser)) for _ in range(3)]
        times = map(statistics.median, zip(*turns, strict=True))
        yield within("Launch to trees on /f4 with that file, against none", *times, 1.5)
        trees, page = map(statistics.median, zip(*group_changes(browser, path), strict=True))
        result = f"trees after {shown(trees)}"
        yield (
            "Clearing a group and choosing another, to the whole page",
            shown(page),
            "",
            result,
            "4 s",
            page <= 4,
        )


def map_row(folder):
    starts, rates = 100 * np.arange(1_450_000), np.random.default_rng(1).uniform(1, 3, 1_450_000)
    with (path := Path(folder, "rates.bed")).open("w") as file:
        file.writelines(
            f"chr2\t{a}\t{a + 100}\t{r:.3f}e-08\n"
            for a, r in zip(starts.tolist(), rates.tolist(), strict=True)
        )
    msprime.sim_ancestry(2, sequence_length=1.45e8, random_seed=1).dump(
        trees := Path(folder, "one")
    )
    elapsed, peak = in_new_process(read_map, trees, path)
    work = f"Reading a rate map of {megabytes(path.stat().st_size)}"
    return (
        work,
        shown(elapsed),
        "",
        megabytes(peak),
        "11 s; 340 MB",
        elapsed <= 11 and peak <= 340e6,
    )


def rows():
    with tempfile.TemporaryDirectory() as folder:
        ts = msprime.sim_mutations(four_populations(1000, 2.5e7)[0], RATE, random_seed=1)
        ts.dump(path := Path(folder, "large.trees"))
        del ts
        yield from library_rows(path)
        yield from app_rows(path)
        yield map_row(folder)
