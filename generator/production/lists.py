"""The sheets that cover a whole class: the sign-in list, and the markers' table of answers."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from generator.document.amounts import as_text, bare
from generator.document.solution import CELLS_WORKED_IN_FULL
from generator.document.tree import Block, Document, Heading, Inlines, Maths, Paragraph, Table, Text, plain
from generator.exam.definition import Exam
from generator.exam.paper import Paper
from generator.expression.units import unit_text
from generator.record.format import SavedPaper
from generator.words import counted, join_present

# Typst keeps some 16 kB for each cell of its last few documents, so a long list is made in parts.
_CELLS_PER_PART = 2000
# Points in the answer table: a digit, a cell's padding, the code, the name, and the room that is left for answers.
_DIGIT, _PADDING, _CODE, _NAME, _ROOM = 4.7, 11, 52, 105, 520
_FEWEST_DIGITS, _MOST_DIGITS = 6, 20


class Column(NamedTuple):
    question: str
    step: str
    unit: str
    heading: Inlines


Answers = dict[Column, Inlines]


def answers_of(paper: Paper) -> Answers:
    """The final answers. Of a long column, only the last cell."""
    answers: Answers = {}
    for placed in paper.items:
        title = f"{placed.number}\u00a0{placed.title}"
        for part in placed.parts:
            for step in part.finals:
                value = placed.variant.values[step.name]
                if not isinstance(value, tuple):
                    shown = {"": value}
                elif len(value) <= CELLS_WORKED_IN_FULL:
                    shown = {f"[{number}]": cell for number, cell in enumerate(value, 1)}
                else:
                    shown = {"[last]": value[-1]}
                for which, cell in shown.items():
                    unit = f" ({unit_text(step.unit)})" if step.unit else ""
                    top = (
                        Text(f"{placed.number}{placed.label(part)} "),
                        Maths(step.tex),
                        *plain(which + unit),
                    )
                    answers[Column(title, step.name, unit, top)] = bare(step, cell)
    return answers


def sign_in(exam: Exam, entries: Sequence[SavedPaper]) -> Iterator[Document]:
    sections = any(entry.student and entry.student.section for entry in entries)
    columns = {"No.": 0.7, "Name": 4.2, "ID": 2.0, "Section": 1.5, "Paper": 1.3, "Signature": 3.0}
    if not sections:
        del columns["Section"]

    def row(number: int, entry: SavedPaper) -> tuple[Inlines, ...]:
        texts = {"No.": str(number), "Paper": entry.code}
        if student := entry.student:
            texts |= {"Name": student.sort_name, "ID": student.id, "Section": student.section}
        return tuple(plain(texts.get(column, "")) for column in columns)

    header, align = tuple(map(plain, columns)), "r".ljust(len(columns), "l")
    note = "The rows are in the order of the printed papers. Whoever takes an unnamed paper fills in its row."
    for start, part, about in _parts(entries, len(columns)):
        rows = tuple(row(number, entry) for number, entry in enumerate(part, start + 1))
        table = Table(header, rows, align=align, widths=tuple(columns.values()), writable=True)
        yield _document(exam, "Sign-in list", about, (Paragraph(plain(note), small=True), table))


def answer_table(
    exam: Exam, entries: Sequence[SavedPaper], answers: Mapping[str, Answers]
) -> Iterator[Document]:
    note = "Final answers only. A paper's key has the accepted ranges, the working and the whole of a long table."
    for _, part, about in _parts(entries, 2 + max(map(len, answers.values()))):
        blocks: list[Block] = [Paragraph(plain(note), small=True)]
        for widths in _side_by_side([answers[entry.code] for entry in part]):
            titles = dict.fromkeys(column.question for column in widths)
            blocks += [Heading(3, plain(" · ".join(titles))), _answers(part, answers, widths)]
        yield _document(exam, "Answer table", about, tuple(blocks), landscape=True)


def _side_by_side(papers: Sequence[Answers]) -> Iterator[dict[Column, float]]:
    """Columns that fit across a page, with their widths. A pool's questions, being on different papers, stand apart."""
    digits: dict[Column, int] = {}
    holders: dict[str, set[int]] = {}
    for index, paper in enumerate(papers):
        for column, answer in paper.items():
            powers = sum(isinstance(node, Maths) for node in answer)
            digits[column] = max(
                digits.get(column, _FEWEST_DIGITS), len(column.unit) + 1, len(as_text(answer)) + 4 * powers
            )
            holders.setdefault(column.question, set()).add(index)
    tables: dict[frozenset[int], list[dict[Column, float]]] = {}
    for question, holding in holders.items():
        group = tables.setdefault(frozenset(holding), [{}])
        widths = {
            c: _PADDING + _DIGIT * min(n, _MOST_DIGITS) for c, n in digits.items() if c.question == question
        }
        if _ROOM - sum(group[-1].values()) < sum(widths.values()) <= _ROOM:
            group.append({})
        for column, width in widths.items():
            if sum(group[-1].values()) + width > _ROOM:
                group.append({})
            group[-1][column] = width
    yield from (widths for group in tables.values() for widths in group)


def _answers(
    entries: Sequence[SavedPaper], answers: Mapping[str, Answers], widths: dict[Column, float]
) -> Table:
    rows = tuple(
        (
            plain(entry.code, bold=True),
            plain(entry.student.sort_name if entry.student else entry.label),
            *(answers[entry.code].get(column, ()) for column in widths),
        )
        for entry in entries
        if any(column in answers[entry.code] for column in widths)
    )
    header = (plain("Paper"), plain("For"), *(column.heading for column in widths))
    return Table(
        header, rows, align="ll" + "r" * len(widths), widths=(_CODE, _NAME, *widths.values()), small=True
    )


def _parts(entries: Sequence[SavedPaper], cells_each: int) -> Iterator[tuple[int, Sequence[SavedPaper], str]]:
    count = -(-len(entries) * cells_each // _CELLS_PER_PART)
    size = -(-len(entries) // count)
    for start in range(0, len(entries), size):
        part = entries[start : start + size]
        about = counted(len(entries), "paper")
        if len(part) < len(entries):
            about = f"{start + 1:,} to {start + len(part):,} of {about}"
        yield start, part, about


def _document(
    exam: Exam, name: str, about: str, blocks: tuple[Block, ...], *, landscape: bool = False
) -> Document:
    cover = exam.cover
    return Document(
        name,
        blocks,
        subtitle=join_present(" · ", exam.title, f"{cover.code} {cover.course}".strip(), cover.date, about),
        header=join_present(" · ", name, cover.code, exam.title),
        paper=exam.paper,
        landscape=landscape,
    )
