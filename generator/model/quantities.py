"""Givens, steps and mistakes."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from generator.expression.formula import Condition, Formula, frozen
from generator.expression.numbers import FIGURES, Numeral, Value, cells, exact, require_numbers, result
from generator.expression.printing import formula_tex
from generator.expression.terms import Named, Operand, Term, as_term
from generator.expression.units import parse
from generator.model.limits import ANY, NOT_NEGATIVE, POSITIVE, Limits
from generator.model.places import caller
from generator.model.sampling import Between, Choice, Sampler, choice

Wording = str | Callable[[Any], str | Sequence[str]]
"""Markdown with placeholders, or a function of the values that returns Markdown or a list of lines."""


class Quantity(Named):
    """A named value that is printed."""

    is_word = False

    def __init__(self, name: str, unit: str, tex: str | None, say: str) -> None:
        super().__init__(name, unit, tex)
        parse(unit)
        self.say, self.place = say, caller()

    def numeral(self, number: float) -> Numeral:
        raise NotImplementedError


class Given(Quantity):
    """Data of a question. A hidden given only shapes the others, and is never printed or used by a step."""

    def __init__(
        self,
        name: str,
        unit: str,
        source: Any,
        *,
        tex: str | None = None,
        say: str = "",
        original: Any = None,
        possible: Limits | None = None,
        hidden: bool = False,
    ) -> None:
        super().__init__(name, unit, tex, say)
        if isinstance(source, Term):
            raise TypeError(f"To compute the given {name} from others, write derived(formula, step=...).")
        self.sampler: Sampler = source.bind(unit) if isinstance(source, Sampler) else choice(source)
        fixed = None if isinstance(source, Sampler) else source
        self.original: Value | None = frozen(fixed if original is None else original)
        self.hidden = hidden
        if isinstance(self.sampler, Choice):
            listed = [cell for option in self.sampler.options for cell in cells(option)]
            words = [cell for cell in listed if isinstance(cell, str)]
            self.is_word = bool(words)
            if words and (unit or all(re.fullmatch(r"[-+\d.,e ]*\d", word) for word in words)):
                raise TypeError(f"Write the numbers of {name} without quotes or units; not '{words[0]}'.")
        self.possible = possible or (ANY if hidden else self._usual_limits())

    def _usual_limits(self) -> Limits:
        """Positive, unless the author's own numbers say otherwise. Words are those that can be drawn."""
        known = list(cells(self.original)) if self.original is not None else []
        if isinstance(self.sampler, Choice):
            known += [cell for option in self.sampler.options for cell in cells(option)]
            if any(isinstance(cell, str) for cell in known):
                return Limits(one_of=tuple(dict.fromkeys(known)))
        elif isinstance(self.sampler, Between) and isinstance(self.sampler.low, int | float):
            known.append(self.sampler.low)
        lowest = min((cell for cell in known if not isinstance(cell, str)), default=1)
        return POSITIVE if lowest > 0 else NOT_NEGATIVE if lowest == 0 else ANY

    def numeral(self, number: float) -> Numeral:
        return exact(number, self.sampler.rounding.decimals)


@dataclass(frozen=True, eq=False)
class Mistake:
    """A wrong way to do one step. Mistakes that share an id are made together."""

    id: str
    formula: Formula
    credit: float
    say: str
    when: Condition | None
    place: str


class Step(Quantity):
    """One marked line of the working: a formula, a construction or a decision."""

    def __init__(
        self,
        name: str,
        formula: Operand,
        unit: str,
        *,
        marks: float,
        say: str,
        tex: str | None = None,
        ask: bool = False,
        how: Wording = "",
        tol: float = 0.0,
        tol_abs: float = 0.0,
        figures: int = FIGURES,
        labels: Quantity | Sequence[Quantity | str] = (),
        possible: Limits | None = None,
        options: Sequence[str] = (),
        also: Callable[[Any], Sequence[str]] | None = None,
    ) -> None:
        super().__init__(name, unit, tex, say)
        require_numbers(marks=marks, tol=tol, tol_abs=tol_abs, figures=figures)
        if not 0 <= tol < 1:
            raise ValueError(
                f"tol is a fraction: write 0.05 for 5 %, or use tol_abs for {tol:g} in the unit."
            )
        if figures < 1:
            raise ValueError(f"{name} needs at least one figure.")
        if marks < 0:
            raise ValueError(f"The marks of {name} cannot be negative.")
        self.formula = Formula(as_term(formula), self.unit)
        self.marks, self.ask, self.how = marks, ask, how
        self.tol, self.tol_abs, self.figures = tol, tol_abs, figures
        self.labels = (labels,) if isinstance(labels, Quantity) else tuple(labels or ())
        self.possible = possible
        self.options, self.also = tuple(options), also
        self.is_word = bool(options)
        self.mistakes: list[Mistake] = []

    def numeral(self, number: float) -> Numeral:
        return result(number, self.figures)

    def share_kept(self, mistake: Mistake) -> float:
        """The fraction of this step's marks that the mistake still earns, however an exam rescales them."""
        return mistake.credit / (self.marks or 1)

    @property
    def labelled_by(self) -> Quantity | None:
        """The column whose values name this one's cells."""
        return next((label for label in self.labels if isinstance(label, Quantity)), None)

    def mistake(
        self,
        id: str,
        formula: Operand | None = None,
        *,
        replace: Mapping[Any, Any] | None = None,
        credit: float = 0,
        say: str,
        when: Term | None = None,
    ) -> Step:
        """Declares a likely error: another `formula`, or this one with the swaps in `replace`.

        `credit` is what this step still earns. With `when`, it applies only to variants where that holds.
        """
        if (formula is None) == (replace is None):
            raise TypeError(f"The mistake '{id}' needs either a formula or replace={{old: new}}.")
        if any(mistake.id == id for mistake in self.mistakes):
            raise ValueError(f"{self.name} already has a mistake called '{id}'.")
        require_numbers(credit=credit)
        if not 0 <= credit <= self.marks:
            raise ValueError(f"The credit for '{id}' must be between 0 and the step's {self.marks:g} marks.")
        term = as_term(formula) if formula is not None else self.formula.term.replaced(replace or {})
        for old, new in (replace or {}).items():
            if self.formula.term.replaced({old: new}) is self.formula.term:
                absent = formula_tex(old) if isinstance(old, Term) else getattr(old, "spelling", old)
                raise ValueError(
                    f"The mistake '{id}' changes nothing in replacing {absent}: {self.name} does not contain it. "
                    "To change a bare number, give the whole formula."
                )
        if term.matches(self.formula.term):
            raise ValueError(f"The mistake '{id}' changes nothing: it is the formula of {self.name}.")
        condition = None if when is None else Condition(when)
        self.mistakes.append(
            Mistake(id, Formula(term, self.unit, lenient=True), credit, say, condition, caller())
        )
        return self
