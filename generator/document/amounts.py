"""Values, ranges and marks, as they read in a sentence or a table."""

from collections.abc import Iterable, Sequence
from typing import Any

from generator.document.tree import Inlines, Maths, Text, plain
from generator.expression.algebra import Algebraic
from generator.expression.algebra_printing import tex_of
from generator.expression.numbers import Cell, Numeral, Value, cells, marks_text, numeral, round_decimals
from generator.expression.units import unit_text
from generator.language import BETWEEN_NUMBERS, say
from generator.model.expressions import Expression
from generator.model.quantities import Quantity, Step
from generator.model.values import spoken_unit
from generator.variant.data import Range, Variant
from generator.variant.ranges import range_decimals

AND, OR, TO = (" " + say(f"lists.{word}") + " " for word in ("and", "or", "to"))
_KIND_NOTES = {
    "exact": " " + say("kinds.exact"),
    "plane": ", " + say("kinds.plane"),
    "plane-pair": ", " + say("kinds.plane_pair"),
    "magnitude": ", " + say("kinds.magnitude"),
    "design": " " + say("kinds.design"),
}


def joined(items: Iterable[Inlines], separator: str = ", ", last: str | None = None) -> Inlines:
    listed = list(items)
    found: Inlines = ()
    for index, item in enumerate(listed):
        found += (plain(last if last and index == len(listed) - 1 else separator) if index else ()) + item
    return found


def _numeral(shown: Numeral) -> Inlines:
    return (Maths(shown.tex),) if shown.power else plain(shown.text)


def bare(quantity: Quantity, cell: Cell) -> Inlines:
    """One value, with no unit."""
    if isinstance(cell, Algebraic):
        return (Maths(tex_of(cell.tree, in_line=True)),)
    return plain(cell) if isinstance(cell, str) else _numeral(quantity.numeral(cell))


def amount(quantity: Quantity, value: Value, *, unit: bool = True) -> Inlines:
    """Such as "10 m" or "1, 5 and 20 years"."""
    last = cells(value)[-1]
    numbers = joined((bare(quantity, cell) for cell in cells(value)), BETWEEN_NUMBERS, AND)
    return numbers + plain(spoken_unit(quantity.unit, last) if unit and not isinstance(last, str) else "")


def stated(quantity: Quantity, value: Value) -> Inlines:
    """Such as "H = 10 m"."""
    sign = ": " if isinstance(value, str) and not isinstance(value, Algebraic) else "\u00a0=\u00a0"
    return (Maths(quantity.tex), Text(sign), *amount(quantity, value))


def heading(quantity: Quantity) -> Inlines:
    """The symbol with its unit, for the head of a column."""
    return (Maths(quantity.tex), *plain(f" ({unit_text(quantity.unit)})" if quantity.unit else ""))


def span(step: Step, value: Any, limits: Range) -> Inlines:
    if limits[0] == limits[1]:
        return bare(step, value)
    if step.formula.rounding:
        return joined((bare(step, end) for end in limits), TO)
    decimals = range_decimals(step, value, limits)
    return joined((_numeral(numeral(end, decimals)) for end in limits), TO)


def accepted(step: Step, variant: Variant) -> Inlines:
    """The accepted range of each cell, or the accepted words."""
    if isinstance(step, Expression):
        return plain(say("expressions.equivalent"))
    if step.options:
        return joined(map(plain, variant.words[step.name]), OR)
    pairs = zip(cells(variant.values[step.name]), variant.ranges[step.name], strict=True)
    return joined((span(step, *pair) for pair in pairs), "; ") + plain(
        spoken_unit(step.unit, 0) + kind_note(step)
    )


def kind_note(step: Step) -> str:
    """What else counts as the same answer, to follow a range."""
    return "" if step.formula.rounding else _KIND_NOTES.get(step.kind, "")


def cell_labels(step: Step, variant: Variant) -> Sequence[Inlines]:
    """What tells the cells of a column apart: the author's labels, another column's values, or numbers."""
    count = len(cells(variant.values[step.name]))
    labels: list[Inlines] = []
    for label in step.labels:
        if isinstance(label, Quantity):
            labels += [amount(label, cell) for cell in cells(variant.values[label.name])]
        else:
            labels.append(plain(label))
    return [*labels, *(plain(str(number + 1)) for number in range(len(labels), count))][:count]


def marks_phrase(marks: float, bonus: float = 0) -> str:
    """Such as "33 marks", "10 bonus marks" or "20 marks + 5 bonus"."""
    if bonus and not marks:
        return say("marks.bonus_marks", count=round_decimals(bonus, 2))
    phrase = say("marks.marks", count=round_decimals(marks, 2))
    return phrase + " + " + bonus_phrase(bonus) if bonus else phrase


def bonus_phrase(marks: float) -> str:
    return say("marks.bonus", marks=marks_text(marks))


def out_of(earned: float, most: float) -> str:
    return say("marks.out_of", earned=marks_text(earned), most=marks_text(most))


def titles(*keys: str) -> tuple[Inlines, ...]:
    """A table's header, from entries of the language's file."""
    return tuple(plain(key and say(key)) for key in keys)


def as_text(content: Inlines) -> str:
    """For labels that hold nothing but words and numbers."""
    return "".join(
        node.text if isinstance(node, Text) else node.tex.replace(r" \times 10^{", "e").rstrip("}")
        for node in content
    )
