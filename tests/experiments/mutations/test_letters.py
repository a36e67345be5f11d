import numpy as np
import pytest

import explorer as ex
from tests import examples


@pytest.mark.parametrize("seed", range(1, 6))
def test_mutate_gives_the_mutations_of_the_msprime_engine_as_letters(seed):
    arg = ex.simulate("archaic", length=2e5)
    groups = list(arg.groups.values())
    stat, mutated = ex.f4(*groups), ex.mutate(arg, seed)
    ts = mutated.ts
    assert stat.observe(mutated) == pytest.approx(ex.monte_carlo(stat, arg, 1, seed, "msprime")[0])
    assert stat.observe(mutated) == pytest.approx(ts.f4(groups))
    assert (ts.num_mutations, ts.tables.edges) == (ts.num_sites, arg.ts.tables.edges)
    for site in ts.sites():
        assert len({site.ancestral_state, site.mutations[0].derived_state} & set("ACGT")) == 2
    assert (mutated.groups, mutated.history, arg.ts.num_sites) == (arg.groups, arg.history, 0)


def test_mutate_follows_the_rate_map_and_the_region_and_drops_old_sites():
    arg = ex.Arg(examples.with_moves(), examples.RATE_MAP, (5, 90))
    once = ex.mutate(arg)
    counts = []
    for seed in range(200):
        positions = ex.mutate(once, seed).ts.sites_position
        assert ((positions >= 5) & (positions < 90)).all()
        counts.append(len(positions))
    expected = arg.integrate(0 * ex.path(0, 1) + 1)
    assert abs(np.mean(counts) - expected) < 3.5 * (expected / 200) ** 0.5
    assert (once.region, ex.mutate(arg).ts.tables.sites) == (arg.region, once.ts.tables.sites)


@pytest.mark.parametrize("seed", [-1, 1.5, "one"])
def test_mutate_refuses_a_bad_seed(seed):
    with pytest.raises(ex.ExplorerError, match="The seed"):
        ex.mutate(ex.figure1(), seed)
