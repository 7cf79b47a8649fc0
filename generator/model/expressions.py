"""A step whose answer is a formula, and the free symbols that it is written in.

Its value is the author's formula with the variant's numbers put in for all but those symbols. So mistakes and a
student's own earlier values are carried into it as into any other step.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from generator.expression.algebra import OPERATIONS, PI, Algebraic, Node, applied, number
from generator.expression.algebra_printing import spelt, text_of
from generator.expression.equivalence import POINTS, points_of
from generator.expression.evaluation import evaluator
from generator.expression.formula import Formula, Scope, Undefined
from generator.expression.operations import Angle, Op
from generator.expression.terms import Constant, Named, Operand, Term, UnitFunction, as_term
from generator.expression.units import factor
from generator.model.functions import call
from generator.model.limits import ANY
from generator.model.quantities import Given, Quantity, Step, Wording
from generator.model.sampling import Between

# A given or a step with no range of its own is tried this far on each side of its value.
_AROUND = 0.25
_AS_THEY_ARE = (Op.NUMBER_OF, Op.WITH_UNIT, Op.EMPIRICAL)


class FreeSymbol(Quantity):
    """It has no value, only the range over which an expression must hold."""

    def __init__(self, name: str, unit: str, low: Operand, high: Operand, tex: str | None) -> None:
        super().__init__(name, unit, tex, "")
        self.ends = [
            Constant(end, unit) if isinstance(end, int | float) else as_term(end) for end in (low, high)
        ]
        if (
            isinstance(low, int | float)
            and isinstance(high, int | float)
            and not -math.inf < low < high < math.inf
        ):
            raise ValueError(f"The range of {name} must run from a lower number to a higher one.")
        self._formulas = {unit: [Formula(end, unit) for end in self.ends]}

    def range(self, scope: Scope) -> tuple[float, float]:
        if self.unit not in self._formulas:  # An exam has put it into US units.
            self._formulas[self.unit] = [Formula(end, self.unit) for end in self.ends]
        low, high = (formula(scope) for formula in self._formulas[self.unit])
        if isinstance(low, tuple) or isinstance(high, tuple) or not low < high:
            raise Undefined(f"the range of {self.name} is not from one number to a higher one")
        return low, high


def _range(symbol: Quantity, scope: Scope) -> tuple[float, float]:
    if isinstance(symbol, FreeSymbol):
        return symbol.range(scope)
    value = scope[symbol.name]
    if isinstance(value, tuple):
        raise Undefined(f"{symbol.name} is a column, so it cannot stay a symbol")
    sampler = symbol.sampler if isinstance(symbol, Given) else None
    if isinstance(sampler, Between):
        low, high = sampler.low, sampler.high
        if isinstance(low, int | float) and isinstance(high, int | float) and low < high:
            return min(low, value), max(high, value)
    limits, reach = symbol.possible or ANY, _AROUND * abs(value) or 1
    return max(value - reach, limits.above, limits.at_least), min(value + reach, limits.below, limits.at_most)


def symbol_node(symbol: Named) -> Node:
    return Node("symbol", name=symbol.name, tex=symbol.tex, degrees=symbol.unit == "deg")


class ExpressionFormula(Formula):
    """Its `inputs` are the values whose numbers it holds, and the earlier expressions that it is made from."""

    def __init__(self, term: Term, unit: str, symbols: Sequence[Quantity], *, lenient: bool) -> None:
        super().__init__(term, unit, lenient=lenient)
        self.symbols = {symbol.name: symbol for symbol in symbols}
        used = {one.name: one for one in _used(self.term)}
        self.inputs = frozenset(used.keys() - self.symbols.keys())
        for name in (name for name in sorted(self.inputs) if isinstance(used[name], FreeSymbol)):
            raise ValueError(f"{name} has no value, so list it in the expression's of=.")
        for condition, branch in self.cases:
            if condition and (held := condition.term.names() & self.symbols.keys()):
                raise ValueError(
                    f"An expression cannot change its case with {min(held)}. Ask for one over each range."
                )
            if branch.term.is_call or self.rounding:
                raise ValueError("An expression is a formula that a student can type: no call() or rounding.")

    def __call__(self, scope: Scope) -> Algebraic:
        ranges = {name: _range(symbol, scope) for name, symbol in self.symbols.items()}
        branch = self.branch(scope)
        if self.has_closed_forms:
            middle = {name: (low + high) / 2 for name, (low, high) in ranges.items()}
            values = {**scope, **middle}
            earlier = (one.name for one in _used(self.term) if isinstance(one, Expression))
            branch = branch.worked(values | {name: scope[name].tree.at(values) for name in earlier})
        tree = self._tree(branch.term, scope)
        if any(node.is_put_in for node in tree.walk()):
            tree = _with_conversions_shown(tree)
        if len(points_of(Algebraic("", tree, ranges))) < POINTS / 2:
            raise Undefined("it has none over most of the range of its symbols")
        return Algebraic(text_of(tree), tree, ranges)

    def _tree(self, term: Term, scope: Scope) -> Node:
        if isinstance(term, Named):
            return self._named(term.name, scope)
        if isinstance(term, Constant):
            if term.value == math.pi and not term.unit:
                return PI
            is_data = bool(term.tex) or term.unit not in ("", "deg")
            return replace(number(float(term.value)), degrees=term.unit == "deg", is_put_in=is_data)
        if term.op in _AS_THEY_ARE:
            return self._tree(term.args[0], scope)
        if term.op in (Op.SCALED, Op.FRACTION):
            return Node("conversion", (self._tree(term.args[0], scope),), term.data or 0.01)
        if term.op.spelling in OPERATIONS:
            args = tuple(self._tree(arg, scope) for arg in term.args)
            return Node(term.op.spelling, args, degrees=term.op.angle is not Angle.NONE and bool(term.data))
        if term.names() & self.symbols.keys() or any(isinstance(one, Expression) for one in _used(term)):
            raise Undefined(f"'{term.op.spelling}' leaves no formula that a student could type")
        value = evaluator(term)(scope)
        if term.op is Op.INDEX and isinstance(term.data, int):
            (name,) = term.names()
            return _put_in(value, (name, term.data % len(scope[name])))
        return _put_in(value, None)

    def _named(self, name: str, scope: Scope) -> Node:
        if name in self.symbols:
            return symbol_node(self.symbols[name])
        if isinstance(value := scope[name], Algebraic):
            return value.tree.changed(lambda n: self._named(n.name, scope) if n.op == "symbol" else None)
        return _put_in(value, (name, 0))


def _used(term: Term) -> Iterator[Named]:
    """With the symbols of the earlier expressions in it."""
    needed = term.names()
    for node in term.walk():
        if isinstance(node, Named) and node.name in needed:
            yield node
            yield from node.symbols if isinstance(node, Expression) else ()


def _put_in(value: Any, source: tuple[str, int] | None) -> Node:
    if isinstance(value, tuple):
        raise Undefined("an expression cannot hold a whole column, so pick a cell, as in H[0]")
    return Node("number", value=float(value), is_put_in=True, source=source)


def _with_conversions_shown(tree: Node) -> Node:
    """A formula in symbols holds in any units. One with numbers in it holds in those of the question only."""

    def shown(node: Node) -> Node | None:
        if node.op != "conversion":
            return None
        return applied("*", _put_in(node.value, None), node.args[0].changed(shown))

    return tree.changed(shown)


class Expression(Step):
    """`symbols` are those that the answer is in: free ones, and any givens or steps that keep their letters."""

    def __init__(
        self,
        name: str,
        formula: Operand,
        unit: str,
        of: Quantity | Sequence[Quantity],
        *,
        marks: float,
        say: str,
        tex: str | None,
        ask: bool,
        how: Wording,
    ) -> None:
        listed = [of] if isinstance(of, Term) else list(of)
        if not all(isinstance(one, FreeSymbol | Given | Step) and not one.is_word for one in listed):
            raise TypeError("of= lists variables, and the numeric givens and steps that stay as symbols.")
        free = (one for one in _used(as_term(formula)) if isinstance(one, FreeSymbol))
        self.symbols: tuple[Quantity, ...] = tuple({one.name: one for one in (*listed, *free)}.values())
        if not self.symbols:
            raise ValueError(
                f"The expression {name} has no symbols. Use q.variable(), or list givens in of=."
            )
        super().__init__(name, formula, unit, marks=marks, say=say, tex=tex, ask=ask, how=how)
        self.is_word = True

    def formula_for(self, term: Term, *, lenient: bool = False) -> Formula:
        return ExpressionFormula(term, self.unit, self.symbols, lenient=lenient)

    def route(self, *_: Any, **__: Any) -> Step:
        raise TypeError(f"{self.name} is an expression, so every equivalent form is right without a route.")

    def bounded(self, **_: Any) -> Step:
        raise TypeError(f"bounded() is for a numeric step, and {self.name} is an expression.")

    def at(self, *values: Operand) -> Term:
        """The formula of a later step: this expression, or a student's own, at a value of each symbol in turn."""
        if len(values) != len(self.symbols):
            names = ", ".join(symbol.name for symbol in self.symbols)
            raise TypeError(f"{self.name}.at() needs a value for each of its symbols, in the order {names}.")
        units = [symbol.unit for symbol in self.symbols]
        pairs = zip(values, units, strict=True)
        terms = (Constant(x, unit) if isinstance(x, int | float) else x for x, unit in pairs)
        return call(partial(value_at, self), self, *terms, takes=[None, *units], gives=self.unit)


def is_value_at(term: Term) -> bool:
    """Whether a call is that of `Expression.at`, and no function of the author's."""
    return any(isinstance(arg, Expression) for arg in term.args[:1]) and isinstance(term.data, UnitFunction)


def _from_declared(quantity: Quantity) -> float:
    return factor(quantity.declared, quantity.unit) if quantity.declared else 1


def value_at(step: Expression, formula: Algebraic, *values: float) -> float:
    """Like an author's function, it takes and gives the declared units, whatever those of the exam are."""
    point = {one.name: x * _from_declared(one) for one, x in zip(step.symbols, values, strict=True)}
    return formula.tree.at(point) / _from_declared(step)


def expression_fault(step: Expression, needs: Mapping[str, frozenset[str]]) -> str:
    """A number cannot stand for something that changes with one of the symbols."""
    kept = {symbol.name for symbol in step.symbols}
    for name in sorted(step.formula.inputs):
        if inside := kept & needs.get(name, frozenset()):
            return (
                f"{name} rests on {min(inside)}, which stays a symbol in {step.name}. "
                f"Write out the formula of {name} there, or list it in of=."
            )
    spellings = [spelt(symbol.tex, symbol.name) for symbol in step.symbols]
    return f"Two symbols of {step.name} are written alike." if len(set(spellings)) < len(spellings) else ""
