"""Derivations: chains of equations, each stated as a premise or verified from earlier ones."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from generator.expression.numbers import require_numbers
from generator.expression.operations import Calculus
from generator.expression.terms import Named, Operand, Term, as_term
from generator.model.places import caller
from generator.plain_values import plain_value


class Symbol(Named):
    """A letter in a derivation. With `of`, it is a function of those symbols."""

    def __init__(self, name: str, tex: str | None, of: tuple[Symbol, ...], positive: bool) -> None:
        super().__init__(name, "", tex)
        self.of, self.positive = of, positive


def symbol(name: str, tex: str | None = None, *, of: Sequence[Symbol] = (), positive: bool = True) -> Symbol:
    return Symbol(name, tex, tuple(of), positive)


def diff(body: Operand, variable: Term, order: int = 1, *, partial: bool | None = None) -> Term:
    """A derivative. It prints as a partial one where a function of several symbols is in it."""
    if partial is None:
        partial = any(isinstance(node, Symbol) and len(node.of) > 1 for node in as_term(body).walk())
    return Term(Calculus.DIFF, body, *[variable] * order, data=partial)


def integral(body: Operand, variable: Term, low: Operand, high: Operand) -> Term:
    return Term(Calculus.INTEGRAL, body, variable, low, high)


def evaluated(body: Operand, variable: Term, point: Operand) -> Term:
    """`body` where `variable` equals `point`."""
    return Term(Calculus.EVALUATED, body, variable, point)


def sum_over(body: Operand) -> Term:
    """A sum over items, such as slices. What differs between them is a symbol with `of=[i]`."""
    return Term(Calculus.SUM_OVER, body)


@dataclass(frozen=True, eq=False)
class Equation:
    """`sides[0] = sides[1] = ...`. A premise has no `using`."""

    sides: tuple[Term, ...]
    marks: float
    say: str
    using: tuple[Equation | Solved, ...] | None
    place: str

    def solved_for(self, unknown: Term) -> Solved:
        """This line as a rule that replaces `unknown`, and not its left side."""
        return Solved(self, unknown)


@dataclass(frozen=True, eq=False)
class Solved:
    line: Equation
    unknown: Term


@dataclass(eq=False)
class Derivation:
    """Marked by a person, line by line."""

    name: str
    say: str
    place: str
    lines: list[Equation] = field(default_factory=list)

    @property
    def marks(self) -> float:
        return sum(line.marks for line in self.lines)

    def state(self, *sides: Operand, marks: float = 0, say: str) -> Equation:
        """A premise: a law, a definition or a fact of the geometry. Any sides after the second are verified."""
        return self._add(sides, marks, say, None)

    def follows(
        self, *sides: Operand, using: Sequence[Equation | Solved] = (), marks: float = 0, say: str
    ) -> Equation:
        """A consequence. Its sides must be equal once each line in `using`, in turn, has been put in."""
        return self._add(sides, marks, say, tuple(using))

    def _add(
        self, sides: Sequence[Operand], marks: float, say: str, using: tuple[Equation | Solved, ...] | None
    ) -> Equation:
        require_numbers(marks=(marks := plain_value(marks)))
        if len(sides) < 2:
            raise TypeError("A line of a derivation needs its left and right sides, as separate arguments.")
        self.lines.append(Equation(tuple(map(as_term, sides)), marks, say, using, caller()))
        return self.lines[-1]
