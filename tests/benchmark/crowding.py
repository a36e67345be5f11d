"""One tab asks for far too much, while another opens /f4."""

import asyncio
import contextlib
import signal
import statistics
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import msprime
import psutil
from playwright.sync_api import sync_playwright

from tests import examples
from tests.benchmark.classroom import first_run
from tests.benchmark.measuring import RATE, four_populations, megabytes, shown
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


@contextlib.contextmanager
def timed(waits):
    start = time.perf_counter()
    yield
    waits.append(time.perf_counter() - start)


def a_link(name):
    def act(server, new_page, waits):
        route, parameters = examples.HEAVY_LINKS[name]
        with timed(waits):
            do.visit(new_page(), server.link(route, **parameters))

    return act


def dense_history(server, new_page, waits):
    do.visit(page := new_page(), server.link("data", data_tab="demes"))
    with timed(waits):
        do.upload(page, "dense.yaml", examples.islands(100))


def three_clicks(server, new_page, waits):
    do.visit(page := new_page(), server.link("data", data_tab="demes"))
    with timed(waits):
        do.upload(page, "slow.yaml", examples.islands(2, 1e12, 0.5))
    for _ in range(2):
        page.get_by_role("button", name="New ARG").click()
        page.wait_for_timeout(700)
    with timed(waits):
        do.press(page, "New ARG")


def six_tabs(server, new_page, waits):
    async def six():
        query = server.link("", **SLOW_LINK).partition("?")[2]
        return await asyncio.gather(*(first_run(server.port, query) for _ in range(6)))

    with ThreadPoolExecutor() as thread:  # Playwright has this thread's event loop
        waits += thread.submit(asyncio.run, six()).result()


def four_uploads(server, new_page, waits):
    ts = four_populations(1000, 2.5e7)[0]
    do.visit(page := new_page(), server.link("data"))
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(1, 5):
            msprime.sim_mutations(ts, RATE, random_seed=seed).dump(
                path := Path(folder, "big.trees")
            )
            with timed(waits), do.rerun(page):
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
            CASES[name](server, context.new_page, waits := [])
    ours, peer = ninth_decile(busy.times), ninth_decile(idle.times)
    return (
        f"Another tab's /f4, beside {name}",
        shown(ours),
        shown(peer),
        f"{ours / peer:.1f}×; {megabytes(busy.memory)}; answered in {shown(max(waits))}",
        "3×; 1.5 GB; 15 s",
        ours <= 3 * peer and busy.memory < 1.5e9 and max(waits) <= 15,
    )


def interrupted(browser):
    with do.Server() as server, browser.new_context(viewport=SCREEN) as context:
        for route, parameters in examples.HEAVY_LINKS.values():
            (page := context.new_page()).goto(server.link(route, **parameters))
        page.get_by_role("button", name="Stop").wait_for()
        processes, waits = [psutil.Process(server.process.pid), *server.workers()], []
        with timed(waits):
            server.process.send_signal(signal.SIGINT)
            psutil.wait_procs(processes, 60)
    work = f"Ctrl+C, with {len(processes) - 1} workers"
    return work, shown(waits[0]), "", "", "3 s", waits[0] <= 3


def rows():
    with sync_playwright() as playwright:
        browser = do.launch_chromium(playwright)
        for name in CASES:
            yield crowded(name, browser)
        yield interrupted(browser)
