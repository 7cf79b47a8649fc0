"""The answer boxes of a part, and the marks of the working that each one carries."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from generator.document.amounts import cell_labels
from generator.document.multiple_choice import Options
from generator.document.tree import Inlines, Maths, Text, plain
from generator.exam.paper import Placed
from generator.exam.scaling import cell_marks
from generator.expression.numbers import Cell, cells
from generator.language import say
from generator.model.expressions import Expression
from generator.model.kinds import PLANES, Kind, forms
from generator.model.multiple_choice import MultipleChoice
from generator.model.plan import Part, Plan
from generator.model.quantities import Step
from generator.variant.data import Range, Variant

_FIGURES = Context(prec=3, rounding=ROUND_HALF_UP)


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

    def about(self, value: Decimal) -> Band:
        """As wide in proportion, round another value."""
        ratio = abs(value / self.value) if self.value and value else 1
        below, above = (
            _FIGURES.multiply(gap, ratio) for gap in (self.value - self.low, self.high - self.value)
        )
        return Band(value, value - below, value + above)

    def forms(self, kind: Kind) -> list[Band]:
        """Itself, and then the bands of the numbers that mean the same, such as those of the other sign."""
        value, bands = float(self.value), []
        for form in forms(kind, value):
            is_turned = kind in PLANES and round(form - value, 6) % 180 == 0
            sign = 1 if is_turned or form == value else -1
            turn = round(form - sign * value)
            low, high = sorted(sign * end + turn for end in (self.low, self.high))
            bands.append(Band(sign * self.value + turn, low, high))
        return bands

    def within(self, low: Decimal, high: Decimal) -> Band:
        """Cut down to these bounds, but never so far as to lose its value."""
        return Band(self.value, min(max(self.low, low), self.value), max(min(self.high, high), self.value))

    def holds(self, number: Decimal) -> bool:
        return self.low <= number <= self.high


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
    def bands(self) -> list[Band]:
        """Every right answer: the key's, that of each other valid method, and their other forms."""
        own = self.band
        bands = [own, *(own.about(Decimal(str(self.step.numeral(float(x))))) for x in self._by_other_methods)]
        if self.step.kind == "exact" and not own.holds(short := _FIGURES.plus(own.value)):
            bands.append(Band(short, short, short))  # The marker takes 1130 for an exact 1133.
        return [form for band in bands for form in band.forms(self.step.kind)]

    @property
    def _by_other_methods(self) -> list[Cell]:
        name, variant = self.step.name, self.variant
        values = (method[name] for method in variant.other_methods.values() if name in method)
        return [cells(value)[self.cell] for value in values if self.cell in variant.wrong_cells(name, value)]

    @property
    def words(self) -> tuple[str, ...]:
        return (*self.variant.words[self.step.name], *map(str, self._by_other_methods))

    def options(self, plan: Plan) -> Options | None:
        return Options(plan, self.variant, self.step) if isinstance(self.step, MultipleChoice) else None

    @property
    def symbol(self) -> Inlines:
        if not self.in_column:
            return (Maths(self.step.tex),)
        # Labels that are a step's values would give those away.
        if not self.step.labels or any(isinstance(label, Step) for label in self.step.labels):
            label = plain(say("key.nth_value", number=self.cell + 1))
        else:
            label = cell_labels(self.step, self.variant)[self.cell]
        return (Maths(self.step.tex), Text(" ("), *label, Text(")"))


def as_fraction(marks: float) -> Fraction:
    return Fraction(marks).limit_denominator(10_000)


def essay_steps(part: Part) -> set[Step]:
    """The expressions that it asks for, which no LMS box can mark, and the working that only they rest on."""

    def behind(finals: list[Step]) -> set[Step]:
        found = set(finals)
        for step in reversed(part.steps):
            if any(step.name in later.formula.inputs for later in found):
                found.add(step)
        return found

    formulas: list[Step] = [step for step in part.finals if isinstance(step, Expression)]
    others = [step for step in part.finals if not isinstance(step, Expression)]
    return (behind(formulas) - behind(others)).union(formulas) if others else set(part.steps)


def boxes_of(placed: Placed, part: Part) -> list[Box]:
    """A step that is not asked gives its marks to the answers that rest on it, or else to all of them."""
    in_essay = essay_steps(part)
    carried: dict[Step, dict[str, Fraction]] = {final: {} for final in part.finals if final not in in_essay}
    for step in (step for step in part.steps if step not in in_essay):
        resting = [final for final in carried if step.name in placed.plan.needs[final.name]]
        heirs = [step] if step in carried else resting or list(carried)
        for final in heirs:
            carried[final][step.name] = as_fraction(placed.marks[step.name]) / len(heirs)
    boxes = []
    for final, marks in carried.items():
        count = len(cells(placed.variant.values[final.name]))
        shares = {name: share / count for name, share in marks.items()}
        own = cell_marks(placed.marks[final.name], count, equal=placed.variant.equal_shares)
        for cell, share in enumerate(own):
            boxes.append(Box(part, final, cell, placed.variant, shares | {final.name: as_fraction(share)}))
    return [box for box in boxes if box.marks]
