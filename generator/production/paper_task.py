"""The work on one paper, which any process can do."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from generator.document.pages import Pages
from generator.document.tree import Document
from generator.exam.definition import Exam
from generator.exam.loading import find_exam
from generator.exam.paper import original_paper
from generator.production.lists import Answers, answers_of
from generator.production.names import tex_path
from generator.record.format import Definition, Look, SavedPaper
from generator.record.saved_build import restored
from generator.record.source import exam_from
from generator.variant.bank import load
from generator.writers.pdf import Typesetter


@dataclass(frozen=True)
class Job:
    """What all the papers of a build share. Files are written to `folder`; `questions` are files with their hashes."""

    folder: Path
    exam: str
    definition: Definition
    look: Look
    questions: tuple[tuple[Path, str], ...]

    def __hash__(self) -> int:
        return hash((self.folder, self.questions))


@dataclass(frozen=True)
class Task:
    job: Job
    entry: SavedPaper
    paper: bool
    key: bool


def make(task: Task) -> Answers:
    """Writes those of the paper and the key that the task asks for."""
    job, entry = task.job, task.entry
    paper = restored(_exam(job), entry, job.folder)
    if task.paper or task.key:
        pages = Pages(paper)
        if task.paper:
            _write(job, pages.paper(), entry.paper)
        if task.key:
            _write(job, pages.key(), entry.key)
    return answers_of(paper)


def warm_caches(reference: str | None) -> None:
    """Compiles an exam's formulas and draws its constant figures."""
    if reference:
        Pages(original_paper(find_exam(reference))).key()


def typeset(job: Job, document: Document) -> bytes:
    return _typesetter(job).pdf(document)


def _write(job: Job, document: Document, pdf: str) -> None:
    (job.folder / pdf).write_bytes(_typesetter(job).pdf(document))
    _typesetter(job).write_tex(document, job.folder / tex_path(pdf))


@lru_cache(maxsize=1)
def _exam(job: Job) -> Exam:
    questions = {question.id: question for question in (load(path) for path, _ in job.questions)}
    return exam_from(job.exam, job.definition, job.look, questions, job.folder)


@lru_cache(maxsize=1)
def _typesetter(job: Job) -> Typesetter:
    return Typesetter(job.look.engine, _exam(job).templates)
