"""Where a paper's boxes stand: in its tables, and under its parts."""

import re

from markupsafe import Markup

from generator.document.exhibits import Exhibits
from generator.document.tables_to_fill import filled
from generator.document.tree import Blocks, Inlines, Table, plain
from generator.document.views import ItemView, PartView
from generator.exam.paper import Paper
from generator.expression.numbers import cells
from generator.marking.marker import mark_question
from generator.model.plan import Part
from generator.model.quantities import Step
from generator.practice import markup
from generator.practice.boxes import Box, boxes, form_id
from generator.practice.templating import macro
from generator.practice.withholding import WithholdingFiller

_BOX = re.compile("\ue002(\\d+)\ue003")


class AnswerSheet:
    """A paper's text as HTML, with a box in each table cell that the printed paper leaves empty."""

    def __init__(self, paper: Paper, views: list[ItemView]) -> None:
        self._forms = {
            (placed.question.id, step.name): form_id(placed.question.id, part)
            for placed in paper.items
            for part in placed.parts
            for step in part.steps
        }
        self._boxes: list[tuple[Box, str]] = []
        self._tabled: set[tuple[str, str]] = set()
        self._offered: dict[Part, list[tuple[Step, Inlines]]] = {}
        self._filled: dict[Blocks, Blocks] = {}
        for view in views:
            texts = [blocks for part in view.parts for blocks in (part.lead, part.attached)]
            for blocks in (*texts, view.closing):
                self._filled[blocks] = tuple(
                    self._with_boxes(block, view.parts[0].exhibits) if isinstance(block, Table) else block
                    for block in blocks
                )

    def is_tabled(self, question: str, step: Step) -> bool:
        return (question, step.name) in self._tabled

    def offered(self, view: PartView) -> list[tuple[Step, Inlines]]:
        """The steps that have boxes before the others are opened. Right answers in those earn all the marks.

        They are the final answers, the table's cells, and any working that those do not vouch for, such as the
        values behind a choice. The paper does not ask for that working, so it comes with its description.
        """
        placed, part = view.placed, view.part
        plan, variant = placed.plan, placed.variant
        if part not in self._offered:
            asked = {s.name for s in part.steps if s in part.finals or self.is_tabled(variant.question, s)}
            extra: set[str] = set()
            while short := _short_of_marks(view, asked | extra) - asked - extra:
                extra.add([step.name for step in part.steps if step.name in short][-1])
            prose = WithholdingFiller(plan, variant, frozenset(plan.steps))
            self._offered[part] = [
                (step, prose.inlines(step.say, step.place) if step.name in extra else ())
                for step in part.steps
                if step.name in asked | extra
            ]
        return self._offered[part]

    def html(self, blocks: Blocks) -> Markup:
        control = macro("fields.html", "control")
        written = markup.render(self._filled[blocks], to_draw_on=True)
        return Markup(_BOX.sub(lambda place: control(*self._boxes[int(place[1])]), written))

    def _with_boxes(self, table: Table, exhibits: Exhibits) -> Table:
        def places(column: Step) -> list[Inlines]:
            key = exhibits.variant.question, column.name
            if key not in self._forms or key in self._tabled:
                return []
            self._tabled.add(key)
            first = len(self._boxes)
            self._boxes += [(box, self._forms[key]) for box in boxes(column, exhibits.variant)]
            return [plain(f"\ue002{index}\ue003") for index in range(first, len(self._boxes))]

        return filled(table, exhibits, places)


def _short_of_marks(view: PartView, answered: set[str]) -> set[str]:
    """The part's steps that lose marks when only these are answered, and rightly."""
    plan, variant = view.placed.plan, view.placed.variant
    answers = {
        box.label: str(cell)
        for name in answered
        for box, cell in zip(boxes(plan.steps[name], variant), cells(variant.values[name]), strict=True)
    }
    marks = mark_question(
        plan, variant, {step.name: view.placed.marks[step.name] for step in view.part.steps}, answers
    )
    return {mark.entry.name for mark in marks if mark.marks < mark.entry.out_of}
