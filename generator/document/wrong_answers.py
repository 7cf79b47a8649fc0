"""A part's likely wrong answers, with their causes and the marks that they still earn."""

from collections.abc import Iterator

from generator.document.amounts import joined, out_of, stated, titles
from generator.document.exhibits import Exhibits
from generator.document.multiple_choice import Options
from generator.document.prose import ProseFiller
from generator.document.solution import CELLS_WORKED_IN_FULL
from generator.document.tree import Blocks, Callout, Inlines, Table, Text, phrase, plain
from generator.exam.paper import Placed
from generator.expression.numbers import Value, cells
from generator.language import say
from generator.marking.declared_mistakes import made_at, marks_after
from generator.marking.verdicts import Mark
from generator.model.multiple_choice import MultipleChoice
from generator.model.plan import Part, Plan
from generator.model.quantities import Mistake, Step
from generator.variant.data import Variant, WrongPath

# Of the mistakes in earlier parts that reach a part, the key lists only the nearest.
_MOST_CARRIED_IN = 4
_IMPOSSIBLE = " " + say("key.impossible")


def _wrong(step: Step, value: Value, variant: Variant) -> Inlines:
    """Of a long column, only the last cell that differs from the key's."""
    column = cells(value)
    if len(column) <= CELLS_WORKED_IN_FULL:
        return stated(step, value)
    pairs = zip(column, cells(variant.values[step.name]), strict=False)
    differing = [n for n, (wrong, right) in enumerate(pairs, 1) if stated(step, wrong) != stated(step, right)]
    number = max(differing, default=len(column))
    which = say("key.last_value") if number == len(column) else say("key.nth_value", number=number)
    return (*stated(step, column[number - 1]), Text(f" ({which})"))


def made_in(placed: Placed, path: WrongPath) -> dict[Step, Mistake]:
    """The steps at which a mistake is made, in order."""
    return {placed.plan.steps[name]: m for name, m in made_at(placed.plan, placed.variant, path).items()}


def mistake_tag(plan: Plan, id: str, *, named: bool) -> str:
    """Such as "#3" or "#3 no surcharge", by which a short key refers to the scheme."""
    number = f"#{list(plan.mistakes).index(id) + 1}"
    return f"{number} {id.replace('-', ' ')}" if named else number


def marks_lost(placed: Placed, part: Part, path: WrongPath) -> float:
    """What the mistake costs in this part, as the marker has it."""
    if (part, path.mistake) not in placed.mistake_costs:
        spoilt = {*placed.plan.mistakes[path.mistake], *(name for name, _ in path.void)}
        is_spoilt = any(step.name in spoilt for step in part.steps)
        earned = marks_after(placed.plan, placed.variant, placed.marks, part, path) if is_spoilt else {}
        placed.mistake_costs[part, path.mistake] = round(sum(e.out_of - m for e, m in earned.items()), 9)
    return placed.mistake_costs[part, path.mistake]


def explanation(plan: Plan, variant: Variant, mark: Mark) -> Inlines:
    """The author's words on a known mistake, and the marker's reason."""
    if mark.letter and isinstance(choice := plan.steps[mark.entry.name], MultipleChoice):
        return Options(plan, variant, choice).cause(mark.letter) or plain(mark.reason)
    if mark.mistake is None:
        return plain(mark.reason)
    id, step = mark.mistake
    return ProseFiller(plan, variant.values).inlines(
        plan.mistakes[id][step].say, plan.steps[step].place
    ) + plain(mark.reason and " " + mark.reason)


def _other_methods(placed: Placed, part: Part, exhibits: Exhibits) -> Iterator[tuple[Inlines, ...]]:
    """Right answers that a marker would take for wrong ones."""
    for id, values in placed.variant.other_methods.items():
        route = next(iter(placed.plan.routes[id].values()))
        if finals := [
            _wrong(step, values[step.name], placed.variant) for step in part.finals if step.name in values
        ]:
            said = exhibits.key_prose.inlines(route.say, route.place)
            yield (
                joined(finals, "; "),
                (Text(say("key.other_method") + " ", bold=True), *said),
                plain(say("marks.all")),
            )


def wrong_answers(placed: Placed, part: Part, exhibits: Exhibits) -> Blocks:
    if part.choice:
        return ()
    full = placed.part_marks(part)
    at_most = len(part.steps) < len(part.marked)
    own, carried_in = [], []
    for path in placed.variant.wrong:
        made = made_in(placed, path)
        here = [step for step in made if step in part.steps]
        shown = dict.fromkeys([*here, *(step for step in part.finals if step.name in path.values)])
        if not shown:
            continue
        answers = joined((_wrong(step, path.values[step.name], placed.variant) for step in shown), "; ")
        earned = out_of(full - marks_lost(placed, part, path), full)
        marks = plain(say("marks.up_to", marks=earned) if at_most else earned)
        is_void = any(name == step.name for step in shown for name, _ in path.void)
        if here:
            cause = exhibits.key_prose.inlines(made[here[0]].say, made[here[0]].place)
            own.append((answers, (*cause, Text(_IMPOSSIBLE, italic=True)) if is_void else cause, marks))
        elif not is_void:
            # One mistake may be made at several steps, of which only some lead here.
            behind = placed.plan.behind(step.name for step in shown)
            origins = [step for step in made if step.name in behind] or made
            source = joined((_wrong(step, path.values[step.name], placed.variant) for step in origins), "; ")
            carried_in.append(
                (answers, (*phrase("key.follows_from", italic=True, value=source), Text(".")), marks)
            )
    rows = (*_other_methods(placed, part, exhibits), *own, *carried_in[-_MOST_CARRIED_IN:])
    if not rows:
        return ()
    header = titles("headings.answer", "headings.cause", "headings.marks")
    table = Table(header, rows, align="llr", widths=(4, 5, 1.9 if at_most else 1.4), small=True)
    return (Callout(say("key.wrong_answers"), (table,)),)
