import numpy as np
import pytest

from explorer.experiments import comparison


def test_the_errors_of_skewness_and_kurtosis_match_their_spread():
    shapes = [
        comparison.shape_of(d) for d in np.random.default_rng(1).poisson(8, (300, 4000)) * 1.0
    ]
    for which in (0, 1):
        spread = np.std([shape[which].value for shape in shapes])
        assert np.mean([shape[which].error for shape in shapes]) == pytest.approx(spread, rel=0.15)
