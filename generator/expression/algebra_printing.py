"""Prints an expression with its numbers multiplied out: in LaTeX, and as the text that one would type."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import reduce

from generator.expression import operations
from generator.expression.algebra import Node, applied, number
from generator.expression.numbers import FIGURES, round_figures
from generator.expression.operations import ALGEBRAIC
from generator.expression.printing import ATOM, POWER, PRODUCT, SUM, Printer
from generator.expression.terms import Constant, Named, Term

_RANKS = {"+": SUM, "-": SUM, "negation": SUM, "*": PRODUCT, "/": PRODUCT, "**": POWER}
_INVERSES = {"+": "-", "*": "/"}
_SPELLABLE = re.compile(r"(?:Delta )?[A-Za-z]+'*(?:_[A-Za-z\d]+'*)?")


def collected(node: Node) -> Node:
    """With the variant's numbers multiplied and added together. The author's own, such as a half, stay as written."""
    if not node.args or not any(part.is_put_in for part in node.walk()):
        return node
    if not node.has_symbols:
        return _put_in(node.at({}))
    node = replace(node, args=tuple(map(collected, node.args)))
    if node.op in ("*", "/", "negation"):
        return _collected_product(node)
    return _collected_sum(node) if node.op in ("+", "-") else node


def _put_in(value: float) -> Node:
    return Node("number", value=value, is_put_in=True)


def _operands(node: Node, op: str, power: int = 1) -> Iterator[tuple[Node, int]]:
    """The terms of a sum or the factors of a product, each with -1 if it is taken away or divides."""
    if node.op in (op, _INVERSES[op]):
        yield from _operands(node.args[0], op, power)
        yield from _operands(node.args[1], op, power if node.op == op else -power)
    elif node.op == "negation":
        yield from _operands(node.args[0], op, power if op == "*" else -power)
        yield from [(number(-1), 1)] if op == "*" else []
    else:
        yield node, power


def _product(factors: list[Node]) -> Node:
    return reduce(lambda left, right: applied("*", left, right), factors)


def _collected_product(node: Node) -> Node:
    factors = list(_operands(node, "*"))
    numbers = [(factor, power) for factor, power in factors if not factor.has_symbols]
    if not any(factor.is_put_in for factor, _ in numbers):
        return node
    size = math.prod(applied("**", factor, number(power)).at({}) for factor, power in numbers)
    if not size:
        return _put_in(0)
    above, below = ([f for f, power in factors if f.has_symbols and power == side] for side in (1, -1))
    top = _product(above if above and abs(size) == 1 else [_put_in(abs(size)), *above])
    whole = applied("/", top, _product(below)) if below else top
    return applied("negation", whole) if size < 0 else whole


def _collected_sum(node: Node) -> Node:
    terms = list(_operands(node, "+"))
    if any(term.is_put_in for term, _ in terms):
        total = sum(sign * term.at({}) for term, sign in terms if not term.has_symbols)
        place = next(index for index, (term, _) in enumerate(terms) if not term.has_symbols)
        terms = [pair for pair in terms if pair[0].has_symbols]
        if total or not terms:
            terms.insert(place, (_put_in(abs(total)), -1 if total < 0 else 1))
    (whole, sign), *others = terms
    whole = whole if sign > 0 else applied("negation", whole)
    for term, sign in others:
        whole = applied("+" if sign > 0 else "-", whole, term)
    return whole


def _shown(node: Node) -> float:
    return round_figures(node.value, FIGURES) if node.is_put_in else node.value


def _as_term(node: Node) -> Term:
    if node.name:
        return Named("symbol", "", node.tex)
    if not node.args:
        return Constant(_shown(node), "deg" if node.degrees else "")
    if node.op == "conversion":
        return _as_term(node.args[0])
    op = next((op for op in ALGEBRAIC if op.spelling == node.op), None) or getattr(operations, node.op)
    return Term(op, *map(_as_term, node.args))


def pieces_of(tree: Node) -> tuple[str, ...]:
    """LaTeX, cut where a line may break."""
    return Printer()(_as_term(collected(tree))).pieces


def tex_of(tree: Node, *, in_line: bool = False) -> str:
    """`in_line` is for a table, where a built-up fraction would be too small to read."""
    return Printer(in_line=in_line)(_as_term(collected(tree))).tex


def spelt(tex: str, name: str) -> str:
    """A symbol as it is typed, such as sigma'_v0. One that is no letter with a subscript goes by its name."""
    text = re.sub(r"\^\{?\\prime\}?", "'", tex)
    text = re.sub(r"\\Delta\b ?", "Delta~", re.sub(r"\\(?:math\w+|text\w*|operatorname)|\\var", "", text))
    text = re.sub(r"\\[,;!]|[\\{}, ]", "", text).replace("~", " ")
    return text if _SPELLABLE.fullmatch(text) else name


def text_of(tree: Node) -> str:
    return _text(collected(tree), SUM)


def _text(node: Node, least_rank: int) -> str:
    if node.op == "conversion":
        return _text(node.args[0], least_rank)
    rank = _RANKS.get(node.op, ATOM)
    if node.name:
        text = spelt(node.tex, node.name)
    elif not node.args:
        text, rank = f"{_shown(node):.10g}", SUM if node.value < 0 else ATOM
    elif node.op == "negation":
        text = "-" + _text(node.args[0], PRODUCT)
    elif node.op == "**":
        text = "^".join(_text(arg, ATOM) for arg in node.args)
    elif node.op in _RANKS:
        sign = f" {node.op} " if rank == SUM else node.op
        text = _text(node.args[0], rank) + sign + _text(node.args[1], rank + 1)
    else:
        text = f"{node.op}({'; '.join(_text(arg, SUM) for arg in node.args)})"
    return text if rank >= least_rank else f"({text})"
