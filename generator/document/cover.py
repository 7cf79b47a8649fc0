"""A paper's first page."""

from generator.document.amounts import marks_phrase
from generator.document.tree import Cover, Table, plain
from generator.exam.paper import Paper
from generator.expression.numbers import marks_text, round_decimals
from generator.words import join_present

_WHERE_TO_ANSWER = {
    "booklet": "Answer in the booklet, and write this paper's code on its cover. Hand in this paper with it.",
    "space": "Answer on this paper, in the spaces, tables and graph paper provided.",
}
_USUAL_INSTRUCTIONS = (
    "Answer all questions. The marks for each part are shown beside it.",
    "Show your working, and give units. Keep at least three significant figures.",
)


def course_line(paper: Paper) -> str:
    return join_present(" ", paper.exam.cover.code, paper.exam.cover.course)


def name_and_id(paper: Paper) -> str:
    student = paper.student
    return join_present(" ", student.name, student.id and f"({student.id})") if student else ""


def _scores(paper: Paper) -> Table:
    rows = []
    for section in paper.sections:
        bonus = f"+{marks_text(section.bonus_total)} bonus" if section.bonus_total else ""
        marks = join_present(" ", marks_text(section.total) if section.total else "", bonus)
        weight = f"{round_decimals(100 * section.total / paper.total, 1):g} %" if section.total else "–"
        rows.append(tuple(map(plain, (section.number, section.title, marks, weight, ""))))
    rows.append(tuple(plain(text, bold=True) for text in ("Total", "", marks_text(paper.total), "100 %", "")))
    header = tuple(map(plain, ("Question", "Subject", "Marks", "Weight", "Score")))
    return Table(header, tuple(rows), align="clccc", widths=(1.1, 4.2, 1.3, 1.1, 1.3), writable=True)


def cover_of(paper: Paper) -> Cover:
    exam, student = paper.exam, paper.student
    details = exam.cover
    facts = {
        "Date": details.date,
        "Time allowed": details.time_allowed,
        "Total": marks_phrase(paper.total, paper.bonus_total),
        "Share of final grade": details.share,
        "Permitted aids": details.aids,
    }
    known = (student.name, student.id, student.section) if student else ("", "", "")
    by_hand = ("Signature",) if details.date else ("Date", "Signature")
    return Cover(
        institution=details.institution,
        department=details.department,
        course=course_line(paper),
        title=exam.title,
        facts=tuple((label, value) for label, value in facts.items() if value),
        candidate=(*zip(("Name", "ID", "Section"), known, strict=True), *((label, "") for label in by_hand)),
        instructions=(*(details.instructions or _USUAL_INSTRUCTIONS), _WHERE_TO_ANSWER[exam.answers]),
        scores=_scores(paper),
        checked_by=details.checked_by,
        logo=exam.logo,
    )
