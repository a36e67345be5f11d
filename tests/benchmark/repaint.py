"""From a key press, or from launch, to the picture on screen in Chromium."""

import statistics
import sys
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

import explorer as ex
from tests.benchmark.measuring import shown
from tests.benchmark.scaling import HUMAN
from tests.browser import driver
from tests.ui.rendering import TABS

BARE = {
    "command": [
        *(sys.executable, "-m", "streamlit", "run", str(Path(__file__).with_name("bare_page.py"))),
        *("--server.address=127.0.0.1", "--server.headless=true"),
        "--browser.gatherUsageStats=false",
    ],
    "port_flag": "--server.port",
}
SCREEN = {"width": 1366, "height": 768}
PRESSES = 15
RANGES = [f"{first}-{last}" for first in range(2, 8) for last in range(first + 1, 8)]
# The clock runs from the key going down to the frame after the first picture is next redrawn.
START_CLOCK = """() => {
    const picture = () => {
        const sheet = document.querySelector(".ax-sheet svg");
        const plot = document.querySelector(".js-plotly-plot:has(.cartesianlayer .trace)");
        return sheet ? sheet.innerHTML : plot?.data.map((t) => [t.x, t.y]).join();
    };
    const before = picture();
    window.timed = new Promise((resolve) => {
        let start;
        addEventListener("keydown", (key) => start = key.timeStamp, {once: true, capture: true});
        const look = () => {
            if (!start || !picture() || picture() === before) requestAnimationFrame(look);
            else setTimeout(() => resolve(performance.now() - start));
        };
        look();
        setTimeout(() => resolve(null), 10000);
    });
}"""
DRAWN = """count => document.querySelectorAll(
    '.js-plotly-plot:has(.scatterlayer .trace), .st-key-chart-trees [data-drawn="yes"]'
).length >= count"""
# For each frame in a second and a half: how long it took, and which trees it showed.
FRAMES = """() => { window.frames_ = new Promise((resolve) => {
    const [found, plot] = [[], document.querySelector(".ax-sheet")];
    let first, last;
    requestAnimationFrame(function look(now) {
        if (last) found.push([now - last, plot.dataset.place]);
        [first, last] = [first ?? now, now];
        if (now - first < 1500) requestAnimationFrame(look);
        else resolve(found);
    });
}) }"""


def median_repaint(page, prepare, key):
    times = []
    for turn in range(PRESSES):
        prepare(turn)
        page.wait_for_timeout(900)
        page.evaluate(START_CLOCK)
        page.keyboard.press(key)
        times.append(page.evaluate("window.timed") / 1000)
        page.wait_for_timeout(200)
    return statistics.median(times)


def our_repaints(page, link, region, groups):
    def new_region(turn):
        driver.settle(page)  # the last run ends by writing its region back into the box
        page.get_by_role("textbox", name="Region").fill(region(turn))

    def new_group(turn):
        box = driver.widget(page, "X").locator("input")
        if turn:
            with driver.rerun(page):
                box.press("Backspace")
        box.fill(groups(turn))

    actions = {
        "new region": (new_region, "Enter"),
        "new groups": (new_group, "Enter"),
    }
    for name, action in actions.items():
        driver.visit(page, link)
        yield name, median_repaint(page, *action)


def frame_times(page, act):
    """The median frame, and how many different pictures were shown."""
    page.evaluate(FRAMES)
    act()
    times, places = zip(*page.evaluate("window.frames_"), strict=True)
    return statistics.median(times) / 1000, len(set(places))


def motion_rows(page, link, peer, where):
    def drag():
        start = time.perf_counter()
        page.mouse.down()
        while (share := (time.perf_counter() - start) / 1.5) < 1:
            page.mouse.move(left + share * (right - left), y)
        page.mouse.up()

    def place():
        return int(driver.picture(page).get_attribute("data-place"))

    driver.visit(page, link)
    # With no sliding, the clock stops at the finished picture.
    page.emulate_media(reduced_motion="reduce")
    key = median_repaint(page, lambda turn: None, "ArrowRight")
    page.emulate_media(reduced_motion="no-preference")
    yield within(f"Next tree, {where}", key, peer, 0.5)

    driver.visit(page, link)
    before = place()
    for _ in range(20):
        page.keyboard.press("ArrowRight")
        time.sleep(0.033)
    driver.settle(page)
    yield (
        f"20 presses at 33 ms, {where}",
        "",
        "",
        f"{place() - before} register",
        "20",
        place() - before == 20,
    )

    driver.visit(page, link)
    page.wait_for_timeout(5000)  # as one looks before one drags
    idle, _ = frame_times(page, lambda: None)
    (left, y), (right, _) = driver.on_track(page, 0.01), driver.on_track(page, 0.99)
    page.mouse.move(left, y)
    dragged, pictures = frame_times(page, drag)
    yield within(
        f"A frame while dragging, {where} ({pictures} pictures in 1.5 s)", dragged, idle, 2.5
    )


def within(work, ours, peer, target):
    return (
        work,
        shown(ours),
        shown(peer),
        f"{ours / peer:.2f}×",
        f"{target}×",
        ours <= target * peer,
    )


def repaint_rows():
    with sync_playwright() as playwright:
        page = driver.launch_chromium(playwright).new_page(viewport=SCREEN)
        with driver.Server(**BARE) as server:
            page.goto(server.address)
            page.wait_for_function(DRAWN, arg=1)
            peer = median_repaint(
                page, lambda turn: page.get_by_role("slider").focus(), "ArrowRight"
            )
        with driver.Server() as server:
            link = server.link("f4", position=0)
            yield from motion_rows(page, link, peer, "default ARG")
            for name, ours in our_repaints(
                page,
                link,
                lambda i: f"{20 * i + 20}-{1800 - 20 * i} kb",
                RANGES.__getitem__,
            ):
                yield within(f"Repaint on /f4: {name}", ours, peer, 2)
        if HUMAN.exists():
            with driver.Server(HUMAN) as server:
                link = server.link(
                    "f4", position="108 Mb", X="Han", Y="Yoruba", U="Japanese", V="Mbuti"
                )
                yield from motion_rows(page, link, peer, "human example")
                names = list(ex.load(HUMAN).groups)
                others = [
                    name for name in names if name not in ("Han", "Yoruba", "Japanese", "Mbuti")
                ]
                for name, ours in our_repaints(
                    page, link, lambda i: f"{108_010 + 10 * i}-109900 kb", others.__getitem__
                ):
                    yield within(f"Repaint, human example: {name}", ours, peer, 3)


def cold_start(browser, charts, **server_options):
    page = browser.new_page(viewport=SCREEN)
    start = time.perf_counter()
    with driver.Server(**server_options) as server:
        page.goto(server.address)
        page.wait_for_function(DRAWN, arg=charts)
        elapsed = time.perf_counter() - start
    page.close()
    return elapsed


def start_rows():
    with sync_playwright() as playwright:
        browser = driver.launch_chromium(playwright)
        turns = [(cold_start(browser, 2), cold_start(browser, 1, **BARE)) for _ in range(5)]
        yield within(
            "Cold start to Figure 1", *map(statistics.median, zip(*turns, strict=True)), 1.5
        )
        with driver.Server() as server:
            page, times = browser.new_page(viewport=SCREEN), {}
            driver.visit(page, server.link(""))
            for route in ("randomness", "assumptions"):
                setting, tabs = TABS[route]
                for tab in tabs:
                    start = time.perf_counter()
                    driver.visit(page, server.link(route, **{setting: tab}))
                    times[f"/{route}, {tab}"] = time.perf_counter() - start
        slowest = max(times, key=times.get)
        work = "Slowest default view of /randomness and /assumptions, from a link"
        yield work, shown(times[slowest]), "", slowest, "3 s", times[slowest] <= 3
