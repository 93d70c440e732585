"""Member envelopes, against the forces of every step."""

import numpy as np
import pytest

from isolate.analysis.solvers.envelopes import Envelopes, envelopes_of
from tests.analysis.buildings import RUBBER, frame, model_of, rectangle

COLUMN = rectangle(0.4, 0.4, strength={"shear_2": 500, "shear_3": 500})


def wandering(rows, steps):
    return np.random.default_rng(5).normal(size=(rows, steps)).cumsum(axis=1) * np.sin(np.arange(steps) / 9)


def assert_reaches_every_step(found, every):
    assert found.maximum == pytest.approx(every.max(axis=0))
    assert found.minimum == pytest.approx(every.min(axis=0))
    directions = np.random.default_rng(6).normal(size=(3, 200))
    for cut, states in found.simultaneous.items():
        assert (states @ directions).max(axis=0) == pytest.approx((every[:, cut, [0, 4, 5]] @ directions).max(axis=0))


def test_the_kept_states_reach_as_far_as_every_step_in_any_direction():
    condensation = model_of(frame(storeys=1, column=COLUMN).isolators(RUBBER)).condensation
    forces, envelopes = wandering(6 * condensation.layout.sources, 3000), Envelopes(condensation)
    for stretch in np.split(forces, 3, axis=1):
        envelopes.add(stretch)
    found = envelopes.result()
    assert len(found.simultaneous) == 12
    assert max(map(len, found.simultaneous.values())) < 400
    assert_reaches_every_step(found, condensation.layout.at_cuts(forces.T))


def test_a_long_record_on_many_members_loses_nothing_between_blocks():
    condensation = model_of(frame(storeys=3, column=COLUMN).isolators(RUBBER)).condensation
    # Three tones keep most states near the hull, so that they outgrow the sieve.
    tones = np.sin(np.outer(np.arange(14_001), (0.1, 0.1003, 0.00731)) + np.array([0, 1.5, 0.3]))
    tones /= np.linalg.norm(tones, axis=1, keepdims=True)
    motion = np.vstack([np.zeros(3), tones]) @ np.random.default_rng(7).normal(size=(3, len(condensation.stiffness)))
    found = envelopes_of(condensation, 0.5 + motion)
    assert len(found.simultaneous) == 36
    assert_reaches_every_step(found, condensation.layout.at_cuts(motion @ condensation.influence.T))
