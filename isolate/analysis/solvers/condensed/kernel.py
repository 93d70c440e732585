"""Newmark's average acceleration on the condensed model.

The matrix is fixed: it holds a linear reference spring for each unit. What a unit's true forces add to that spring's
is a load, found by fixed-point iteration.
"""

import math
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from builders.arrays import Floats, Integers
from builders.compiled import njit
from isolate.analysis import coordinates
from isolate.analysis.coordinates import (
    BOTTOM_X,
    BOTTOM_Y,
    BOTTOM_Z,
    SHIFT_X,
    SHIFT_Y,
    SHIFT_Z,
    TOP_X,
    TOP_Y,
    TOP_Z,
    UNIT_MOTIONS,
)
from isolate.analysis.solvers.condensed.laws import STATES, shear, slides
from isolate.analysis.solvers.fingerprint import source_digest
from isolate.analysis.solvers.sparse_rows import SparseRows

FINISHED, LIFTED_OFF, DIVERGED = range(3)
VERTICAL, BELOW, ABOVE, TOP_SHARE = range(4)
# Of the last correction: as an acceleration in m/s², and under gravity as a displacement in m.
_TOLERANCE, _STATIC_TOLERANCE = 2e-3, 1e-9
_MOST_PASSES = 2000
_FAST = {"contract", "reassoc", "nsz", "arcp"}


class Units(NamedTuple):
    motions: SparseRows
    """Nine rows a unit."""
    geometry: Floats
    """[unit, 4]: vertical stiffness, the heights below and above the shear, and the top's share of P-Δ."""
    laws: Floats
    loaded: Integers
    """The coordinates on which the units' added forces can act."""


class Balance(NamedTuple):
    """The displacement is `rest` less `flexibility` times the added forces."""

    reference: Floats
    """[unit]: the shear stiffness that the matrix holds."""
    flexibility: Floats
    """[loaded coordinate, coordinate]."""
    rest: Floats


class Inertial(NamedTuple):
    """The displacement per unit of each of a step's linear loads; the last axis is the coordinate."""

    massed: Integers
    of_mass: Floats
    of_damping: Floats
    of_ground: Floats


class Output(NamedTuple):
    displacement: Floats
    velocity: Floats
    acceleration: Floats
    unit_force: Floats
    added_force: Floats
    """[step, coordinate]; with one row, only the last step is kept."""


@njit(inline="always")
def _motion(rows: SparseRows, row: int, displacement: Floats) -> float:
    total = 0.0
    for entry in range(rows.starts[row], rows.starts[row + 1]):
        total += rows.values[entry] * displacement[rows.columns[entry]]
    return total


@njit(inline="always")
def _apply(rows: SparseRows, row: int, force: float, added: Floats) -> None:
    for entry in range(rows.starts[row], rows.starts[row + 1]):
        added[rows.columns[entry]] += rows.values[entry] * force


@njit(fastmath=_FAST, error_model="numpy", nogil=True, _nrt=False)
def _add_products(total: Floats, matrix: Floats, factors: Floats) -> None:
    """Four rows at a time, which keeps `total` in registers."""
    whole = len(factors) - len(factors) % 4
    for row in range(0, whole, 4):
        a, b, c, d = factors[row], factors[row + 1], factors[row + 2], factors[row + 3]
        for i in range(len(total)):
            total[i] += a * matrix[row, i] + b * matrix[row + 1, i] + c * matrix[row + 2, i] + d * matrix[row + 3, i]
    for row in range(whole, len(factors)):
        for i in range(len(total)):
            total[i] += factors[row] * matrix[row, i]


@njit(fastmath=_FAST, error_model="numpy", nogil=True, _nrt=False)
def _unit_forces(
    units: Units,
    reference: Floats,
    displacement: Floats,
    step: float,
    old: Floats,
    new: Floats,
    forces: Floats,
    added: Floats,
) -> None:
    """One pass over the units. A state's last four columns are the unit's shift and velocity."""
    rows, geometry = units.motions, units.geometry
    for i in range(len(added)):
        added[i] = 0.0
    for unit in range(len(geometry)):
        first = UNIT_MOTIONS * unit
        below, above, top = geometry[unit, BELOW], geometry[unit, ABOVE], geometry[unit, TOP_SHARE]
        whole_x, whole_y = _motion(rows, first + SHIFT_X, displacement), _motion(rows, first + SHIFT_Y, displacement)
        foot_x, foot_y = _motion(rows, first + BOTTOM_X, displacement), _motion(rows, first + BOTTOM_Y, displacement)
        head_x, head_y = _motion(rows, first + TOP_X, displacement), _motion(rows, first + TOP_Y, displacement)
        compression = -geometry[unit, VERTICAL] * _motion(rows, first + SHIFT_Z, displacement)
        x, y = whole_x - below * foot_y - above * head_y, whole_y + below * foot_x + above * head_x
        speed_x = 2 * (x - old[unit, STATES]) / step - old[unit, STATES + 2]
        speed_y = 2 * (y - old[unit, STATES + 1]) / step - old[unit, STATES + 3]
        new[unit, STATES], new[unit, STATES + 1], new[unit, STATES + 2], new[unit, STATES + 3] = x, y, speed_x, speed_y
        slope = (-(1 - top) * foot_y - top * head_y, (1 - top) * foot_x + top * head_x)
        force_x, force_y = shear(units.laws, old, new, unit, (x, y), (speed_x, speed_y), slope, compression, step)
        forces[unit, 0], forces[unit, 1], forces[unit, 2] = force_x, force_y, compression

        extra_x, extra_y = force_x - reference[unit] * x, force_y - reference[unit] * y
        _apply(rows, first + SHIFT_X, extra_x, added)
        _apply(rows, first + SHIFT_Y, extra_y, added)
        _apply(rows, first + BOTTOM_X, below * extra_y + (1 - top) * compression * whole_y, added)
        _apply(rows, first + BOTTOM_Y, -below * extra_x - (1 - top) * compression * whole_x, added)
        _apply(rows, first + TOP_X, above * extra_y + top * compression * whole_y, added)
        _apply(rows, first + TOP_Y, -above * extra_x - top * compression * whole_x, added)
        if slides(units.laws, unit):
            twist = force_x * whole_y - force_y * whole_x
            _apply(rows, first + BOTTOM_Z, (1 - top) * twist, added)
            _apply(rows, first + TOP_Z, top * twist, added)


@njit(fastmath=_FAST, error_model="numpy", nogil=True, _nrt=False)
def _settle(
    units: Units,
    balance: Balance,
    step: float,
    old: Floats,
    new: Floats,
    displacement: Floats,
    forces: Floats,
    added: Floats,
    scratch: tuple[Floats, Floats],
) -> int:
    """From the linear part in `displacement` and a guess in `added`, to equilibrium."""
    applied, change = scratch
    tolerance = _TOLERANCE * step**2 / 4 if math.isfinite(step) else _STATIC_TOLERANCE
    for i in range(len(applied)):
        applied[i] = 0.0
    for attempt in range(_MOST_PASSES):
        moved = 0.0
        for i in range(len(applied)):
            force = added[units.loaded[i]]
            change[i], applied[i] = applied[i] - force, force
            moved += abs(change[i] * balance.flexibility[i, units.loaded[i]])
        _add_products(displacement, balance.flexibility, change)
        if (attempt and moved < tolerance) or not len(applied):
            for unit in range(len(forces)):
                if forces[unit, 2] <= 0 and slides(units.laws, unit):
                    return LIFTED_OFF
            return FINISHED
        if not math.isfinite(moved):
            break
        _unit_forces(units, balance.reference, displacement, step, old, new, forces, added)
    return DIVERGED


def _compiled(sources: str) -> Callable[[Units, Balance, Balance, Inertial, Floats, float, Output], tuple[int, int]]:
    """numba's disk cache watches one file and the closure, so the closure holds a hash of the other files."""

    @njit(cache=True, fastmath=_FAST, error_model="numpy", nogil=True)
    def integrate(
        units: Units, static: Balance, dynamic: Balance, inertial: Inertial, ground: Floats, step: float, out: Output
    ) -> tuple[int, int]:
        """How the run ended, and at which step."""
        assert len(sources)
        size, massed = len(static.rest), inertial.massed
        old, new = np.zeros((2, len(units.laws), STATES + 4))
        scratch = (np.zeros(len(units.loaded)), np.zeros(len(units.loaded)))
        velocity, rate, added, earlier, latest = (
            np.zeros(size),
            np.zeros(size),
            np.zeros(size),
            np.zeros(size),
            np.zeros(size),
        )
        momentum = np.zeros(len(massed))
        for now in range(len(ground)):
            displacement, before = out.displacement[now], out.displacement[now - 1]
            balance = dynamic if now else static
            for i in range(size):
                displacement[i] = balance.rest[i]
            if now:
                for i in range(size):
                    rate[i] = 2 * before[i] / step + velocity[i]
                    added[i] = 2 * latest[i] - earlier[i]
                for i, coordinate in enumerate(massed):
                    momentum[i] = 2 * (rate[coordinate] + velocity[coordinate]) / step + out.acceleration[now - 1, i]
                _add_products(displacement, inertial.of_damping, rate)
                _add_products(displacement, inertial.of_mass, momentum)
                _add_products(displacement, inertial.of_ground, ground[now])
            own_step = step if now else np.inf
            ending = _settle(units, balance, own_step, old, new, displacement, out.unit_force[now], added, scratch)
            if ending != FINISHED:
                return ending, now
            if now:
                for i in range(size):
                    velocity[i] = 2 * displacement[i] / step - rate[i]
                for i, coordinate in enumerate(massed):
                    out.velocity[now, i] = velocity[coordinate]
                    out.acceleration[now, i] = 4 * displacement[coordinate] / step**2 - momentum[i]
            else:
                _unit_forces(units, dynamic.reference, displacement, own_step, old, new, out.unit_force[0], added)
            row = min(now, len(out.added_force) - 1)
            for i in range(size):
                earlier[i] = latest[i] if now else added[i]
                latest[i] = out.added_force[row, i] = added[i]
            for unit in range(len(old)):
                for i in range(old.shape[1]):
                    old[unit, i] = new[unit, i]
        return FINISHED, len(ground) - 1

    return integrate


WATCHED = (*Path(__file__).parent.glob("*.py"), Path(coordinates.__file__))
integrate = _compiled(source_digest(WATCHED))
