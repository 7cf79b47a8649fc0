"""Compiles a formula, whose units are already converted, to a Python function of plain numbers."""

import math
from collections.abc import Callable
from functools import cache, lru_cache

from generator.expression.operations import Angle, Calculus, Function, Op
from generator.expression.terms import Constant, Term

Compiled = tuple[Callable[..., float], list[Term]]

_SPELT: dict[object, str] = {
    Op.ADD: "({} + {})", Op.SUBTRACT: "({} - {})", Op.MULTIPLY: "({} * {})", Op.DIVIDE: "({} / {})",
    Op.POWER: "pow({}, {})", Op.NEGATE: "(-{})", Op.ABS: "abs({})", Op.SQRT: "sqrt({})",
    Op.MIN: "min({}, {})", Op.MAX: "max({}, {})", Op.FRACTION: "({} / 100)",
    Op.NUMBER_OF: "{}", Op.WITH_UNIT: "{}", Op.EMPIRICAL: "{}",
}  # fmt: skip
_NAMES = {**vars(math), "ln": math.log, "cot": lambda x: 1 / math.tan(x)}
# Python's parser takes only so many nested brackets.
_MOST_NODES = 150


def compiled(term: Term, key_of: Callable[[Term], object]) -> Compiled:
    """The function, and the nodes that are its arguments: one for each key but None.

    Sympy compiles a derivative, and has the last word where the formula as written has no value, as in 1 / (1 / 0).
    """
    from_sympy = cache(lambda: _by_sympy(term, key_of))
    nodes: dict[object, tuple[str, Term]] = {}

    def source(node: Term) -> str:
        if (key := key_of(node)) is not None:
            return nodes.setdefault(key, (f"x{len(nodes)}", node))[0]
        if isinstance(node, Constant):
            return f"({float(node.value)!r})"
        args = [source(arg) for arg in node.args]
        if node.op is Op.SCALED:
            return f"({args[0]} * {float(node.data)!r})"
        if not isinstance(node.op, Function):
            return _SPELT[node.op].format(*args)
        if node.data and node.op.angle is Angle.RESULT:
            return f"degrees({node.op.spelling}({args[0]}))"
        return f"{node.op.spelling}(radians({args[0]}))" if node.data else f"{node.op.spelling}({args[0]})"

    every = list(term.walk())
    has_word = any(isinstance(node, Constant) and isinstance(node.value, str) for node in every)
    if (
        len(every) > _MOST_NODES
        or has_word
        or any(node.op in (Calculus.DIFF, Calculus.SUM_OVER) for node in every)
    ):
        return from_sympy()
    body = source(term)
    function = _function(", ".join(name for name, _ in nodes.values()), body)(
        lambda *values: from_sympy()[0](*values)
    )
    return function, [node for _, node in nodes.values()]


@lru_cache(maxsize=4096)
def _function(arguments: str, body: str) -> Callable[[Callable[..., float]], Callable[..., float]]:
    """The source holds only numbers and the names above, and nothing that anyone typed."""
    lines = (
        "def made(otherwise):",
        f" def function({arguments}):",
        f"  try: return {body}",
        f"  except (ArithmeticError, ValueError): return otherwise({arguments})",
        " return function",
    )
    names = dict(_NAMES)
    exec("\n".join(lines), names)
    return names["made"]


def _by_sympy(term: Term, key_of: Callable[[Term], object]) -> Compiled:
    from generator.expression import symbolic

    return symbolic.compiled(term, key_of)
