"""Checking cases one by one or on all cores. A bad case ends in an outcome like any other."""

from __future__ import annotations

import os
import signal
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from arch_lib import kinds
from arch_lib.calc.text import Language, Text
from arch_lib.cli.streams import Status, describe
from arch_lib.inputs.document import parse_document

if TYPE_CHECKING:
    from arch_lib.report.sheet import Sheet

MOST_WORKERS = 61  # the limit of a process pool on Windows


@dataclass(frozen=True)
class Job:
    """One case to check. `text` is the content of the file at `path`, or the error of reading it."""

    path: Path
    text: str | Exception
    label: str
    changes: dict[str, object] = field(default_factory=dict)
    report: Path | None = None


@dataclass
class Outcome:
    """What a sheet says, in a form that can pass between processes. `record` is its JSON object."""

    record: dict[str, Any] | None = None
    error: str = ""
    check_names: list[Text] = field(default_factory=list)
    governing: int | None = None
    result_labels: dict[str, Text] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)
    report: bytes | None = None
    notices: list[str] = field(default_factory=list)  # on the report, not on the structure

    @property
    def status(self) -> Status:
        if self.error or self.record is None:
            return Status.REFUSED
        return Status.HOLDS if self.record["ok"] else Status.FAILS


def check_job(
    job: Job, lang: Language, progress: kinds.Progress | None = None
) -> tuple[Outcome, Sheet | None]:
    outcome, sheet = Outcome(), None
    try:
        if isinstance(job.text, Exception):
            raise job.text
        case = kinds.case_from_document(parse_document(job.text, str(job.path)), job.path)
        sheet = kinds.check(case.replace(job.changes) if job.changes else case, progress)
        outcome = Outcome(
            record=sheet.to_json(),
            check_names=[check.name for check in sheet.checks],
            governing=sheet.checks.index(sheet.governing) if sheet.governing else None,
            result_labels={key: result.label for key, result in sheet.results.items()},
            warnings=sheet.warnings,
        )
        if job.report:
            from arch_lib.report import render

            with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
                outcome.report = render(sheet, job.report.suffix.lower()[1:], lang)
            said = (w.message for w in caught if not issubclass(w.category, DeprecationWarning))
            outcome.notices = list(dict.fromkeys(f"{job.report}: {message}" for message in said))
    except Exception as error:
        cause = describe(error).removeprefix(f"{job.path}: ").removeprefix("case: ")
        outcome.error = f"{job.path}, {job.label}: {cause}" if job.changes else f"{job.path}: {cause}"
    return outcome, sheet


def _outcome(job: Job, lang: Language) -> Outcome:
    return check_job(job, lang)[0]


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """A process started meanwhile never gets Ctrl-C, and so prints no traceback while it still imports."""
    mask = getattr(signal, "pthread_sigmask", lambda *_: None)  # Windows has none
    before = mask(getattr(signal, "SIG_BLOCK", None), {signal.SIGINT})
    try:
        yield
    finally:
        mask(getattr(signal, "SIG_SETMASK", None), before)


@contextmanager
def check_jobs(jobs: Sequence[Job], lang: Language, cores: int | None) -> Iterator[Iterator[Outcome]]:
    """The outcomes in the order of the jobs, each as soon as it is known. Leaving early ends the workers."""
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    available = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    count = min(cores or available, available, len(jobs), MOST_WORKERS)
    if count == 1:
        yield (_outcome(job, lang) for job in jobs)
        return
    context, others = multiprocessing.get_context("spawn"), set(multiprocessing.active_children())
    with ProcessPoolExecutor(count, context, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        try:
            with _ctrl_c_held_back():
                futures = [pool.submit(_outcome, job, lang) for job in jobs]
            yield (future.result() for future in futures)
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            raise
