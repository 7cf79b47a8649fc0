"""What formulas are written with, besides the functions in `expression/operations.py`."""

import math
from collections.abc import Callable
from typing import Any

from generator.expression.operations import Logic, Op
from generator.expression.terms import Constant, Operand, Term

__all__ = ["call", "cases", "column", "const", "deg", "equals", "maximum", "minimum", "number_of", "percent"]
__all__ += ["pi", "with_unit"]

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
    """The bare number of `unit`s in a quantity, for logarithms of stresses and for empirical formulas."""
    return Term(Op.NUMBER_OF, quantity, data=unit)


def with_unit(number: Operand, unit: str) -> Term:
    """A bare number, such as an empirical formula gives, taken to be in `unit`."""
    return Term(Op.WITH_UNIT, number, data=unit)


def equals(first: Operand, second: Operand) -> Term:
    return Term(Logic.EQUALS, first, second)


def cases(*branches: tuple[Term, Operand], otherwise: Operand) -> Term:
    """A step's whole formula: that of the first (condition, formula) pair that holds. The key shows only it."""
    return Term(Op.CASES, *(term for branch in branches for term in branch), otherwise)


def call(function: Callable[..., Any], *arguments: Operand) -> Term:
    """A construction or a decision: a Python function of earlier values, each in its own unit."""
    return Term(Op.CALL, *arguments, data=function)
