"""Finished runs on disk, each under a hash of all that determines it."""

import importlib.metadata
import io
import json
import tempfile
import zipfile
from collections.abc import Mapping
from dataclasses import fields
from functools import cache
from itertools import count
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from builders.description.devices import Slot
from builders.files import replacing
from builders.text import Text
from isolate.analysis.model import Model
from isolate.analysis.results import Details, Engine, MemberForces, Peaks, Series
from isolate.analysis.solvers.fingerprint import digest, program_digest
from isolate.analysis.solvers.job import Job, Outcome

_SUMMARY = ("engine", "steps", "solve_seconds", "recovery_seconds")


@cache
def _solver_version() -> str:
    return importlib.metadata.version("openseespy")


def run_key(model: Model, job: Job, engine: Engine) -> str:
    """Devices count by their elements, and strengths only by where they are stated, so no limit is part of it."""
    devices, structure = model.devices_at(job.factors), model.structure
    slot = Slot(bottom=1, top=2, new_tag=count().__next__, load=1.0)
    groups = [each.group for each in structure.bearings] + [each.group for each in structure.links]
    return digest(
        (program_digest(), _solver_version(), engine, model.condensation.fingerprint),
        [[each[:2] for each in device.elements(slot)] for device in devices.values()],
        [list(devices).index(group) for group in groups],
        [link.angle for link in structure.links],
        np.array([cut.strength is not None for cut in model.cuts]),
        (job.step, job.mass_shift, f"{job.damping_coefficient:.9g}", job.details, job.ground.shape),
        job.ground,
    )


class Store:
    """With no folder, the runs last as long as this object."""

    def __init__(self, folder: str | PathLike[str] | None) -> None:
        if folder is None:
            self._scratch = tempfile.TemporaryDirectory(prefix="isolate-runs-", ignore_cleanup_errors=True)
            folder = Path(self._scratch.name)
        self._folder = Path(folder).absolute()

    def _path(self, key: str) -> Path:
        return self._folder / f"{key[:32]}.npz"

    def save(self, key: str, outcome: Outcome) -> None:
        summary = {name: getattr(outcome, name) for name in _SUMMARY}
        summary["log"] = [(each.template, each.values) for each in outcome.log if isinstance(each, Text)]
        arrays = {"summary": np.array(json.dumps(summary)), **_flat(outcome.peaks)}
        if outcome.details:
            members = outcome.details.members
            arrays |= _flat(outcome.details.series) | {"minimum": members.minimum, "maximum": members.maximum}
            arrays["cuts"] = np.array([(cut, len(states)) for cut, states in members.simultaneous.items()], dtype=int)
            arrays["states"] = np.concatenate([np.zeros((0, 3)), *members.simultaneous.values()], dtype=np.float32)
        # Packed in memory, since every small write to a file would hand the interpreter lock to another run.
        packed = io.BytesIO()
        np.savez(packed, **arrays)
        with replacing(self._path(key)) as stream:
            stream.write(packed.getbuffer())

    def find(self, key: str) -> Outcome | None:
        """Without its details. A damaged file counts as absent."""
        try:
            with zipfile.ZipFile(self._path(key)) as archive:
                if archive.testzip():
                    return None
            with np.load(self._path(key)) as arrays:
                summary = json.loads(arrays["summary"].item())
                log = tuple(Text(template, **values) for template, values in summary.pop("log"))
                return Outcome(**summary, log=log, peaks=Peaks(**_unflat(Peaks, arrays)))
        except (OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
            return None

    def details(self, key: str) -> Details:
        with np.load(self._path(key)) as arrays:
            cuts, counts = arrays["cuts"].reshape(-1, 2).T
            states = np.split(arrays["states"].astype(float), np.cumsum(counts))
            simultaneous = dict(zip(cuts.tolist(), states, strict=False))
            members = MemberForces(minimum=arrays["minimum"], maximum=arrays["maximum"], simultaneous=simultaneous)
            return Details(series=Series(**_unflat(Series, arrays)), members=members)


def _flat(record: Any) -> dict[str, Any]:
    return {f"{type(record).__name__}.{each.name}": getattr(record, each.name) for each in fields(record)}


def _unflat(kind: Any, arrays: Mapping[str, Any]) -> dict[str, Any]:
    found = {each.name: arrays[f"{kind.__name__}.{each.name}"] for each in fields(kind)}
    return {name: values if values.ndim else values.item() for name, values in found.items()}
