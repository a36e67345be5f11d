"""Python for these views."""

from explorer.experiments import one_population
from explorer.scenario import scripts
from explorer.scenario.study import Study
from explorer.sources.coalescent import Coalescent
from explorer.ui import choices, state
from explorer.ui.choices import Named
from explorer.ui.views.randomness.errors import jackknifed
from explorer.ui.views.randomness.histories import studies_to_compare
from explorer.ui.views.randomness.redrawing import seed_of_run


def _loop(study: Study, named: Named) -> str:
    return f"""
        stat = {named.code}
        runs = msprime.sim_ancestry(
            **model, random_seed={seed_of_run()}, num_replicates={state.view().repeats}
        )
        args = [ex.Arg(ts, rate, {study.arg.region}) for ts in runs]
        means, variances = np.transpose([(stat.mean(a), stat.variance(a)) for a in args])
        print("sd over ARGs and mutations:", (means.var(ddof=1) + variances.mean()) ** 0.5)
    """


def script(study: Study) -> str:
    tab, n = state.view().randomness_tab, one_population.CHROMOSOMES
    if tab == "theta":
        return scripts.with_imports(f"""
            n, N = {n}, {one_population.SIZE}
            samples = [msprime.SampleSet(n, ploidy=1)]
            ts = msprime.sim_ancestry(samples, population_size=N, random_seed={seed_of_run()})
            print("this tree:", ex.diversity(range(n)).mean(ex.Arg(ts, 1 / (4 * N))))
            for theta in {one_population.THETAS.tolist()}:
                tree = 2 * theta**2 * (n**2 + n + 3) / (9 * n * (n - 1))
                print("Tajima's variance:", theta * (n + 1) / (3 * (n - 1)) + tree)
        """)
    if tab == "sources":
        named = choices.named(study, state.view().statistic)
        body = [
            f'stat = {named.code}\nprint("this ARG:", stat.mean(arg), stat.variance(arg) ** 0.5)'
        ]
    else:
        study, named = (
            jackknifed(study)
            if tab == "jackknife"
            else (
                first := next(iter(studies_to_compare(study).values())),
                choices.named(first, "f4"),
            )
        )
        body = []
    if isinstance(study.origin.model, Coalescent):
        body.append(_loop(study, named))
    return scripts.script(study, *body or [f'print("this ARG:", {named.code}.mean(arg))'])
