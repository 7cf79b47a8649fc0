"""Givens and steps, with the mistakes, other routes and bounds that a step declares."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from generator.errors import nearest
from generator.expression.formula import Condition, Formula, Scope
from generator.expression.numbers import FIGURES, Numeral, Value, cells, exact, require_numbers, result
from generator.expression.printing import formula_tex
from generator.expression.terms import Named, Operand, Term, as_term
from generator.expression.units import parse
from generator.model.boundary import takes_plain_values
from generator.model.kinds import KINDS, PLANES, Kind
from generator.model.limits import ANY, NOT_NEGATIVE, POSITIVE, Limits
from generator.model.places import caller
from generator.model.sampling import Between, Choice, Sampler, choice
from generator.plain_values import plain_value

Wording = str | Callable[[Any], str | Sequence[str]]
"""Markdown with placeholders, or a function of the values that returns Markdown or a list of lines."""


class Quantity(Named):
    """A named value that is printed."""

    is_word = False
    possible: Limits | None = None

    def __init__(self, name: str, unit: str, tex: str | None, say: str) -> None:
        super().__init__(name, unit, tex)
        parse(unit)
        self.say, self.place = say, caller()

    def formula_for(self, term: Term, *, lenient: bool = False) -> Formula:
        """A way to work this value out."""
        return Formula(term, self.unit, lenient=lenient, tex=self.tex, possible=self.possible)

    def numeral(self, number: float) -> Numeral:
        raise NotImplementedError


class Given(Quantity):
    """Data of a question. A hidden given only shapes the others, and is never printed or used by a step."""

    us_source: Any = None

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
        self.original: Value | None = plain_value(fixed if original is None else original)
        self.hidden = hidden
        if isinstance(self.sampler, Choice):
            listed = [cell for option in self.sampler.options for cell in cells(option)]
            words = [cell for cell in listed if isinstance(cell, str)]
            self.is_word = bool(words)
            if words and (unit or all(re.fullmatch(r"[-+\d.,e ]*\d", word) for word in words)):
                raise TypeError(f"Write the numbers of {name} without quotes or units; not '{words[0]}'.")
        self.possible: Limits = possible or (ANY if hidden else self._usual_limits())
        self.states_limits = possible is not None

    @property
    def is_fixed(self) -> bool:
        return isinstance(self.sampler, Choice) and len(self.sampler.options) == 1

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
    empties: bool = False


class Interim(Quantity):
    """An unmarked value that a student writes down on another route to a step."""

    def __init__(
        self, name: str, formula: Operand, unit: str, tex: str | None, rounded_to: float | None
    ) -> None:
        super().__init__(name, unit, tex, "")
        _require_positive(rounded_to=rounded_to)
        self.formula, self.rounded_to = self.formula_for(as_term(formula)), rounded_to

    def numeral(self, number: float) -> Numeral:
        return result(number)


class RouteFormula:
    """A formula with the interim values that it rests on, in order. `inputs` are givens and steps."""

    def __init__(self, last: Formula) -> None:
        self.last = last
        self.interims = tuple(dict.fromkeys(_interims_of(last.term)))
        used = last.inputs.union(*(interim.formula.inputs for interim in self.interims))
        self.inputs = used - {interim.name for interim in self.interims}

    def scope(self, scope: Scope, adjust: Callable[[Interim, Any], Any] | None = None) -> dict[str, Any]:
        """`scope` with the interim values added. `adjust` changes each one before the next is worked out."""
        values = dict(scope)
        for interim in self.interims:
            value = interim.formula(values)
            values[interim.name] = adjust(interim, value) if adjust else value
        return values

    def __call__(self, scope: Scope, adjust: Callable[[Interim, Any], Any] | None = None) -> Any:
        return self.last(self.scope(scope, adjust))


def _interims_of(term: Term) -> Iterator[Interim]:
    for node in term.walk():
        if isinstance(node, Interim):
            yield from _interims_of(node.formula.term)
            yield node


@dataclass(frozen=True, eq=False)
class Route:
    """Another valid way to do one step. Routes that share an id are taken together.

    One that `differs` is another method with its own result, which the key's range does not stretch to.
    """

    id: str
    formula: RouteFormula
    say: str
    when: Condition | None
    place: str
    differs: bool


@dataclass(frozen=True, eq=False)
class Bound:
    """A limit on a step that depends on earlier values. It is a lower limit if `is_lower`."""

    formula: Formula
    is_lower: bool
    say: str
    place: str


def _require_positive(**sizes: float | None) -> None:
    require_numbers(**sizes)
    for name, size in sizes.items():
        if size is not None and size <= 0:
            raise ValueError(f"{name} must be above 0, not {size:g}.")


def mistaken(
    id: str, right: Term, name: str, formula: Operand | None, swaps: Mapping[Any, Any] | None
) -> Term:
    """The formula of a mistake in `name`: its own, or the `right` one with the swaps made."""
    if (formula is None) == (swaps is None):
        raise TypeError(f"The mistake '{id}' needs either a formula or replace={{old: new}}.")
    term = as_term(formula) if formula is not None else right.replaced(swaps or {})
    for old, new in (swaps or {}).items():
        if right.replaced({old: new}) is right:
            absent = formula_tex(old) if isinstance(old, Term) else getattr(old, "spelling", old)
            raise ValueError(
                f"The mistake '{id}' changes nothing in replacing {absent}: {name} does not contain it. "
                "To change a bare number, give the whole formula."
            )
    if term.matches(right):
        raise ValueError(f"The mistake '{id}' changes nothing: it is the formula of {name}.")
    return term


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
        synonyms: Mapping[str, Sequence[str]] | None = None,
        kind: Kind | None = None,
        rounded_to: float | None = None,
        round_up: float | None = None,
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
        self.possible = possible
        self.formula = self.formula_for(as_term(formula))
        self.marks, self.ask, self.how = marks, ask, how
        self.tol, self.tol_abs, self.figures = tol, tol_abs, figures
        self.labels = (labels,) if isinstance(labels, Quantity) else tuple(labels or ())
        self.options, self.also = tuple(options), also
        self.is_word = bool(options)
        self.synonyms = {
            option: (words,) if isinstance(words, str) else tuple(words)
            for option, words in (synonyms or {}).items()
        }
        if unknown := self.synonyms.keys() - set(self.options):
            raise ValueError(f"'{min(unknown)}' has synonyms, but is not among the options of {name}.")
        self.is_reading = bool(tol or tol_abs)
        self.kind: Kind = kind or (
            "exact" if self.formula.rounding else "reading" if self.is_reading else "calculated"
        )
        self.rounded_to, self.round_up = rounded_to, round_up
        self._check_kind()
        self.mistakes: list[Mistake] = []
        self.routes: list[Route] = []
        self.bounds: list[Bound] = []
        self.quantities: Mapping[str, Quantity] = {}  # Its question's, by name.

    def _check_kind(self) -> None:
        _require_positive(rounded_to=self.rounded_to, round_up=self.round_up)
        if self.kind not in KINDS:
            raise ValueError(f"There is no kind '{self.kind}'. {nearest(str(self.kind), KINDS)}")
        if self.formula.rounding and (self.kind != "exact" or self.is_reading):
            raise ValueError(
                f"{self.name} is rounded to a size, so it is exact and takes no kind, tol or tol_abs."
            )
        if not self.is_reading and any(
            getattr(n.data, "from_chart", False) for n in self.formula.term.walk()
        ):
            raise ValueError(f"{self.name} is read from a chart, so it needs tol or tol_abs to say how well.")
        if self.kind == "reading" and not self.is_reading:
            raise ValueError(f"The reading {self.name} needs tol or tol_abs, to say how well it can be read.")
        if self.kind == "exact" and (self.is_reading or self.rounded_to):
            raise ValueError(f"{self.name} is exact, so it takes no tol, tol_abs or rounded_to.")
        if self.kind in PLANES and self.unit != "deg":
            raise ValueError(f'{self.name} is the direction of a plane, so its unit must be "deg".')
        if (self.kind == "design") != (self.round_up is not None):
            raise ValueError('kind="design" and round_up= go together, as in round_up=0.1, or 1 for a count.')

    def numeral(self, number: float) -> Numeral:
        return result(number, self.figures)

    def share_kept(self, mistake: Mistake) -> float:
        """The fraction of this step's marks that the mistake still earns, however an exam rescales them."""
        return mistake.credit / (self.marks or 1)

    @property
    def labelled_by(self) -> Quantity | None:
        """The column whose values name this one's cells."""
        return next((label for label in self.labels if isinstance(label, Quantity)), None)

    @takes_plain_values
    def mistake(
        self,
        id: str,
        formula: Operand | None = None,
        *,
        replace: Mapping[Any, Any] | None = None,
        credit: float = 0,
        say: str,
        when: Term | None = None,
        empties: bool = False,
    ) -> Step:
        """Declares a likely error: another `formula`, or this one with the swaps in `replace`.

        `credit` is what this step still earns. With `when`, it applies only to variants where that holds.
        One that `empties` the rest of its part leaves at most half of the part's marks.
        """
        self._check_new_id(id)
        require_numbers(credit=credit)
        if not 0 <= credit <= self.marks:
            raise ValueError(f"The credit for '{id}' must be between 0 and the step's {self.marks:g} marks.")
        term = mistaken(id, self.formula.term, self.name, formula, replace)
        condition = None if when is None else Condition(when)
        self.mistakes.append(
            Mistake(id, self.formula_for(term, lenient=True), credit, say, condition, caller(), empties)
        )
        return self

    @takes_plain_values
    def route(
        self, id: str, formula: Operand, *, say: str, when: Term | None = None, differs: bool = False
    ) -> Step:
        """Declares another valid way to this step, from givens, earlier steps and interim values."""
        self._check_new_id(id)
        if self.options:
            raise ValueError(f"{self.name} is a decision. List its other right answers with also=.")
        condition = None if when is None else Condition(when)
        worked = RouteFormula(self.formula_for(as_term(formula)))
        self.routes.append(Route(id, worked, say, condition, caller(), differs))
        return self

    @takes_plain_values
    def bounded(self, *, at_least: Operand | None = None, at_most: Operand | None = None, say: str) -> Step:
        """Declares that a result beyond these formulas of earlier values is impossible. `say` tells why."""
        if self.options or (at_least is None and at_most is None):
            raise TypeError("bounded() is for a numeric step, and needs at_least= or at_most=.")
        for limit, is_lower in ((at_least, True), (at_most, False)):
            if limit is not None:
                self.bounds.append(Bound(Formula(as_term(limit), self.unit), is_lower, say, caller()))
        return self

    def _check_new_id(self, id: str) -> None:
        for kind, declared in (("mistake", self.mistakes), ("route", self.routes)):
            if any(other.id == id for other in declared):
                raise ValueError(f"{self.name} already has a {kind} called '{id}'.")
