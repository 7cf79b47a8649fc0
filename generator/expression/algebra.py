"""A formula with free symbols, as plain data: an answer that is an expression, whether the key's or a student's.

It is worked out in floating point, node by node, so the time that it takes depends on its length alone.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

Point = Mapping[str, float]
Source = tuple[str, int]
"""A given or a step, and a cell of it."""

OF_AN_ANGLE = ("sin", "cos", "tan", "cot")
TO_AN_ANGLE = ("asin", "acos", "atan")
OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": math.pow,
    "negation": operator.neg,
    "abs": abs,
    "min": min,
    "max": max,
    "ln": math.log,
    "cot": lambda angle: 1 / math.tan(angle),
    **{
        name: getattr(math, name)
        for name in ("sqrt", "exp", "log10", "sin", "cos", "tan", "sinh", "cosh", "tanh", *TO_AN_ANGLE)
    },
}
"""By the spellings of `operations.py`."""


@dataclass(frozen=True)
class Node:
    """`op` is one of OPERATIONS, a "number", a "symbol", or a "conversion" by `value` that is not printed.

    A number with a `name` is printed as `tex`, as π is. One that `is_put_in` is a variant's, perhaps from a `source`.
    `degrees` is set on a number or a symbol that is an angle in degrees, and on a function that takes or gives one.
    """

    op: str
    args: tuple[Node, ...] = ()
    value: float = 0
    name: str = ""
    tex: str = ""
    degrees: bool = False
    is_put_in: bool = False
    source: Source | None = None

    def walk(self) -> Iterator[Node]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    def changed(self, change: Callable[[Node], Node | None]) -> Node:
        """A copy in which each outermost node that `change` has another for is replaced."""
        return change(self) or (
            replace(self, args=tuple(arg.changed(change) for arg in self.args)) if self.args else self
        )

    @property
    def has_symbols(self) -> bool:
        return any(node.op == "symbol" for node in self.walk())

    def at(self, point: Point) -> float:
        """NaN where it has no finite value."""
        try:
            return self._at(point)
        except (ArithmeticError, ValueError):
            return math.nan

    def _at(self, point: Point) -> float:
        if not self.args:
            return point[self.name] if self.op == "symbol" else self.value
        return self.applied(*[arg._at(point) for arg in self.args])

    def applied(self, *values: float) -> float:
        if self.op == "conversion":
            result = values[0] * self.value
        elif not self.degrees:
            result = OPERATIONS[self.op](*values)
        elif self.op in OF_AN_ANGLE:
            result = OPERATIONS[self.op](math.radians(values[0]))
        else:
            result = math.degrees(OPERATIONS[self.op](*values))
        if not math.isfinite(result):
            raise OverflowError
        return result


PI = Node("number", value=math.pi, name="pi", tex=r"\pi")


def number(value: float) -> Node:
    return Node("number", value=float(value))


def applied(op: str, *args: Node) -> Node:
    return Node(op, args)


class Algebraic(str):
    """The value of a step that is an expression. As text it is the formula as one would type it, which a record
    keeps. `ranges` has the lowest and the highest value of each symbol."""

    tree: Node
    ranges: Mapping[str, tuple[float, float]]

    def __new__(cls, text: str, tree: Node, ranges: Mapping[str, tuple[float, float]]) -> Algebraic:
        value = super().__new__(cls, text)
        value.tree, value.ranges = tree, ranges
        return value

    def __getnewargs__(self) -> Any:
        return str(self), self.tree, self.ranges

    def __eq__(self, other: object) -> bool:
        """The text has fewer figures than the tree."""
        return self.tree == other.tree if isinstance(other, Algebraic) else str(self) == other

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__

    @property
    def holds_numbers(self) -> bool:
        return any(node.is_put_in for node in self.tree.walk())

    @property
    def names_data(self) -> bool:
        """Whether it has a symbol for some given, where the key has that given's number."""
        return any(node.source and node.name for node in self.tree.walk())
