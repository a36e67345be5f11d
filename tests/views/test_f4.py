"""The slider's curve, the other ARGs and the time axis on /f4."""

import pytest

import explorer as ex
from explorer.studies.other_args import response
from explorer.ui.server import endpoints
from tests import examples
from tests.ui.rendering import render, tree_file


def study_of(shown):
    return shown.session.studies.study(shown.session.scenario)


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


def test_an_outgroups_branch_does_not_take_the_height_of_a_real_files_trees():
    own = tree_file(examples.public_file("slendr_introgression.trees"))
    titles = [str(render("f4", **own, **link).parts) for link in ({}, {"axis": "linear"})]
    assert ["ago, log" in each for each in titles] == [True, False]
