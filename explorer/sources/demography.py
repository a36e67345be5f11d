"""msprime's `from_demes`, corrected for histories in which sizes or times coincide.

The ARGs of any other history stay as they are. Scripts for users include this file's text.
"""

import math
from itertools import pairwise

import demes
import msprime


def demography_of(graph: demes.Graph) -> msprime.Demography:
    graph = graph.in_generations()  # a copy
    for deme in _founded_too_late(graph):
        deme.start_time = math.nextafter(deme.start_time, math.inf)
    demography = msprime.Demography.from_demes(graph)
    for name, epoch in _missed_sizes(graph):
        demography.add_population_parameters_change(
            epoch.end_time, population=name, initial_size=epoch.end_size
        )
    for event in demography.events:
        if isinstance(event, msprime.MassMigration):  # 0.1 / (1 - 0.9) rounds to over 1
            event.proportion = min(event.proportion, 1)
    demography.sort_events()
    return demography


def may_need_correcting(graph: demes.Graph) -> bool:
    graph = graph.in_generations()
    totals = [sum(pulse.proportions) for pulse in graph.pulses if len(pulse.sources) > 1]
    may_round_up = any(math.isclose(total, 1) for total in totals)
    return bool(may_round_up or _missed_sizes(graph) or _founded_too_late(graph))


def _missed_sizes(graph: demes.Graph) -> list[tuple[str, demes.Epoch]]:
    """msprime looks for a jump in size between two epochs' ends, and not where the two meet."""
    return [
        (deme.name, epoch)
        for deme in graph.demes
        for epoch, later in pairwise(deme.epochs)
        if epoch.end_size == later.end_size != later.start_size
    ]


def _founded_too_late(graph: demes.Graph) -> list[demes.Deme]:
    """A pulse acts from just after its time, so the demes that start then are founded before it."""
    found = {}
    for pulse in graph.pulses:
        new = [deme for deme in graph.demes if deme.start_time == pulse.time]
        # msprime founds those with one ancestor last. They miss a pulse, or inherit one.
        for deme in (deme for deme in new if len(deme.ancestors) == 1):
            is_own = pulse.dest == deme.name and pulse.sources != deme.ancestors
            if is_own or pulse.dest in deme.ancestors:
                found[deme.name] = deme
    # It cannot take a pulse from a deme that is ending in a merger, unless a split ends it too.
    for pulse in graph.pulses:
        new = [d for d in graph.demes if d.start_time == pulse.time and d.name not in found]
        unsplit = {name for name in pulse.sources if all(d.ancestors != [name] for d in new)}
        for deme in (deme for deme in new if unsplit.intersection(deme.ancestors)):
            if all(graph[name].end_time == pulse.time for name in deme.ancestors):
                found[deme.name] = deme
    return list(found.values())
