"""Evaluates formulas and conditions on plain numbers. Each is compiled once, on first use."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import accumulate
from typing import Any

from generator.model.dimensions import comparable, in_own_unit, in_unit
from generator.model.numbers import cells
from generator.model.terms import Constant, Named, Term
from generator.model.units import parse

Scope = Mapping[str, Any]
Evaluator = Callable[[Scope], Any]

COMPARISONS = {"lt": operator.lt, "le": operator.le, "gt": operator.gt, "ge": operator.ge, "eq": operator.eq}
_NOISE = 1e-12


class Undefined(ArithmeticError):
    """A formula has no finite value for these numbers."""


class Refuse(Exception):
    """Raised by a construction or a simulation that the data do not suit. A random draw is then redrawn."""


def each(function: Callable[..., Any], values: list[Any]) -> Any:
    """Applies a function of single values cell by cell, where any of the values is a column."""
    if tuple not in map(type, values):
        return function(*values)
    lengths = {len(value) for value in values if type(value) is tuple}
    if len(lengths) > 1:
        raise Undefined(f"its columns differ in length ({' and '.join(map(str, sorted(lengths)))} values)")
    count = lengths.pop()
    return tuple(map(function, *(value if type(value) is tuple else (value,) * count for value in values)))


def position_of(position: float, length: int) -> int:
    if position != int(position) or not 1 <= position <= length:
        raise Undefined(f"there is no cell {position:g} in a column of {length}")
    return int(position) - 1


def _lookup(term: Term) -> Evaluator | None:
    """Evaluates the nodes that fetch or gather values. Sympy sees each of them as one symbol."""
    if isinstance(term, Named):
        return operator.itemgetter(term.name)
    if term.op not in ("pick", "slice", "at", "total", "mean", "cumulative", "column"):
        return None
    parts = [evaluator(arg) for arg in term.args]
    first = parts[0]
    lookups: dict[str, Evaluator] = {
        "pick": lambda scope: first(scope)[term.data],
        "slice": lambda scope: first(scope)[term.data],
        "at": lambda scope: first(scope)[position_of(parts[1](scope), len(first(scope)))],
        "total": lambda scope: math.fsum(first(scope)),
        "mean": lambda scope: math.fsum(first(scope)) / len(first(scope)),
        "cumulative": lambda scope: tuple(accumulate(first(scope))),
        "column": lambda scope: tuple(part(scope) for part in parts),
    }
    return lookups[term.op]


def evaluator(term: Term) -> Evaluator:
    """A function from the values so far to the value of a term whose units are already converted."""
    if isinstance(term, Constant):
        return lambda scope: term.value
    if direct := _lookup(term):
        return direct
    if term.op == "call":
        arguments = [evaluator(arg) for arg in term.args]
        return lambda scope: frozen(term.data(*[argument(scope) for argument in arguments]))

    from generator.model import symbolic

    inputs: list[Evaluator] = []
    symbols: dict[object, Any] = {}

    def leaf(node: Term) -> Any:
        key = node.name if isinstance(node, Named) else id(node)
        if key not in symbols and (lookup := _lookup(node)):
            symbols[key] = symbolic.placeholder(len(inputs))
            inputs.append(lookup)
        return symbols.get(key)

    expression = symbolic.to_sympy(term, leaf)
    function = symbolic.compiled(list(symbols.values()), expression)
    return lambda scope: each(function, [fetch(scope) for fetch in inputs])


def frozen(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value


class Condition:
    """A comparison, or several joined by &, | and ~. On a column it must hold in every cell."""

    def __init__(self, term: Term) -> None:
        self.op = getattr(term, "op", None)
        if self.op in ("and", "or", "not"):
            self.parts = [Condition(arg) for arg in term.args]
        elif self.op in COMPARISONS:
            self.sides = comparable(*term.args)
        else:
            raise TypeError("A condition is a comparison such as a > b. For a == b write equals(a, b).")

    @cached_property
    def _evaluators(self) -> list[Evaluator]:
        return [evaluator(side) for side in self.sides]

    def holds(self, scope: Scope) -> bool:
        if self.op in COMPARISONS:
            outcome = each(COMPARISONS[self.op], [side(scope) for side in self._evaluators])
            return all(outcome) if type(outcome) is tuple else bool(outcome)
        outcomes = (part.holds(scope) for part in self.parts)
        return any(outcomes) if self.op == "or" else all(outcomes) != (self.op == "not")


class Branch:
    """One formula, converted to its step's unit."""

    def __init__(self, term: Term, unit: str, lenient: bool) -> None:
        if term.op == "call":
            self.term = Term("call", *(in_own_unit(arg)[0] for arg in term.args), data=term.data)
        elif isinstance(term, Constant) and not term.unit and not term.tex:
            self.term = Constant(term.value, unit)
        else:
            self.term = in_unit(term, parse(unit), lenient=lenient)

    @cached_property
    def evaluate(self) -> Evaluator:
        return evaluator(self.term)


class Formula:
    """What a step, a mistake or a derived given computes."""

    def __init__(self, term: Term, unit: str, *, lenient: bool = False) -> None:
        self.term = term
        self.inputs = term.names()
        *pairs, last = term.args if term.op == "cases" else (term,)
        self._cases = [
            (Condition(condition), Branch(formula, unit, lenient))
            for condition, formula in zip(pairs[::2], pairs[1::2], strict=True)
        ]
        self._otherwise = Branch(last, unit, lenient)

    def branch(self, scope: Scope) -> Branch:
        for condition, branch in self._cases:
            if condition.holds(scope):
                return branch
        return self._otherwise

    def __call__(self, scope: Scope) -> Any:
        try:
            value = (self.branch(scope) if self._cases else self._otherwise).evaluate(scope)
            for cell in value if type(value) is tuple else (value,):
                if (type(cell) is not str and not _NOISE < abs(cell) < math.inf) or type(cell) is complex:
                    return each(lambda number: self._cleaned(number, scope), [value])
        except Undefined:
            raise
        except ZeroDivisionError as error:
            raise Undefined("it divides by zero") from error
        except (ArithmeticError, ValueError, TypeError, IndexError) as error:
            outside = "domain" in str(error) or "complex" in str(error)
            raise Undefined("a function is outside its domain" if outside else str(error)) from error
        return value

    def _cleaned(self, number: float, scope: Scope) -> float:
        """Zero in place of what floating point leaves of it, as in sin(pi) or 100 - sum(percentages)."""
        if not math.isfinite(number):
            raise Undefined("it is not finite")
        if not 0 < abs(number) < _NOISE:
            return number or 0.0
        used = (cell for name in self.inputs for cell in cells(scope.get(name, ())))
        smallest = min((abs(cell) for cell in used if cell and not isinstance(cell, str)), default=1)
        return 0.0 if abs(number) < _NOISE * min(smallest, 1) else number
