"""The other ARGs and the time axis on /f4."""

from explorer.ui.server import endpoints
from tests import examples
from tests.ui.rendering import render, tree_file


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
