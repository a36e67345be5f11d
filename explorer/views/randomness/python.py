"""Python for these views."""

import inspect

from explorer.experiments.ancestry import one_population
from explorer.scripts import python_code
from explorer.sources import demography
from explorer.sources.coalescent import Coalescent
from explorer.studies.study import Study
from explorer.ui.kit import state
from explorer.ui.sections import choices
from explorer.ui.sections.choices import Named
from explorer.views.randomness.errors import jackknifed
from explorer.views.randomness.histories import studies_to_compare
from explorer.views.randomness.redrawing import seed_of_run


def _loop(study: Study, named: Named, reader: str) -> str:
    moves = ", record_migrations=True" * bool(named.chi.homes)
    return f"""
        # The page draws its other ARGs from one seed, as msprime's replicates.
        nodes = map(arg.ts.node, arg.ts.samples())
        runs = msprime.sim_ancestry(
            [msprime.SampleSet(1, node.population, node.time, ploidy=1) for node in nodes],
            demography={reader}(arg.history),
            sequence_length=arg.ts.sequence_length,
            recombination_rate={study.scenario.recombination_rate!r},
            random_seed={seed_of_run()}, num_replicates={state.display().repeats}{moves},
        )
        args = [ex.Arg(ts, arg.mutation_rate, arg.region) for ts in runs]
        means, variances = np.transpose([(stat.mean(a), stat.variance(a)) for a in args])
        print("sd over ARGs and mutations:", (means.var(ddof=1) + variances.mean()) ** 0.5)
    """


def script(study: Study) -> str:
    tab, n = state.display().randomness_tab, one_population.CHROMOSOMES
    if tab == "theta":
        return python_code.with_imports(f"""
            n, N = {n}, {one_population.SIZE}
            samples = [msprime.SampleSet(n, ploidy=1)]
            ts = msprime.sim_ancestry(samples, population_size=N, random_seed={seed_of_run()})
            print("this tree:", ex.diversity(range(n)).mean(ex.Arg(ts, 1 / (4 * N))))
            for theta in {one_population.THETAS.tolist()}:
                tree = 2 * theta**2 * (n**2 + n + 3) / (9 * n * (n - 1))
                print("Tajima's variance:", theta * (n + 1) / (3 * (n - 1)) + tree)
        """)
    if tab == "histories":
        study = next(iter(studies_to_compare(study).values()))
        named = choices.named(study, "f4")
    elif tab == "jackknife":
        study, named = jackknifed(study)
    else:
        named = choices.named(study, state.display().statistic)
    body = [f"stat = {named.code}"]
    model = study.origin.model
    if tab == "sources" or not isinstance(model, Coalescent):
        body.append('print("this ARG:", stat.mean(arg), stat.variance(arg) ** 0.5)')
    if isinstance(model, Coalescent) and demography.may_need_correcting(model.graph):
        body += inspect.getsource(demography), _loop(study, named, "demography_of")
    elif isinstance(model, Coalescent):
        body.append(_loop(study, named, "msprime.Demography.from_demes"))
    return python_code.script(study, *body)
