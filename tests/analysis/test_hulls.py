"""The compiled hull, against shapes whose corners are known and against SciPy's Qhull."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial import ConvexHull

from isolate.analysis.solvers.hulls import hull_corners


def corners(points):
    return sorted(map(tuple, hull_corners(np.ascontiguousarray(np.transpose(points), dtype=float)).T.tolist()))


def circle(count):
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.column_stack([np.cos(angles), np.sin(angles), np.zeros(count)])


@pytest.mark.parametrize("count", [4, 5, 30, 5000])
@pytest.mark.parametrize("offset", [0, 5])
def test_the_corners_are_those_of_qhull(count, offset):
    points = (np.random.default_rng(count).normal(size=(count, 3)) + offset) * (4e4, 1e-3, 7.0)
    with_zero = np.vstack([points, np.zeros(3)])
    assert corners(points) == sorted(map(tuple, with_zero[ConvexHull(with_zero / with_zero.std(axis=0)).vertices]))


def test_every_point_of_a_sphere_is_a_corner():
    points = np.random.default_rng(1).normal(size=(6000, 3))
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    assert corners(points) == sorted(map(tuple, points))


def test_a_lattice_keeps_its_eight_corners_and_nothing_inside():
    found = corners(list(product(range(-4, 5), repeat=3)) * 2)
    assert set(found) >= set(product((-4, 4), repeat=3))
    assert (np.abs(found).max(axis=1) == 4).all()


def test_a_flat_ring_keeps_its_rim():
    rim = circle(500)
    assert set(corners(np.vstack([0.9 * rim, rim]))) - {(0, 0, 0)} == set(map(tuple, rim))


def test_a_line_keeps_its_ends():
    assert set(corners(np.outer(np.linspace(-2, 3, 101), (0, 0, 1)))) - {(0, 0, 0)} == {(0, 0, -2), (0, 0, 3)}


@pytest.mark.parametrize("count", [0, 1, 9])
def test_a_cut_at_rest_keeps_one_state(count):
    assert corners(np.zeros((count, 3))) == [(0, 0, 0)]


@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_a_state_that_is_not_finite_is_never_dropped(value):
    states = np.ascontiguousarray(circle(20).T)
    states[2, 7] = value
    np.testing.assert_array_equal(hull_corners(states), states)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    seed=st.integers(0, 2**32),
    rank=st.integers(1, 3),
    count=st.integers(1, 400),
    noise=st.sampled_from([0, 1e-15, 1e-9, 1e-6]),
    whole=st.booleans(),
)
def test_no_state_lies_beyond_a_flat_thin_or_repeating_hull(seed, rank, count, noise, whole):
    random = np.random.default_rng(seed)
    mixing, parts = 2 * random.normal(size=(3, rank)), random.normal(size=(rank, count))
    states = mixing.round() @ parts.round() if whole else mixing @ parts
    states = (states + noise * random.normal(size=states.shape)) * 10.0 ** random.integers(-9, 9, (3, 1))
    found = hull_corners(states)
    assert set(map(tuple, found.T)) <= {(0, 0, 0), *map(tuple, states.T)}
    directions = random.normal(size=(500, 3)) / np.maximum(np.abs(states).max(axis=1), 1e-30)
    directions /= np.maximum(np.abs(directions * np.abs(states).max(axis=1)).sum(axis=1, keepdims=True), 1e-30)
    assert (directions @ found).max(axis=1) == pytest.approx((directions @ states).max(axis=1, initial=0), abs=1e-8)
