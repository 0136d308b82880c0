"""A reader changes the cell of inputs and chooses Run All.

`other_inputs/NOTEBOOK.toml` lists variants: `inputs` are lines added to that cell, and `says` and `never` are
words that the outputs must and must not hold. The first variant always runs; ALL_VARIANTS=1 runs the rest.
"""

import os
import tomllib
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from tests.course.reading import CHAPTERS, each


def said(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert not [output.text for output in outputs if output.get("name") == "stderr"]
    return "\n".join(output.get("text") or output.get("data", {}).get("text/plain", "") for output in outputs)


@each(CHAPTERS)
def test_run_all_finishes_and_the_sentences_follow(path):
    listed = (Path(__file__).with_name("other_inputs") / f"{path.stem}.toml").read_text(encoding="utf-8")
    for variant in tomllib.loads(listed)["variant"][: None if os.environ.get("ALL_VARIANTS") else 1]:
        notebook = nbformat.read(path, as_version=4)
        saved = said(notebook)
        (cell,) = [cell for cell in notebook.cells if "inputs" in cell.metadata.get("tags", ())]
        cell.source += "\n" + variant["inputs"]
        NotebookClient(notebook, resources={"metadata": {"path": str(path.parent)}}).execute()
        words = said(notebook)
        assert any(phrase not in saved for phrase in variant["says"]), "the variant must change something"
        assert [phrase for phrase in variant["says"] if phrase not in words] == []
        assert [phrase for phrase in variant["never"] if phrase in words] == []
