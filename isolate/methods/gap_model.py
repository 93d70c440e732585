"""One mass on one pendulum under three components: large displacements, uplift and impact (eqs. 6.14 to 6.24)."""

import math
import warnings
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import ODEintWarning, odeint

from builders.arrays import Floats
from builders.compiled import njit
from builders.errors import InputError
from builders.text import Text
from builders.units import GRAVITY
from isolate.methods import guards
from isolate.methods.pendulum import sliding_friction

_RIM = 0.9
"""Of the radius: the sphere is taken to end there."""
# Not cached on disk: the cache would not see a correction to the friction law, which is in another file.
_friction = njit()(sliding_friction)


@njit()
def _bearing(state: Floats, bearing: Floats) -> tuple[float, float, float, float, float]:
    """The three forces that resist the base's motion, and the rates of the Bouc-Wen state (A = 1, β = γ = 1/2)."""
    radius, contact, least_slip, slow, fast, rate = bearing
    x, y, z, speed_x, speed_y, slip_x, slip_y = state[0], state[1], state[2], state[6], state[7], state[12], state[13]
    depth = math.sqrt(radius**2 - min(x**2 + y**2, (_RIM * radius) ** 2))
    vertical = contact * (radius - depth - z)
    if vertical <= 0:
        return 0.0, 0.0, 0.0, 0.0, 0.0
    rise = (x * speed_x + y * speed_y) / depth
    friction = _friction(math.sqrt(speed_x**2 + speed_y**2 + rise**2), slow, fast, rate)
    slip = math.hypot(slip_x, slip_y)
    slope = math.atan2((x * slip_x + y * slip_y) / slip, depth) if slip else 0.0
    # The book leaves out `slip`, without which the vertical force is not the gap's while the slider sticks.
    normal = vertical / (depth / radius - friction * slip * math.sin(slope))
    along = friction * math.cos(slope)
    loading = max(speed_x * slip_x, 0.0) + max(speed_y * slip_y, 0.0)
    start = max(friction * normal / contact, least_slip)
    return (
        normal * (x / radius + along * slip_x),
        normal * (y / radius + along * slip_y),
        -vertical,
        (speed_x - slip_x * loading) / start,
        (speed_y - slip_y * loading) / start,
    )


@njit()
def _rates(state: Floats, time: float, ground: Floats, dt: float, building: Floats, bearing: Floats) -> Floats:
    """The state is the base's three displacements, the superstructure's, their velocities, and the Bouc-Wen pair."""
    step = min(int(time / dt), len(ground) - 2)
    force_x, force_y, force_z, slipping_x, slipping_y = _bearing(state, bearing)
    mass, base_mass = building[6], building[7]
    rates = np.empty(14)
    for axis, force in enumerate((force_x, force_y, force_z)):
        shaking = ground[step, axis] + (ground[step + 1, axis] - ground[step, axis]) * (time / dt - step)
        pull = building[axis] * state[3 + axis] + building[3 + axis] * state[9 + axis]
        base = (mass * pull - force) / base_mass
        rates[axis], rates[3 + axis] = state[6 + axis], state[9 + axis]
        rates[6 + axis], rates[9 + axis] = base - shaking, -pull - base
    rates[12], rates[13] = slipping_x, slipping_y
    return rates


@dataclass(frozen=True, kw_only=True, eq=False)
class GapResponse:
    """Histories, [step, 3], along X, Y and Z. Displacements are measured from rest under gravity."""

    isolator: Floats
    """Of the base, relative to the ground."""
    superstructure: Floats
    """Relative to the base."""
    force: Floats
    """The bearing's two shears, and its vertical force with compression positive."""

    @property
    def uplift(self) -> bool:
        return bool(np.any(self.force[:, 2] <= 0))


@dataclass(frozen=True, kw_only=True)
class GapModel:
    """A superstructure of one mass, on a base mass that slides on a sphere. In kN, m, s and tonnes."""

    mass: float
    base_mass: float
    period: float
    """Horizontal, on a fixed base."""
    vertical_ratio: float
    """The superstructure's vertical frequency over its horizontal one."""
    radius: float
    damping: float = 0.05
    slow_friction: float = 0.05
    fast_friction: float = 0.08
    friction_rate: float = 10.0
    """s/m."""
    contact_stiffness: float | None = None
    """Of the gap, and of the slider while it sticks. Default: ten times the superstructure's vertical stiffness."""
    least_slip: float = 2e-4
    """The floor on the displacement at which sliding starts."""
    gravity: float = GRAVITY

    def __post_init__(self) -> None:
        guards.positive(mass=self.mass, base_mass=self.base_mass, period=self.period, radius=self.radius)
        guards.positive(vertical_ratio=self.vertical_ratio, least_slip=self.least_slip, gravity=self.gravity)
        guards.positive(contact_stiffness=self._contact)
        guards.fraction(damping=self.damping, slow_friction=self.slow_friction, fast_friction=self.fast_friction)
        guards.not_negative(friction_rate=self.friction_rate)

    @property
    def _frequencies(self) -> Floats:
        return np.asarray(math.tau / self.period * np.array([1.0, 1.0, self.vertical_ratio]))

    @property
    def _contact(self) -> float:
        default = 10 * self.mass * (math.tau / self.period * self.vertical_ratio) ** 2
        return default if self.contact_stiffness is None else self.contact_stiffness

    @property
    def settlement(self) -> float:
        """How far gravity closes the gap."""
        return (self.mass + self.base_mass) * self.gravity / self._contact

    def respond(self, ground: ArrayLike, dt: float) -> GapResponse:
        """Under accelerations [step, 3] along X, Y and Z (up), linear between samples."""
        shaking = guards.ground_motion(ground, dt, 3)
        springs, dashpots = self._frequencies**2, 2 * self.damping * self._frequencies
        friction = (self.slow_friction, self.fast_friction, self.friction_rate)
        bearing = np.array([self.radius, self._contact, self.least_slip, *friction])
        building = np.concatenate([springs, dashpots, [self.mass, self.base_mass]])
        rest = np.zeros(14)
        rest[2], rest[5] = -self.settlement, -self.gravity / springs[2]
        # Vertical displacements are tiny, yet they set the normal force.
        floor = np.repeat([1e-4 * min(self.settlement, self.least_slip), 1e-6, 1e-5], [6, 6, 2])
        constants = (shaking + np.array([0.0, 0.0, self.gravity]), float(dt), building, bearing)
        with warnings.catch_warnings(action="ignore", category=ODEintWarning):
            states, log = odeint(
                _rates, rest, dt * np.arange(len(shaking)), constants,
                rtol=1e-6, atol=floor, hmax=dt, mxstep=50_000, full_output=True,
            )  # fmt: skip
        if not np.all(np.hypot(states[:, 0], states[:, 1]) < _RIM * self.radius):
            raise InputError(Text("the slider leaves the dish: use a larger radius or a weaker motion"))
        if log["message"] != "Integration successful.":
            raise InputError(Text("the gap model did not converge: use a softer contact or a larger least_slip"))
        forces = np.array([_bearing(state, bearing)[:3] for state in states]) * [1, 1, -1]
        return GapResponse(isolator=(states - rest)[:, :3], superstructure=(states - rest)[:, 3:6], force=forces)
