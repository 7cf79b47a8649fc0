"""What numpy's functions make of a formula: `np.sqrt(H)` is `sqrt(H)`, and `np.sum(x)` is `total(x)`."""

from collections.abc import Callable
from functools import partial
from typing import Any

from generator.expression import operations
from generator.expression.operations import Interpolation, Logic, Method, Op, Rounder
from generator.expression.terms import Constant, Term, as_term

_OPERATIONS: dict[str, Any] = {
    "add": Op.ADD, "subtract": Op.SUBTRACT, "multiply": Op.MULTIPLY, "divide": Op.DIVIDE, "true_divide": Op.DIVIDE,
    "power": Op.POWER, "negative": Op.NEGATE, "absolute": Op.ABS, "fabs": Op.ABS, "sqrt": Op.SQRT,
    "minimum": Op.MIN, "maximum": Op.MAX, "ceil": Rounder.CEIL, "floor": Rounder.FLOOR,
    "less": Logic.LESS, "less_equal": Logic.AT_MOST, "greater": Logic.GREATER, "greater_equal": Logic.AT_LEAST,
    "logical_and": Logic.AND, "logical_or": Logic.OR, "logical_not": Logic.NOT,
    "log": operations.ln, "arcsin": operations.asin, "arccos": operations.acos, "arctan": operations.atan,
    **{name: getattr(operations, name) for name in ("exp", "log10", "sin", "cos", "tan", "sinh", "cosh", "tanh")},
}  # fmt: skip


def _radians(angle: Term) -> Term:
    """An angle with a unit converts by itself. A plain number is taken to be in degrees."""
    has_unit = any("deg" in (getattr(node, "unit", ""), node.data) for node in angle.walk())
    return angle if has_unit else Term(Op.WITH_UNIT, angle, data="deg")


def _degrees(angle: Term) -> Term:
    """Its number of degrees, which a step takes to be in its own unit, as it does a correlation's result."""
    return Term(Op.EMPIRICAL, Term(Op.NUMBER_OF, angle, data="deg"))


_FUNCTIONS: dict[str, Callable[..., Term]] = {
    **{name: partial(Term, op) for name, op in _OPERATIONS.items()},
    "square": lambda x: x**2,
    "cbrt": lambda x: x ** (1 / 3),
    "hypot": lambda x, y: Op.SQRT(as_term(x) ** 2 + as_term(y) ** 2),
    "radians": _radians,
    "deg2rad": _radians,
    "degrees": _degrees,
    "rad2deg": _degrees,
    "sum": lambda x: Op.TOTAL(x),
    "mean": lambda x: Op.MEAN(x),
    "cumsum": lambda x: Op.CUMULATIVE(x),
    "diff": lambda x: x[1:] - x[:-1],
    "dot": lambda x, y: Op.TOTAL(as_term(x) * y),
    "clip": lambda x, low, high: Term(Op.MIN, Term(Op.MAX, x, low), high),
    "where": lambda condition, then, otherwise: Term(Op.CASES, condition, then, otherwise, data=True),
    "round": lambda x, decimals=0: Term(Rounder.NEAREST, x, Constant(10.0**-decimals)),
    "interp": lambda x, xs, ys: Term(Method.INTERPOLATION, x, xs, ys, data=Interpolation()),
}
_ADVICE = {
    "polyfit": "Write fitted(x, y).slope, or fitted(x, y, degree=2).coefficient(2).",
    "equal": "Write equals(a, b).",
}


def numpy_term(name: str, arguments: tuple[Any, ...], options: dict[str, Any]) -> Term:
    if name not in _FUNCTIONS or options:
        advice = _ADVICE.get(name, f"Use it on plain values, as in call(np.{name}, x).")
        raise TypeError(f"A formula has no value yet, so np.{name} cannot use it. {advice}")
    return _FUNCTIONS[name](*arguments)
