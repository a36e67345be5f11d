"""A teaching page opens on few controls and few words."""

import pytest

from tests.browser import driver as do

MOST_CONTROLS, MOST_WORDS = 12, 130
ROUTES = ["", "lessons", "arg", "paths", "f4", "mutations", "randomness"]
ROUTES += ["build", "coalescence", "assumptions", "data"]
# What is in sight, but for the menu and the words inside pictures.
TALLY = """() => {
    const inSight = (box) => box.width > 1 && box.height > 1 && box.top < innerHeight;
    const counts = (element) => !element.closest("svg, style, header")
        && element.checkVisibility({opacityProperty: true, visibilityProperty: true});
    const kinds = "button, a[href], input, summary, [role=slider], [role=radio], [role=tab]";
    const controls = [...document.querySelectorAll(kinds)].filter((control) => counts(control)
        && inSight(control.getBoundingClientRect()) && !control.parentElement.closest(kinds));
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), words = [];
    while (texts.nextNode()) {
        const range = new Range();
        range.selectNode(texts.currentNode);
        if (counts(texts.currentNode.parentElement) && inSight(range.getBoundingClientRect()))
            words.push(...(texts.currentNode.data.match(/\\p{L}{2,}/gu) ?? []));
    }
    return [controls.length, words.length];
}"""


@pytest.mark.parametrize("route", ROUTES)
def test_a_first_screen_is_calm(server, page, route):
    do.visit(page, server.link(route))
    do.close_sidebar(page)
    controls, words = page.evaluate(TALLY)
    assert controls <= MOST_CONTROLS
    assert 20 < words <= MOST_WORDS
