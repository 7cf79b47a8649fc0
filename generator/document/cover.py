"""A paper's first page."""

from generator.document.amounts import bonus_phrase, marks_phrase, titles
from generator.document.answer_boxes import how_to_write
from generator.document.optional import what_to_answer, with_optional
from generator.document.tree import Cover, Table, plain
from generator.exam.paper import Paper
from generator.expression.numbers import marks_text, round_decimals
from generator.language import dated, say, verbatim
from generator.words import join_present

_MOST_ROWS_OF_LETTERS = 12
_WHERE_TO_ANSWER = {"booklet": say("cover.in_booklet"), "space": say("cover.in_space")}


def course_line(paper: Paper) -> str:
    return verbatim(join_present(" ", paper.exam.cover.code, paper.exam.cover.course))


def name_and_id(paper: Paper) -> str:
    student = paper.student
    return verbatim(join_present(" ", student.name, student.id and f"({student.id})")) if student else ""


def _scores(paper: Paper, only_letters: bool) -> Table:
    """Many letters are marked on their sheet, and a row for each would shrink the whole cover."""
    rows = []
    for section in () if only_letters and len(paper.sections) > _MOST_ROWS_OF_LETTERS else paper.sections:
        bonus = "+" + bonus_phrase(section.bonus_total) if section.bonus_total else ""
        marks = join_present(" ", marks_text(section.total) if section.total else "", bonus)
        weight = f"{round_decimals(100 * section.total / paper.total, 1):g} %" if section.total else "–"
        title = with_optional(paper.exam, section.number, section.title)
        rows.append(tuple(map(plain, (section.number, title, marks, weight, ""))))
    best = (
        say("optional.with_the_best") if any(not group.is_of_items for group in paper.exam.optional) else ""
    )
    rows.append(
        tuple(
            plain(text, bold=True)
            for text in (say("cover.total"), best, marks_text(paper.total), "100 %", "")
        )
    )
    header = titles("headings.question", "cover.subject", "headings.marks", "cover.weight", "cover.score")
    return Table(header, tuple(rows), align="clccc", widths=(1.1, 4.2, 1.3, 1.1, 1.3), writable=True)


def _where_to_answer(answers: str, boxes: bool, only_letters: bool) -> tuple[str, ...]:
    if not boxes:
        return (_WHERE_TO_ANSWER[answers],)
    if answers == "booklet":
        return (
            (say("boxes.only_sheet"),) if only_letters else (_WHERE_TO_ANSWER[answers], say("boxes.on_sheet"))
        )
    return _WHERE_TO_ANSWER[answers], say("boxes.one_letter") if only_letters else how_to_write()


def cover_of(paper: Paper, *, boxes: bool = False) -> Cover:
    exam, student = paper.exam, paper.student
    details = exam.cover
    facts = {
        "cover.date": dated(details.date),
        "cover.time_allowed": details.time_allowed,
        "cover.total": marks_phrase(paper.total, paper.bonus_total),
        "cover.share": details.share,
        "cover.aids": verbatim(details.aids),
    }
    known = (student.name, student.id, student.section) if student else ("", "", "")
    by_hand = ("cover.signature",) if details.date else ("cover.date", "cover.signature")
    candidate = dict(zip(("cover.name", "cover.id", "cover.section"), known, strict=True)) | dict.fromkeys(
        by_hand, ""
    )
    parts = [part for placed in paper.items for part in placed.parts]
    usual = [say("optional.marks_beside" if exam.optional else "cover.answer_all")]
    only_letters = all(part.choice and len(part.marked) == 1 for part in parts)
    if not only_letters:
        usual.append(say("cover.show_working"))
    if any(part.choice for part in parts):
        usual.append(say("choices.on_cover"))
    return Cover(
        institution=verbatim(details.institution),
        department=verbatim(details.department),
        course=course_line(paper),
        title=verbatim(exam.title),
        facts=tuple((say(key), value) for key, value in facts.items() if value),
        candidate=tuple((say(key), verbatim(value)) for key, value in candidate.items()),
        instructions=(
            *what_to_answer(exam),
            *([*map(verbatim, details.instructions)] or usual),
            *_where_to_answer(exam.answers, boxes, only_letters),
        ),
        scores=_scores(paper, only_letters),
        checked_by=verbatim(details.checked_by),
        logo=exam.logo,
    )
