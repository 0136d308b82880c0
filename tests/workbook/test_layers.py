"""Imports run one way."""

import ast
from pathlib import Path

import pytest

import arch_lib

CHAPTERS = ("concrete_arch", "network_arch", "proportions", "masonry_arch", "shear")
MAY_IMPORT = {"calc": set(), "mechanics": set(), "teaching": {"calc"}, "inputs": {"calc"}}
MAY_IMPORT |= {"report": {"calc", "inputs", "__version__"}}
MAY_IMPORT |= {chapter: {"calc", "inputs", "mechanics", "report", "teaching"} for chapter in CHAPTERS}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_a_package_imports_only_from_below(package):
    names = set()
    for path in (Path(arch_lib.__file__).parent / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                names |= {prefix + alias.name for alias in node.names}
    used = {name.split(".")[1] for name in names if name.startswith("arch_lib.")}
    assert names and used - {package, "errors"} <= MAY_IMPORT[package]
