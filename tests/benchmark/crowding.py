"""One tab asks for far too much, while another opens /f4."""

import asyncio
import statistics
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import msprime
from playwright.sync_api import sync_playwright

from tests import examples
from tests.benchmark.classroom import first_run
from tests.benchmark.measuring import RATE, four_populations, megabytes, timing
from tests.benchmark.repaint import SCREEN
from tests.browser import driver as do

SLOW_LINK = {"source": "one-population", "samples": "Population:200", "length": "60 Mb"}


class Neighbour(threading.Thread):
    """Opens /f4 in a new session again and again, and watches the memory."""

    def __init__(self, server):
        super().__init__(daemon=True)
        self.server, self.times, self.memory, self.over = server, [], 0, threading.Event()

    def run(self):
        while not self.over.is_set():
            self.times.append(asyncio.run(first_run(self.server.port)))
            for _ in range(10):
                self.memory = max(self.memory, self.server.memory())
                time.sleep(0.04)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.over.set()
        self.join()


def a_link(name):
    def act(server, new_page):
        route, parameters = examples.HEAVY_LINKS[name]
        do.visit(new_page(), server.link(route, **parameters))

    return act


def dense_history(server, new_page):
    do.visit(page := new_page(), server.link("data", data_tab="demes"))
    do.upload(page, "dense.yaml", examples.islands(100))


def three_clicks(server, new_page):
    do.visit(page := new_page(), server.link("data", data_tab="demes"))
    do.press(page, "Settings")
    do.upload(page, "slow.yaml", examples.islands(2, 1e12, 0.5))
    for _ in range(2):
        page.get_by_role("button", name="New ARG").click()
        page.wait_for_timeout(700)
    do.press(page, "New ARG")


def six_tabs(server, new_page):
    async def six():
        query = server.link("", **SLOW_LINK).partition("?")[2]
        return await asyncio.gather(*(first_run(server.port, query) for _ in range(6)))

    with ThreadPoolExecutor() as thread:  # Playwright has this thread's event loop
        thread.submit(asyncio.run, six()).result()


def four_uploads(server, new_page):
    ts = four_populations(1000, 2.5e7)[0]
    do.visit(page := new_page(), server.link("data"))
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(1, 5):
            msprime.sim_mutations(ts, RATE, random_seed=seed).dump(
                path := Path(folder, "big.trees")
            )
            with do.rerun(page):
                page.locator("input[type=file]").set_input_files(path)


CASES = {
    "a history of 100 demes, with migration among all": dense_history,
    **{name: a_link(name) for name in examples.HEAVY_LINKS},
    "three clicks during a slow simulation": three_clicks,
    "one slow link in six tabs": six_tabs,
    "four uploads of a million edges": four_uploads,
}


def ninth_decile(times):
    return statistics.quantiles(times, n=10, method="inclusive")[-1]


def crowded(name, browser):
    with do.Server() as server, browser.new_context(viewport=SCREEN) as context:
        do.visit(context.new_page(), server.link("f4"))
        with Neighbour(server) as idle:
            time.sleep(6)
        with Neighbour(server) as busy:
            CASES[name](server, context.new_page)
    return ninth_decile(busy.times), ninth_decile(idle.times), busy.memory


def rows():
    with sync_playwright() as playwright:
        browser = do.launch_chromium(playwright)
        busy, idle, memory = zip(*(crowded(name, browser) for name in CASES), strict=True)
    work = f"Opening `/f4` beside a tab that asks too much (peak memory {megabytes(max(memory))})"
    yield timing(work, max(busy), statistics.median(idle), "An idle server")
