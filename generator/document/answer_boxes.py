"""A box for each final answer and choice, under a caption with its symbol and unit.

Boxes stand in rows on a grid: under their part, or all together on an answer sheet.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from generator.document.amounts import cell_labels, heading, joined
from generator.document.tree import AnswerBox, Blocks, BoxRow, Heading, Inlines, Paragraph, phrase, plain
from generator.document.views import PartView
from generator.expression.numbers import cells
from generator.language import say, verbatim
from generator.model.expressions import Expression
from generator.model.multiple_choice import MultipleChoice
from generator.model.quantities import Step
from generator.variant.data import Variant
from generator.variant.options.values import label_of

_COLUMNS, _COLUMNS_OF_LETTERS = 4, 5
# Any word of up to this many letters fits a number's box, in handwriting.
_SHORT_WORD = 8


def boxes_under(view: PartView) -> Blocks:
    rows = tuple(_rows(list(_boxes(view, numbered=False)), _COLUMNS))
    if any(step.name in view.tabled for step in view.part.finals):
        return Paragraph(phrase("boxes.from_table", italic=True), small=True, keep=True), *rows
    return rows


def answer_sheet(views: Sequence[PartView]) -> Blocks:
    """Nothing, if no part has a final answer."""
    by_place = groupby(views, key=lambda view: view.placed.number)
    places = [
        boxes for _, parts in by_place if (boxes := [b for p in parts for b in _boxes(p, numbered=True)])
    ]
    if not places:
        return ()
    only_letters = all(box.is_letter for boxes in places for box in boxes)
    rows: list[BoxRow] = []
    # Questions with one answer share rows. Any other starts its own.
    for share, neighbours in groupby(places, key=lambda boxes: len(boxes) == 1):
        for boxes in [[one for (one,) in neighbours]] if share else neighbours:
            rows += _rows(boxes, _COLUMNS_OF_LETTERS if only_letters else _COLUMNS)
    advice = say("boxes.one_letter") if only_letters else how_to_write()
    return (Heading(1, plain(say("boxes.sheet"))), Paragraph(plain(advice), small=True), *rows)


def how_to_write() -> str:
    return say("boxes.values") + " " + say("boxes.corrections")


def _boxes(view: PartView, *, numbered: bool) -> Iterator[AnswerBox]:
    placed, variant = view.placed, view.placed.variant
    number = plain(verbatim(placed.number + view.label), bold=True) if numbered else ()
    for step in view.part.finals:
        is_letter = isinstance(step, MultipleChoice)
        symbol = heading(step) if not is_letter else () if numbered else phrase("choices.option")
        for cell, which in enumerate(_cell_names(step, variant)):
            caption = joined(filter(None, (number, joined(filter(None, (symbol, which))))), "\u00a0\u00a0")
            yield AnswerBox(
                placed.question.id, label_of(step, cell, variant), caption, _span(step), is_letter
            )


def _cell_names(step: Step, variant: Variant) -> Sequence[Inlines]:
    """Labels that are another step's values would give those away."""
    value = variant.values[step.name]
    if not isinstance(value, tuple):
        return [()]
    if not step.labels or any(isinstance(label, Step) for label in step.labels):
        return [phrase("key.nth_value", number=cell + 1) for cell in range(len(cells(value)))]
    return cell_labels(step, variant)


def _span(step: Step) -> int:
    """It goes by all the options, so that a box's size does not hint at the right one."""
    if isinstance(step, Expression):
        return _COLUMNS
    return 2 if any(len(option) > _SHORT_WORD for option in step.options) else 1


def _rows(boxes: Sequence[AnswerBox], columns: int) -> Iterator[BoxRow]:
    row: list[AnswerBox] = []
    for box in boxes:
        # A column of values that fills a row or more starts on a row of its own.
        starts_column = box.step.endswith("[1]") and any(
            other.question == box.question and other.step == box.step.replace("[1]", f"[{columns}]")
            for other in boxes
        )
        if row and (starts_column or sum(other.span for other in row) + box.span > columns):
            yield BoxRow(tuple(row), columns)
            row = []
        row.append(box)
    if row:
        yield BoxRow(tuple(row), columns)
