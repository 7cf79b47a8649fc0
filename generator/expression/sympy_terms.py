"""Turns sympy's expressions into formulas, and lets sympy's functions take a formula.

Sympy keeps a quotient as a negative power and splits a root over its factors. A formula that comes from it is
put back into the shape that a textbook prints.
"""

import math
import operator
from collections.abc import Mapping
from functools import reduce
from typing import Any

import sympy

from generator.expression import operations
from generator.expression.operations import ALGEBRAIC, Calculus, Function, Logic, Op, Rounder
from generator.expression.symbolic import to_sympy
from generator.expression.terms import Constant, Named, SympySymbol, Term

_NAMESAKES = ("exp", "sin", "cos", "tan", "cot", "asin", "acos", "atan", "sinh", "cosh", "tanh")
_OPERATIONS: dict[Any, Any] = {getattr(sympy, name): getattr(operations, name) for name in _NAMESAKES} | {
    sympy.log: operations.ln, sympy.Abs: Op.ABS, sympy.ceiling: Rounder.CEIL, sympy.floor: Rounder.FLOOR,
    sympy.Lt: Logic.LESS, sympy.Le: Logic.AT_MOST, sympy.Gt: Logic.GREATER, sympy.Ge: Logic.AT_LEAST,
    sympy.Eq: Logic.EQUALS, sympy.Not: Logic.NOT,
}  # fmt: skip
_OF_MANY: dict[Any, Any] = {sympy.Min: Op.MIN, sympy.Max: Op.MAX, sympy.And: Logic.AND, sympy.Or: Logic.OR}
_LOG_TEN = sympy.log(10)
# Its arguments are a term that is no algebra and the names in it, so that sympy knows it to vary with those.
_OPAQUE = sympy.Function("opaque")


class NotAFormula(TypeError):
    """A sympy expression has a part that no formula can print."""


class _StandIn(sympy.Dummy):
    """A term inside an author's sympy expression."""

    term: Term


def _stand_in(term: Term) -> Any:
    symbol = _StandIn(getattr(term, "name", "constant"), dummy_index=id(term), real=True)
    symbol.term = term
    return symbol


def _opaque(term: Term) -> Any:
    return _OPAQUE(_stand_in(term), *(_stand_in(node) for node in term.walk() if isinstance(node, Named)))


def as_sympy(term: Term) -> Any:
    """What `sympy.sqrt(H)` or `sympy.diff(H**2, H)` is given."""

    def leaf(node: Term) -> Any:
        if isinstance(node, Named) or (isinstance(node, Constant) and (node.unit or node.tex)):
            return _stand_in(node)
        if isinstance(node, Constant):
            return sympy.sympify(node.value, strict=True)
        return None if node.op in ALGEBRAIC or isinstance(node.op, Function) else _opaque(node)

    return to_sympy(term, leaf)


def from_sympy(expression: Any, known: Mapping[Any, Term] | None = None) -> Term:
    """`known` has the terms that symbols stand for. Any other symbol is left for its question to name."""
    return _Reader(known or {})(expression)


class _Reader:
    def __init__(self, known: Mapping[Any, Term]) -> None:
        self._known = known

    def __call__(self, node: Any) -> Term:
        if node in self._known:
            return self._known[node]
        if isinstance(node, _StandIn):
            return node.term
        if node.is_Symbol:
            return SympySymbol(node.name, "", None)
        if node.func == _OPAQUE and node == _opaque(node.args[0].term):
            return self(node.args[0])
        if node is sympy.pi:
            return Constant(math.pi, tex=r"\pi")
        if node is sympy.E:
            return operations.exp(1)
        if node.is_Number and node.is_finite:
            return _number(node)
        if node.is_Add:
            return self._sum(node)
        if node.is_Mul or node.is_Pow:
            return self._product(node)
        if node.func is sympy.exp and not (power := sympy.expand_mul(node.exp / _LOG_TEN)).has(_LOG_TEN):
            return Constant(10) ** self(sympy.factor_terms(power))
        if node.func is sympy.sign:
            return self(node.args[0]) / abs(self(node.args[0]))
        if node.func in _OPERATIONS:
            return Term(_OPERATIONS[node.func], *map(self, node.args))
        if node.func in _OF_MANY:
            return reduce(lambda left, right: Term(_OF_MANY[node.func], left, right), map(self, node.args))
        return self._compound(node)

    def _compound(self, node: Any) -> Term:
        if node.func is sympy.Piecewise and node.args[-1].cond is sympy.true:
            pairs = (self(side) for piece in node.args[:-1] for side in (piece.cond, piece.expr))
            return Term(Op.CASES, *pairs, self(node.args[-1].expr))
        if node.func is sympy.Integral and all(len(limits) == 3 for limits in node.limits):
            return reduce(
                lambda body, limits: Term(Calculus.INTEGRAL, body, *map(self, limits)),
                node.limits,
                self(node.function),
            )
        if node.func is sympy.Derivative and node.expr.func != _OPAQUE:
            return reduce(
                lambda body, by: Term(Calculus.DIFF, body, *[self(by[0])] * by[1], data=False),
                node.variable_count,
                self(node.expr),
            )
        what = node.func.__name__ if node.args else node
        raise NotAFormula(f"Sympy's {what} cannot be printed as a formula. Work it out inside call().")

    def _sum(self, node: Any) -> Term:
        """What is added comes before what is taken away, and 1 comes first, as in 1 + e."""
        first, *others = sorted(node.as_ordered_terms(), key=lambda part: (_is_negative(part), part != 1))
        total = self(first)
        for part in others:
            total = total - self(-part) if _is_negative(part) else total + self(part)
        return total

    def _product(self, node: Any) -> Term:
        coefficient, rest = node.as_coeff_Mul()
        factors = [factor for factor in rest.as_ordered_factors() if factor != 1]
        if coefficient < 0:
            # A difference is turned round, sooner than given a sign.
            for index, factor in enumerate(factors):
                base, power = factor.as_base_exp()
                if base.is_Add and abs(power) == 1 and any(map(_is_negative, base.args)):
                    factors[index] = (-base) ** power
                    return self._quotient(-coefficient, factors)
                if factor.func in (sympy.asin, sympy.atan):
                    factors[index] = factor.func(-factor.args[0], evaluate=False)
                    return self._quotient(-coefficient, factors)
            return -self._quotient(-coefficient, factors)
        return self._quotient(coefficient, factors)

    def _quotient(self, coefficient: Any, factors: list[Any]) -> Term:
        tops: list[Term] = []
        bottoms: list[Term] = []
        under_root: dict[Any, list[Any]] = {}
        logs = [factor for factor in factors if factor.func is sympy.log]
        common = logs[0] if logs and 1 / _LOG_TEN in factors else None
        fractions = sorted(abs(f.exp) for f in factors if f.is_Pow and f.exp.is_Rational and f.exp.q > 1)
        for factor in factors:
            base, power = factor.args if factor.is_Pow else (factor, sympy.S.One)
            if common is not None and factor in (common, 1 / _LOG_TEN):
                tops += [operations.log10(self(factor.args[0]))] if factor == common else []
            elif power.is_Rational and not power.is_Integer:
                shared = fractions[0] if base.is_number and (power / fractions[0]).is_Integer else abs(power)
                under_root.setdefault(shared, []).append(base ** (power / shared))
            else:
                side, power = (bottoms, -power) if _is_negative(power) else (tops, power)
                side.append(self(base) if power == 1 else self(base) ** self._exponent(power))
        for power, parts in under_root.items():
            is_divisor = all(part.is_Pow and _is_negative(part.exp) for part in parts)
            parts = [1 / part for part in parts] if is_divisor else parts
            number = sympy.Mul(*(part for part in parts if part.is_Rational))
            if (
                number != 1
                and coefficient.is_Rational
                and power.p == 1
                and not all(p.is_Rational for p in parts)
            ):
                number, coefficient = (
                    number * coefficient**power.q,
                    sympy.S.One,
                )  # Sympy took it out of the root.
            inner = self._quotient(number, [part for part in parts if not part.is_Rational])
            (bottoms if is_divisor else tops).append(
                Op.SQRT(inner) if 2 * power == 1 else inner ** Constant(power)
            )
        for side, part in zip((tops, bottoms), coefficient.as_numer_denom(), strict=True):
            side[:0] = [Constant(part)] if part != 1 else []
        top = reduce(operator.mul, tops or [Constant(1)])
        return top / reduce(operator.mul, bottoms) if bottoms else top

    def _exponent(self, power: Any) -> Term:
        return Constant(power) if power.is_Number else self(power)


def _is_negative(node: Any) -> bool:
    return bool(node.as_coeff_Mul()[0] < 0)


def _number(node: Any) -> Term:
    is_fraction = node.is_Rational and not node.is_Integer
    return Constant(node.p) / Constant(node.q) if is_fraction and 10**9 % node.q else Constant(node)
