"""How often a fit or a search errs: `python -m tests.benchmark.fit_errors`."""

import random
import warnings
from itertools import chain

import numpy as np

import explorer as ex
from explorer.calculus.genotypes import genotypes_of
from explorer.graphs.drawn import DrawnHistory
from explorer.sources import example_genotypes as example
from tests.graphs.histories import random_drawing

RUNS, POPULATIONS = 100, 7


def random_history(seed, arrows):
    drawing = random_drawing(rng := random.Random(seed), POPULATIONS, arrows)
    sized = tuple(b._replace(size=rng.choice([500, 1000, 2000])) for b in drawing.branches)
    return DrawnHistory(sized, drawing.arrows).as_demes, drawing.leaves


def one_run(history, names, seed):
    """Whether the truth is rejected; whether each range holds it; whether a search does as well."""
    truth, model = ex.AdmixtureGraph.from_demes(history), example.model_of(history, names)
    data = genotypes_of(
        example.genotypes_under(model, example.chromosomes_for(len(names)), seed).calls
    )
    fit, one_each = ex.fit_graph(truth, data), {edge[1]: edge for edge in truth.fractions}
    held = [fit.ranges[e][0] <= truth.fractions[e] <= fit.ranges[e][1] for e in one_each.values()]
    best = ex.find_graphs(data, mixtures=len(held))[0]
    return not fit.fits, held, best.score <= fit.score + 0.01


if __name__ == "__main__":
    warnings.simplefilter("ignore", ex.ExplorerWarning)
    print("histories; % rejected; % of ranges that hold the truth; % of searches as good")
    for number, name in enumerate(["no arrow", "one arrow", "two arrows", "the example"]):
        runs = []
        for seed in range(2 * RUNS * number + 2, 2 * RUNS * (number + 1) + 2, 2):
            usual = example.history(), example.POPULATIONS
            runs.append(one_run(*(random_history(seed, number) if number < 3 else usual), seed))
        rejected, held, as_good = zip(*runs, strict=True)
        shares = [np.mean(rejected), np.mean([*chain(*held)] or [np.nan]), np.mean(as_good)]
        print(name, np.round(100 * np.array(shares), 1), flush=True)
