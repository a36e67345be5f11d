import math

import numpy as np
import pytest

import explorer as ex
from explorer.calculus import ratios
from explorer.calculus.arg import measure_of
from explorer.experiments import (
    campbell,
    comparison,
    finite_sites,
    one_population,
    resampling,
    reshaped,
)
from explorer.experiments.jackknife import jackknife_error
from explorer.experiments.monte_carlo import draw_sums
from explorer.experiments.one_draw import one_draw
from explorer.experiments.products import Product
from explorer.scenario.settings import default_scenario
from explorer.scenario.study import Workbench
from tests import examples

ARG = ex.Arg(examples.awkward("plain"), 2e-3)
REGION = np.array(ARG.region)


def study(source, **fields):
    found = Workbench().study(default_scenario(source, **fields))
    chi = ex.f4(*found.groups.values()).chi
    return found, resampling.Question(chi, found.arg.mutation_rate, found.arg.region)


def rows(batches):
    return np.concatenate(list(batches))


def test_one_draw_is_what_its_genotypes_show():
    stat = ex.f4([0, 1], [2, 7], [4, 5], [6, 3])
    draw = one_draw(measure_of(ARG), stat.chi, 4)
    assert draw.total / 100 == pytest.approx(stat.observe(ex.Arg(draw.ts)))
    assert draw.total / 100 == pytest.approx(ex.monte_carlo(stat, ARG, 1, 4, "msprime")[0])
    for mutation in draw.mutations(range(len(draw.values)), range(8)):
        assert mutation.carriers == set(draw.ts.at(mutation.position).samples(mutation.node))


def test_campbells_estimate_stays_within_its_errors():
    chi = ex.diversity(range(8)).chi
    sums = 100 * ex.monte_carlo(ex.additive(chi), ARG, 5000)
    result = campbell.generating_function(measure_of(ARG).classes((chi,), REGION), sums)
    assert result.s[0] < 0 < result.s[-1]
    assert 0.05 < result.error.max() <= 0.1
    assert np.all(np.abs(result.estimate - result.analytic) <= 4 * result.error)


def test_products_agree_with_monte_carlo():
    factors = (ex.path(0, 7), ex.path([0, 2], [5, 7]), ex.path(2, 7), ex.path(0, 7))
    product = Product(factors, measure_of(ARG).classes(factors, REGION))
    sums = rows(draw_sums(ARG, product.block_functions, REGION, 20_000, 1, "poisson"))[:, 0]
    for exact, estimate in zip(product.exact(), product.estimates(sums), strict=True):
        assert estimate.distance(exact) < 4


def test_the_errors_of_skewness_and_kurtosis_match_their_spread():
    shapes = [
        comparison.shape_of(d) for d in np.random.default_rng(1).poisson(8, (300, 4000)) * 1.0
    ]
    for which in (0, 1):
        spread = np.std([shape[which].value for shape in shapes])
        assert np.mean([shape[which].error for shape in shapes]) == pytest.approx(spread, rel=0.15)


def test_tajimas_variance_and_mutation_noise_that_more_samples_do_not_remove():
    table, n = rows(one_population.single_trees(3000, 1)), one_population.CHROMOSOMES
    assert comparison.mean_of(table[:, 1]).distance(one_population.mutation_part(1, n)) < 4
    for theta, draws in zip(one_population.THETAS, table[:, 2:].T, strict=True):
        total = one_population.mutation_part(theta, n) + one_population.tree_part(theta, n)
        assert comparison.covariance_of(draws, draws).distance(total) < 4
    # The paper's text has this noise go to zero as the sample grows.
    theory = np.sqrt(one_population.mutation_part(1, one_population.SAMPLE_SIZES))
    found = [one_population.noise_by_sample_size(seed) for seed in (1, 2, 3)]
    assert np.mean([each["π"][-1] for each in found]) == pytest.approx(theory[-1], rel=0.15)
    assert theory[-1] > theory[0] / math.sqrt(3)
    assert max(each["f₄"][-1] for each in found) < 0.1


def test_the_jackknife_with_equal_blocks_is_the_error_of_a_mean():
    sums = np.random.default_rng(1).normal(size=12)
    assert jackknife_error(sums, np.full(12, 5.0)) == pytest.approx(
        (sums / 5).std(ddof=1) / 12**0.5
    )


def test_the_jackknife_with_unequal_blocks_is_unbiased():
    lengths = np.array([1.0, 2, 5, 30])
    sums = np.random.default_rng(1).poisson(3 * lengths, (40_000, 4))
    assert (jackknife_error(sums, lengths) ** 2).mean() == pytest.approx(3 / 38, rel=0.02)


def test_the_variance_parts_add_up_in_a_pedigree_and_a_run_repeats():
    found, question = study("pedigree", mutation_rate=3e-9)
    table = rows(resampling.new_pedigrees(found.origin.model, 36, question, 150, 1))
    result = resampling.variance_parts(table, in_pedigrees=True)
    assert sum(part.value for part in result.parts.values()) == pytest.approx(
        result.total.value, abs=0, rel=1e-9
    )
    assert result.parts["mutation"].value > 0.2 * result.total.value
    assert result.difference.distance(0) < 4
    assert np.array_equal(
        table[:5], rows(resampling.new_pedigrees(found.origin.model, 36, question, 5, 1))
    )


@pytest.mark.parametrize(("link_format", "length"), [(1, 4e5), (2, 2e6)])
def test_without_gene_flow_only_the_jackknife_keeps_false_alarms_rare(link_format, length):
    found, question = study("tree", format=link_format, length=length)
    errors = resampling.Errors.of(
        rows(resampling.jackknife_rows(found.origin.model, question, 80, 1))
    )
    assert errors.mutation_alarms.value > 0.3
    assert errors.jackknife_alarms[3].value < 0.05
    assert errors.jackknife[-2].value == pytest.approx(errors.spread.value, rel=0.3)


@pytest.mark.parametrize(
    ("source", "sign"),
    [
        ("archaic", -1),
        ("back-migration", -1),
        ("structure", -1),
        ("tree", 0),
        ("one-population", 0),
    ],
)
def test_each_history_gives_f4_the_sign_that_it_is_there_to_show(source, sign):
    found, question = study(source)
    means = rows(resampling.new_populations(found.origin.model, question, 60, 1))[
        :, resampling.MEAN
    ]
    estimate = comparison.mean_of(means)
    assert np.sign(estimate.value) * (estimate.distance(0) > 3) == sign


def test_the_f4_ratio_is_centred_on_the_admixture_fraction():
    # One chromosome strays far from it (sd 0.07 on 10 Mb), so take many.
    found, _ = study("archaic", format=1, length=5e6)
    ratio = ratios.f4_ratio(*found.groups.values())
    values = [ratio.delta_method(ex.Arg(ts))[0] for ts in found.origin.model.replicates(1, 100)]
    estimate = comparison.mean_of(np.array(values))
    assert estimate.error < 0.015
    assert estimate.distance(0.3) < 3


def test_finite_sites_follow_the_exact_curves():
    sites, pair = reshaped.evenly_spaced_sites(measure_of(ARG), 4000), ex.path(0, 7)
    found = rows(finite_sites.saturation(sites, pair, ex.f4(0, 1, 2, 3), 1))
    unit = finite_sites.rate_for_one_hit(sites, pair)
    exact = np.array(
        [finite_sites.exact_values(measure_of(sites), pair, h * unit) for h in finite_sites.HITS]
    )
    assert np.all(np.abs(found[:, [0, 2]] - exact) <= 4 * np.sqrt(exact * (1 - exact) / 4000))
    assert found[-1, 0] < finite_sites.HITS[-1] / 2


def test_hit_counts_give_a_weighted_moment_and_not_the_plain_one():
    sites, pair = reshaped.evenly_spaced_sites(measure_of(ARG), 2000), ex.path(0, 7)
    counts = finite_sites.hit_counts(sites, pair, 1.0, 0, 0, 1)
    hits = sites.integrate(pair, np.arange(2001.0))
    hits /= hits.mean()
    limit = counts.estimator(counts.expected)[2]
    assert limit == pytest.approx(np.average(hits**2, weights=np.exp(-hits)))
    assert limit < 0.95 * counts.moments[2]
    noisy = finite_sites.hit_counts(sites, pair, 0.5, 0.04, 1.2, 1)
    for expected, found in zip(noisy.expected, noisy.simulated.T, strict=True):
        assert comparison.mean_of(found).distance(expected) < 4


def test_uneven_mutation_alone_gives_covariance():
    stat = ex.coalescence_covariance((0, 7), (2, 7), np.linspace(0, 100, 11))
    even, uneven = (
        reshaped.one_tree_everywhere(measure_of(ARG), 50, r) for r in (1e-3, examples.RATE_MAP)
    )
    assert stat.mean(even) == 0
    assert stat.mean(uneven) > 0


def test_a_sweep_removes_diversity_and_the_theory_still_holds():
    ts = one_population.sweep(0.05, 1, one_population.RECOMBINATION)
    arg, pi = ex.Arg(ts, 1e-8), ex.diversity(range(10))
    assert pi.mean(arg, [499e3, 501e3])[0] < pi.mean(arg) / 4
    draws = ex.monte_carlo(pi, arg, 300, engine="msprime")
    assert comparison.mean_of(draws).distance(pi.mean(arg)) < 4
