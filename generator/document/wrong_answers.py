"""A part's likely wrong answers, with their causes and the marks that they still earn."""

from collections.abc import Iterator

from generator.document.amounts import joined, stated
from generator.document.exhibits import Exhibits
from generator.document.solution import CELLS_WORKED_IN_FULL
from generator.document.tree import Blocks, Callout, Inlines, Table, Text, plain
from generator.exam.paper import Placed
from generator.model.numbers import Value, cells, marks_text
from generator.model.plan import Part
from generator.model.quantities import Step
from generator.variant.carrying import applicable


def _wrong(step: Step, value: Value) -> Inlines:
    if len(cells(value)) <= CELLS_WORKED_IN_FULL:
        return stated(step, value)
    return (*stated(step, cells(value)[-1]), Text(" (last value)"))


def _rows(placed: Placed, part: Part, exhibits: Exhibits) -> Iterator[tuple[Inlines, ...]]:
    plan, variant = placed.plan, placed.variant
    full = placed.part_marks(part)
    for path in variant.wrong:
        mistakes = applicable(plan.mistakes[path.mistake], variant.values)
        made = [step for step in part.steps if step.name in mistakes and step.name in path.values]
        shown = dict.fromkeys([*made, *(step for step in part.finals if step.name in path.values)])
        if not shown:
            continue
        lost = 0.0
        for step in made:
            share = len(variant.wrong_cells(step.name, path.values[step.name])) / len(
                cells(variant.values[step.name])
            )
            lost += placed.marks[step.name] * share * (1 - mistakes[step.name].credit / (step.marks or 1))
        first = made[0] if made else next(plan.steps[name] for name in mistakes if name in path.values)
        if made:
            cause = exhibits.key_voice.inlines(mistakes[first.name].say, first.place)
        else:
            cause = (
                Text("Follows through from ", italic=True),
                *_wrong(first, path.values[first.name]),
                Text("."),
            )
        answers = joined((_wrong(step, path.values[step.name]) for step in shown), "; ")
        yield answers, cause, plain(f"{marks_text(full - lost)} of {marks_text(full)}")


def wrong_answers(placed: Placed, part: Part, exhibits: Exhibits) -> Blocks:
    # Mistakes made in this part come before those carried into it.
    rows = sorted(_rows(placed, part, exhibits), key=lambda row: getattr(row[1][0], "italic", False))
    if not rows:
        return ()
    header = (plain("Answer"), plain("Cause"), plain("Marks"))
    table = Table(header, tuple(rows), align="llr", widths=(4.2, 5, 1.4), small=True)
    return (Callout("Likely wrong answers", (table,)),)
