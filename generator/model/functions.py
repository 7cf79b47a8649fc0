"""What formulas are written with, besides the functions in `expression/operations.py`."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from generator.expression.empirical import correlation
from generator.expression.operations import Logic, Op
from generator.expression.terms import Constant, Operand, Term, UnitFunction, as_term

__all__ = ["call", "cases", "column", "const", "deg", "equals", "maximum", "minimum", "number_of", "percent"]
__all__ += ["empirical", "pi", "with_unit"]

pi = Constant(math.pi, tex=r"\pi")


def const(value: float, unit: str = "", tex: str = "") -> Term:
    """A number with a unit, such as const(1000, "kg/m^3", r"\\rho_w")."""
    return Constant(value, unit, tex)


def deg(value: float) -> Term:
    return Constant(value, "deg")


def percent(value: float) -> Term:
    return Constant(value, "%")


def minimum(first: Operand, second: Operand) -> Term:
    return Term(Op.MIN, first, second)


def maximum(first: Operand, second: Operand) -> Term:
    return Term(Op.MAX, first, second)


def column(*cells: Operand) -> Term:
    """A column made of single values."""
    return Term(Op.COLUMN, *cells)


def number_of(quantity: Operand, unit: str) -> Term:
    """The bare number of `unit`s in a quantity, as for the logarithm of a stress."""
    return Term(Op.NUMBER_OF, quantity, data=unit)


def with_unit(number: Operand, unit: str) -> Term:
    """A bare number, taken to be in `unit`."""
    return Term(Op.WITH_UNIT, number, data=unit)


def empirical(formula: Operand, unit: str | None = None, *, units: Mapping[Term, str] | None = None) -> Term:
    """A correlation as a textbook prints it, such as empirical(0.009 * (LL - 10)).

    Each quantity is its bare number in its declared unit, or in the one that `units` gives it. The result is in
    `unit`. That is by default the step's, and inside a larger formula a plain number.
    """
    return correlation(as_term(formula), unit, units or {})


def equals(first: Operand, second: Operand) -> Term:
    return Term(Logic.EQUALS, first, second)


def cases(*branches: tuple[Term, Operand], otherwise: Operand, per_cell: bool = False) -> Term:
    """A step's whole formula: that of the first (condition, formula) pair that holds. The key shows only it.

    A condition on a column is taken cell by cell. With `per_cell`, the result is a column even where every formula
    is a single value and all cells take the same one.
    """
    return Term(Op.CASES, *(term for branch in branches for term in branch), otherwise, data=per_cell or None)


def call(
    function: Callable[..., Any],
    *arguments: Operand,
    takes: Sequence[str | None] | None = None,
    gives: str | None = None,
) -> Term:
    """A construction or a decision: a Python function of earlier values.

    It gets each in its own unit, or in the one that `takes` lists for it. It returns a value in the step's unit,
    or in the unit that it `gives`.
    """
    if takes is not None:
        units = [takes] if isinstance(takes, str) else takes
        if len(units) != len(arguments):
            raise TypeError(
                f"takes= needs {len(arguments)} units, one for each argument, and None for a word."
            )
        pairs = zip(arguments, units, strict=True)
        arguments = tuple(value if unit is None else number_of(value, unit) for value, unit in pairs)
    return Term(Op.CALL, *arguments, data=function if gives is None else UnitFunction(function, gives))
