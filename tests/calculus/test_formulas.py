import pytest

import explorer as ex


@pytest.mark.parametrize(
    ("thing", "text"),
    [
        (ex.f4(0, 1, 2, 3), "M((F(0) - F(1)) * (F(2) - F(3))) / G"),
        (ex.diversity([0, 1, 2, 7]).chi, "path({0–2, 7}, {0–2, 7})"),
        (-(ex.inherits(range(0, 99, 2)) ** 2) / 4, "-0.25 * F({0, 2, 4, 6, … 50 in all})^2"),
        (
            1 - (ex.interval(0, 5e3) + ex.epoch(9, float("inf"))),
            "1 - (interval(0, 5000) + epoch(9, inf))",
        ),
        (
            ex.coalescence_covariance((0, 1), (2, 3), [0, 1, 2]),
            "C(path(0, 1), path(2, 3)) over 2 windows",
        ),
        (
            ex.heterozygosity_covariance((0, 1), (1, 2)),
            "((G + 1) * M(path(0, 1) * path(1, 2)) - M(path(0, 1)) * M(path(1, 2))) / G^2",
        ),
    ],
)
def test_it_prints_as_its_formula(thing, text):
    assert repr(thing) == text


def test_it_is_typeset_and_a_name_stays_text():
    chi = ex.path(0, [1, 2]) * ex.lived_in("a_$}")
    assert chi._repr_latex_() == (
        r"$[0 \leftrightarrow \{\text{1, 2}\}] \, \mathbf{1}_{\text{a\_\$\}}}$"
    )
