"""Member force envelopes, gathered a stretch of steps at a time so that memory does not grow with the record."""

import math

import numpy as np
from numba.typed import List

from builders.arrays import Floats, Integers
from builders.compiled import njit
from isolate.analysis.model import Condensation
from isolate.analysis.results import MemberForces
from isolate.analysis.solvers.hulls import all_corners, reduce_to_corners
from isolate.analysis.solvers.outer_states import add_outer_states

_BLOCK_STEPS, _BLOCK_SOURCES = 4096, 16
_MOST_LOOSE_STATES = 4000
_AXIAL_AND_MOMENTS = [0, 4, 5]


@njit(cache=True, nogil=True, fastmath=True)
def _widen(forces: Floats, source: Integers, distance: Floats, minimum: Floats, maximum: Floats) -> None:
    """`forces` is [source, 6, step]."""
    for cut in range(len(source)):
        own = forces[source[cut]]
        for part in range(6):
            if part < 4 and cut and source[cut] == source[cut - 1]:
                minimum[cut, part], maximum[cut, part] = minimum[cut - 1, part], maximum[cut - 1, part]
                continue
            shear, arm = (2, -distance[cut]) if part == 4 else (1, distance[cut] if part == 5 else 0.0)
            low, high = minimum[cut, part], maximum[cut, part]
            for step in range(own.shape[1]):
                value = own[part, step] + arm * own[shear, step]
                low, high = min(low, value), max(high, value)
            minimum[cut, part], maximum[cut, part] = low, high


@njit(cache=True)
def _at_rest(cuts: int) -> list[Floats]:
    """A list that compiled code can change, so that a block of cuts takes the interpreter lock once."""
    states: list[Floats] = List()
    for _ in range(cuts):
        states.append(np.zeros((3, 1)))
    return states


class Envelopes:
    def __init__(self, condensation: Condensation) -> None:
        self._layout = layout = condensation.layout
        self._minimum, self._maximum = np.zeros((2, len(layout.cuts), 6))
        acts = condensation.influence.any(axis=1).reshape(-1, 6)[layout.source]
        rated = np.array([cut.strength is not None for cut in layout.cuts], dtype=bool)
        # A beam in a diaphragm has only M3, so its two extremes are its whole hull.
        bends_only = ~acts[:, [0, 2, 4]].any(axis=1)
        self._bending = np.flatnonzero(rated & bends_only).tolist()
        self._interacting = np.flatnonzero(rated & ~bends_only)
        self._states = _at_rest(len(layout.cuts))

    def add(self, forces: Floats, first_source: int = 0) -> None:
        """`forces` is [6 × source, step] of every source or of a run of them, gravity left out."""
        source, distance = self._layout.source - first_source, self._layout.distance
        forces = np.ascontiguousarray(forces).reshape(len(forces) // 6, 6, forces.shape[1])
        cuts = slice(*source.searchsorted([0, len(forces)]))
        _widen(forces, source[cuts], distance[cuts], self._minimum[cuts], self._maximum[cuts])
        interacting = self._interacting[slice(*self._interacting.searchsorted([cuts.start, cuts.stop]))]
        if len(interacting):
            add_outer_states(self._states, interacting, forces, source, distance)
            reduce_to_corners(self._states, interacting, _MOST_LOOSE_STATES)

    def result(self) -> MemberForces:
        simultaneous = dict(zip(self._interacting.tolist(), all_corners(self._states, self._interacting), strict=True))
        extremes = np.stack([self._minimum, self._maximum], axis=1)[..., _AXIAL_AND_MOMENTS]
        simultaneous.update(zip(self._bending, extremes[self._bending], strict=True))
        return MemberForces(minimum=self._minimum, maximum=self._maximum, simultaneous=simultaneous)


def envelopes_of(condensation: Condensation, displacement: Floats) -> MemberForces:
    """From every step's coordinates, [step, coordinate], in blocks that stay in the processor's cache."""
    envelopes = Envelopes(condensation)
    for stretch in np.array_split(displacement, math.ceil(len(displacement) / _BLOCK_STEPS)):
        motion = (stretch - displacement[0]).T
        for first in range(0, condensation.layout.sources, _BLOCK_SOURCES):
            envelopes.add(condensation.influence[6 * first :][: 6 * _BLOCK_SOURCES] @ motion, first)
    return envelopes.result()
