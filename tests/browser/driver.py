"""Start the app on loopback and drive it in Chromium, for tests, benchmark and screenshots."""

import contextlib
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import urlencode

ROOT = Path(__file__).resolve().parents[2]
APP = [sys.executable, "-m", "explorer.cli", "--no-browser"]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
SETTLED = """() => {
    const app = document.querySelector('[data-testid="stApp"]');
    return app?.dataset.testScriptState === "notRunning"
        && document.querySelector("h1") && location.search.includes("format=")
        && !document.querySelector('[data-stale="true"], [data-testid="stSkeleton"]')
        && [...document.querySelectorAll('[class*="st-key-chart-"]')].every(
            (chart) => chart.querySelector('[data-drawn="yes"]'));
}"""


def find_chromium():
    names = [os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


def launch_chromium(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server:
    def __init__(self, *arguments, command=APP, folder=ROOT, port_flag="--port"):
        self.port = free_port()
        self.address = f"http://127.0.0.1:{self.port}"
        self.command = [*command, *map(str, arguments), port_flag, str(self.port)]
        self.folder = folder

    def __enter__(self):
        self.log = tempfile.TemporaryFile()
        self.process = subprocess.Popen(
            self.command, cwd=self.folder, stdout=self.log, stderr=self.log
        )
        deadline = time.monotonic() + 60
        while self.process.poll() is None and time.monotonic() < deadline:
            with (
                contextlib.suppress(OSError),
                socket.create_connection(("127.0.0.1", self.port), 1),
            ):
                return self
            time.sleep(0.01)
        output = self.output()
        self.__exit__()
        raise RuntimeError(f"The server did not start:\n{output}")

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.log.close()

    def output(self):
        self.log.seek(0)
        return self.log.read().decode(errors="replace")

    def link(self, route, **parameters):
        return f"{self.address}/{route}?{urlencode(parameters)}"


def settle(page):
    page.wait_for_function(SETTLED, timeout=90_000)


def visit(page, link):
    page.goto(link)
    settle(page)


@contextlib.contextmanager
def rerun(page):
    """Wait until the server has answered whatever is done inside the block."""
    before = page.evaluate("document.documentElement.dataset.run")
    yield
    page.wait_for_function(
        "run => document.documentElement.dataset.run !== run", arg=before, timeout=90_000
    )
    settle(page)


def full_screenshot(page, path):
    """Streamlit scrolls inside the window, so make the window as tall as the page."""
    size = page.viewport_size
    height = page.evaluate(
        "document.querySelector('[data-testid=stMainBlockContainer]').scrollHeight"
    )
    page.set_viewport_size({**size, "height": max(size["height"], height)})
    settle(page)
    page.screenshot(path=path)
    page.set_viewport_size(size)
