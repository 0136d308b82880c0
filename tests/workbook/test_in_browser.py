"""The workbook and the book as a reader meets them, in headless Chromium."""

import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import unquote, urlsplit
from urllib.request import ProxyHandler, build_opener, url2pathname

import psutil
import pytest

import start
from tests.course.reading import ALL

NAMES = [path.name for path in ALL]
THOROUGH = bool(os.environ.get("ALL_VARIANTS"))
PATIENCE = 120_000  # ms; only ends a run that hangs
RAW_LATEX = re.compile(
    r"\\(frac|cdot|mathrm|left|begin|gamma|sigma|alpha|displaystyle)|\$\$|\$[A-Za-z\\][^$]*\$"
)
SURVEY = """() => {
    const all = selector => [...document.querySelectorAll(selector)];
    const prose = document.querySelector('article').cloneNode(true);
    const notProse = '.cell_input, code, :not(.output) > .highlight, mjx-container';
    prose.querySelectorAll(notProse).forEach(e => e.remove());
    return {
        prose: prose.textContent,
        badFormulas: all('mjx-merror, mtext[mathcolor=red]').map(e => e.textContent),
        badPictures: all('img').filter(i => !i.naturalWidth || /^$|png$/.test(i.alt)).map(i => i.src),
        links: all('a[href]').map(a => a.href),
        width: document.documentElement.scrollWidth,
    };
}"""
fetch = build_opener(ProxyHandler({})).open


def missing(what):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"the browser tests need {what}")


@pytest.fixture(scope="module")
def browser():
    program = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        missing("Chromium on PATH, or its path in CHROMIUM")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        missing("Playwright: python start.py setup dev")
    quiet = [
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
    ]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=quiet)


def open_page(browser, width):
    """A page that reaches only this computer. `page.faults` collects whatever else it asks for."""
    page = browser.new_page(viewport={"width": width, "height": 900})
    page.set_default_timeout(PATIENCE)
    page.faults = []
    page.route(
        re.compile(r"https?://(?!127\.0\.0\.1:)"), lambda r: (page.faults.append(r.request.url), r.abort())
    )
    return page


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    """The README's command, on a copy of the notebooks, since JupyterLab saves what it runs."""
    folder, token = tmp_path_factory.mktemp("lab"), secrets.token_hex(16)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    started_by_script = Path(sys.prefix) == start.VENV and start.STAMP.exists()
    command = [str(start.ROOT / "start.py")] if started_by_script else ["-m", "arch_lib", "lab"]
    private = {f"JUPYTER_{name}_DIR": str(folder / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    with (folder / "log").open("w") as log:
        server = psutil.Popen(
            [sys.executable, *command, "--no-browser", f"--port={port}", str(folder / "workbook")],
            env=os.environ | private | {"JUPYTER_TOKEN": token},
            stdin=subprocess.DEVNULL,
            stderr=log,
        )
    try:
        for _ in range(PATIENCE // 200):
            assert server.poll() is None, (folder / "log").read_text()
            try:
                fetch(f"http://127.0.0.1:{port}/api").close()
                break
            except OSError:
                time.sleep(0.2)
        yield server, f"http://127.0.0.1:{port}", token
    finally:
        for process in [*server.children(recursive=True), server]:
            process.kill()


def test_jupyterlab_listens_on_loopback_and_keeps_its_token(lab):
    server, address, token = lab
    sockets = [s for process in [server, *server.children(recursive=True)] for s in process.net_connections()]
    assert {s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN} == {"127.0.0.1"}
    with pytest.raises(HTTPError, match="403"):
        fetch(f"{address}/api/contents")
    assert fetch(f"{address}/api/contents?token={token}").status == 200


# All use the same widgets, and nbval runs each. So the quickest stands for the rest.
@pytest.mark.parametrize("name", NAMES if THOROUGH else NAMES[:1])
def test_a_notebook_opens_runs_and_follows_its_slider(browser, lab, name):
    _, address, token = lab
    page = open_page(browser, 1300)
    page.goto(f"{address}/lab/workspaces/{name[:4]}/tree/notebooks/{name}?token={token}")
    idle = page.get_by_text("Python 3 (ipykernel) | Idle")
    idle.wait_for()
    page.locator(".jp-OutputArea img").first.wait_for(state="attached")
    assert page.locator(".jp-Dialog").count() == 0

    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
    page.locator(".noUi-handle").first.wait_for(state="attached")
    page.wait_for_function(
        "![...document.querySelectorAll('.jp-InputPrompt')].some(p => p.textContent == '[*]:')"
    )
    idle.wait_for()
    assert page.locator('[data-mime-type="application/vnd.jupyter.stderr"], mjx-merror').count() == 0
    assert page.locator(".jupyter-widgets-error-widget").count() == 0

    assert page.locator(".jp-MarkdownCell details[open]").count() == 0

    explorer = page.locator(".jp-OutputArea:has(.noUi-handle)").first
    picture, handle = explorer.locator("img"), explorer.locator(".noUi-handle").first
    handle.evaluate("handle => handle.scrollIntoView({block: 'start'})")
    before = picture.get_attribute("src")
    at_its_end = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemax")
    handle.press("ArrowLeft" if at_its_end else "ArrowRight")
    redrawn = "([area, old]) => [...area.querySelectorAll('img')].some(i => i.naturalWidth && i.src != old)"
    page.wait_for_function(redrawn, arg=[explorer.element_handle(), before])
    assert page.faults == []
    page.close()


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    try:
        from docs.build_book import build
    except ImportError:
        missing("Sphinx: python start.py setup book")
    folder = tmp_path_factory.mktemp("book") / "site"
    assert build(folder) == 0
    return folder


def survey(browser, path):
    """In a tab of its own, since leaving a page aborts its requests, which would count against the next."""
    with open_page(browser, 390) as page:
        page.on("requestfailed", lambda request: page.faults.append(request.url))
        page.goto(path.as_uri())
        page.evaluate("window.MathJax?.startup?.promise.then(() => true)")
        page.evaluate("document.body.offsetWidth && document.fonts.ready.then(() => true)")
        return page.evaluate(SURVEY), list(page.faults)


def test_the_pages_of_the_book_are_whole_offline_and_on_a_phone(browser, site):
    pages = [path for path in sorted(site.rglob("*.html")) if "_static" not in path.parts]
    assert {"formulas", "errata", *(Path(name).stem for name in NAMES)} <= {path.stem for path in pages}
    for path in pages if THOROUGH else pages[::3]:  # typesetting takes a second a page
        found, faults = survey(browser, path)
        assert not RAW_LATEX.search(found["prose"]), (path.name, RAW_LATEX.search(found["prose"]))
        assert (found["badFormulas"], found["badPictures"], faults) == ([], [], []), path.name
        assert found["width"] <= 390, path.name
        for link in map(urlsplit, set(found["links"])):
            target = Path(url2pathname(link.path))
            assert link.scheme != "file" or target.is_file(), (path.name, link.path)
            if link.scheme == "file" and link.fragment:
                assert f'id="{unquote(link.fragment)}"' in target.read_text(encoding="utf-8"), link


def test_the_book_can_be_searched_and_is_small(browser, site):
    page = open_page(browser, 1300)
    page.goto((site / "search.html").as_uri() + "?q=hanger")
    page.locator("#search-results a[href*='02_network_arch']").first.wait_for()
    page.goto((site / "notebooks" / "02_network_arch.html").as_uri())
    page.locator("a.download[href$='02_network_arch.ipynb']").wait_for(state="visible")
    assert sum(path.stat().st_size for path in site.rglob("*")) < 40e6


def pages_with(site, words):
    found = [
        path for path in sorted(site.glob("notebooks/*.html")) if words in path.read_text(encoding="utf-8")
    ]
    assert {path.stem.partition("-")[0] for path in found} == {Path(name).stem for name in NAMES}
    return found


def opened_without_formulas(browser, path):
    """Typesetting is most of the time that a page takes, and is tested above."""
    page = open_page(browser, 390)
    page.route(re.compile("mathjax"), lambda route: route.abort())
    page.goto(path.as_uri())
    return page


def test_every_control_in_the_book_changes_its_picture_or_finding(browser, site):
    for path in pages_with(site, 'class="explorer"'):
        with opened_without_formulas(browser, path) as page:
            for explorer in page.locator(".explorer").all():
                frames = json.loads(explorer.get_attribute("data-content"))["frames"]
                assert all((path.parent / frame["src"]).exists() for frame in frames)
                picture, finding = explorer.locator("img"), explorer.get_by_role("status").last
                assert picture.bounding_box()["width"] >= 480, "too small to read on a phone"
                controls = explorer.locator("input, select").all()
                assert controls
                for control in controls:
                    before = picture.get_attribute("src"), finding.inner_text()
                    control.press("End" if control.input_value() == "0" else "Home")
                    assert (picture.get_attribute("src"), finding.inner_text()) != before, path.name


def test_every_numeric_self_check_in_the_book_tells_right_from_wrong(browser, site):
    for path in pages_with(site, 'class="self-check"'):
        with opened_without_formulas(browser, path) as page:
            assert page.locator("details[open]").count() == 0
            for box in page.locator(".self-check").all():
                expected = json.loads(box.get_attribute("data-content"))["expected"]
                for typed, look in (
                    (f"{expected:.6g}".replace(".", ","), "right"),
                    (f"{expected * 1.7 + 1}", "wrong"),
                ):
                    box.locator("input").fill(typed)
                    box.locator("input").press("Enter")
                    assert box.get_by_role("status").get_attribute("class") == look, path.name


def test_a_solution_unfolds_and_a_self_check_converts_units(browser, site):
    page = open_page(browser, 1300)
    page.goto((site / "notebooks" / "00_start_here.html").as_uri())
    solution = page.locator("details:has(> summary:text-is('Solution'))").first
    assert not solution.locator("pre").first.is_visible()
    solution.locator("summary").click()
    assert solution.locator("pre").first.is_visible()
    box = page.locator(".self-check:has-text('MN')").first
    expected = json.loads(box.get_attribute("data-content"))["expected"]
    for typed, said in ((f"{expected * 1000} kN", "Right"), (f"{-expected}", "sign"), ("much", "one number")):
        box.locator("input").fill(typed)
        box.get_by_role("button").click()
        assert said in box.get_by_role("status").inner_text()
