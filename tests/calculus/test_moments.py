import itertools
import math

import numpy as np
import pytest
import scipy.stats

import explorer as ex
from explorer.calculus import moments
from explorer.calculus.classes import Classes
from explorer.calculus.distribution import distribution
from tests import examples, naive

RATES = np.array([0.7, 0.2, 1.1])
VALUES = np.array([[1, 0.5, -1, 2], [0, -2, 1, 1], [1, 1, 0.25, -1]])
TABLE = Classes(np.zeros(3, dtype=int), VALUES, RATES)
COUNTS = np.array(list(itertools.product(range(28), repeat=3)))
PROBABILITY = scipy.stats.poisson.pmf(COUNTS, RATES).prod(axis=1)


def M(*columns):
    return COUNTS @ VALUES[:, columns].prod(axis=1)


def E(outcomes):
    return PROBABILITY @ outcomes


def test_there_are_bell_numbers_of_partitions():
    counts = [len(set(moments.partitions(tuple(range(n))))) for n in range(1, 7)]
    assert counts == [1, 2, 5, 15, 52, 203]


@pytest.mark.parametrize("factors", [(0,), (0, 1), (2, 2, 3), (0, 1, 2, 3), (0, 0, 1, 2, 3, 3)])
def test_lemma_3_against_a_sum_over_all_outcomes(factors):
    expected = E(math.prod(M(i) for i in factors))
    assert moments.moment(TABLE, factors) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(("first", "second"), [((0, 1), (2,)), ((0, 1), (2, 3)), ((0,), (1,))])
def test_lemma_4(first, second):
    a, b = (math.prod(M(i) for i in side) for side in (first, second))
    terms = moments.covariance_expansion(TABLE, first, second)
    assert sum(terms.values()) == pytest.approx(E(a * b) - E(a) * E(b), rel=1e-9)
    assert len(terms) == {2: 1, 3: 3, 4: 11}[len(first + second)]


@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_the_estimator_of_a_product_of_means_is_unbiased(order):
    blocks = [b for k in range(order) for b in itertools.combinations(range(order), k + 1)]
    estimate = moments.product_of_means_estimate({b: M(*b) for b in blocks}, order)
    assert E(estimate) == pytest.approx(math.prod(TABLE.integral(i) for i in range(order)))


def test_lemma_3s_second_formula_fails_as_printed():
    printed = E(M(0, 1)) - E(M(0) * M(1))
    assert printed == pytest.approx(-TABLE.integral(0) * TABLE.integral(1))
    assert printed != pytest.approx(TABLE.integral(0, 1))


def test_campbells_formula_and_the_shape():
    s = np.array([-0.5, 0.2])
    expected = [math.log(E(np.exp(value * M(0)))) for value in s]
    assert moments.log_generating_function(TABLE, s) == pytest.approx(expected)
    shape, centred = moments.shape(TABLE, 2), M(0) - E(M(0))
    assert shape.variance == pytest.approx(E(centred**2) / 4)
    assert shape.skewness == pytest.approx(E(centred**3) / E(centred**2) ** 1.5)
    assert shape.excess_kurtosis == pytest.approx(E(centred**4) / E(centred**2) ** 2 - 3)


def test_moment_on_an_arg(ts):
    X, Y, U, V = examples.groupings(ts)["overlapping"]
    arg, f, g = ex.Arg(ts, examples.RATE_MAP), naive.path(X, Y), naive.f4(X, Y, U, V)

    def mu(a, b):
        def chi(*at):
            return f(*at) ** a * g(*at) ** b

        return naive.integrate(ts, chi, examples.RATE_MAP, *arg.region)

    expected = mu(2, 1) + 2 * mu(1, 1) * mu(1, 0) + (mu(2, 0) + mu(1, 0) ** 2) * mu(0, 1)
    phi, chi = ex.path(X, Y), ex.f4(X, Y, U, V).chi
    assert arg.moment([phi, chi, phi]) == pytest.approx(expected, rel=1e-9)


def table(values, rates):
    return Classes(np.zeros(len(rates), dtype=int), np.array(values)[:, None], np.array(rates))


@pytest.mark.parametrize("rates", [(0.6, 0.1), (900.0, 4000.0)])
def test_one_quartet_gives_a_skellam_distribution(rates):
    law = distribution(table([0.25, -0.25], rates), 16)
    assert (law.method, law.step) == ("exact", 0.25)
    expected = scipy.stats.skellam.pmf(law.values * 4, *rates)
    assert law.probability == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(("scale", "method"), [(1, "rounded"), (1e9, "normal")])
def test_too_fine_a_lattice_is_labelled_and_keeps_the_moments(scale, method):
    classes = table([1 / 3, -math.pi / 10], [5.0 * scale, 2.0 * scale])
    law = distribution(classes, 2**60)
    mean = law.values @ law.probability
    assert law.method == method
    assert mean == pytest.approx(classes.integral(0), rel=1e-7)
    assert (law.values - mean) ** 2 @ law.probability == pytest.approx(classes.integral(0, 0), 1e-3)
