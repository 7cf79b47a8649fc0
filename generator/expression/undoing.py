"""Finds the roots of an equation that holds its unknown once, by undoing each operation around the unknown in turn.

This needs no algebra and no search, so a draw does not wait for sympy, which is asked only for the key's formula.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from generator.expression.evaluation import CellEvaluator, Scope, evaluators
from generator.expression.operations import Angle, Op, acos, asin, atan, cos, cot, exp, ln, log10, sin, tan
from generator.expression.terms import Named, Term

Undo = Callable[[float, Any], list[float]]
"""From an operation's result and its other operand, the values that this operand may have."""

_TURNS = range(-2, 3)


def _bases(result: float, power: float) -> list[float]:
    size = abs(result) ** (1 / power)
    return [x for x in (size, -size) if (x >= 0 or float(power).is_integer()) and x**power * result >= 0]


def _every_turn(*angles: float) -> list[float]:
    return [angle + 2 * math.pi * turn for angle in angles for turn in _TURNS]


# By the operation, and which operand holds the unknown.
_UNDO: dict[tuple[object, int], Undo] = {
    (Op.ADD, 0): lambda y, b: [y - b],
    (Op.ADD, 1): lambda y, a: [y - a],
    (Op.SUBTRACT, 0): lambda y, b: [y + b],
    (Op.SUBTRACT, 1): lambda y, a: [a - y],
    (Op.MULTIPLY, 0): lambda y, b: [y / b],
    (Op.MULTIPLY, 1): lambda y, a: [y / a],
    (Op.DIVIDE, 0): lambda y, b: [y * b],
    (Op.DIVIDE, 1): lambda y, a: [a / y],
    (Op.POWER, 0): _bases,
    (Op.POWER, 1): lambda y, a: [math.log(y) / math.log(a)],
    (Op.NEGATE, 0): lambda y, _: [-y],
    (Op.SQRT, 0): lambda y, _: [y * y],
    (Op.SCALED, 0): lambda y, scale: [y / scale],
    (Op.FRACTION, 0): lambda y, _: [y * 100],
    **{(op, 0): lambda y, _: [y] for op in (Op.NUMBER_OF, Op.WITH_UNIT, Op.EMPIRICAL)},
    (exp, 0): lambda y, _: [math.log(y)],
    (ln, 0): lambda y, _: [math.exp(y)],
    (log10, 0): lambda y, _: [10**y],
    (sin, 0): lambda y, _: _every_turn(math.asin(y), math.pi - math.asin(y)),
    (cos, 0): lambda y, _: _every_turn(math.acos(y), -math.acos(y)),
    (tan, 0): lambda y, _: _every_turn(math.atan(y), math.pi + math.atan(y)),
    (cot, 0): lambda y, _: _every_turn(math.atan2(1, y), math.pi + math.atan2(1, y)),
    (asin, 0): lambda y, _: [math.sin(y)],
    (acos, 0): lambda y, _: [math.cos(y)],
    (atan, 0): lambda y, _: [math.tan(y)],
}


def undoing(sides: tuple[Term, ...], unknown: Named) -> Callable[[Scope, int], Iterator[float]] | None:
    """What gives every candidate for a root, or None if the equation cannot be undone."""
    if sum(node.matches(unknown) for side in sides for node in side.walk()) != 1:
        return None
    node, other = sides if unknown.name in sides[0].names() else sides[::-1]
    operations: list[tuple[Undo, CellEvaluator]] = []
    while not node.matches(unknown):
        index = next((n for n, arg in enumerate(node.args) if unknown.name in arg.names()), None)
        # Only an unknown in degrees is sure to have all of its roots within a few turns.
        if (
            index is None
            or (node.op, index) not in _UNDO
            or (node.op.angle is Angle.ARGUMENT and unknown.unit != "deg")
        ):
            return None
        operations.append((_in_its_unit(node, _UNDO[node.op, index]), _other_operand(node, index)))
        node = node.args[index]
    result = evaluators(other)[1]

    def candidates(scope: Scope, cell: int) -> Iterator[float]:
        with suppress(ArithmeticError, ValueError, TypeError):
            values = [result(scope, cell)]
            for undo, operand in operations:
                beside, results, values = operand(scope, cell), values, []
                for y in results:
                    with suppress(ArithmeticError, ValueError):
                        values += undo(y, beside)
            yield from (x + 0.0 for x in values if math.isfinite(x))

    return candidates


def _other_operand(node: Term, index: int) -> CellEvaluator:
    return evaluators(node.args[1 - index])[1] if len(node.args) == 2 else lambda *_: node.data


def _in_its_unit(node: Term, undo: Undo) -> Undo:
    """A function's data says whether its angle is in degrees."""
    if node.op.angle is Angle.ARGUMENT and node.data:
        return lambda y, _: [math.degrees(x) for x in undo(y, None)]
    return (lambda y, _: undo(math.radians(y), None)) if node.op.angle is Angle.RESULT and node.data else undo
