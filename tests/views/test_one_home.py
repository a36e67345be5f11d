"""An idea has one home, a number one way of being written, and a slider shows what it does."""

import re

import pytest

import explorer as ex
from explorer.scenario.older_formats import MOVED_TABS
from explorer.studies.other_args import response
from explorer.ui.server import endpoints
from tests import examples
from tests.ui.rendering import render, tree_file

WINDOWS = range(0, 2_000_001, 20_000)


def study_of(shown):
    return shown.session.studies.study(shown.session.scenario)


@pytest.mark.parametrize(("setting", "tab"), MOVED_TABS)
def test_an_older_link_opens_the_page_that_has_its_tab_now(setting, tab):
    old, new, _ = MOVED_TABS[setting, tab]
    shown = render(old, format=3, **{setting: tab})
    assert (shown.session.run.page, shown.problems) == (new, [])
    assert getattr(shown.session.display, setting) != tab


@pytest.mark.parametrize(
    ("route", "link", "number"),
    [
        (
            "build",
            {"build_tab": "time"},
            lambda arg, X, Y, U: ex.additive(Y * U * (1 - X)).mean(arg),
        ),
        (
            "build",
            {"build_tab": "moments"},
            lambda arg, X, Y, U: arg.moment([Y * U * (1 - X), ex.path([0, 1], [2, 3])]),
        ),
        (
            "paths",
            {"paths_tab": "ancestor"},
            lambda arg, *_: ex.divergence([0, 1], [2, 3]).mean(arg),
        ),
        ("paths", {"paths_tab": "pair"}, lambda arg, *_: arg.integrate(ex.path(0, 2))),
        (
            "coalescence",
            {"coalescence_tab": "rates"},
            lambda arg, *_: ex.coalescence_covariance((0, 4), (2, 4), WINDOWS).mean(arg),
        ),
    ],
)
def test_a_moved_tab_keeps_its_number(route, link, number):
    shown = render(route, format=3, **link)
    arg = study_of(shown).arg
    shares = [ex.inherits(group) for group in arg.groups.values()][:3]
    assert pytest.approx(number(arg, *shares), rel=1e-9, abs=0) in shown.numbers


def test_f4_has_the_same_digits_on_every_page():
    for route in ("f4", "mutations", "randomness", "data"):
        shown = render(route)
        written = re.findall(r'<data value="-9\.5446194\d*e-05"[^>]*>([^<]*)<', shown.html)
        assert set(written) == {"−95.4"}, route
    assert "95.4 more red sites than blue per million bases" in render("f4").text


def test_the_sliders_curve_is_the_historys_exact_mean_whatever_the_seed():
    first, second = (
        response(study, ex.f4(*study.groups.values()).chi, "fraction")
        for study in (study_of(render("f4", seed=seed)) for seed in (1, 2))
    )
    assert first.sds is second.sds
    for fraction, mean in list(zip(first.values, first.means, strict=True))[::5]:
        arg = ex.simulate("archaic", length=100, fraction=fraction)
        assert mean == pytest.approx(ex.mean_over_args(ex.f4(*arg.groups.values()), arg), abs=1e-15)
    assert 0 < first.sds[0] < first.sds[-1]


def test_a_busy_server_gives_only_those_results_of_other_args_that_it_has():
    link = {"region": "100-1234 kb"}
    with endpoints.page_running():
        busy = render("f4", **link).text
    idle = render("f4", **link).text
    with endpoints.page_running():
        assert render("f4", **link).text == idle
    assert [("such ARGs" in text, "From the data" in text) for text in (busy, idle)] == [
        (False, True),
        (True, True),
    ]


def test_the_page_of_the_graph_follows_an_upload_but_an_older_link_stays():
    content = examples.as_bytes(examples.awkward("plain"))
    shown = render("arg", arg_tab="small").upload("tree_file", "own.trees", content)
    assert "Of many simulated ARGs" not in shown.text
    files = {"tree_file": ("own.trees", content)}
    assert "Of many simulated ARGs" in render("arg", files=files, source="file", format=3).text


def test_building_opens_on_no_warning_but_an_older_link_keeps_its_function():
    assert "ax-caution" not in render("build").html
    assert "Not observable" in render("build", format=3).text


def test_an_outgroups_branch_does_not_take_the_height_of_a_real_files_trees():
    own = tree_file(examples.public_file("slendr_introgression.trees"))
    titles = [str(render("f4", **own, **link).parts) for link in ({}, {"axis": "linear"})]
    assert ["ago, log" in each for each in titles] == [True, False]
