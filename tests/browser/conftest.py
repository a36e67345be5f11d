import pytest
from playwright.sync_api import sync_playwright

from tests.browser import driver
from tests.examples import skip_outside_ci


@pytest.fixture(scope="session")
def browser():
    if not driver.find_chromium():
        skip_outside_ci("no Chromium: put it on PATH, or name it in the variable CHROMIUM")
    with sync_playwright() as playwright:
        yield driver.launch_chromium(playwright)


@pytest.fixture(scope="session")
def server(browser):
    with driver.Server() as running:
        yield running


@pytest.fixture
def new_page(browser):
    """Each page is another browser. None may raise, or ask for anything beyond the server."""
    contexts, faults = [], []

    def watch(request):
        if driver.BEYOND_THE_SERVER.match(request.url):
            faults.append(request.url)

    def make(width=1366, height=768, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": height}, **options))
        contexts[-1].on("request", watch)
        page = contexts[-1].new_page()
        page.set_default_timeout(20_000)
        page.on("pageerror", lambda error: faults.append(str(error)))
        return page

    yield make
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()
