"""Whether two expressions are the same function, tried at fixed points inside the ranges of their symbols.

They must agree at every point. What they may differ by is what rounding to three figures explains: of the numbers
that were typed, and of the variant's own. So two formulas in symbols and whole numbers must agree exactly.
"""

import math
import random
import statistics
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache

from generator.expression.algebra import Algebraic, Node, Point, Source
from generator.expression.numbers import magnitude

POINTS = 40
# As for a calculated number.
_LEAST_TOLERANCE = 0.01
_NOISE = 1e-9
# A formula may have no value at the very end of a range.
_EDGE = 0.002
_NUDGE = 1e-6

Slack = Mapping[Source, float]
"""How far honest work may have moved each earlier result."""


@cache
def _shares(symbol: int) -> tuple[float, ...]:
    """One from each equal part of a range, and both ends, in an order of the symbol's own."""
    rng = random.Random(symbol)  # Python keeps the stream of random() fixed, and of nothing else.
    shares = [_EDGE, 1 - _EDGE, *((part + rng.random()) / (POINTS - 2) for part in range(POINTS - 2))]
    return tuple(sorted(shares, key=lambda _: rng.random()))


def points_of(key: Algebraic) -> list[Point]:
    """Those at which it has a value."""
    ranges = list(enumerate(sorted(key.ranges.items())))
    points = (
        {name: low + (high - low) * _shares(symbol)[index] for symbol, (name, (low, high)) in ranges}
        for index in range(POINTS)
    )
    return [point for point in points if not math.isnan(key.tree.at(point))]


def equivalent(answer: Algebraic, key: Algebraic, slack: Slack) -> bool:
    points = points_of(key)
    pairs = [(answer.tree.at(point), key.tree.at(point)) for point in points]
    if not pairs or any(math.isnan(found) for found, _ in pairs):
        return False
    usual = statistics.median(abs(right) for _, right in pairs)
    has_decimals = key.holds_numbers or any(node.value % 1 for node in key.tree.walk())
    typed = [_moved(answer.tree, n, _rounding(n)) for n in _coefficients(answer.tree, whole=has_decimals)]
    put_in = {node.source: node for node in key.tree.walk() if node.source in slack}
    rounded = [_moved(key.tree, node, _rounding(node)) for node in put_in.values()]
    carried = [_moved(key.tree, node, slack[source]) for source, node in put_in.items() if source]
    for point, (found, right) in zip(points, pairs, strict=True):
        error, size = abs(found - right), _size(key.tree, point) + usual
        if error <= max(_LEAST_TOLERANCE * abs(right) if key.holds_numbers else 0, _NOISE * size):
            continue
        # Large terms that cancel, as in 1000z - 980z, must not buy more room than the key's own terms would.
        own = min(sum(_effects(typed, point, found)), _LEAST_TOLERANCE * size)
        inherited = max([sum(_effects(rounded, point, right)), *_effects(carried, point, right)])
        if error > own + inherited:
            return False
    return True


def distance(answer: Node, key: Algebraic) -> float:
    """The usual number of powers of e between them."""
    pairs = ((answer.at(point), key.tree.at(point)) for point in points_of(key))
    gaps = [abs(math.log(abs(x)) - math.log(abs(y))) for x, y in pairs if x and y and not math.isnan(x)]
    return statistics.median(gaps or [math.inf])


def _coefficients(node: Node, *, whole: bool) -> Iterator[Node]:
    """The numbers that may have been rounded. A whole power is exact, and other whole numbers unless `whole`."""
    if node.op == "number" and not node.name and (whole or node.value % 1):
        yield node
    for index, arg in enumerate(node.args):
        is_power = node.op == "**" and index == 1 and not arg.has_symbols
        if not (is_power and 2 * arg.at({}) % 1 == 0):
            yield from _coefficients(arg, whole=whole and not is_power)


def _rounding(node: Node) -> float:
    """Half of one in the third figure."""
    return 0.5 * 10.0 ** (magnitude(node.value) - 2) if node.value else 0


def _moved(tree: Node, one: Node, by: float) -> Node:
    def change(node: Node) -> Node | None:
        is_it = node is one or (one.source is not None and node.source == one.source)
        return replace(node, value=node.value + by) if is_it else None

    return tree.changed(change)


def _effects(moved: list[Node], point: Point, value: float) -> list[float]:
    return [effect for tree in moved if not math.isnan(effect := abs(tree.at(point) - value))]


def _size(node: Node, point: Point) -> float:
    """How large it would be if nothing in it cancelled."""
    value = node.at(point)
    values, sizes = [arg.at(point) for arg in node.args], [_size(arg, point) for arg in node.args]
    try:
        match node.op:
            case "number" | "symbol":
                return abs(value)
            case "+" | "-" | "negation":
                return sum(sizes)
            case "*":
                return math.prod(sizes)
            case "**" if values[1] >= 1:
                return math.pow(sizes[0], values[1])
        nudged = (
            node.applied(*values[:i], values[i] + _NUDGE * size, *values[i + 1 :])
            for i, size in enumerate(sizes)
        )
        return max(abs(value), *(abs(other - value) / _NUDGE for other in nudged))
    except (ArithmeticError, ValueError):
        return abs(value)
