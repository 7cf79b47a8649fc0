"""The two documents of a paper: what the candidate gets, and the key."""

from collections.abc import Iterator
from dataclasses import replace

from generator.document.amounts import bonus_phrase, cell_labels, marks_phrase
from generator.document.answer_boxes import answer_sheet, boxes_under
from generator.document.cover import course_line, cover_of, name_and_id
from generator.document.exhibits import attachments
from generator.document.final_answers import final_answers
from generator.document.optional import rules_before, with_optional
from generator.document.solution import CELLS_WORKED_IN_FULL
from generator.document.translation import translated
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
    SeePages,
    Task,
    Text,
    Together,
    answer_boxes,
    pictures,
    plain,
)
from generator.document.views import ItemView, PartView, item_views
from generator.exam.definition import Exam
from generator.exam.paper import Paper, PaperSection
from generator.expression.units import plural, unit_text
from generator.language import say, verbatim
from generator.model.content import Aid
from generator.words import join_present

# Millimetres of answer space for a part that does not state its own.
_SPACE_PER_MARK, _LEAST_SPACE, _LEAST_SKETCH, _MOST_SPACE = 9, 35, 80, 170
# For the working behind a multiple choice.
_UNMARKED_SPACE = 60


class Pages:
    """Without a `cover`, the paper starts with its first question, as a practice sheet does.

    Only the papers of a build have answer `boxes`, as only those are scanned.
    """

    def __init__(self, paper: Paper, *, cover: bool = True, boxes: bool = False) -> None:
        self._paper, self._cover, self._boxes = paper, cover, boxes
        self.views = item_views(paper)

    @property
    def aids(self) -> list[Aid]:
        by_title = {aid.title: aid for view in self.views for part in view.parts for aid in part.aids}
        return list(by_title.values())

    def paper(self) -> Document:
        paper = self._paper
        end = Paragraph((Text(say("paper.end"), italic=True),))
        blocks = list(_ended_with(tuple(self._questions(key=False)), end))
        for sheet in attachments(self.aids):
            blocks += [PageBreak(), *sheet]
        if self._boxes and paper.exam.answers == "booklet":
            sheet = answer_sheet([part for view in self.views for part in view.parts])
            blocks += [PageBreak(), *sheet] if sheet else []
        document = Document(
            verbatim(paper.exam.title),
            tuple(blocks),
            header=self._header(),
            code=paper.code,
            cover=cover_of(paper, boxes=bool(answer_boxes(tuple(blocks)))) if self._cover else None,
            paper=paper.exam.paper,
        )
        return translated(document, paper.exam.language)

    def key(self) -> Document:
        paper = self._paper
        total = marks_phrase(paper.total, paper.bonus_total)
        document = Document(
            say("key.title") + " · " + verbatim(paper.exam.title),
            (
                Paragraph(plain(say("key.rules") + " " + say("key.unrounded")), small=True),
                *final_answers(paper),
                *self._questions(key=True),
            ),
            subtitle=join_present(
                " · ", course_line(paper), say("paper.code", code=paper.code), name_and_id(paper), total
            ),
            header=say("key.title") + " · " + self._header(),
            code=paper.code,
            paper=paper.exam.paper,
        )
        return translated(document, paper.exam.language)

    def _header(self) -> str:
        return verbatim(join_present(" · ", self._paper.exam.cover.code, self._paper.exam.title))

    def _questions(self, *, key: bool) -> Iterator[Block]:
        views, exam = iter(self.views), self._paper.exam
        for index, section in enumerate(self._paper.sections):
            if index and not key and (exam.answers == "space" or exam.sections[index].new_page):
                yield PageBreak()
            opening: Blocks = (*_rule_before(exam, section.number), _section_heading(exam, section))
            for placed in section.items:
                opening += (Origin(placed.question.id),)
                if len(section.items) > 1:
                    aside = marks_phrase(placed.total, placed.bonus_total)
                    title = (
                        verbatim(placed.number)
                        + "\u00a0\u00a0"
                        + with_optional(exam, placed.number, placed.title)
                    )
                    opening += (
                        *_rule_before(exam, placed.number),
                        Heading(2, plain(title), aside),
                    )
                view = next(views)
                opening += view.continues
                if key:
                    yield from (*opening, *_in_key(view))
                else:
                    yield from _on_paper(view, opening, exam.answers == "space", self._boxes)
                opening = ()


def _in_key(view: ItemView) -> Iterator[Block]:
    for part in view.parts:
        # The opening words stay with a figure that follows them.
        lead = part.key_lead
        yield from (
            replace(block, keep=True)
            if isinstance(block, Paragraph) and any(pictures(lead[index:]))
            else block
            for index, block in enumerate(lead)
        )
        yield from (*_task(part), *part.worked, *part.wrong_answers)
    yield from view.key_closing


def _on_paper(view: ItemView, opening: Blocks, with_space: bool, boxes: bool) -> Blocks:
    """A part stays with its answer space, and with as much of what it needs as one page can hold."""
    groups: list[Block] = []
    for part in view.parts:
        own = (*_task(part, (SeePages(part.refers_to),) if part.refers_to else ()), *part.attached)
        if part.options:
            own += (Together((*part.how_to_choose, part.options.on_paper())),)
        if with_space and part.part.space != 0:
            space = _answer_space(part)
            own += (space,) if not boxes else (replace(space, finals=()),) if space.height else ()
        if with_space and boxes:
            own += boxes_under(part)
        groups.append(Together((*opening, *part.lead, Together(own)) if part.lead else (*opening, *own)))
        opening = ()
    blocks = (*groups, *view.closing)
    return (Together(blocks),) if any(part.refers_to for part in view.parts[1:]) else blocks


def _ended_with(blocks: Blocks, end: Block) -> Blocks:
    """`end` joins the last part's group, so that it never has a page to itself."""
    if blocks and isinstance(last := blocks[-1], Together):
        return (*blocks[:-1], Together(_ended_with(last.blocks, end)))
    return (*blocks, end)


def _rule_before(exam: Exam, number: str) -> Blocks:
    return tuple(Paragraph(plain(rule, bold=True), keep=True) for rule in rules_before(exam, number))


def _section_heading(exam: Exam, section: PaperSection) -> Heading:
    name = with_optional(exam, section.number, say("paper.question", number=section.number))
    title = join_present(": ", say("paper.bonus", title=name) if section.bonus else name, section.title)
    return Heading(1, plain(title), marks_phrase(section.total, section.bonus_total))


def _task(view: PartView, note: Blocks = ()) -> Blocks:
    if not view.label:  # A lone part, whose marks are in its heading.
        return tuple(replace(b, keep=True) if isinstance(b, Paragraph) else b for b in view.prompt) + note
    marks = bonus_phrase(view.marks) if view.placed.is_bonus(view.part) else marks_phrase(view.marks)
    return (Task(view.label, view.prompt + note, "[" + marks + "]"),)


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
    usual = min(
        max(_SPACE_PER_MARK * part.marks, _LEAST_SKETCH if part.sketch else _LEAST_SPACE), _MOST_SPACE
    )
    if part.choice and len(part.marked) == 1:
        usual = min(usual, _UNMARKED_SPACE) if part.choice.working else 0
    return AnswerSpace(part.space or usual, tuple(finals), part.sketch)
