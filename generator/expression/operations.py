"""The table of everything that a formula can do.

A new function is one `Function` row at the foot of this file: `generator.model` then offers it, and it is
checked for units, evaluated and printed. `Op` holds what has a notation or a rule for units of its own. After
a new member there, mypy points at the `match` in `dimensions.py` and in `printing.py` that lacks it.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from importlib import import_module
from itertools import accumulate
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from generator.expression.terms import Operand, Term

NOISE = 1e-12
"""A relative difference below this is an error of floating point."""
# Subtraction magnifies that error, and 22.1 - 15.1 must be neither above nor below 7.
_SAME = 1e-10


class Undefined(ArithmeticError):
    """A formula has no finite value for these numbers."""


class Refuse(Exception):
    """Raised by a construction or a simulation that the data do not suit. A random draw is then redrawn."""


def _sympy(name: str) -> Callable[..., Any]:
    """Sympy is slow to import, and listing or checking the units of a question does not need it."""
    return lambda *arguments: getattr(import_module("sympy"), name)(*arguments)


def _equal(left: Any, right: Any) -> bool:
    has_word = str in (type(left), type(right))
    return left == right or (not has_word and math.isclose(left, right, rel_tol=_SAME))


def _less(left: Any, right: Any) -> bool:
    return left < right and not _equal(left, right)


def _cell_at(column: tuple[Any, ...], position: float) -> Any:
    if position != int(position) or not 1 <= position <= len(column):
        raise Undefined(f"there is no cell {position:g} in a column of {len(column)}")
    return column[int(position) - 1]


def _not_algebra(*_: object) -> Any:
    raise TypeError("call() and cases() are not algebra")


class Angle(Enum):
    """Where a function has an angle."""

    NONE = auto()
    ARGUMENT = auto()
    RESULT = auto()


class Operation:
    """`apply` works on sympy's expressions, or on plain values for the lookups, comparisons and logic."""

    spelling: str
    apply: Callable[..., Any]
    angle: Angle

    def __call__(self, argument: Operand) -> Term:
        from generator.expression.terms import Term

        assert isinstance(self, AnyOperation)
        return Term(self, argument)


class _Fixed(Operation, Enum):
    def __init__(self, spelling: str, apply: Callable[..., Any] = _not_algebra) -> None:
        self.spelling, self.apply, self.angle = spelling, apply, Angle.NONE


class Op(_Fixed):
    NAME = "name"
    CONSTANT = "const"
    ADD = "+", operator.add
    SUBTRACT = "-", operator.sub
    MULTIPLY = "*", operator.mul
    DIVIDE = "/", operator.truediv
    POWER = "**", operator.pow
    NEGATE = "negation", operator.neg
    ABS = "abs", abs
    SQRT = "sqrt", _sympy("sqrt")
    MIN = "min", _sympy("Min")
    MAX = "max", _sympy("Max")
    # Lookups in columns. The data of INDEX is an index or a slice.
    INDEX = "[]", operator.getitem
    AT = "at", _cell_at
    TOTAL = "total", math.fsum
    MEAN = "mean", lambda column: math.fsum(column) / len(column)
    CUMULATIVE = "cumulative", lambda column: tuple(accumulate(column))
    COLUMN = "column", lambda *cells: cells
    # As the author writes them, with a unit as their data.
    NUMBER_OF = "number_of", operator.pos
    WITH_UNIT = "with_unit", operator.pos
    EMPIRICAL = "empirical", operator.pos
    # Put in by the conversion of units. The data of SCALED is its factor.
    SCALED = "a conversion", operator.mul
    FRACTION = "a percentage as a fraction", lambda percentage: percentage / 100
    # Only as a whole formula. The data of CALL is the author's function, and that of CASES its `per_cell`.
    CALL = "call"
    CASES = "cases"


class Logic(_Fixed):
    """What conditions are made of."""

    LESS = "<", _less
    AT_MOST = "<=", lambda left, right: not _less(right, left)
    GREATER = ">", lambda left, right: _less(right, left)
    AT_LEAST = ">=", lambda left, right: not _less(left, right)
    EQUALS = "equals", _equal
    AND = "&", operator.and_
    OR = "|", operator.or_
    NOT = "~", operator.not_


class Calculus(_Fixed):
    """The data of DIFF says whether it is partial. SUM_OVER is for derivations only."""

    DIFF = "diff", _sympy("Derivative")
    INTEGRAL = "integral", lambda body, *limits: _sympy("Integral")(body, limits)
    EVALUATED = "evaluated", _sympy("Subs")
    SUM_OVER = "sum_over"


class Method(_Fixed):
    """What takes more than one line of working. ROOT and ITERATION stand only as a whole formula."""

    ROOT = "root"  # Of an equation, an unknown, and perhaps two limits.
    ITERATION = "iteration"  # Of a formula, an unknown and the first trial.
    FIT = "fitted"  # Of the columns x and y. Its data is a Coefficient.
    INTERPOLATION = "interpolated"  # Of a value and the columns x and y. Its data is an Interpolation.


@dataclass(frozen=True)
class Coefficient:
    """That of x to the `power`, in a least-squares polynomial."""

    power: int
    degree: int
    through_origin: bool


@dataclass(frozen=True)
class Interpolation:
    """`tex` names a two-way table, which has no one column to be named after."""

    log_x: bool = False
    log_y: bool = False
    from_chart: bool = False
    tex: str = ""


class Rounder(_Fixed):
    """Only as a whole formula. The last three take a size, or a column of sizes."""

    CEIL = "ceil", math.ceil
    FLOOR = "floor", math.floor
    UP = "rounded_up", math.ceil
    DOWN = "rounded_down", math.floor
    NEAREST = "rounded", lambda number: math.copysign(math.floor(abs(number) + 0.5), number)

    def __call__(self, argument: Operand, to: Any = None) -> Any:
        from generator.expression.terms import Term

        if self not in (Rounder.CEIL, Rounder.FLOOR):
            return Term(self, argument, 1 if to is None else to)
        if to is not None:
            raise TypeError("ceil() and floor() give whole numbers. For a size, write rounded_up(x, to=0.5).")
        # A star import puts these two in place of those of math.
        return self.apply(argument) if isinstance(argument, int | float) else Term(self, argument)


ALGEBRAIC = (
    Op.ADD,
    Op.SUBTRACT,
    Op.MULTIPLY,
    Op.DIVIDE,
    Op.POWER,
    Op.NEGATE,
    Op.ABS,
    Op.SQRT,
    Op.MIN,
    Op.MAX,
)
BINDERS = (Calculus.INTEGRAL, Calculus.EVALUATED, Method.ROOT, Method.ITERATION)
"""Their second argument is a variable, which has a meaning in the first only."""
COPIES = (Op.NAME, Op.INDEX, Op.AT)
LOOKUPS = (*COPIES, Op.TOTAL, Op.MEAN, Op.CUMULATIVE)
JOINERS = (Logic.AND, Logic.OR, Logic.NOT)
TAKE_WORDS = (Op.CALL, Op.CASES, Logic.EQUALS, Op.INDEX, Op.AT)


@dataclass(eq=False)
class Function(Operation):
    """A function of a plain number or an angle. The data of its term says whether the angle is in degrees."""

    spelling: str
    tex: str
    apply: Callable[..., Any]
    angle: Angle

    def __deepcopy__(self, _: object) -> Function:
        return self  # Rows are told apart by identity.


AnyOperation = Op | Logic | Calculus | Method | Rounder | Function

sqrt, total, mean, cumulative = Op.SQRT, Op.TOTAL, Op.MEAN, Op.CUMULATIVE
ceil, floor = Rounder.CEIL, Rounder.FLOOR
rounded_up, rounded_down, rounded = Rounder.UP, Rounder.DOWN, Rounder.NEAREST
exp = Function("exp", r"\exp", _sympy("exp"), Angle.NONE)
ln = Function("ln", r"\ln", _sympy("log"), Angle.NONE)
log10 = Function("log10", r"\log_{10}", lambda x: _sympy("log")(x, 10), Angle.NONE)
sin = Function("sin", r"\sin", _sympy("sin"), Angle.ARGUMENT)
cos = Function("cos", r"\cos", _sympy("cos"), Angle.ARGUMENT)
tan = Function("tan", r"\tan", _sympy("tan"), Angle.ARGUMENT)
cot = Function("cot", r"\cot", lambda x: 1 / _sympy("tan")(x), Angle.ARGUMENT)
asin = Function("asin", r"\sin^{-1}", _sympy("asin"), Angle.RESULT)
acos = Function("acos", r"\cos^{-1}", _sympy("acos"), Angle.RESULT)
atan = Function("atan", r"\tan^{-1}", _sympy("atan"), Angle.RESULT)
sinh = Function("sinh", r"\sinh", _sympy("sinh"), Angle.NONE)
cosh = Function("cosh", r"\cosh", _sympy("cosh"), Angle.NONE)
tanh = Function("tanh", r"\tanh", _sympy("tanh"), Angle.NONE)

if not TYPE_CHECKING:  # Mypy cannot read a computed list, and would see no names at all.
    __all__ = [name for name, row in globals().items() if isinstance(row, Operation)]
