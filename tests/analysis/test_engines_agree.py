"""The condensed engine held to OpenSees."""

import numpy as np
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from builders.description.builder import BuildingBuilder
from builders.description.devices import FrictionPendulum, LeadRubber
from isolate.analysis.results import Run
from isolate.analysis.solvers.suite import SuiteOptions, run_histories
from tests.analysis.buildings import CONCRETE, PENDULUM, RUBBER, finished, frame, model_of, rectangle, shaking
from validations.benchmarks.agreement import TOLERANCES, differences

RATED = {"shear_2": 500, "shear_3": 500}


def assert_engines_agree(model, run):
    found = differences(model, finished(model, run, "condensed"), finished(model, run, "opensees"))
    assert {name: value for name, value in found.items() if not value <= TOLERANCES[name]} == {}


def lines(most):
    return st.lists(st.floats(4, 8), min_size=1, max_size=most).map(
        lambda bays: np.cumsum([0, *bays]).round(2).tolist()
    )


pendulums = st.builds(
    FrictionPendulum,
    radius=st.floats(1.5, 5),
    friction=st.floats(0.03, 0.1),
    yield_displacement=st.floats(2.5e-4, 2e-3),
    dish=st.sampled_from(["bottom", "top", "both"]),
    height=st.sampled_from([0, 0.3]),
    vertical_stiffness=st.floats(1e6, 1e7),
)
rubber = st.builds(
    LeadRubber,
    characteristic_strength=st.floats(10, 60),
    initial_stiffness=st.floats(2000, 8000),
    post_yield_stiffness=st.floats(150, 700),
    height=st.sampled_from([0, 0.35]),
    vertical_stiffness=st.floats(3e5, 3e6),
    rotational_stiffness=st.sampled_from([0, 5000]),
)


@settings(max_examples=12)
@given(
    x=lines(2),
    y=lines(2),
    storeys=st.integers(1, 3),
    offset=st.tuples(st.floats(-0.8, 0.8), st.floats(-0.8, 0.8)),
    devices=st.tuples(pendulums | rubber, pendulums | rubber),
    seed=st.integers(0, 99),
    shift=st.sampled_from([(0, 0), (0.05, 0), (0, -0.05)]),
)
def test_random_eccentric_buildings_on_mixed_devices(x, y, storeys, offset, devices, seed, shift):
    builder = frame(x=x, y=y, storeys=storeys, mass_offset=offset)
    model = model_of(builder.isolators(devices[0], at=["A1", "B1"]).isolators(devices[1], at="rest"))
    run = Run(pair=shaking(3, seed), mass_shift=shift)
    (trial,) = run_histories(model, [run], SuiteOptions(engine="condensed", fall_back=False))
    assume("lifts off" not in trial.failure)
    assert_engines_agree(model, run)


def test_walls_over_a_basement_on_foundation_springs():
    wall = {"shape": "wall", "material": CONCRETE, "thickness": 0.2}
    floor = {"beams": rectangle(0.3, 0.6), "dead": 6.0}
    springs = {"x": 6e5, "y": 5e5, "z": 2e6, "rx": 2e7, "ry": 3e7}
    builder = (
        BuildingBuilder(x=[0, 5, 11], y=[0, 6], mesh_size=3)
        .level("Ground", -3.5)
        .level("Basement", -0.5, columns=rectangle(0.6, 0.6), **floor)
        .base(**floor)
        .storeys(2, height=3, columns=rectangle(0.4, 0.4), **floor)
        .walls(along=["A1", "A2"], section=wall, levels="Level 1:Level 2")
        .foundation(mass=150, springs=springs, dashpots={"x": 4e3, "y": 4e3, "rx": 1e5, "ry": 1e5})
        .isolators(RUBBER.model_copy(update={"height": 0.5}), at=["A1", "A2", "C1", "C2"])
        .isolators(PENDULUM.model_copy(update={"height": 0.5, "dish": "both"}), at="rest")
    )
    assert_engines_agree(model_of(builder), Run(pair=shaking(3)))


def test_the_fixed_base_twin():
    assert_engines_agree(model_of(frame().isolators(RUBBER)).fixed_base, Run(pair=shaking(2)))
