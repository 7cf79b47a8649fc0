"""The answer boxes of a part, and the marks of the working that each one carries."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from generator.document.amounts import cell_labels
from generator.document.tree import Inlines, Maths, Text, plain
from generator.exam.paper import Placed
from generator.expression.numbers import Cell, cells
from generator.model.plan import Part
from generator.model.quantities import Step
from generator.variant.data import Range, Variant


@dataclass(frozen=True)
class Band:
    """A value as the key prints it, with its range. They are decimals, so that floating point moves no bound."""

    value: Decimal
    low: Decimal
    high: Decimal

    @classmethod
    def of(cls, step: Step, value: Cell, limits: Range) -> Band:
        assert not isinstance(value, str)
        return cls(Decimal(str(step.numeral(value))), *(Decimal(repr(end)) for end in limits))

    def meets(self, other: Band) -> bool:
        return self.low <= other.high and other.low <= self.high


@dataclass(frozen=True, eq=False)
class Box:
    """One asked value. `carried` has the marks that it takes from each step of its part.

    With `for_column` it is asked in place of all the values of its column.
    """

    part: Part
    step: Step
    cell: int
    variant: Variant
    carried: Mapping[str, Fraction]
    for_column: bool = False

    @property
    def marks(self) -> Fraction:
        return sum(self.carried.values(), Fraction())

    @property
    def in_column(self) -> bool:
        return isinstance(self.variant.values[self.step.name], tuple)

    @property
    def name(self) -> str:
        return f"{self.step.name}[{self.cell + 1}]" if self.in_column else self.step.name

    @property
    def band(self) -> Band:
        values, ranges = self.variant.values[self.step.name], self.variant.ranges[self.step.name]
        return Band.of(self.step, cells(values)[self.cell], ranges[self.cell])

    @property
    def words(self) -> tuple[str, ...]:
        return self.variant.words[self.step.name]

    @property
    def symbol(self) -> Inlines:
        if not self.in_column:
            return (Maths(self.step.tex),)
        # Labels that are a step's values would give those away.
        if not self.step.labels or any(isinstance(label, Step) for label in self.step.labels):
            label = plain(f"value {self.cell + 1}")
        else:
            label = cell_labels(self.step, self.variant)[self.cell]
        return (Maths(self.step.tex), Text(" ("), *label, Text(")"))


def as_fraction(marks: float) -> Fraction:
    return Fraction(marks).limit_denominator(10_000)


def boxes_of(placed: Placed, part: Part) -> list[Box]:
    """A step that is not asked gives its marks to the answers that rest on it, or else to all of them."""
    carried: dict[Step, dict[str, Fraction]] = {final: {} for final in part.finals}
    for step in part.steps:
        resting = [final for final in carried if step.name in placed.plan.needs[final.name]]
        heirs = [step] if step in carried else resting or list(carried)
        for final in heirs:
            carried[final][step.name] = as_fraction(placed.marks[step.name]) / len(heirs)
    boxes = []
    for final, marks in carried.items():
        count = len(cells(placed.variant.values[final.name]))
        shares = {name: share / count for name, share in marks.items()}
        boxes += [Box(part, final, cell, placed.variant, shares) for cell in range(count)]
    return [box for box in boxes if box.marks]
