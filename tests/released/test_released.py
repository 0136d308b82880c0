"""What readers stored with commit bc1dd7d keeps working. The files beside this one are never edited.

`notebooks/` holds the code cells of that commit, `cases/` its case files, and `results.jsonl` what they gave.
"""

import json
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from arch_lib.kinds import check, load_case

HERE = Path(__file__).parent
RESULTS = [json.loads(line) for line in (HERE / "results.jsonl").read_text(encoding="utf-8").splitlines()]


@pytest.mark.parametrize("path", sorted(HERE.glob("notebooks/*.json")), ids=lambda path: path.stem)
def test_a_released_notebook_runs_to_its_end(path, tmp_path):
    cells = [nbformat.v4.new_code_cell(source) for source in json.loads(path.read_text(encoding="utf-8"))]
    notebook = nbformat.v4.new_notebook(cells=cells)
    NotebookClient(notebook, resources={"metadata": {"path": str(tmp_path)}}).execute()
    assert notebook.cells[-1].execution_count == len(cells)


@pytest.mark.parametrize("path", sorted(HERE.glob("cases/*.toml")), ids=lambda path: path.stem)
def test_a_released_case_opens_without_a_warning(path):
    assert not load_case(path).warnings


@pytest.mark.parametrize("released", RESULTS, ids=lambda released: released["file"])
def test_a_released_result_keeps_its_key_unit_and_value(released):
    results = check(load_case(HERE / "cases" / released["file"])).to_json()["results"]
    for key, (value, unit) in released["results"].items():
        wanted = None if value is None else pytest.approx(value, rel=5e-3, abs=1e-9)
        assert results[key] == {"value": wanted, "unit": unit}, key
