"""A colour has one meaning."""

from explorer.figures import palette


def test_no_two_meanings_share_a_colour():
    colours = [palette.BLUE, palette.RED, palette.GREY, palette.SLATE, *palette.GROUP.values()]
    assert len(set(colours)) == len(colours)
