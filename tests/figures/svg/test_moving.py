"""What the browser is sent while it moves is what the page draws when the hand rests."""

import json

import pytest

import explorer as ex
from explorer.figures.svg.strips import Strip, track_of
from explorer.scenes.overview import Request, overview
from tests.scenes.subjects import subject_of

MANY = {"samples": dict.fromkeys(("African", "European", "Neanderthal", "Chimpanzee"), 12)}


def strip_at(subject, position, inside, axis, skips):
    scene = overview(subject, Request(inside, position, skips=skips))
    strip = Strip.of(scene, axis, name="f₄").styled(marks_moves=True, cutoff=900)
    return strip.sized(312, track_of(subject, "f₄")[0])


@pytest.mark.parametrize(
    ("options", "inside", "axis", "skips"),
    [
        ({}, True, "linear", False),
        ({}, False, "log", True),
        ({}, False, "rank", False),
        (MANY, True, "linear", False),
        (MANY, False, "linear", True),
    ],
)
def test_a_frame_is_the_strip_at_its_position(options, inside, axis, skips):
    subject = subject_of(ex.simulate("archaic", length=300_000, **options))
    opening = strip_at(subject, None, inside, axis, skips).show(None, "")
    panel_series = opening.panel_series
    for place in (0, 5, panel_series.within(10**9)):
        rested = strip_at(subject, panel_series.stretch(place)[0], inside, axis, skips).show(
            None, ""
        )
        sent = [panel_series.captioned_panel(place + i) for i in range(len(panel_series.slots))]
        assert [captioned_panel.panel for captioned_panel in sent] == rested.sheet.panels
        assert (sent[0].caption, place) == (rested.caption, rested.start)
        assert (opening.sheet.marks, panel_series.slots) == (rested.sheet.marks, rested.sheet.slots)
    json.dumps(panel_series.chunk(range(panel_series.total)), allow_nan=False)


def test_trees_side_by_side_share_one_scale_of_time():
    subject = subject_of(arg := ex.simulate("one-population"))
    strip = strip_at(subject, 0, False, "linear", False)
    nodes = [mark for mark in strip.sheet().all_marks() if mark.get("key", "").startswith("n")]
    oldest = max(max(tree.time.values()) for tree in strip.trees)
    assert len({max(tree.time.values()) for tree in strip.trees}) > 1
    for mark in nodes:
        height = strip.renderer.tall * arg.ts.nodes_time[mark["node"]] / oldest
        assert mark["at"][0][1] == pytest.approx(height, abs=0.06)
