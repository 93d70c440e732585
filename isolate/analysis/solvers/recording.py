"""OpenSees's own recorders, read a stretch at a time into a trace. Runs in a worker."""

from pathlib import Path

import numpy as np

from builders.arrays import Floats, Integers
from builders.commands import command
from builders.opensees.model import OpenSeesModel
from builders.opensees.session import execute, opensees
from isolate.analysis.coordinates import BOTTOM_X, SHIFT_X, TOP_X, UNIT_MOTIONS
from isolate.analysis.model import Model
from isolate.analysis.solvers.envelopes import Envelopes
from isolate.analysis.solvers.job import Job, Trace
from isolate.analysis.solvers.statics import Reader

_STRETCH_VALUES = 6_000_000


class Recording:
    """Made in the gravity state, which becomes step 0."""

    def __init__(self, model: Model, job: Job, built: OpenSeesModel, folder: Path) -> None:
        self._job, self._folder = job, folder
        self._recorded = 0
        coordinates, layout = model.condensation.coordinates, model.condensation.layout
        massed = coordinates.inertia(job.mass_shift).massed
        freedoms = [(built.node[node], motion) for node, motion in coordinates.freedoms]
        self._requests: dict[str, tuple[str | int, ...]] = {}
        self._widths: dict[str, int] = {}
        self._picked = {
            "disp": self._request_nodes("disp", freedoms),
            "vel": self._request_nodes("vel", [freedoms[each] for each in massed]),
            "accel": self._request_nodes("accel", [freedoms[each] for each in massed]),
        }
        devices = [int(element.arguments[1]) for unit in built.unit_elements for element in unit]
        self._request_elements("devices", devices, "globalForce", 12 * len(devices))
        self._to_units = _unit_force_matrix(built, [built.node["joint", top] for _, top in coordinates.unit_ends])
        self._unit_rows = coordinates.units.reshape(len(self._to_units), len(coordinates))

        rows = job.steps + 1
        self.trace = Trace(
            displacement=np.zeros((rows, len(coordinates))),
            velocity=np.zeros((rows, len(massed))),
            acceleration=np.zeros((rows, len(massed))),
            unit_force=np.zeros((rows, len(coordinates.unit_ends), 3)),
            device_force=np.zeros((rows, len(coordinates))),
        )
        reader = Reader(coordinates, layout, model.structure, built)
        self.trace.displacement[0] = reader.displacements()
        at_rest = [force for tag in devices for force in opensees().eleResponse(tag, "globalForce")]
        self._keep_device_forces(np.array([0]), np.array([at_rest]))

        self.envelopes = Envelopes(model.condensation)
        self._resting_forces, self._from_elements = reader.element_forces(), layout.from_elements()
        if job.details:
            members = len(model.structure.members)
            tags = {panel.name: tag for tag, panel in enumerate(model.structure.panels, start=members + 1)}
            self._request_elements("members", list(range(1, members + 1)), "localForce", 12 * members)
            panels = [tags[panel.name] for panel in layout.panels]
            self._request_elements("panels", panels, "force", len(self._resting_forces) - 12 * members)
        self.stretch = int(np.clip(_STRETCH_VALUES // max(sum(self._widths.values()), 1), 20, 5000))

    @property
    def complete(self) -> bool:
        return self._recorded == self._job.steps

    def _request_nodes(self, response: str, freedoms: list[tuple[int, int]]) -> list[int]:
        nodes = {node: number for number, node in enumerate(dict.fromkeys(node for node, _ in freedoms))}
        self._requests[response] = ("Node", "-node", *nodes, "-dof", 1, 2, 3, 4, 5, 6, response)
        self._widths[response] = 6 * len(nodes)
        return [6 * nodes[node] + motion for node, motion in freedoms]

    def _request_elements(self, name: str, tags: list[int], response: str, width: int) -> None:
        if tags:
            self._requests[name], self._widths[name] = ("Element", "-ele", *tags, response), width

    def start(self) -> None:
        execute(
            command("recorder", kind, "-binary", str(self._folder / name), "-time", *what)
            for name, (kind, *what) in self._requests.items()
        )

    def collect(self) -> None:
        """Close the files and take them in. The parts of a cut step count for the member forces alone."""
        opensees().remove("recorders")
        tables = {name: self._read(name) for name in self._requests}
        if len({len(table) for table in tables.values()}) > 1:
            return
        steps = tables["disp"][:, 0] / self._job.step
        whole = np.abs(steps - steps.round()) < 1e-3
        rows = steps[whole].round().astype(int)
        self._recorded += len(rows)
        trace = self.trace
        for name, kept in (("disp", trace.displacement), ("vel", trace.velocity), ("accel", trace.acceleration)):
            kept[rows] = tables[name][whole, 1:][:, self._picked[name]]
        if "devices" in tables:
            self._keep_device_forces(rows, tables["devices"][whole, 1:])
        if elements := [tables[name][:, 1:] for name in ("members", "panels") if name in tables]:
            self.envelopes.add(self._from_elements @ (np.hstack(elements) - self._resting_forces).T)

    def _read(self, name: str) -> Floats:
        """A row is its doubles and then a newline byte."""
        row = np.dtype([("values", np.float64, 1 + self._widths[name]), ("newline", np.uint8)])
        return np.asarray(np.fromfile(self._folder / name, dtype=row)["values"])

    def _keep_device_forces(self, rows: Integers, elements: Floats) -> None:
        forces = elements @ self._to_units.T
        self.trace.device_force[rows] = forces @ self._unit_rows
        self.trace.unit_force[rows] = forces.reshape(len(rows), forces.shape[1] // UNIT_MOTIONS, UNIT_MOTIONS)[
            ..., :3
        ] * (1, 1, -1)


def _unit_force_matrix(built: OpenSeesModel, tops: list[int]) -> Floats:
    """From the elements' twelve forces to each unit's nine. An element's nodes may come in either order."""
    elements = [(unit, element) for unit, own in enumerate(built.unit_elements) for element in own]
    matrix = np.zeros((UNIT_MOTIONS * len(tops), 12 * len(elements)))
    for number, (unit, element) in enumerate(elements):
        top, bottom = (0, 6) if element.arguments[2] == tops[unit] else (6, 0)
        for motion, first in ((SHIFT_X, top), (BOTTOM_X, bottom + 3), (TOP_X, top + 3)):
            matrix[UNIT_MOTIONS * unit + motion + np.arange(3), 12 * number + first + np.arange(3)] = 1.0
    return matrix
