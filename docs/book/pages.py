"""From a saved notebook to the book's pages: one for its opening, and one for each part."""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from docs.book.moving import explorer_html, self_check_html

PROSE_LINE = re.compile(r"^```.*?^```$|^(#+) (.*?)$", re.M | re.S)  # a heading, unless it is in code
SELF_CHECK = re.compile(r"([\w.]+)\.check\([^()]*\.\.\.")
ONLY_SHOWS = re.compile(r"\w*(figures|sketches|explorers)\.\w+\(|tell\(")
_FOLDED = {"code_prompt_show": "Show the code", "code_prompt_hide": "Hide the code"}


def parts_of(path: Path) -> dict[str, list[NotebookNode]]:
    """The cells of each page, by the page's name."""
    pages: dict[str, list[NotebookNode]] = {path.stem: []}
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "markdown" and cell.source.startswith("## ") and "start_here" not in path.stem:
            pages[f"{path.stem}-{len(pages)}"] = []
        pages[next(reversed(pages))].append(cell)
    return pages


def _slug(heading: str) -> str:
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def anchors_of(path: Path) -> dict[str, str]:
    """For a link to a heading of the notebook, the same link in the book."""
    return {
        f"{path.name}#{_slug(heading)}": f"{page}.ipynb#{_slug(heading)}"
        for page, cells in parts_of(path).items()
        for cell in cells
        if cell.cell_type == "markdown"
        for marks, heading in PROSE_LINE.findall(cell.source)
        if marks
    }


def with_book_links(text: str, anchors: dict[str, str], notebook: str = "") -> str:
    def moved(link: re.Match[str]) -> str:
        target = anchors.get(f"{link[2] or notebook}#{_slug(link[3])}")
        return f"]({link[1] or ''}{target}" if target else link[0]

    return re.sub(r"\]\(([\w./]*/)?(\w+\.ipynb)?#([^)]+)", moved, text)


def _imports(cell: NotebookNode) -> list[ast.stmt]:
    return [node for node in ast.parse(cell.source).body if isinstance(node, ast.Import | ast.ImportFrom)]


def _is_plumbing(cell: NotebookNode) -> bool:
    others = [n for n in ast.parse(cell.source).body if not isinstance(n, ast.Import | ast.ImportFrom)]
    is_tagged = "plumbing" in cell.metadata.get("tags", ())
    return is_tagged or all(ONLY_SHOWS.match(ast.unparse(node)) for node in others)


def _as_prose(source: str, is_part: bool) -> str:
    if is_part:
        source = PROSE_LINE.sub(lambda line: line[0][1:] if line[1] else line[0], source)
    # Sphinx wraps a formula that holds \\ in an environment in which MathJax allows no number.
    source = re.sub(r"\$\$.*?\$\$", lambda m: re.sub(r"\\\\(\[\w+\])?", r"\\cr ", m[0]), source, flags=re.S)
    return re.sub(r"^(?=\*Figure \w+\.\d+\.\*)", "{.figure-caption}\n", source)


def _as_page_cell(cell: NotebookNode, names: dict[str, Any], frames: Path) -> NotebookNode:
    """`names` gathers what the notebook has imported, which is all that is run of it."""
    exec(compile(ast.Module(_imports(cell), []), "<notebook>", "exec"), names)
    if asked := SELF_CHECK.search(cell.source):
        return nbformat.v4.new_markdown_cell(self_check_html(eval(asked[1], names)))
    if any("finding" in output.get("metadata", {}) for output in cell.outputs):
        make = eval(ast.unparse(ast.parse(cell.source).body[-1].value.func), names)
        place = f"{make.__module__.split('.')[1]}-{make.__name__}"
        return nbformat.v4.new_markdown_cell(explorer_html(make(), frames / place, f"../_static/{place}"))
    settings = cell.metadata.setdefault("mystnb", {})
    if _is_plumbing(cell):
        cell.metadata.tags = ["hide-input"]
        settings |= _FOLDED
    for output in cell.outputs:
        if "image/png" in output.get("metadata", {}):
            settings["image"] = {"alt": output.metadata["image/png"]["alt"]}
    return cell


def pages_of(path: Path, anchors: dict[str, str], frames: Path) -> Iterator[tuple[str, NotebookNode]]:
    """The notebook for a reader without a kernel. The explorers' frames are drawn into `frames`."""
    parts, names, metadata = parts_of(path), {}, nbformat.read(path, 4).metadata
    for page, cells in parts.items():
        shown = []
        for cell in cells:
            if cell.cell_type == "markdown":
                cell.source = with_book_links(_as_prose(cell.source, page != path.stem), anchors, path.name)
            shown.append(_as_page_cell(cell, names, frames) if cell.cell_type == "code" else cell)
        if page == path.stem:
            shown[0].source += f"\n\n{{download}}`Download this notebook <../downloads/{path.name}>`"
            if len(parts) > 1:
                listed = "\n".join(["```{toctree}", ":maxdepth: 1", *list(parts)[1:], "```"])
                shown.append(nbformat.v4.new_markdown_cell(f"The parts of this chapter:\n\n{listed}"))
        yield page, nbformat.v4.new_notebook(cells=shown, metadata=metadata)
