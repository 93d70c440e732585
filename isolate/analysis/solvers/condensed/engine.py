"""One history on the condensed model."""

import math
import threading
import time
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from builders.arrays import Floats
from builders.description.devices import PropertyFactors, ShearLaw
from builders.structure import Point
from builders.text import Text
from isolate.analysis.bearing_springs import shear_rows
from isolate.analysis.coordinates import SHIFT_Z
from isolate.analysis.damping import damping_matrix
from isolate.analysis.model import Model
from isolate.analysis.results import Details
from isolate.analysis.solvers.condensed import kernel, laws
from isolate.analysis.solvers.envelopes import envelopes_of
from isolate.analysis.solvers.job import Job, Outcome, Trace
from isolate.analysis.solvers.peaks import peaks_of
from isolate.analysis.solvers.series import series_of
from isolate.analysis.solvers.sparse_rows import sparse_rows

_compiled = threading.Event()


class _System(NamedTuple):
    units: kernel.Units
    static: kernel.Balance
    dynamic: kernel.Balance
    inertial: kernel.Inertial
    reference_matrix: Floats


class _OutOfRangeError(Exception):
    """The model has something that the kernel lacks."""


def solve(model: Model, job: Job) -> Outcome:
    """A run outside the engine's range comes back failed, with the reason."""
    if job.vertical:
        return Outcome(engine="condensed", failure=Text("the condensed engine has no vertical motion"))
    try:
        system = _system(model, tuple(job.factors.items()), job.mass_shift, job.damping_coefficient, job.step)
    except _OutOfRangeError as error:
        return Outcome(engine="condensed", failure=error.args[0])
    if not _compiled.is_set():
        # One step compiles or loads the kernels, which is no part of any run's time.
        _integrate(model, replace(job, ground=job.ground[:2], details=False), system)
        _compiled.set()
    return _integrate(model, job, system)


def _integrate(model: Model, job: Job, system: _System) -> Outcome:
    started = time.thread_time()
    rows, size, massed = job.steps + 1, len(system.static.rest), len(system.inertial.massed)
    out = kernel.Output(
        displacement=np.empty((rows, size)),
        velocity=np.zeros((rows, massed)),
        acceleration=np.zeros((rows, massed)),
        unit_force=np.empty((rows, len(system.units.laws), 3)),
        added_force=np.empty((rows if job.details else 1, size)),
    )
    ending, reached = kernel.integrate(*system[:4], job.ground, job.step, out)
    if ending != kernel.FINISHED or not np.isfinite(out.displacement[-1]).all():
        failure = Text("the condensed engine did not converge")
        if ending == kernel.LIFTED_OFF:
            sliders = [i for i, each in enumerate(model.structure.bearings) if each.device.family == "sliding"]
            lifted = model.structure.bearings[min(sliders, key=lambda i: out.unit_force[reached, i, 2])]
            failure = Text("the slider at {place} lifts off", place=lifted.name)
        seconds = time.thread_time() - started
        return Outcome(
            engine="condensed", steps=reached, solve_seconds=seconds, failure=failure, failed_at=reached * job.step
        )

    trace = Trace(
        displacement=out.displacement,
        velocity=out.velocity,
        acceleration=out.acceleration,
        unit_force=out.unit_force,
        device_force=out.added_force,
    )
    peaks = peaks_of(model, job, trace)
    solved = time.thread_time()
    details = None
    if job.details:
        out.added_force[:] += out.displacement @ system.reference_matrix
        members = envelopes_of(model.condensation, out.displacement)
        details = Details(series=series_of(model, job, trace), members=members)
    return Outcome(
        engine="condensed",
        steps=job.steps,
        solve_seconds=solved - started,
        recovery_seconds=time.thread_time() - solved,
        peaks=peaks,
        details=details,
    )


@lru_cache(maxsize=16)
def _system(
    model: Model, factors: tuple[tuple[str, PropertyFactors], ...], mass_shift: Point, beta: float, step: float
) -> _System:
    structure, condensation = model.structure, model.condensation
    unit_laws, parameters = _laws(model, dict(factors))
    geometry = np.zeros((len(unit_laws), 4))
    for row, bearing in zip(geometry, structure.bearings, strict=False):
        device = bearing.device
        below = device.shear_height * device.height
        row[:] = device.vertical_stiffness, below, device.height - below, device.top_share
    for row, link in zip(geometry[len(structure.bearings) :], structure.links, strict=True):
        row[[kernel.BELOW, kernel.ABOVE]] = (structure.joint[link.top].z - structure.joint[link.bottom].z) / 2

    motions = condensation.coordinates.units
    loaded = np.flatnonzero(np.delete(motions, SHIFT_Z, axis=1).any(axis=(0, 1)))
    inertia, damping = condensation.coordinates.inertia(mass_shift), damping_matrix(model, beta)

    # Half the steepest slope is the quickest reference that always converges. At rest every unit is on that slope.
    resting = np.array([laws.steepest_slope(law, math.inf) for law in unit_laws])
    moving = np.array([laws.steepest_slope(law, step) / 2 for law in unit_laws])
    static = np.linalg.inv(condensation.stiffness + _reference_matrix(model, geometry, resting))
    reference_matrix = _reference_matrix(model, geometry, moving)
    dynamic = np.linalg.inv(
        condensation.stiffness + reference_matrix + 2 * damping / step + 4 * inertia.matrix / step**2
    )
    return _System(
        kernel.Units(sparse_rows(motions), geometry, parameters, loaded.astype(np.uint32)),
        kernel.Balance(resting, static[loaded], static @ model.starting_load),
        kernel.Balance(moving, dynamic[loaded], dynamic @ model.starting_load),
        kernel.Inertial(
            massed=inertia.massed.astype(np.uint32),
            of_mass=inertia.matrix[inertia.massed] @ dynamic,
            of_damping=damping @ dynamic,
            of_ground=-inertia.ground[:, :2].T @ dynamic,
        ),
        reference_matrix,
    )


def _laws(model: Model, factors: dict[str, PropertyFactors]) -> tuple[list[ShearLaw], Floats]:
    devices = model.devices_at(factors)
    units = [
        (each.group, load, 0.0)
        for each, load in zip(model.structure.bearings, model.bearing_loads.tolist(), strict=True)
    ]
    units += [(each.group, 0.0, each.angle) for each in model.structure.links]
    found, rows = [], []
    for group, load, angle in units:
        law = devices[group].shear_law(load)
        if law is None:
            raise _OutOfRangeError(Text("the condensed engine has no law for the devices '{group}'", group=group))
        found.append(law)
        rows.append(laws.parameters(law, angle))
    return found, np.array(rows) if rows else np.zeros((0, 0))


def _reference_matrix(model: Model, geometry: Floats, shear_stiffness: Floats) -> Floats:
    count = len(model.structure.bearings)
    links = shear_rows(model.condensation.coordinates.units[count:], *geometry[count:, [kernel.BELOW, kernel.ABOVE]].T)
    of_links = np.einsum("udi,u,udj->ij", links, shear_stiffness[count:], links)
    return np.asarray(model.springs.matrix(shear_stiffness[:count]) + of_links)
