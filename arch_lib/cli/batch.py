"""Checking cases one by one or on all cores. A bad case ends in an outcome like any other."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from arch_lib import kinds
from arch_lib.calc.text import Language, Text
from arch_lib.cli.streams import Status, describe
from arch_lib.inputs.document import parse_document

if TYPE_CHECKING:
    from arch_lib.report.sheet import Sheet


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

            outcome.report = render(sheet, job.report.suffix.lower()[1:], lang)
    except Exception as error:
        cause = describe(error).removeprefix(f"{job.path}: ")
        outcome.error = f"{job.path}, {job.label}: {cause}" if job.changes else f"{job.path}: {cause}"
    return outcome, sheet


def _outcome(job: Job, lang: Language) -> Outcome:
    return check_job(job, lang)[0]


def check_jobs(jobs: Sequence[Job], lang: Language, cores: int | None) -> Iterator[Outcome]:
    """The outcomes in the order of the jobs, each as soon as it is known."""
    from joblib import Parallel, cpu_count, delayed

    parallel = Parallel(n_jobs=min(cores or cpu_count(), cpu_count(), len(jobs)), return_as="generator")
    return parallel(delayed(_outcome)(job, lang) for job in jobs)
