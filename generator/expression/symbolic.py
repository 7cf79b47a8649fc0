"""Turns a formula into sympy."""

import math
from collections.abc import Callable
from typing import Any

import sympy

from generator.expression.operations import Angle, Calculus, Op
from generator.expression.terms import Constant, Term

# Sympy writes abs(exp(x)) as exp(re(x)).
_REAL_PART = {"re": lambda number: number.real}


def _number(value: float) -> Any:
    return sympy.pi if value == math.pi else sympy.Rational(repr(value))


def to_sympy(term: Term, leaf: Callable[[Term], Any]) -> Any:
    """`leaf` gives the sympy form of the nodes that the caller deals with, and None for the others."""
    if (own := leaf(term)) is not None:
        return own
    if isinstance(term, Constant):
        if isinstance(term.value, str):
            raise TypeError(f"The word '{term.value}' cannot be part of a formula.")
        return _number(term.value)
    args = [to_sympy(arg, leaf) for arg in term.args]
    if term.op is Op.SCALED:
        return term.op.apply(args[0], _number(term.data))
    if term.op.angle is Angle.ARGUMENT and term.data:
        return term.op.apply(args[0] * (sympy.pi / 180))
    if term.op.angle is Angle.RESULT and term.data:
        return term.op.apply(*args) / (sympy.pi / 180)
    return term.op.apply(*args)


def with_arguments(term: Term, key_of: Callable[[Term], object]) -> tuple[Any, list[Any], list[Term]]:
    """The sympy expression, its symbols, and the nodes that they stand for: one for each key but None."""
    arguments: dict[object, tuple[Any, Term]] = {}

    def leaf(node: Term) -> Any:
        if (key := key_of(node)) is None:
            return None
        # Padded, because sympy orders a sum by name and the order decides the last bit of the result.
        return arguments.setdefault(key, (sympy.Symbol(f"x{len(arguments):03}", **assumed), node))[0]

    has_derivative = Calculus.DIFF in term.operations()
    assumed = {"real": True} if has_derivative else {}
    expression = to_sympy(term, leaf)
    if has_derivative:
        expression = expression.doit().replace(sympy.DiracDelta, lambda *_: 0)
    return expression, [symbol for symbol, _ in arguments.values()], [node for _, node in arguments.values()]


def compiled(term: Term, key_of: Callable[[Term], object]) -> tuple[Callable[..., float], list[Term]]:
    """A function of plain numbers, and the nodes that are its arguments."""
    expression, symbols, nodes = with_arguments(term, key_of)
    return sympy.lambdify(symbols, expression, [_REAL_PART, "math"], docstring_limit=0), nodes
