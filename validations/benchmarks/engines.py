"""Both engines against the baseline, and against each other."""

from statistics import fmean

from builders.errors import SolverError
from isolate.analysis.results import Engine, History, Run
from isolate.analysis.solvers.suite import SuiteOptions, run_histories
from validations.benchmarks.agreement import TOLERANCES, differences
from validations.benchmarks.baseline import seconds_a_step, strong_stretch
from validations.benchmarks.figure import Figure
from validations.benchmarks.frames import FRAMES, Frame

_OPENSEES_TARGET = {"Small": 5, "Tall": 3.5}
_CONDENSED_TARGET = {"Small": 1000, "Tall": 3000}
_TALL_AGREEMENT_SECONDS = 8.0
_CONDENSED_REPEATS = 16  # a suite's worth: one run lasts some 20 ms, too short to time alone


def finished(frame: Frame, run: Run, engine: Engine) -> History:
    (history,) = run_histories(frame.model, [run], SuiteOptions(engine=engine, fall_back=False))
    if history.failure:
        raise SolverError(f"{frame}, {engine}: {history.failure}")
    return history


def _engine_seconds_a_step(frame: Frame) -> tuple[float, float]:
    opensees = finished(frame, frame.timed_run, "opensees")
    condensed = [finished(frame, frame.timed_run, "condensed") for _ in range(_CONDENSED_REPEATS)]
    return (
        (opensees.solve_seconds + opensees.recovery_seconds) / opensees.steps,
        fmean(each.solve_seconds / each.steps for each in condensed),
    )


def _figures(frame: Frame) -> list[Figure]:
    finished(frame, strong_stretch(frame.run, 0.05), "opensees")  # loading the compiled envelopes is not timed
    # The engines run before and after the baseline, so that a drift in the machine's speed cancels.
    before = _engine_seconds_a_step(frame)
    baseline = seconds_a_step(frame.model, frame.timed_run)
    after = _engine_seconds_a_step(frame)
    tuned, kernel = map(fmean, zip(before, after, strict=True))
    compared = frame.run if frame.timed_run is frame.run else strong_stretch(frame.run, _TALL_AGREEMENT_SECONDS)
    opensees, condensed = finished(frame, compared, "opensees"), finished(frame, compared, "condensed")
    return [
        Figure(f"{frame}: baseline, ms a step", 1e3 * baseline),
        Figure(f"{frame}: opensees, times faster", baseline / tuned, _OPENSEES_TARGET[frame.size]),
        Figure(f"{frame}: condensed, times faster", baseline / kernel, _CONDENSED_TARGET[frame.size]),
        *(
            Figure(f"{frame}: engines differ in {name}, %", 100 * value, 100 * TOLERANCES[name], "<=")
            for name, value in differences(frame.model, condensed, opensees).items()
        ),
    ]


def measure() -> list[Figure]:
    return [figure for frame in FRAMES for figure in _figures(frame)]
