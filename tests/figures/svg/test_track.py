import numpy as np

from explorer.figures.svg.track import Track


def off_the_scale(values):
    track = Track(np.arange(len(values) + 1.0), np.array(values, float), "f₄")
    return [m["hover"] for m in track.marks(track.ruler(0)) if "Off the" in m.get("hover", "")]


def test_one_outlier_is_marked_and_does_not_flatten_the_rest():
    assert off_the_scale([1, -2] * 100 + [900]) == ["Off the scale: +900 per base"]
    assert off_the_scale([1, -2] * 100 + [3]) == off_the_scale([0, 0, 1, 900]) == []
