"""A part's likely wrong answers, with their causes and the marks that they still earn."""

from generator.document.amounts import joined, stated
from generator.document.exhibits import Exhibits
from generator.document.solution import CELLS_WORKED_IN_FULL
from generator.document.tree import Blocks, Callout, Inlines, Table, Text, plain
from generator.exam.paper import Placed
from generator.expression.numbers import Value, cells, marks_text
from generator.model.plan import Part
from generator.model.quantities import Mistake, Step
from generator.variant.carrying import applicable
from generator.variant.data import WrongPath

# Of the mistakes in earlier parts that reach a part, the key lists only the nearest.
_MOST_CARRIED_IN = 4


def _wrong(step: Step, value: Value) -> Inlines:
    if len(cells(value)) <= CELLS_WORKED_IN_FULL:
        return stated(step, value)
    return (*stated(step, cells(value)[-1]), Text(" (last value)"))


def made_in(placed: Placed, path: WrongPath) -> dict[Step, Mistake]:
    """The steps at which a mistake is made, in order."""
    plan = placed.plan
    mistakes = applicable(plan.mistakes[path.mistake], placed.variant.values)
    return {plan.steps[name]: mistake for name, mistake in mistakes.items() if name in path.values}


def marks_lost(placed: Placed, part: Part, path: WrongPath) -> float:
    """What the mistake costs in this part. The steps after it follow through."""
    lost = 0.0
    for step, mistake in made_in(placed, path).items():
        if step in part.steps and step.marks:
            wrong = placed.variant.wrong_cells(step.name, path.values[step.name])
            share = len(wrong) / len(cells(placed.variant.values[step.name]))
            lost += placed.marks[step.name] * share * (1 - step.share_kept(mistake))
    return lost


def wrong_answers(placed: Placed, part: Part, exhibits: Exhibits) -> Blocks:
    full = placed.part_marks(part)
    at_most = "up to " if len(part.steps) < len(part.marked) else ""
    own, carried_in = [], []
    for path in placed.variant.wrong:
        made = made_in(placed, path)
        here = [step for step in made if step in part.steps]
        shown = dict.fromkeys([*here, *(step for step in part.finals if step.name in path.values)])
        if not shown:
            continue
        answers = joined((_wrong(step, path.values[step.name]) for step in shown), "; ")
        marks = plain(f"{at_most}{marks_text(full - marks_lost(placed, part, path))} of {marks_text(full)}")
        if here:
            own.append((answers, exhibits.key_prose.inlines(made[here[0]].say, made[here[0]].place), marks))
        elif not any(step.possible and step.possible.broken_by(path.values[step.name]) for step in shown):
            origin = next(iter(made))
            source = _wrong(origin, path.values[origin.name])
            carried_in.append(
                (answers, (Text("Follows through from ", italic=True), *source, Text(".")), marks)
            )
    rows = (*own, *carried_in[-_MOST_CARRIED_IN:])
    if not rows:
        return ()
    header = (plain("Answer"), plain("Cause"), plain("Marks"))
    table = Table(header, rows, align="llr", widths=(4, 5, 1.9 if at_most else 1.4), small=True)
    return (Callout("Likely wrong answers", (table,)),)
