"""How time grows with the workers, the length of a record and the number of runs."""

import statistics
import time
from dataclasses import replace

import numpy as np

from isolate.analysis.results import Engine, Run
from isolate.analysis.solvers.suite import SuiteOptions, run_histories
from validations.benchmarks.baseline import strong_stretch
from validations.benchmarks.figure import Figure
from validations.benchmarks.frames import SMALL

# Ten times the work may take this much longer; a cost that grew with the square would give 100.
_LINEAR = 12
# A shared machine's speed drifts, so each round times all its cases back to back, and the median round counts.
_ROUNDS = 5


def repeated(run: Run, times: int) -> Run:
    return replace(run, pair=replace(run.pair, x=np.tile(run.pair.x, times), y=np.tile(run.pair.y, times)))


def distinct(run: Run, count: int) -> list[Run]:
    """Nearly equal runs, so that the store serves none of them."""
    return [replace(run, scale=run.scale * (1 - 1e-4 * number)) for number in range(count)]


def _wall_seconds(runs: list[Run], engine: Engine, workers: int = 1) -> float:
    started = time.perf_counter()
    run_histories(SMALL.model, runs, SuiteOptions(engine=engine, workers=workers))
    return time.perf_counter() - started


def _round(engine: Engine, run: Run, count: int) -> tuple[float, float, float]:
    before = _wall_seconds(distinct(run, count), engine)
    longer = _wall_seconds(distinct(repeated(run, 10), count), engine)
    on_two, more = (_wall_seconds(distinct(run, 10 * count), engine, workers) for workers in (2, 1))
    usual = (before + _wall_seconds(distinct(run, count), engine)) / 2
    return longer / usual, more / usual, more / on_two


def _figures(engine: Engine, run: Run, count: int) -> list[Figure]:
    _wall_seconds(distinct(strong_stretch(run, 0.05), 2), engine, workers=2)  # starting the workers is not timed
    longer, more, gains = zip(*(_round(engine, run, count) for _ in range(_ROUNDS)), strict=True)
    return [
        Figure(f"{engine}: records ten times as long, times the time", statistics.median(longer), _LINEAR, "<="),
        Figure(f"{engine}: ten times the runs, times the time", statistics.median(more), _LINEAR, "<="),
        Figure(f"{engine}: two workers, times faster than one", statistics.median(gains), 1.8),
        Figure(f"{engine}: the same, in the worst round", min(gains)),
        Figure(f"{engine}: the same, in the best round", max(gains)),
    ]


def measure() -> list[Figure]:
    """On the demo's frame, member envelopes included."""
    return _figures("condensed", SMALL.run, 16) + _figures("opensees", strong_stretch(SMALL.run, 8), 1)
