"""A quick sieve for the states that may be corners of a convex hull. States are [3, state]."""

import numpy as np

from builders.arrays import Floats, Integers
from builders.compiled import njit


@njit(nogil=True, fastmath=True)
def _far_tips(states: Floats) -> Floats:
    """[axis, end, 3]: the extreme states along three axes, each the longest of what the earlier ones leave."""
    count = states.shape[1]
    left, lengths, tips = np.empty((3, count)), np.empty(count), np.zeros((3, 2, 3))
    for part in range(3):
        squares = 1e-300
        for state in range(count):
            squares += states[part, state] ** 2
        scale = 1 / np.sqrt(squares)
        for state in range(count):
            left[part, state] = scale * states[part, state]
    xs, ys, zs = left[0], left[1], left[2]
    for axis in range(3):
        for state in range(count):
            lengths[state] = xs[state] ** 2 + ys[state] ** 2 + zs[state] ** 2
        far, longest = 0, 0.0
        for state in range(count):
            if lengths[state] > longest:
                far, longest = state, lengths[state]
        if longest < 1e-16:
            break
        x, y, z = xs[far] / np.sqrt(longest), ys[far] / np.sqrt(longest), zs[far] / np.sqrt(longest)
        for state in range(count):
            along = lengths[state] = xs[state] * x + ys[state] * y + zs[state] * z
            xs[state] -= along * x
            ys[state] -= along * y
            zs[state] -= along * z
        opposite, least = 0, lengths[0]
        for state in range(count):
            if lengths[state] < least:
                opposite, least = state, lengths[state]
        for part in range(3):
            tips[axis, 0, part], tips[axis, 1, part] = states[part, far], states[part, opposite]
    return tips


@njit(nogil=True, fastmath=True)
def _outer(states: Floats) -> Floats:
    """Drop the states inside the eight tetrahedra that join zero to six far ones: they cannot be corners."""
    tips, count = _far_tips(states), states.shape[1]
    xs, ys, zs = states[0], states[1], states[2]
    inside = np.zeros(count, dtype=np.int64)
    for octant in range(8):
        a, b, c = tips[0, octant & 1], tips[1, octant >> 1 & 1], tips[2, octant >> 2]
        first, second, third = np.cross(b, c), np.cross(c, a), np.cross(a, b)
        volume = a[0] * first[0] + a[1] * first[1] + a[2] * first[2]
        if abs(volume) <= 1e-9 * (abs(a[0] * first[0]) + abs(a[1] * first[1]) + abs(a[2] * first[2])):
            continue
        px, py, pz = first[0] / volume, first[1] / volume, first[2] / volume
        qx, qy, qz = second[0] / volume, second[1] / volume, second[2] / volume
        rx, ry, rz = third[0] / volume, third[1] / volume, third[2] / volume
        for state in range(count):
            x, y, z = xs[state], ys[state], zs[state]
            p, q, r = px * x + py * y + pz * z, qx * x + qy * y + qz * z, rx * x + ry * y + rz * z
            inside[state] |= (p > 0) & (q > 0) & (r > 0) & (p + q + r < 0.999)
    kept, found = np.empty((3, count - inside.sum())), 0
    for state in range(count):
        if not inside[state]:
            kept[0, found], kept[1, found], kept[2, found] = xs[state], ys[state], zs[state]
            found += 1
    return kept


@njit(nogil=True, fastmath=True)
def _joined(kept: Floats, own: Floats, distance: float) -> Floats:
    """[3, state]: those kept, then a cut's N, M2 and M3 from its source's [6, step]."""
    before = kept.shape[1]
    states = np.empty((3, before + own.shape[1]))
    for part in range(3):
        for state in range(before):
            states[part, state] = kept[part, state]
    axial, minor, major = states[0, before:], states[1, before:], states[2, before:]
    for step in range(own.shape[1]):
        axial[step] = own[0, step]
        minor[step] = own[4, step] - distance * own[2, step]
        major[step] = own[5, step] + distance * own[1, step]
    return states


@njit(cache=True, nogil=True)
def add_outer_states(states: list[Floats], cuts: Integers, forces: Floats, source: Integers, distance: Floats) -> None:
    """To those kept for each of `cuts`. `forces` is [source, 6, step]."""
    for cut in cuts:
        states[cut] = _outer(_joined(states[cut], forces[source[cut]], distance[cut]))
