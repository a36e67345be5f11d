"""The spread over ARGs, and what is concluded from it."""

import dataclasses

import numpy as np
import pytest

import explorer as ex
from explorer.calculus import ratios
from explorer.calculus.arg import measure_of
from explorer.experiments.ancestry import over_args
from explorer.experiments.ancestry.ensemble import Ensemble, end_to_end
from explorer.scenario.origins import model_of
from explorer.scenario.other_args import other_args
from explorer.scenario.settings import default_scenario
from explorer.scenario.study import Workbench
from explorer.ui.sections import evidence
from tests import examples


@pytest.mark.parametrize("source", ["structure", "pedigree"])
def test_an_ensemble_gives_what_a_loop_over_its_args_does(source):
    model = model_of(default_scenario(source, length=100.0, recombination_rate=1e-4))
    drawn = list(model.replicates(1, 12))
    others = Ensemble(ex.Arg(end_to_end(drawn), 1.0), 12)
    args = [ex.Arg(ts, examples.RATE_MAP, (11, 90)) for ts in drawn]
    X, Y = np.split(drawn[0].samples(), 2)
    ages, chi = np.array([3.0, 2500, 1e9]), ex.path(X, Y) ** 2 - ex.path(X, X)
    signal, noise = over_args.signal_and_noise(measure_of(args[0]), chi, others, ages)
    for age, mean, sd in zip(ages, signal, noise, strict=True):
        stat = ex.additive(chi * ex.epoch(0, age))
        means, variances = np.transpose([(stat.mean(arg), stat.variance(arg)) for arg in args])
        expected = means.mean(), (means.var(ddof=1) + variances.mean()) ** 0.5
        found = over_args.of_sum(measure_of(args[0]), stat.chi, others)
        assert (mean, sd) == pytest.approx(expected) == (found.mean, found.sd)
    whole = over_args.of_sum(measure_of(args[0]), chi, others)
    assert (whole.mean, whole.sd) == pytest.approx((signal[-1], noise[-1]))


def test_without_an_ensemble_it_is_the_jackknife():
    arg = ex.Arg(examples.awkward("plain"), 0.01)
    measure, above, below = measure_of(arg), ex.path(0, 1), ex.path([0, 1, 2], [3, 4])
    error = ex.jackknife(ex.additive(above * ex.epoch(0, 20)), arg)
    assert over_args.signal_and_noise(measure, above, None, np.array([20.0]))[1] == pytest.approx(
        [error]
    )
    rest = [1 - ex.interval(left, left + 5) for left in range(0, 100, 5)]
    without = np.array([arg.integrate(above * keep) / arg.integrate(below * keep) for keep in rest])
    expected = (19 / 20 * ((without - without.mean()) ** 2).sum()) ** 0.5
    assert over_args.of_ratio(measure, ratios.Ratio(above, below), None).sd == pytest.approx(
        expected
    )


def study_of(source, **fields):
    study = Workbench().study(default_scenario(source, **fields))
    return study, ex.f4(*study.groups.values())


@pytest.mark.parametrize(
    ("history", "least", "most"), [("archaic", 15, 20), ("tree", 0, 0), ("structure", 0, 2)]
)
def test_gene_flow_is_claimed_for_admixture_and_not_for_its_look_alikes(history, least, most):
    verdicts = [
        evidence.of_sum(*study_of(history, seed=seed), "f₄").verdict for seed in range(1, 21)
    ]
    assert least <= sum("it is evidence of gene flow" in verdict for verdict in verdicts) <= most


def test_the_f4_ratio_varies_far_more_over_args_than_over_mutation():
    study, _ = study_of("archaic")
    ratio = ratios.f4_ratio(*study.groups.values())
    found = over_args.of_ratio(study.measure, ratio, other_args(study))
    assert (found.mean, found.is_exact) == (pytest.approx(0.3, abs=0.01), True)
    assert found.sd > 4 * ratio.delta_method(study.arg)[1]


def test_a_cut_off_sharpens_recent_gene_flow():
    study, stat = study_of("recent")
    signal, noise = over_args.signal_and_noise(
        study.measure, stat.chi, other_args(study), np.array([500, 1e9])
    )
    assert signal[1] == pytest.approx(-0.3 * 1e-7 * (500 - 60))
    assert abs(signal[1]) / noise[1] < 1 < 1.5 < abs(signal[0]) / noise[0]


def test_a_short_file_is_never_called_evidence():
    found = over_args.OverArgs(1.0, 20, is_jackknife=True, sd_error=0.2)
    short = evidence.Evidence("f₄", 9.0, found, None, has_short_blocks=True, block=1e5)
    assert "not yet evidence" in short.verdict
    assert ": evidence of gene flow" in dataclasses.replace(short, has_short_blocks=False).verdict
    assert "2.9 errors from zero, short of" in dataclasses.replace(short, value=-2.99).verdict


def test_an_outlier_is_no_evidence_where_gene_flow_leaves_the_mean_at_zero():
    own, null = (
        over_args.OverArgs(sd, 75, False, 0.1, mean=0.0, is_exact=True) for sd in (2.0, 1.0)
    )
    outlier = evidence.Evidence("f₄", 3.46, own, null, has_short_blocks=False, block=1e5)
    assert "3.5 sd from that, yet this history's mean is zero too" in outlier.verdict
    shifted = dataclasses.replace(outlier, own=dataclasses.replace(own, mean=3.0))
    assert shifted.verdict.endswith("it is evidence of gene flow.")
