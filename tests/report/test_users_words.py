"""A user's title, file name or column name is shown as it was typed."""

import pickle
import warnings
from pathlib import Path

import pytest
import typst

from arch_lib.calc.display import markdown, runs, tell
from arch_lib.calc.text import Text
from arch_lib.kinds import check, load_case
from arch_lib.report import render
from tests.cli.running import CASES, run


@pytest.mark.parametrize("typed", ["B_12", "a_1.csv", "f_c [MPa]", Path("K_3.xlsx"), ["x_1", "y_1"]])
def test_only_our_own_underscores_are_subscripts(typed):
    inner = Text("{name} gives f_k", "{name} ergibt f_k").fill(name=typed)
    text = pickle.loads(pickle.dumps(Text("γ_Q: {inner}", "γ_Q: {inner}").fill(inner=inner)))
    for lang in ("en", "de"):
        assert [part for part, is_index in runs(text, lang) if is_index] == ["Q", "k"]
    assert markdown(text).count("<sub>") == 2


def test_an_author_of_a_notebook_still_gets_subscripts():
    assert tell("{name} holds", name="γ_Q")._repr_markdown_() == "γ<sub>Q</sub> holds"


def test_a_title_and_a_file_name_keep_their_underscores(tmp_path):
    (tmp_path / "K_77.csv").write_bytes((CASES / "illustrative-cores.csv").read_bytes())
    text = (CASES / "sandstone-cores.toml").read_text(encoding="utf-8")
    (tmp_path / "case.toml").write_text(text.replace("illustrative-cores", "K_77"), encoding="utf-8")
    sheet = check(load_case(tmp_path / "case.toml").replace({"title": "Bridge B_77"}))
    for shown in (render(sheet, "html").decode(), sheet.in_full()._repr_markdown_().replace("&#95;", "_")):
        assert "B_77" in shown and "<sub>77" not in shown
    assert "K_77.csv" in render(sheet, "html").decode()


def test_a_title_without_a_font_gets_a_warning(tmp_path, monkeypatch):
    compile_pdf = typst.compile  # as on a computer without fonts of its own
    monkeypatch.setattr(
        typst, "compile", lambda *a, **k: compile_pdf(*a, **k | {"ignore_system_fonts": True})
    )
    lines = (CASES / "mueglitz.toml").read_text(encoding="utf-8").splitlines()
    titled = ['title = "Bridge 橋"' if line.startswith("title") else line for line in lines]
    (tmp_path / "case.toml").write_text("\n".join(titled), encoding="utf-8")
    result = run("check", tmp_path / "case.toml", "--json", "--report", tmp_path / "sheet.pdf")
    assert result.status == 0 and "No font on this computer has the characters U+6A4B," in result.err
    assert (tmp_path / "sheet.pdf").read_bytes().startswith(b"%PDF")


def test_a_title_in_a_built_in_script_gets_none():
    sheet = check(load_case(CASES / "mueglitz.toml").replace({"title": "Мост Γέφυρα Cầu"}))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert render(sheet, "pdf").startswith(b"%PDF")
