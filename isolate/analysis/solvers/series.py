"""The histories that are kept from a trace, with its energy balance."""

import numpy as np

from builders.arrays import Floats
from isolate.analysis.damping import damping_matrix
from isolate.analysis.model import Model
from isolate.analysis.results import Series
from isolate.analysis.solvers.job import Job, Trace
from isolate.analysis.solvers.peaks import level_accelerations


def series_of(model: Model, job: Job, trace: Trace) -> Series:
    probes = model.condensation.probes(job.mass_shift)
    motion = trace.displacement - trace.displacement[0]
    count = len(model.structure.bearings)
    histories = {
        "time": np.arange(job.steps + 1) * job.step,
        "ground_acceleration": job.ground[:, :2],
        "level_displacement": np.tensordot(motion, probes.inertia.level_motion, axes=(1, 2)),
        "level_acceleration": level_accelerations(probes, job, trace).transpose(2, 0, 1),
        "bearing_displacement": np.tensordot(motion, probes.units[:count], axes=(1, 2)),
        "bearing_shear": trace.unit_force[:, :count, :2],
        "bearing_axial": trace.unit_force[:, :count, 2],
        "energy": _energy(model, job, trace, motion),
    }
    return Series(**{name: np.ascontiguousarray(values, dtype=np.float32) for name, values in histories.items()})


def _work(forces: Floats, moves: Floats) -> Floats:
    """In each step, by the trapezoidal rule."""
    return np.asarray((np.einsum("sc,sc->s", forces[1:], moves) + np.einsum("sc,sc->s", forces[:-1], moves)) / 2)


def _energy(model: Model, job: Job, trace: Trace, motion: Floats) -> Floats:
    """Each term is the work of its own forces, so the balance closes only if the solver kept equilibrium."""
    inertia = model.condensation.coordinates.inertia(job.mass_shift)
    moves = np.diff(motion, axis=0)
    working = moves
    if job.vertical:
        # The joints' vertical masses are not among the coordinates, so only work in plan is balanced.
        working = moves * inertia.level_motion.any(axis=(0, 1))

    viscous = np.einsum("sc,sc->s", moves @ damping_matrix(model, job.damping_coefficient), working) / job.step
    strain = _work(motion @ model.condensation.stiffness, working)
    given = -_work(job.ground[:, :2], working @ inertia.ground[:, :2])
    devices = _work(trace.device_force, working) - working @ trace.device_force[0]
    energy = np.zeros((len(motion), 5))
    energy[1:, [0, 2, 3, 4]] = np.cumsum(np.column_stack([given, strain, viscous, devices]), axis=0)
    velocity = trace.velocity * (working[:, inertia.massed].any(axis=0))
    energy[:, 1] = (
        np.einsum("sc,sc->s", velocity @ inertia.matrix[np.ix_(inertia.massed, inertia.massed)], velocity) / 2
    )
    return energy
