import pytest

from tests.browser import driver
from tests.examples import skip_outside_ci


@pytest.fixture(scope="session")
def context():
    if not driver.find_chromium():
        skip_outside_ci("no Chromium: put it on PATH, or name it in the variable CHROMIUM")
    with driver.with_profile() as shared:
        yield shared


@pytest.fixture(scope="session")
def server(context):
    with driver.Server() as running:
        yield running


@pytest.fixture
def new_page(context):
    """Each page is a new session. None may raise, or ask for anything beyond the server."""
    faults = []

    def watch(request):
        if driver.BEYOND_THE_SERVER.match(request.url):
            faults.append(request.url)

    def make(width=1366, height=768, color_scheme="light"):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": height})
        page.emulate_media(color_scheme=color_scheme)
        page.set_default_timeout(20_000)
        page.on("request", watch)
        page.on("pageerror", lambda error: faults.append(str(error)))
        return page

    yield make
    for page in context.pages[1:]:
        page.close()
    assert faults == []


@pytest.fixture
def page(new_page):
    return new_page()
