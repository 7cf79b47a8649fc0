"""Marks one question of one script, as a careful examiner would.

The answers are read (`interpretation`), each is judged in the key's order against the student's own working so far
(`rules`), and then each part is looked at as a whole (`part_rules`).
"""

import re
from collections.abc import Mapping
from dataclasses import replace

from generator.errors import InputError, nearest
from generator.exam.scaling import cell_marks
from generator.expression.algebra import Algebraic
from generator.expression.numbers import Cell, cells, marks_text
from generator.language import say
from generator.marking.answers import Unreadable, is_blank, read_number
from generator.marking.expressions import meant_formula
from generator.marking.interpretation import Meant, meant
from generator.marking.multiple_choice import chosen_values, has_none, mark_choice
from generator.marking.own_working import OwnWorking
from generator.marking.part_rules import Outcome, part_marks
from generator.marking.rules import Answer, Finding, judged
from generator.marking.verdicts import Entry, Mark
from generator.model.expressions import Expression
from generator.model.multiple_choice import MultipleChoice
from generator.model.plan import Plan
from generator.model.quantities import Mistake, Step
from generator.variant.data import Variant

LEFT_OUT = "none"
"""Entered for a step that the script does not show, so that a right later answer does not credit it."""

_CONVERTED = re.compile(r"\[((?:an?|text) [a-z ]+): .*\]", re.DOTALL)
# Marks are printed to two decimals, so a third of 2 may be entered as 0.67.
_PRINTING_SLACK = 0.00501


class OutOfRange(Unreadable):
    """Marks that are a number, but below 0 or above the maximum."""


def entries(plan: Plan, variant: Variant, marks: Mapping[str, float]) -> list[Entry]:
    """Where marks are given, in the key's order. The cells of a column share its marks."""
    found = []
    for name in (name for name in plan.marked if name in marks):
        value = variant.values.get(name)
        if isinstance(value, tuple):
            shares = cell_marks(marks[name], len(value), equal=variant.equal_shares)
            found += [Entry(name, cell, share) for cell, share in enumerate(shares)]
        else:
            found.append(Entry(name, None, marks[name]))
    return found


def read_marks(entry: Entry, text: str) -> float:
    """The marks that a person typed, as 2.5, 2½ or 2.5/4 with the entry's own maximum. Raises Unreadable."""
    wanted = f"{entry.label} takes 0 to {marks_text(entry.out_of)} marks, not '{text.strip():.40}'."
    written = text.strip().lower().replace(" 1/2", "½").removesuffix("marks").removesuffix("mark")
    given, slash, out_of = written.replace("out of", "/").partition("/")
    try:
        marks = read_number(given, "")
        if "%" in text or (slash and abs(read_number(out_of, "") - entry.out_of) > _PRINTING_SLACK):
            raise Unreadable
    except Unreadable:
        raise Unreadable(wanted) from None
    if not 0 <= marks <= entry.out_of + _PRINTING_SLACK:
        raise OutOfRange(wanted)
    return entry.out_of if marks > entry.out_of - _PRINTING_SLACK else marks


def mark_question(
    plan: Plan,
    variant: Variant,
    marks: Mapping[str, float],
    answers: Mapping[str, str],
) -> list[Mark]:
    """A mark for each of `entries`. `answers` are by label; a rubric's answer is its marks."""
    places = {entry.label: entry for entry in entries(plan, variant, marks)}
    for label in answers:
        if label not in places:
            raise InputError(f"{variant.question} has no step '{label}'. {nearest(label, places)}")
    read = {
        entry: _read(plan, variant, entry, answers[label])
        for label, entry in places.items()
        if label in answers
    }
    found = {entry: mark for entry, mark in read.items() if isinstance(mark, Mark)}
    columns: dict[str, list[Entry]] = {}
    for entry in places.values():
        columns.setdefault(entry.name, []).append(entry)
    judgements, outcome = _judge(plan, variant, _values(plan, variant, read))
    for entry, mark in judgements.items():
        formula = getattr(read.get(entry), "value", None)
        found[entry] = replace(mark, formula=formula) if isinstance(formula, Algebraic) else mark
    for part in plan.parts.values():
        if not part.choice and all(step.name in columns for step in part.steps):
            found.update(part_marks(part, columns, found, outcome))
    return [
        found.get(entry) or Mark(entry, 0, "blank", say("reasons.nothing_entered"))
        for entry in places.values()
    ]


def _values(plan: Plan, variant: Variant, read: Mapping[Entry, Meant | Mark | None]) -> dict[Entry, Meant]:
    """What was written, in the key's order. A wrong option counts as its values, for later parts' sake."""
    values = {entry: value for entry, value in read.items() if isinstance(value, Meant)}
    for entry, mark in read.items() if values else ():
        if isinstance(choice := plan.steps.get(entry.name), MultipleChoice) and isinstance(mark, Mark):
            values.update(chosen_values(variant, choice, mark))
    order = list(plan.steps)
    return dict(sorted(values.items(), key=lambda item: order.index(item[0].name)))


def can_be_left_out(step: Step | None) -> bool:
    """Not where `none` is one of the step's own options."""
    if isinstance(step, MultipleChoice) and has_none(step):
        return False
    return step is None or LEFT_OUT not in map(str.lower, step.options)


def _read(plan: Plan, variant: Variant, entry: Entry, text: str) -> Meant | Mark | None:
    """A value to judge, a mark that needs no judging, or None for a blank."""
    step = plan.steps.get(entry.name)
    if text.strip().lower() == LEFT_OUT and can_be_left_out(step):
        return Mark(entry, 0, "blank", say("reasons.left_out"))
    if is_blank(text):
        return None
    try:
        if converted := _CONVERTED.fullmatch(text):
            raise Unreadable(
                f"The spreadsheet holds {converted[1]} here. "
                "Type it again as the script has it, with an apostrophe before it and a full stop after it."
            )
        if step is None:
            return Mark(entry, read_marks(entry, text), "manual", say("reasons.by_hand"))
        if isinstance(step, MultipleChoice):
            return mark_choice(plan, variant, step, entry, text)
        if isinstance(step, Expression):
            return Meant(meant_formula(text, plan, variant.values, step))
        return meant(text, step, cells(variant.values[step.name])[entry.cell or 0])
    except Unreadable as unreadable:
        return Mark(entry, 0, "unreadable", unreadable.reason, doubt=unreadable.reason)


def _judge(plan: Plan, variant: Variant, read: Mapping[Entry, Meant]) -> tuple[dict[Entry, Mark], Outcome]:
    """Goes through the steps in order. The cells of a column are all judged on the working before that step."""
    working = as_written = readings = OwnWorking(plan, variant)
    marks: dict[Entry, Mark] = {}
    made: dict[str, Mistake] = {}
    later: dict[str, dict[int, Cell]] = {}
    for entry, answer in read.items():
        later.setdefault(entry.name, {})[entry.cell or 0] = answer.value
    for name in list(later):
        step, earlier = plan.steps[name], list(marks.values())
        findings = {}
        for entry, answer in ((entry, answer) for entry, answer in read.items() if entry.name == name):
            cell = entry.cell or 0
            asked = Answer(
                entry, step, answer.value, answer.has_unit, working, as_written, readings, earlier, later
            )
            later[name][cell], findings[entry] = _likelier_reading(asked, answer.as_typed)
        for entry, finding in findings.items():
            marks[entry], made = finding.mark, {**finding.made, **made}
        column = later.pop(name)
        by_cell = {entry.cell or 0: finding.mark for entry, finding in findings.items()}
        credible = {cell: value for cell, value in column.items() if not by_cell[cell].is_void}
        # Until a value is impossible, the two are one working, which is then worked out only once.
        is_same = as_written is working and credible == column
        working = working.supposing(made).with_written(name, credible)
        as_written = working if is_same else as_written.supposing(made).with_written(name, column)
        if name in plan.from_readings and not step.is_word:
            held = (
                ("correct", "follow-through", "known-mistake", "wrong") if step.is_reading else ("correct",)
            )
            readings = readings.with_written(
                name, {c: x for c, x in credible.items() if by_cell[c].verdict in held}
            )
    if all(mark.verdict == "correct" for mark in marks.values()):
        return marks, Outcome(plan, variant, variant.values, made, frozenset())
    return marks, Outcome(plan, variant, as_written.values(), made, working.void_cells(as_written))


def _likelier_reading(answer: Answer, as_typed: float | None) -> tuple[Cell, Finding]:
    """A fraction is taken for a percentage, unless only the number as it was typed has an explanation."""
    finding = judged(answer)
    if as_typed is not None and finding.mark.verdict not in ("correct", "follow-through"):
        literal = replace(answer, value=as_typed)
        other = judged(literal)
        if (
            answer.impossibility
            or other.made
            or answer.as_written.leads_to(answer.step, answer.cell, as_typed)
        ):
            return as_typed, other
    return answer.value, finding
