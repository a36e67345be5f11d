"""Sequences of actions, quick ones too, and work that is overtaken or left."""

import signal

import psutil
import pytest
from playwright.sync_api import expect

from tests import examples
from tests.browser import driver as do
from tests.browser.walk import Walk
from tests.ui.chores import wait_until


def test_a_short_random_walk(server, new_page):
    Walk(server, new_page, seed=1).take(10, compare_every=10)


def test_a_second_file_of_a_kind_replaces_the_first(server, page):
    source = do.widget(page, "source").locator("input")
    do.visit(page, server.link("data"))
    for name, trees in (("a.trees", "plain"), ("b.trees", "gaps")):
        do.upload(page, name, examples.as_bytes(examples.awkward(trees)))
    do.press(page, "Demes history")
    expect(source).to_have_value("b.trees")
    for name, count in (("a.yaml", 2), ("b.yaml", 3)):
        do.upload(page, name, examples.islands(count))
    do.go_to(page, "Paths")
    expect(source).to_have_value("b.yaml")
    expect(page.get_by_role("alert")).to_have_count(0)


@pytest.mark.skipif(psutil.WINDOWS, reason="a test cannot press Ctrl+C there")
def test_slow_work_runs_once_can_be_stopped_and_ends_with_the_server(server, page):
    route, parameters = examples.HEAVY_LINKS["a sample 1e12 generations old"]
    page.goto(server.link(route, **parameters))
    page.get_by_role("button", name="Stop").click()
    expect(page.locator(".ax-caution")).to_have_text("Simulating the ARG was stopped.")
    wait_until(lambda: not server.busy_workers())

    page.get_by_role("button", name="Keep going").click()
    expect(page.get_by_text("Simulating the ARG: ")).to_be_visible()
    for _ in range(3):
        page.get_by_role("button", name="New ARG").click()
    wait_until(lambda: len(server.busy_workers()) == 1)

    workers = server.workers()
    server.process.send_signal(signal.SIGINT)
    server.process.wait(20)
    assert psutil.wait_procs(workers, 5)[1] == []
    assert "Traceback" not in server.output()
