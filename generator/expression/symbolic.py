"""Turns a formula into sympy."""

import math
from collections.abc import Callable
from typing import Any

import sympy

from generator.expression.terms import Constant, Term

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "add": lambda a, b: a + b,
    "sub": lambda a, b: a - b,
    "mul": lambda a, b: a * b,
    "div": lambda a, b: a / b,
    "pow": lambda a, b: a**b,
    "neg": lambda a: -a,
    "bare": lambda a: a,
    "fraction": lambda a: a / 100,
    "abs": sympy.Abs,
    "min": sympy.Min,
    "max": sympy.Max,
    "sqrt": sympy.sqrt,
    "exp": sympy.exp,
    "ln": sympy.log,
    "log10": lambda a: sympy.log(a, 10),
    "diff": sympy.Derivative,
    "integral": lambda body, variable, low, high: sympy.Integral(body, (variable, low, high)),
    "evaluated": lambda body, variable, point: sympy.Subs(body, variable, point),
}
_TRIGONOMETRIC = {"sin": sympy.sin, "cos": sympy.cos, "tan": sympy.tan, "cot": lambda a: 1 / sympy.tan(a)}
_INVERSE = {"asin": sympy.asin, "acos": sympy.acos, "atan": sympy.atan}


def _number(value: float) -> Any:
    return sympy.pi if value == math.pi else sympy.Rational(repr(value))


def to_sympy(term: Term, leaf: Callable[[Term], Any]) -> Any:
    """`leaf` gives the sympy form of the nodes that the caller deals with, and None for the others."""
    own = leaf(term)
    if own is not None:
        return own
    if isinstance(term, Constant):
        if isinstance(term.value, str):
            raise TypeError(f"The word '{term.value}' cannot be part of a formula.")
        return _number(term.value)
    args = [to_sympy(arg, leaf) for arg in term.args]
    if term.op == "scaled":
        return args[0] * _number(term.data)
    # On a trigonometric node, `data` is set when the angle is in degrees.
    angle = sympy.pi / 180 if term.data else 1
    if term.op in _TRIGONOMETRIC:
        return _TRIGONOMETRIC[term.op](args[0] * angle)
    if term.op in _INVERSE:
        return _INVERSE[term.op](args[0]) / angle
    return _OPERATIONS[term.op](*args)


def compiled(symbols: list[Any], expression: Any) -> Callable[..., float]:
    function: Callable[..., float] = sympy.lambdify(symbols, expression, "math", docstring_limit=0)
    return function


def placeholder(index: int) -> Any:
    # Padded, because sympy orders a sum by name and the order decides the last bit of the result.
    return sympy.Symbol(f"x{index:03}")
