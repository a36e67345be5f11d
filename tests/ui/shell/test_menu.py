"""The order of the pages."""

from explorer.ui.shell.menu import ONWARD, ROUTES


def test_each_page_leads_on_to_another():
    assert set(ONWARD) == set(ROUTES) - {"class"}
    route, seen = "figure1", []
    while route not in seen:
        seen.append(route)
        route = ONWARD[route][0]
    assert seen == [route for route in ROUTES if route not in ("lessons", "class", "notation")]
