"""What a newcomer needs: an order of pages, terms that explain themselves, a sidebar that acts."""

import random
import re

import pytest

from explorer import formats
from explorer.figures import palette
from explorer.ui.kit import terms
from explorer.ui.shell.menu import ONWARD, ROUTES
from tests.examples import EVERY_CASE
from tests.ui.rendering import VIEWS, render

FEW = {"replicates": 20, "repeats": 20, "length": "200 kb"}
CHANGES = {
    "seed": 7,
    "X": "#4,#6",
    "V": "#3,#5",
    "region": "10-90 kb",
    "window-kind": {"windows": "count:7"},
    "mutation_rate": 3e-7,
}


def test_each_page_leads_on_to_another():
    assert set(ONWARD) == set(ROUTES) - {"class"}
    route, seen = "figure1", []
    while route not in seen:
        seen.append(route)
        route = ONWARD[route][0]
    assert seen == [route for route in ROUTES if route not in ("lessons", "class", "notation")]


@pytest.mark.parametrize(
    ("route", "view", "expected"),
    [
        ("figure1", {}, {"f₄", "ARG", "BABA", "μ", "sd"}),
        ("mutations", {"mutations_tab": "covariance", "products": "on"}, {"χ"}),
        ("mutations", {"statistic": "ABBA"}, {"ABBA"}),
        ("paths", {"path_sum": "diversity"}, {"π", "path"}),
        ("coalescence", {}, {"C", "covariance"}),
        ("randomness", {"randomness_tab": "theta"}, {"θ", "π"}),
    ],
)
def test_terms_explain_themselves_where_they_stand(route, view, expected):
    assert render(route, **FEW, **view).terms >= expected


def test_a_term_is_marked_once_as_a_whole_word_and_the_rest_stays_text():
    marked = terms.marked("<b>ARG</b>, CARGO, ARGs; C", "f4")
    assert re.sub(" [^>]*>", ">", marked, count=1) == (
        "&lt;b&gt;<abbr>ARG</abbr>&lt;/b&gt;, CARGO, ARGs; C"
    )
    assert [term for term in terms.notation()["terms"] if "_" in terms.meaning(term)] == []


def test_the_engine_is_explained_beside_its_box():
    assert render("f4").widget("engine").help == terms.meaning("Engine")


def test_no_two_meanings_share_a_colour():
    colours = [palette.BLUE, palette.RED, palette.GREY, palette.SLATE, *palette.GROUP.values()]
    assert len(set(colours)) == len(colours)


@pytest.mark.parametrize(("route", "view"), VIEWS, ids=lambda v: str(v)[-20:])
def test_the_sidebar_shows_only_what_acts_on_the_page(route, view):
    def content(shown):
        return shown.text, shown.figures

    if route == "sandbox":  # which sets any other scenario aside
        view = view | {"source": "sandbox"}
    shown = render(route, **FEW, **view)
    names = sorted(CHANGES.keys() & shown.session.widgets.keys())
    random.Random(f"{route}{view}").shuffle(names)
    for name in names if EVERY_CASE else names[:1]:
        change = CHANGES[name] if isinstance(CHANGES[name], dict) else {name: CHANGES[name]}
        assert content(render(route, **FEW, **view, **change)) != content(shown), name


@pytest.mark.parametrize(
    ("value", "error", "written"),
    [
        (1.6843e-4, 2.3e-5, "(1.7 ± 0.2) × 10⁻⁴"),
        (-9.5276e-5, 1.2e-7, "(−9.528 ± 0.012) × 10⁻⁵"),
        (0.05031, 0.0026, "0.050 ± 0.003"),
        (-1e-12, 2e-11, "(0 ± 2) × 10⁻¹¹"),
        (12345.6, 96, "12,350 ± 100"),
        (0.25, 0, "0.2500"),
    ],
)
def test_an_estimate_has_only_the_digits_that_its_error_allows(value, error, written):
    assert formats.estimate(value, error).replace("\u00a0", " ") == written


@pytest.mark.parametrize(
    "settings",
    [
        {"X": "European", "Y": "African"},
        {"X": "#0", "region": "20-90 kb", "samples": "African:4", "stretches": "0:50000:3"},
        {"format": 1, "U": "African", "V": "European"},
    ],
)
def test_a_history_is_never_told_from_itself(settings):
    shown = render("randomness", **FEW, randomness_tab="histories", rival="archaic", **settings)
    assert "the same mean" in shown.text
    assert shown.numbers[0] == shown.numbers[2] != 0


def test_a_rival_with_other_populations_says_which_groups_it_uses():
    shown = render("randomness", **FEW, randomness_tab="histories", rival="stepping-stone")
    assert "West, Midwest, Mideast and East in the second" in shown.text


def test_the_jackknife_card_has_many_blocks_whatever_the_draw():
    for draw in (1, 2):
        shown = render("randomness", randomness_tab="jackknife", repeats=20, draw=draw)
        assert re.search(r"Jackknife, 20 blocks.*Spread over 20 ARGs \(?[\d.]+\s±", shown.text)
