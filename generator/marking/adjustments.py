"""Changes that a lecturer makes for the whole class after the exam.

They leave the papers, the keys and the entries as they are, and are applied each time that a script is marked.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from generator.exam.definition import Exam
from generator.exam.optional import option_at
from generator.exam.paper import Paper, Placed
from generator.expression.numbers import cells, marks_text, result_decimals, round_decimals
from generator.language import changed, say, verbatim
from generator.marking.pen_marks import names_in, pen_entries
from generator.model.values import spoken_unit
from generator.variant.data import Variant
from generator.words import join_present

Action = Literal["give", "drop", "reweight", "widen", "widen-percent"]
WIDENINGS = ("widen", "widen-percent")


@dataclass(frozen=True)
class Adjustment:
    """`label` is a step's name, or the label of a part or a question.

    `amount` is the new marks of a reweighting, or how far from the key's value a widened range reaches.
    `made` and `undone` are times.
    """

    action: Action
    question: str
    label: str
    amount: float = 0
    why: str = ""
    number: int = 0
    made: str = ""
    undone: str = ""

    def names_at(self, placed: Placed) -> list[str]:
        """The steps and rubrics that it changes at this place of a paper."""
        if placed.question.id != self.question:
            return []
        names, steps = names_in(placed, self.label), placed.plan.steps
        return [n for n in names if self.action not in WIDENINGS or (n in steps and not steps[n].is_word)]


def given(placed: Placed, adjustments: Sequence[Adjustment]) -> set[str]:
    return {name for one in adjustments if one.action == "give" for name in one.names_at(placed)}


def is_pooled(exam: Exam, placed: Placed) -> bool:
    section, _, slot = placed.number.partition(".")
    return len(exam.sections[int(section) - 1].slots[int(slot or 1) - 1].pool) > 1


def is_optional(exam: Exam, placed: Placed) -> bool:
    return option_at(exam.optional, placed.number) is not None


def weights(exam: Exam, placed: Placed, adjustments: Sequence[Adjustment]) -> dict[str, float]:
    """What the printed marks of each step are multiplied by. Where adjustments overlap, the later one holds.

    An optional question or one from a pool keeps its total, so that all papers are still out of the same marks.
    """
    found = dict.fromkeys(placed.marks, 1.0)
    changes = [one for one in adjustments if one.action in ("drop", "reweight") and one.names_at(placed)]
    for one in changes:
        names = one.names_at(placed)
        printed = sum(placed.marks[name] for name in names)
        found.update(dict.fromkeys(names, one.amount / printed if printed else 0))
    if changes and (is_pooled(exam, placed) or is_optional(exam, placed)):
        names = [item.name for part in placed.parts if not placed.is_bonus(part) for item in part.marked]
        if total := sum(placed.marks[name] * found[name] for name in names):
            found.update({name: found[name] * placed.total / total for name in names})
    return found


def with_wider_ranges(paper: Paper, adjustments: Sequence[Adjustment]) -> Paper:
    variants: dict[str, Variant] = {}
    for one in (one for one in adjustments if one.action in WIDENINGS):
        for placed in paper.by_question.get(one.question, ()):
            # A paper that nobody sat is only an outline, with no ranges.
            for name in placed.variant.ranges.keys() & one.names_at(placed):
                variants[one.question] = _widened(variants.get(one.question, placed.variant), name, one)
    if not variants:
        return paper

    def changed(placed: Placed) -> Placed:
        return replace(placed, variant=variants.get(placed.question.id, placed.variant))

    return replace(
        paper, sections=tuple(replace(s, items=tuple(map(changed, s.items))) for s in paper.sections)
    )


def _widened(variant: Variant, name: str, widening: Adjustment) -> Variant:
    """The range only grows. Its new ends are rounded as the key's values are."""
    ranges = []
    for cell, (low, high) in zip(cells(variant.values[name]), variant.ranges[name], strict=True):
        value = float(cell)
        reach = abs(value) * widening.amount / 100 if widening.action == "widen-percent" else widening.amount
        below, above = (round_decimals(end, result_decimals(end)) for end in (value - reach, value + reach))
        ranges.append((min(low, below), max(high, above)))
    return replace(variant, ranges={**variant.ranges, name: tuple(ranges)}, widened=variant.widened | {name})


def described(one: Adjustment, exam: Exam, places: Sequence[Placed], symbol: str = "") -> str:
    """A sentence for lecturers and students alike, or nothing if none of the places has what it changes.

    A `symbol` stands in place of the words that name a step.
    """
    placed = next((placed for placed in places if one.names_at(placed)), None)
    if placed is None:
        return ""
    if entry := pen_entries(placed).get(one.label):
        what = say("adjustments.question", number=verbatim(entry.name.removeprefix("Question ")))
    else:
        first = one.names_at(placed)[0]
        part = next(part for part in placed.parts if any(item.name == first for item in part.marked))
        step = symbol or say("adjustments.named_step", name=verbatim(one.label))
        what = say("adjustments.step", step=step, number=verbatim(placed.number + placed.label(part)))
    printed = sum(placed.marks[name] for name in one.names_at(placed))
    optional = is_optional(exam, placed)
    if pooled := is_pooled(exam, placed):
        what += f" ({placed.title})"
    if one.action == "give":
        said = say("optional.given" if optional else "adjustments.given", what=what)
    elif one.action in WIDENINGS:
        unit = (
            " %"
            if one.action == "widen-percent"
            else spoken_unit(placed.plan.steps[one.label].unit, one.amount)
        )
        said = say("adjustments.widened", what=what, reach=f"{one.amount:g}{unit}")
    else:
        worth = say("marks.marks", count=round_decimals(printed, 2))
        fate = "adjustments.reweighted" if one.amount else "adjustments.dropped"
        said = changed(say(fate, what=what, marks=marks_text(one.amount), printed=worth), _as_sentence)
        said += " " + say("adjustments.scaled") if pooled or optional else ""
    return join_present(" ", said, verbatim(one.why))


def _as_sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
