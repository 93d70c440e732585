"""The corners of the convex hull of a cut's states of N, M2 and M3: Quickhull, exact on a grid of whole numbers.

SciPy's hull holds the interpreter lock for a third of its time, so that runs in threads wait for each other.
"""

import numpy as np

from builders.arrays import Floats, Integers
from builders.compiled import njit

# The largest coordinate, which keeps a face's normal within 64 bits.
_REACH = 2**29
# A height in floating point errs by under 2**44, so its sign is sure above this, and it fits 64 bits below.
_SURE = 2.0**50
_NONE = -1
# The columns of the table of faces. Corners run anticlockwise from outside, and side n starts at corner n.
_CORNERS, _NEIGHBOURS, _NORMAL, _OUTSIDE, _SEEN_FROM, _COLUMNS = 0, 3, 6, 9, 10, 11
# The smallest tetrahedron about zero starts every hull, so that none is flat.
_SEED = np.array([(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)])
_SEED_FACES = np.array([(1, 3, 2, 2, 1, 3), (0, 2, 3, 3, 0, 2), (0, 3, 1, 1, 0, 3), (0, 1, 2, 2, 0, 1)])
_SEEDS = len(_SEED)


@njit(nogil=True, _nrt=False)
def _set_face(faces: Integers, face: int, points: Integers, a: int, b: int, c: int) -> None:
    ux, uy, uz = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1], points[b, 2] - points[a, 2]
    vx, vy, vz = points[c, 0] - points[a, 0], points[c, 1] - points[a, 1], points[c, 2] - points[a, 2]
    faces[face, _CORNERS], faces[face, _CORNERS + 1], faces[face, _CORNERS + 2] = a, b, c
    faces[face, _NORMAL] = uy * vz - uz * vy
    faces[face, _NORMAL + 1] = uz * vx - ux * vz
    faces[face, _NORMAL + 2] = ux * vy - uy * vx
    faces[face, _OUTSIDE] = faces[face, _SEEN_FROM] = _NONE


@njit(nogil=True, _nrt=False, forceinline=True)
def _height(faces: Integers, face: int, points: Integers, point: int) -> float:
    """Of a point over a face, times twice the face's area. The sign is exact."""
    corner = faces[face, _CORNERS]
    rounded, wrapped = 0.0, np.uint64(0)
    for axis in range(3):
        normal, offset = faces[face, _NORMAL + axis], points[point, axis] - points[corner, axis]
        rounded += float(normal) * float(offset)
        wrapped += np.uint64(normal) * np.uint64(offset)
    return rounded if abs(rounded) > _SURE else float(np.int64(wrapped))


@njit(nogil=True, _nrt=False)
def _share_out(point: int, among: Integers, faces: Integers, points: Integers, following: Integers) -> None:
    """Chain each point, from this one on, to the first of the faces that it is above. The rest are inside."""
    while point != _NONE:
        later = following[point]
        for face in among:
            if _height(faces, face, points, point) > 0:
                following[point], faces[face, _OUTSIDE] = faces[face, _OUTSIDE], point
                break
        point = later


@njit(nogil=True, _nrt=False)
def _farthest(faces: Integers, face: int, points: Integers, following: Integers) -> int:
    point, found, greatest = faces[face, _OUTSIDE], _NONE, 0.0
    while point != _NONE:
        height = _height(faces, face, points, point)
        if height > greatest:
            found, greatest = point, height
        point = following[point]
    return found


@njit(nogil=True, _nrt=False)
def _find_visible(faces: Integers, face: int, points: Integers, eye: int, visible: Integers) -> int:
    """List and mark the faces that the eye is above, starting from one of them, and count them."""
    visible[0], faces[face, _SEEN_FROM] = face, eye
    count, done = 1, 0
    while done < count:
        for side in range(3):
            other = faces[visible[done], _NEIGHBOURS + side]
            if faces[other, _SEEN_FROM] != eye and _height(faces, other, points, eye) > 0:
                visible[count], faces[other, _SEEN_FROM] = other, eye
                count += 1
        done += 1
    return count


@njit(nogil=True, _nrt=False)
def _raise_cone(faces: Integers, visible: Integers, points: Integers, eye: int, rows: Integers, at: Integers) -> int:
    """Join the eye to the rim of the visible faces, in the first of the free `rows`, and count the new faces."""
    count = 0
    for face in visible:
        for side in range(3):
            beyond = faces[face, _NEIGHBOURS + side]
            if faces[beyond, _SEEN_FROM] == eye:
                continue
            start, end, new = faces[face, _CORNERS + side], faces[face, _CORNERS + (side + 1) % 3], rows[count]
            _set_face(faces, new, points, start, end, eye)
            faces[new, _NEIGHBOURS], at[start] = beyond, new
            for its_side in range(3):
                if faces[beyond, _CORNERS + its_side] == end:
                    faces[beyond, _NEIGHBOURS + its_side] = new
            count += 1
    for new in rows[:count]:
        after = at[faces[new, _CORNERS + 1]]
        faces[new, _NEIGHBOURS + 1], faces[after, _NEIGHBOURS + 2] = after, new
    return count


@njit(nogil=True)
def _corners(points: Integers) -> Integers:
    """The rows of `points`, [point, 3], that are corners of its hull. The first rows are the seed's."""
    count = len(points)
    # A hull has under two faces a point, and a cone under one.
    faces = np.empty((3 * count, _COLUMNS), dtype=np.int64)
    free, visible, at = np.arange(len(faces)), np.empty(len(faces), dtype=np.int64), np.empty(count, dtype=np.int64)
    following = np.arange(-1, count - 1)
    for face in range(_SEEDS):
        _set_face(faces, face, points, _SEED_FACES[face, 0], _SEED_FACES[face, 1], _SEED_FACES[face, 2])
        for side in range(3):
            faces[face, _NEIGHBOURS + side] = _SEED_FACES[face, 3 + side]
    _share_out(count - 1, free[:_SEEDS], faces, points, following)

    taken, highest, growing = _SEEDS, _SEEDS, True
    while growing:
        growing = False
        for face in range(highest):
            if faces[face, _SEEN_FROM] != _NONE or faces[face, _OUTSIDE] == _NONE:
                continue
            eye = _farthest(faces, face, points, following)
            hidden = _find_visible(faces, face, points, eye, visible)
            new = _raise_cone(faces, visible[:hidden], points, eye, free[taken:], at)
            for each in visible[:hidden]:
                _share_out(faces[each, _OUTSIDE], free[taken : taken + new], faces, points, following)
            highest, taken, growing = max(highest, taken + new), taken + new - hidden, True
            for number in range(hidden):
                free[taken + number] = visible[number]

    is_corner = np.zeros(count, dtype=np.bool_)
    for face in range(highest):
        if faces[face, _SEEN_FROM] == _NONE:
            for corner in range(3):
                is_corner[faces[face, _CORNERS + corner]] = True
    return np.flatnonzero(is_corner)


@njit(cache=True, nogil=True)
def hull_corners(states: Floats) -> Floats:
    """[3, corner] of the hull of `states`, [3, state], and of zero.

    No state lies beyond it by more than about 1e-8 of each force's peak. If any is not finite, all are kept.
    """
    points = np.empty((_SEEDS + states.shape[1], 3), dtype=np.int64)
    for part in range(3):
        peak = 1e-300
        for value in states[part]:
            if not np.isfinite(value):
                return states
            peak = max(peak, abs(value))
        for seed in range(_SEEDS):
            points[seed, part] = _SEED[seed, part]
        for state in range(states.shape[1]):
            points[_SEEDS + state, part] = round(states[part, state] / peak * _REACH)
    found = _corners(points) - _SEEDS
    # Whichever of the seed's corners remain stand for one state, zero.
    found = found[max(np.sum(found < 0) - 1, 0) :]
    corners = np.zeros((3, len(found)))
    for corner, state in enumerate(found):
        if state >= 0:
            for part in range(3):
                corners[part, corner] = states[part, state]
    return corners


@njit(cache=True, nogil=True)
def reduce_to_corners(states: list[Floats], cuts: Integers, most: int) -> None:
    """Those of `cuts` that have more states than `most`."""
    for cut in cuts:
        if states[cut].shape[1] > most:
            states[cut] = hull_corners(states[cut])


@njit(cache=True, nogil=True)
def all_corners(states: list[Floats], cuts: Integers) -> list[Floats]:
    """[corner, 3] for each of `cuts`."""
    return [hull_corners(states[cut]).T for cut in cuts]
