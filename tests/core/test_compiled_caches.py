"""numba's disk cache watches a function's own file, so what it takes from another would outlive a correction."""

import ast
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PACKAGES = ("builders", "isolate")
TYPE_NAMES = "builders.arrays"
CACHED = sorted(
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for package in PACKAGES
    for path in (ROOT / package).rglob("*.py")
    if "cache=True" in path.read_text("utf-8")
)


def is_njit(node):
    return isinstance(node, ast.Call) and getattr(node.func, "id", "") == "njit"


def compiled_code(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef) and any(map(is_njit, node.decorator_list)):
            yield from node.body
        elif isinstance(node, ast.Call) and is_njit(node.func):
            yield from node.args


def files_compiled_in(module):
    tree = ast.parse(Path(module.__file__).read_text("utf-8"))
    used = {node.id for code in compiled_code(tree) for node in ast.walk(code) if isinstance(node, ast.Name)}
    return {
        Path(import_module(node.module).__file__)
        for node in tree.body
        if isinstance(node, ast.ImportFrom) and node.module.startswith(PACKAGES) and node.module != TYPE_NAMES
        if used & {name.asname or name.name for name in node.names}
    }


@pytest.mark.parametrize("name", CACHED)
def test_a_cached_function_watches_every_file_that_is_compiled_into_it(name):
    module = import_module(name)
    assert files_compiled_in(module) <= set(getattr(module, "WATCHED", ()))
