"""More ARGs of a scenario's model, with its gene flow and without. All tabs share them."""

from dataclasses import dataclass, replace

from explorer.cache import Cache
from explorer.calculus.measure import Measure
from explorer.errors import ExplorerError
from explorer.experiments.ancestry.ensemble import FEWEST, Ensemble, ensemble
from explorer.experiments.ancestry.resampling import FEWER_ARGS
from explorer.genealogy.trees import Simulation
from explorer.long_work import long_work
from explorer.scenario.origins import model_key
from explorer.scenario.study import Study
from explorer.sources.coalescent import Coalescent
from explorer.sources.histories import has_gene_flow, without_gene_flow

_KEPT = Cache.of_bytes(300_000_000)
_MOST_SECONDS, _MOST_SECONDS_FOR_NULL = 10, 4  # by the estimate, which is on the high side


def other_args(study: Study) -> Ensemble | None:
    """None where there is no model, or its ARGs are too slow to draw."""
    model = study.origin.model
    if model is None or FEWEST * study.origin.seconds > _MOST_SECONDS:
        return None
    return _KEPT.get(model_key(study.scenario), lambda: ensemble(model))


@dataclass(frozen=True)
class _Null:
    simulation: Simulation
    others: Ensemble


def null_args(study: Study) -> tuple[Measure, Ensemble] | None:
    """ARGs of the history with no gene flow, and a measure that stands for its region and rate."""
    model = study.origin.model
    if not isinstance(model, Coalescent) or FEWEST * study.origin.seconds > _MOST_SECONDS_FOR_NULL:
        return None
    if not has_gene_flow(model.graph):
        return (study.measure, others) if (others := other_args(study)) else None
    null = _KEPT.get(("null", model_key(study.scenario)), lambda: _null(model))
    return (replace(study.measure, simulation=null.simulation), null.others) if null else None


@long_work("Simulating the history without gene flow", FEWER_ARGS)
def _null(model: Coalescent) -> _Null | None:
    model = replace(model, graph=without_gene_flow(model.graph))
    try:
        model.check()
    except ExplorerError:  # the lineages met only by migrating
        return None
    others = ensemble(model)
    return _Null(model.simulate(1)[1], others) if others else None
