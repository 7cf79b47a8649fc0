"""The two documents of a paper: what the candidate gets, and the key."""

from collections.abc import Iterator
from dataclasses import replace

from generator.document.amounts import accepted, cell_labels, marks_phrase, stated
from generator.document.cover import course_line, cover_of, name_and_id
from generator.document.exhibits import aid_blocks
from generator.document.solution import CELLS_WORKED_IN_FULL
from generator.document.tree import (
    AnswerSpace,
    Block,
    Blocks,
    Document,
    Heading,
    Inlines,
    Maths,
    Origin,
    PageBreak,
    Paragraph,
    Table,
    Task,
    Text,
    plain,
)
from generator.document.views import ItemView, PartView, item_views
from generator.exam.paper import Paper, PaperSection
from generator.expression.numbers import cells, marks_text
from generator.expression.units import plural, unit_text
from generator.model.content import Aid
from generator.words import join_present

_MARKING_RULES = (
    "A slip loses the marks of its own step only: credit later steps that are right on the candidate's own value. "
    "Each accepted range allows for rounding to three figures at every step, and for reading graphs. "
    "Also accept the key's value rounded to two figures, where that moves it by 2.5 % or less. "
    "The key carries values unrounded, so a substitution may show more figures than the line that it comes from."
)
# Millimetres of answer space for a part that does not state its own.
_SPACE_PER_MARK, _LEAST_SPACE, _MOST_SPACE = 9, 35, 170


class Pages:
    """Without a `cover`, the paper starts with its first question, as a practice sheet does."""

    def __init__(self, paper: Paper, *, cover: bool = True) -> None:
        self._paper, self._cover = paper, cover
        self.views = item_views(paper)

    @property
    def aids(self) -> list[Aid]:
        by_title = {aid.title: aid for view in self.views for part in view.parts for aid in part.aids}
        return list(by_title.values())

    def paper(self) -> Document:
        paper = self._paper
        blocks = [*self._questions(key=False), Paragraph((Text("End of the questions.", italic=True),))]
        for aid in self.aids:
            blocks += [PageBreak(), *aid_blocks(aid)]
        return Document(
            paper.exam.title,
            tuple(blocks),
            header=self._header(),
            code=paper.code,
            cover=cover_of(paper) if self._cover else None,
            paper=paper.exam.paper,
        )

    def key(self) -> Document:
        paper = self._paper
        total = marks_phrase(paper.total, paper.bonus_total)
        return Document(
            f"Marking key · {paper.exam.title}",
            (
                Paragraph(plain(_MARKING_RULES), small=True),
                *self._questions(key=True),
                *self._final_answers(),
            ),
            subtitle=join_present(
                " · ", course_line(paper), f"Paper {paper.code}", name_and_id(paper), total
            ),
            header=f"Marking key · {self._header()}",
            code=paper.code,
            paper=paper.exam.paper,
        )

    def _header(self) -> str:
        return join_present(" · ", self._paper.exam.cover.code, self._paper.exam.title)

    def _questions(self, *, key: bool) -> Iterator[Block]:
        views, exam = iter(self.views), self._paper.exam
        for index, section in enumerate(self._paper.sections):
            if index and not key and (exam.answers == "space" or exam.sections[index].new_page):
                yield PageBreak()
            yield _section_heading(section)
            for placed in section.items:
                yield Origin(placed.question.id)
                if len(section.items) > 1:
                    aside = marks_phrase(placed.total, placed.bonus_total)
                    yield Heading(2, plain(f"{placed.number}\u00a0\u00a0{placed.title}"), aside)
                yield from self._item(next(views), key=key)

    def _item(self, view: ItemView, *, key: bool) -> Iterator[Block]:
        yield from view.continues
        for part in view.parts:
            yield from part.key_lead if key else part.lead
            yield from _task(part)
            yield from part.worked + part.wrong_answers if key else part.attached
            if not key and self._paper.exam.answers == "space" and part.part.space != 0:
                yield _answer_space(part)
        yield from view.key_closing if key else view.closing

    def _final_answers(self) -> Iterator[Block]:
        rows = []
        for placed in self._paper.items:
            for part in placed.parts:
                for index, step in enumerate(part.finals):
                    value = placed.variant.values[step.name]
                    brief = len(cells(value)) <= CELLS_WORKED_IN_FULL
                    rows.append(
                        (
                            plain("" if index else f"{placed.number} {placed.label(part)}".strip()),
                            stated(step, value),
                            accepted(step, placed.variant) if brief else plain("see the working"),
                        )
                    )
        if rows:
            yield PageBreak()
            yield Heading(1, plain("Final answers"), f"Paper {self._paper.code}")
            header = tuple(map(plain, ("Question", "Answer", "Accept")))
            yield Table(header, tuple(rows), align="lll", widths=(1.2, 4.4, 4.4), small=len(rows) > 24)


def _section_heading(section: PaperSection) -> Heading:
    name = f"Question {section.number} (bonus)" if section.bonus else f"Question {section.number}"
    title = join_present(": ", name, section.title)
    return Heading(1, plain(title), marks_phrase(section.total, section.bonus_total))


def _task(view: PartView) -> Blocks:
    if not view.label:  # A lone part, whose marks are in its heading.
        return tuple(replace(b, keep=True) if isinstance(b, Paragraph) else b for b in view.prompt)
    marks = f"{marks_text(view.marks)} bonus" if view.placed.is_bonus(view.part) else marks_phrase(view.marks)
    return (Task(view.label, view.prompt, f"[{marks}]"),)


def _answer_space(view: PartView) -> AnswerSpace:
    part, variant = view.part, view.placed.variant
    finals: list[tuple[Inlines, Inlines]] = []
    for step in part.finals:
        value, unit = variant.values[step.name], plain(unit_text(plural(step.unit, 0)))
        if step.name in view.tabled:
            continue
        if not isinstance(value, tuple):
            finals.append(((Maths(step.tex), Text(":" if step.options else " =")), unit))
        elif len(value) <= CELLS_WORKED_IN_FULL:
            finals += [
                ((Maths(step.tex), Text(" ("), *label, Text(") =")), unit)
                for label in cell_labels(step, variant)
            ]
    usual = min(max(_SPACE_PER_MARK * part.marks, _LEAST_SPACE), _MOST_SPACE)
    return AnswerSpace(part.space or usual, tuple(finals))
