"""Set up `.venv` and run the demo, the tests or the acceptance suite. Needs only the standard library."""

import argparse
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / "python")
OLDEST_PYTHON = (3, 11)

TASKS = {
    "demo": [[PYTHON, "-m", "isolate", "verify", "examples/demo.toml", "--out", "out/demo"]],
    "test": [
        [PYTHON, "-m", "ruff", "check", "."],
        [PYTHON, "-m", "ruff", "format", "--check", "."],
        [PYTHON, "-m", "mypy"],
        [str(SCRIPTS / "lint-imports")],
        [PYTHON, "-m", "pytest", "-q", "-n", "2", "--dist", "loadfile"],
    ],
    "acceptance": [
        [PYTHON, "-m", "pytest", "-q", "-n", "2", "-m", "acceptance"],
        [PYTHON, "-m", "validations.benchmarks"],
    ],
}


def install() -> None:
    """Install the project with its extras, unless this very set of requirements is in place."""
    requirements = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    wanted = hashlib.sha256(requirements + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / "installed"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing into .venv; the first time takes a few minutes.", file=sys.stderr, flush=True)
    venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "-c", "constraints.txt", "-e", ".[records,cluster,dev]"], cwd=ROOT):
        sys.exit("The installation failed: see pip's message above, then run the same command again.")
    stamp.write_text(wanted)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", choices=TASKS)
    parser.add_argument("options", nargs=argparse.REMAINDER, help="passed to the task's last command")
    arguments = parser.parse_args()
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("isolate needs Python 3.11 or later.")
    install()
    *first, last = TASKS[arguments.task]
    for command in [*first, last + arguments.options]:
        if status := subprocess.call(command, cwd=ROOT):
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main())
