"""The sheets that cover a whole class: the sign-in list, and the markers' table of answers."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from generator.document.amounts import as_text, joined, kind_note, titles
from generator.document.final_answers import answers, in_bold, is_long, own_case, place_of, unbroken
from generator.document.translation import translated
from generator.document.tree import Block, Document, Heading, Inlines, Maths, Paragraph, Table, Text, plain
from generator.exam.definition import Exam
from generator.exam.paper import Paper, Placed
from generator.expression.units import unit_text
from generator.language import dated, grouped, say, verbatim
from generator.model.plan import Part
from generator.record.format import SavedPaper
from generator.words import join_present

# Typst keeps some 16 kB for each cell of its last few documents, so a long list is made in parts.
_CELLS_PER_PART = 2000
# Points in the answer table: a digit, a cell's padding, the code, the name, and the room that is left for answers.
_DIGIT, _PADDING, _CODE, _NAME, _ROOM = 4.1, 9, 44, 96, 525
_FEWEST_DIGITS, _MOST_DIGITS = 6, 30


class Column(NamedTuple):
    question: str
    step: str
    unit: str
    heading: Inlines


Answers = dict[Column, Inlines]


def answers_of(paper: Paper) -> Answers:
    return dict(found for placed in paper.items for part in placed.parts for found in _cells(placed, part))


def _cells(placed: Placed, part: Part) -> Iterator[tuple[Column, Inlines]]:
    """The final answers with their ranges, and what the model answer depends on. Of a long column, the last cell."""
    title, place = verbatim(placed.number) + "\u00a0" + placed.title, Text(place_of(placed, part) + " ")
    for step in part.finals:
        own = list(enumerate(answers(step, placed.variant), 1))
        for number, answer in own[-1:] if is_long(step, placed.variant) else own:
            which, cell = answer.label, in_bold(answer.value)
            if answer.accept:
                cell += (Text(" ("), *unbroken(answer.accept), Text(")"))
            if is_long(step, placed.variant):
                which = plain(say("key.last_value"))
            # Labels that come from another column may differ from paper to paper.
            if step.labelled_by is not None and answer.label:
                which = which if is_long(step, placed.variant) else plain(say("key.nth_value", number=number))
                cell = (*answer.label, Text(": "), *cell)
            top = (place, *joined(filter(None, (answer.name, which))), *plain(kind_note(step)))
            yield Column(title, step.name, unit_text(step.unit), top), cell
    if case := own_case(placed, part, brief=True):
        yield Column(title, part.id, "", (place, Text(say("class_sheets.on_this_paper")))), case


def sign_in(exam: Exam, entries: Sequence[SavedPaper]) -> Iterator[Document]:
    sections = any(entry.student and entry.student.section for entry in entries)
    columns = {
        "class_sheets.row": 0.7,
        "cover.name": 4.2,
        "cover.id": 2.0,
        "cover.section": 1.5,
        "headings.paper": 1.3,
        "cover.signature": 3.0,
    }
    if not sections:
        del columns["cover.section"]

    def row(number: int, entry: SavedPaper) -> tuple[Inlines, ...]:
        texts = {"class_sheets.row": str(number), "headings.paper": entry.code}
        if student := entry.student:
            texts |= {
                "cover.name": student.sort_name,
                "cover.id": student.id,
                "cover.section": student.section,
            }
        return tuple(plain(verbatim(texts.get(column, ""))) for column in columns)

    header, align = titles(*columns), "r".ljust(len(columns), "l")
    note = say("class_sheets.sign_in_about")
    for start, part, about in _parts(entries, len(columns)):
        rows = tuple(row(number, entry) for number, entry in enumerate(part, start + 1))
        table = Table(header, rows, align=align, widths=tuple(columns.values()), writable=True)
        yield _document(exam, say("class_sheets.sign_in"), about, (Paragraph(plain(note), small=True), table))


def answer_table(
    exam: Exam, entries: Sequence[SavedPaper], by_code: Mapping[str, Answers]
) -> Iterator[Document]:
    note = say("class_sheets.answer_table_about")
    for _, part, about in _parts(entries, 2 + max(map(len, by_code.values()))):
        blocks: list[Block] = [Paragraph(plain(note), small=True)]
        for widths in _side_by_side([by_code[entry.code] for entry in part]):
            questions = dict.fromkeys(column.question for column in widths)
            blocks += [Heading(3, plain(join_present(" · ", *questions))), _answers(part, by_code, widths)]
        yield _document(exam, say("class_sheets.answer_table"), about, tuple(blocks), landscape=True)


def _side_by_side(papers: Sequence[Answers]) -> Iterator[dict[Column, float]]:
    """Columns that fit across a page, with their widths. A pool's questions, being on different papers, stand apart."""
    digits: dict[Column, int] = {}
    holders: dict[str, set[int]] = {}
    for index, paper in enumerate(papers):
        for column, answer in paper.items():
            digits[column] = max(digits.get(column, _FEWEST_DIGITS), len(column.unit) + 3, _digits(answer))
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


def _digits(answer: Inlines) -> int:
    """The width of a cell's longest line. A range stands under its value, and words take two lines."""
    if sum(isinstance(node, Maths) for node in answer) > 1:  # A range in powers of ten does not break.
        return _MOST_DIGITS
    text = "".join(as_text((node,)) + ("×10" if isinstance(node, Maths) else "") for node in answer)
    return max(*map(len, text.split(" ")), len(text) // 2)


def _answers(
    entries: Sequence[SavedPaper], by_code: Mapping[str, Answers], widths: dict[Column, float]
) -> Table:
    rows = tuple(
        (
            plain(entry.code, bold=True),
            plain(verbatim(entry.student.sort_name) if entry.student else entry.label),
            *(by_code[entry.code].get(column, ()) for column in widths),
        )
        for entry in entries
        if any(column in by_code[entry.code] for column in widths)
    )
    header = (*titles("headings.paper", "class_sheets.whose"), *(column.heading for column in widths))
    return Table(
        header, rows, align="".ljust(len(header), "l"), widths=(_CODE, _NAME, *widths.values()), dense=True
    )


def _parts(entries: Sequence[SavedPaper], cells_each: int) -> Iterator[tuple[int, Sequence[SavedPaper], str]]:
    count = -(-len(entries) * cells_each // _CELLS_PER_PART)
    size = -(-len(entries) // count)
    for start in range(0, len(entries), size):
        part = entries[start : start + size]
        about = say("class_sheets.papers", count=len(entries), number=grouped(len(entries)))
        if len(part) < len(entries):
            about = say(
                "class_sheets.some_papers",
                first=grouped(start + 1),
                last=grouped(start + len(part)),
                papers=about,
            )
        yield start, part, about


def _document(
    exam: Exam, name: str, about: str, blocks: tuple[Block, ...], *, landscape: bool = False
) -> Document:
    cover = exam.cover
    course, title = verbatim(f"{cover.code} {cover.course}".strip()), verbatim(exam.title)
    document = Document(
        name,
        blocks,
        subtitle=join_present(" · ", title, course, dated(cover.date), about),
        header=join_present(" · ", name, verbatim(cover.code), title),
        paper=exam.paper,
        landscape=landscape,
    )
    return translated(document, exam.language)
