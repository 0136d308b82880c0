from functools import cache

import pytest

from arch_lib.kinds import PAPERS
from arch_lib.kinds import ledger as recompute
from arch_lib.report.ledger import headlines
from start import ROOT
from tests.cli.running import run

ledger = cache(recompute)


@pytest.mark.parametrize("paper", PAPERS)
def test_every_difference_is_explained_and_no_explanation_is_stale(paper):
    assert [entry.name for entry in ledger(paper) if entry.unexplained] == []
    assert [entry.name for entry in ledger(paper) if entry.status == "agrees" and entry.explained] == []


@pytest.mark.parametrize("paper", PAPERS)
def test_an_entry_that_does_not_agree_has_a_note(paper):
    assert [entry.name for entry in ledger(paper) if entry.status != "agrees" and not entry.note] == []


@pytest.mark.parametrize("paper", PAPERS)
def test_no_main_result_has_drifted_from_the_readme(paper):
    readme = (ROOT / "README.md").read_text(encoding="utf-8").splitlines()
    shown = [
        [cell.strip() for cell in line.split("|")[1:-1]] for line in readme if line.startswith(f"| {paper} |")
    ]
    rows = headlines(ledger(paper)).rows
    assert rows and len(shown) == len(rows)
    for (_, name, printed, computed, deviation, status), row in zip(shown, rows, strict=True):
        assert (name.replace("<sub>", "_").replace("</sub>", ""), printed, status) == (row[1], row[2], row[5])
        assert float(computed) == pytest.approx(float(row[3]), rel=2e-3)
        assert float(deviation.rstrip(" %")) == pytest.approx(float(row[4].rstrip(" %")), abs=0.25)


def test_reproduce_opens_with_the_main_results():
    opening = run("reproduce", "shear").out.partition("\n\n")[0]
    assert opening.startswith("The main results")
    assert all(entry.printed in opening for entry in ledger("shear") if entry.headline)
