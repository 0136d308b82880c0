"""The shape of the saved notebooks. nbval runs them."""

import ast
import re
import statistics
from collections import Counter
from itertools import pairwise

from arch_lib.calc.resources import NOTEBOOKS
from tests.course.reading import ALL, CHAPTERS, FENCE, cells, each, exercises
from tests.refresh_notebooks import CAPTION, WIDGET


def has_picture(cell):
    return any("image/png" in output.get("data", {}) for output in cell.get("outputs", ()))


def prose(path):
    return "\n\n".join(FENCE.sub("", cell.source) for cell in cells(path, "markdown"))


def counted_up(labels):
    return [int(label.partition(".")[2]) for label in labels] == list(range(1, len(labels) + 1))


def test_there_is_an_introduction_the_foundations_and_a_chapter_for_each_paper():
    assert [path.name[:2] for path in ALL] == ["00", "00", "01", "02", "03", "04", "05"]


def test_the_course_has_sixty_exercises():
    assert sum(len(exercises(path)) for path in ALL) >= 60


@each(ALL)
def test_a_notebook_is_saved_clean_after_a_run_from_top_to_bottom(path):
    code = cells(path, "code")
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not any("NBVAL" in cell.source or "nbval" in str(cell.metadata) for cell in code)
    for output in (output for cell in code for output in cell.outputs):
        assert output.output_type != "error" and output.get("name") != "stderr"
        data = output.get("data", {})
        assert WIDGET not in data, "save with: python -m tests.refresh_notebooks"
        assert "image/png" not in data or output.metadata["image/png"]["alt"]
        assert str(NOTEBOOKS.parent) not in str(data.get("text/plain", output.get("text")))


@each(CHAPTERS)
def test_cells_are_short_and_explained(path):
    lines = [len([line for line in cell.source.splitlines() if line.strip()]) for cell in cells(path, "code")]
    words = re.findall(r"[^\W\d_]{2,}", re.sub(r"\$[^$]*\$|<[^>]*>", "", prose(path)))
    assert statistics.median(lines) <= 4 and max(lines) <= 25
    assert len(words) >= 12 * sum(lines)


@each(ALL)
def test_each_exercise_has_a_hint_a_self_check_and_a_folded_solution(path):
    assert counted_up(re.findall(r"^\*\*Exercise (\w+\.\d+)", prose(path), re.M))
    for question, check, solution in exercises(path):
        assert "<details><summary>Hint</summary>" in question.source
        assert check.cell_type == "code" and re.search(r"\.check\([^()]*\.\.\.", check.source)
        assert solution.cell_type == "markdown"
        assert solution.source.startswith("<details><summary>Solution</summary>\n\n")
        assert solution.source.endswith("\n\n</details>")


@each(CHAPTERS)
def test_each_chapter_has_explorers_and_folds_the_answer_to_each_prediction(path):
    outputs = [output for cell in cells(path, "code") for output in cell.outputs]
    assert sum("finding" in o.get("metadata", {}) and "image/png" in o.data for o in outputs) >= 2
    assert prose(path).count("**Predict") == prose(path).count("<details><summary>Answer</summary>") >= 2


@each(ALL)
def test_each_figure_has_a_numbered_caption(path):
    for cell, following in pairwise(cells(path)):
        assert has_picture(cell) == bool(CAPTION.match(following.source)), cell.source
    labels = [match[1] for cell in cells(path, "markdown") if (match := CAPTION.match(cell.source))]
    assert counted_up(labels)
    assert set(re.findall(rf"Figure ({labels[0].partition('.')[0]}\.\d+)", prose(path))) <= set(labels)


@each(CHAPTERS)
def test_equations_are_numbered_in_order_and_references_find_them(path):
    labels = re.findall(r"\\tag\{(\w+\.\d+)\}", prose(path))
    assert labels and counted_up(labels)
    assert set(re.findall(rf"\(({labels[0].partition('.')[0]}\.\d+)\)", prose(path))) <= set(labels)


@each(CHAPTERS)
def test_a_displayed_result_has_a_left_hand_side(path):
    for cell in cells(path, "code"):
        for output in cell.outputs:
            shown = output.get("data", {}).get("text/latex", "=")
            assert re.search(r"=|<|>|\\le|\\ge|\\approx", shown), cell.source


@each(CHAPTERS)
def test_a_chapter_begins_with_its_inputs_and_ends_in_a_summary(path):
    places = [i for i, cell in enumerate(cells(path, "code")) if "inputs" in cell.metadata.get("tags", ())]
    assert len(places) == 1 and places[0] <= 3
    parts = [
        title for title in re.findall(r"^## (.*)", prose(path), re.M) if not title.startswith("Appendix")
    ]
    assert parts[-1] == "Summary"


@each(ALL)
def test_no_name_is_given_a_value_in_two_cells(path):
    """So that a cell that is run again, after Run All, still means what its text says."""
    given = Counter()
    for cell in cells(path, "code"):
        names, pending = set(), list(ast.parse(cell.source).body)
        while pending:
            node = pending.pop()
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                names.add(node.name)
            elif isinstance(node, ast.alias):
                names.add(node.asname or node.name)
            elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
                names.add(node.id)
            elif not isinstance(node, ast.comprehension):
                pending += ast.iter_child_nodes(node)
        given.update(names - {"_", "fig", "ax", "axes"})
    assert [name for name, count in given.items() if count > 1] == []


@each(ALL)
def test_no_placeholder_is_left_in_the_text(path):
    assert not re.findall(r"@@|\b(?:TODO|FIXME|TBD|XXX)\b", prose(path))
