"""The functions and constants that formulas are written with."""

import math
from collections.abc import Callable
from typing import Any

from generator.expression.terms import Constant, Function, Operand, Term

pi = Constant(math.pi, tex=r"\pi")

sqrt, exp, ln, log10 = map(Function, ("sqrt", "exp", "ln", "log10"))
sin, cos, tan, cot = map(Function, ("sin", "cos", "tan", "cot"))
asin, acos, atan = map(Function, ("asin", "acos", "atan"))
total, mean, cumulative = map(Function, ("total", "mean", "cumulative"))


def const(value: float, unit: str = "", tex: str = "") -> Term:
    """A number with a unit, such as const(1000, "kg/m^3", r"\\rho_w")."""
    return Constant(value, unit, tex)


def deg(value: float) -> Term:
    return Constant(value, "deg")


def percent(value: float) -> Term:
    return Constant(value, "%")


def minimum(first: Operand, second: Operand) -> Term:
    return Term("min", first, second)


def maximum(first: Operand, second: Operand) -> Term:
    return Term("max", first, second)


def column(*cells: Operand) -> Term:
    """A column made of single values."""
    return Term("column", *cells)


def number_of(quantity: Operand, unit: str) -> Term:
    """The bare number of `unit`s in a quantity, for logarithms of stresses and for empirical formulas."""
    return Term("number_of", quantity, data=unit)


def with_unit(number: Operand, unit: str) -> Term:
    """A bare number, such as an empirical formula gives, taken to be in `unit`."""
    return Term("with_unit", number, data=unit)


def equals(first: Operand, second: Operand) -> Term:
    return Term("eq", first, second)


def cases(*branches: tuple[Term, Operand], otherwise: Operand) -> Term:
    """A step's whole formula: that of the first (condition, formula) pair that holds. The key shows only it."""
    return Term("cases", *(term for branch in branches for term in branch), otherwise)


def call(function: Callable[..., Any], *arguments: Operand) -> Term:
    """A construction or a decision: a Python function of earlier values, each in its own unit."""
    return Term("call", *arguments, data=function)
