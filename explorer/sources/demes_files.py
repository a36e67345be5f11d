"""A user's own Demes history: read it, and simulate it under a time limit."""

import io
import pickle
import subprocess
import sys
import time
from dataclasses import dataclass

import demes
import tskit
from ruamel.yaml.error import YAMLError

from explorer.errors import ExplorerError
from explorer.locations import PACKAGE
from explorer.sources import text_files
from explorer.sources.coalescent import Coalescent, Sampling

MOST_BYTES = 200_000
MOST_DEMES = 100
TIME_LIMIT = 25  # seconds


def read_demes(content: bytes, name: str) -> demes.Graph:
    text = text_files.decode(content, name, "a Demes history", MOST_BYTES).text
    text_files.check_yaml_size(text, name)
    try:
        graph = demes.load(io.StringIO(text))
    except YAMLError as error:
        raise ExplorerError(text_files.yaml_fault(error, name)) from None
    # demes reports a wrong structure with many kinds of exception.
    except Exception as error:
        causes = [str(e).strip("\"'") for e in (error, error.__cause__) if e]
        raise ExplorerError(f"{name} is not a valid Demes model: {': '.join(causes)}") from None
    if len(graph.demes) > MOST_DEMES:
        raise ExplorerError(f"{name} has {len(graph.demes)} demes; the limit is {MOST_DEMES}.")
    _check_msprime_can(graph, name)
    return graph


def _check_msprime_can(graph: demes.Graph, name: str) -> None:
    for deme in graph.demes:
        for epoch in deme.epochs:
            faults = {
                "self-fertilises (selfing_rate)": epoch.selfing_rate,
                "clones itself (cloning_rate)": epoch.cloning_rate,
                f"changes size by the function “{epoch.size_function}”": (
                    epoch.size_function not in {"constant", "exponential"}
                ),
            }
            for fault, present in faults.items():
                if present:
                    raise ExplorerError(
                        f"{name} is valid Demes, but msprime cannot simulate it: deme {deme.name} "
                        f"{fault}. msprime models outcrossing populations whose size is constant "
                        "or changes exponentially."
                    )


def default_samples(graph: demes.Graph) -> tuple[Sampling, ...]:
    """Eight chromosomes or so, from up to four of the demes that live longest."""
    youngest = min(deme.end_time for deme in graph.demes)
    living = [deme.name for deme in graph.demes if deme.end_time == youngest][:4]
    size = {1: 8, 2: 4}.get(len(living), 2)
    return tuple(Sampling(deme.name, size * (deme.name in living)) for deme in graph.demes)


@dataclass(frozen=True)
class Timed:
    ts: tskit.TreeSequence
    seconds: float


def draw_within_limit(model: Coalescent, seed: int) -> Timed:
    """No estimate is safe for every history, so simulate in a process that can be ended."""
    job = pickle.dumps((model.graph, model.samples, model.length, model.recombination_rate, seed))
    program = f"from {__name__} import serve; serve()"
    try:
        done = subprocess.run(
            [sys.executable, "-c", program],
            input=job,
            capture_output=True,
            timeout=TIME_LIMIT,
            cwd=PACKAGE.parent,
            check=True,
        )
    except subprocess.TimeoutExpired:
        raise ExplorerError(
            f"The simulation was stopped after {TIME_LIMIT} seconds. Lower the length, the "
            "recombination rate, or the history's population sizes or migration rates."
        ) from None
    except subprocess.CalledProcessError as error:
        cause = (error.stderr.decode(errors="replace").strip().splitlines() or ["no reason"])[-1]
        raise ExplorerError(f"msprime could not simulate this history: {cause}") from None
    outcome: Timed | ExplorerError = pickle.loads(done.stdout)
    if isinstance(outcome, ExplorerError):
        raise outcome
    return outcome


def serve() -> None:
    *settings, seed = pickle.load(sys.stdin.buffer)
    model = Coalescent(*settings)
    outcome: Timed | ExplorerError
    try:
        model.check()
        start = time.perf_counter()
        outcome = Timed(model.draw(seed), time.perf_counter() - start)
    except ExplorerError as error:
        outcome = error
    pickle.dump(outcome, sys.stdout.buffer)
