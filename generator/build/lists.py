"""The sheets that cover a whole class: the sign-in list, and the markers' table of answers."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from generator.document.amounts import bare, heading, joined, span
from generator.document.solution import CELLS_WORKED_IN_FULL
from generator.document.tree import Block, Document, Heading, Inlines, Paragraph, Table, plain
from generator.exam.definition import Exam
from generator.exam.paper import Paper
from generator.exam.record_format import Entry
from generator.model.numbers import cells

# The memory that typesetting takes grows with a document, so a long list is made in parts.
_PAPERS_PER_PART = 400
_ANSWERS_ACROSS = 7


class Column(NamedTuple):
    question: str
    part: str
    step: str
    cell: int
    heading: Inlines


Answers = dict[Column, Inlines]


def answers_of(paper: Paper) -> Answers:
    """The final answers with their accepted ranges. Of a long column, only the last cell."""
    answers: Answers = {}
    for placed in paper.items:
        variant, title = placed.variant, f"{placed.number}\u2002{placed.title}"
        for part in placed.parts:
            for step in part.finals:
                value = variant.values[step.name]
                every = list(enumerate(cells(value)))
                brief = len(every) <= CELLS_WORKED_IN_FULL
                for index, cell in every if brief else every[-1:]:
                    which = (
                        "" if not isinstance(value, tuple) else f", no. {index + 1}" if brief else ", last"
                    )
                    top = (*plain(f"{placed.label(part)} ".lstrip()), *heading(step), *plain(which))
                    column = Column(title, part.id, step.name, index if brief else -1, top)
                    if step.options:
                        answers[column] = joined(map(plain, variant.words[step.name]), " or ")
                    else:
                        limits = span(step, cell, variant.ranges[step.name][index])
                        answers[column] = (*bare(step, cell), *plain(" ["), *limits, *plain("]"))
    return answers


def sign_in(exam: Exam, entries: Sequence[Entry]) -> Iterator[Document]:
    sections = any(entry.student and entry.student.section for entry in entries)
    columns = {"No.": 0.7, "Name": 4.2, "ID": 2.0, "Section": 1.5, "Paper": 1.3, "Signature": 3.0}
    if not sections:
        del columns["Section"]

    def row(number: int, entry: Entry) -> tuple[Inlines, ...]:
        texts = {"No.": str(number), "Paper": entry.code}
        if student := entry.student:
            texts |= {"Name": student.sort_name, "ID": student.id, "Section": student.section}
        return tuple(plain(texts.get(column, "")) for column in columns)

    header = tuple(map(plain, columns))
    note = "The rows are in the order of the printed papers. Whoever takes an unnamed paper fills in its row."
    for start, part, about in _parts(entries):
        rows = tuple(row(number, entry) for number, entry in enumerate(part, start + 1))
        table = Table(
            header, rows, align="r".ljust(len(columns), "l"), widths=tuple(columns.values()), writable=True
        )
        yield _document(exam, "Sign-in list", about, (Paragraph(plain(note), small=True), table))


def answer_table(exam: Exam, entries: Sequence[Entry], answers: Mapping[str, Answers]) -> Iterator[Document]:
    note = "Each final answer is followed by its accepted range. The keys have the working and the longer tables."
    for _, part, about in _parts(entries):
        questions: dict[str, dict[Column, None]] = {}
        for entry in part:
            for column in answers[entry.code]:
                questions.setdefault(column.question, {})[column] = None
        blocks: list[Block] = [Paragraph(plain(note), small=True)]
        for title, columns in questions.items():
            blocks.append(Heading(2, plain(title)))
            tables = -(-len(columns) // _ANSWERS_ACROSS)
            across = -(-len(columns) // tables)
            for start in range(0, len(columns), across):
                blocks.append(_answers(part, answers, list(columns)[start : start + across]))
        yield _document(exam, "Answer table", about, tuple(blocks), landscape=True)


def _answers(entries: Sequence[Entry], answers: Mapping[str, Answers], columns: list[Column]) -> Table:
    rows = tuple(
        (
            plain(entry.code, bold=True),
            plain(entry.student.sort_name if entry.student else entry.label),
            *(answers[entry.code].get(column, ()) for column in columns),
        )
        for entry in entries
        if any(column in answers[entry.code] for column in columns)
    )
    header = (plain("Paper"), plain("For"), *(column.heading for column in columns))
    return Table(header, rows, align="l" * len(header), widths=(1, 2.4, *[2.2] * len(columns)), small=True)


def _parts(entries: Sequence[Entry]) -> Iterator[tuple[int, Sequence[Entry], str]]:
    for start in range(0, len(entries), _PAPERS_PER_PART):
        part = entries[start : start + _PAPERS_PER_PART]
        about = f"{len(entries):,} paper{'s' * (len(entries) != 1)}"
        if len(part) < len(entries):
            about = f"{start + 1:,} to {start + len(part):,} of {about}"
        yield start, part, about


def _document(
    exam: Exam, name: str, about: str, blocks: tuple[Block, ...], *, landscape: bool = False
) -> Document:
    cover = exam.cover
    return Document(
        f"{name}: {exam.title}",
        blocks,
        subtitle=" · ".join(filter(None, (f"{cover.code} {cover.course}".strip(), cover.date, about))),
        header=" · ".join(filter(None, (name, cover.code, exam.title))),
        paper=exam.paper,
        landscape=landscape,
    )
