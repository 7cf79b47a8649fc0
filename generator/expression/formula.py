"""Evaluates formulas and conditions on plain numbers. Each is compiled once, on first use."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import accumulate, count
from typing import Any

from generator.expression.dimensions import comparable, in_own_unit, in_unit
from generator.expression.numbers import cells
from generator.expression.terms import Constant, Named, Term
from generator.expression.units import parse

Scope = Mapping[str, Any]
Evaluator = Callable[[Scope], Any]

_NOISE = 1e-12
_NUDGE = 1e-9


def _equal(left: Any, right: Any) -> bool:
    return left == right or (
        str not in (type(left), type(right)) and math.isclose(left, right, rel_tol=_NOISE)
    )


COMPARISONS = {"lt": operator.lt, "le": operator.le, "gt": operator.gt, "ge": operator.ge, "eq": _equal}
_LOGIC: dict[str, Callable[..., bool]] = {"and": operator.and_, "or": operator.or_, "not": operator.not_}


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
    length = lengths.pop()
    return tuple(map(function, *(value if type(value) is tuple else (value,) * length for value in values)))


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

    def first(scope: Scope) -> Any:
        if type(value := parts[0](scope)) is not tuple:
            raise Undefined("a single value stands where a column is needed")
        return value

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
        return lambda scope: returned(term.data(*[argument(scope) for argument in arguments]))

    from generator.expression import symbolic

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


def returned(value: Any) -> Any:
    """What an author's function gave."""
    if value is None:
        raise Undefined("its function returns nothing, so end that with return")
    return frozen(value)


class Condition:
    """A comparison, or several joined by &, | and ~. On a column it must hold in every cell."""

    def __init__(self, term: Term) -> None:
        self.term, self.op = term, getattr(term, "op", "")
        if self.op in _LOGIC:
            self.parts = [Condition(arg) for arg in term.args]
        elif self.op in COMPARISONS:
            self.sides = comparable(*term.args)
        else:
            raise TypeError("A condition is a comparison such as a > b. For a == b write equals(a, b).")

    @cached_property
    def _evaluators(self) -> list[Evaluator]:
        return [evaluator(side) for side in self.sides]

    def outcome(self, scope: Scope) -> Any:
        """True or false, or a column of them."""
        if self.op in COMPARISONS:
            return each(COMPARISONS[self.op], [side(scope) for side in self._evaluators])
        first = self.parts[0].outcome(scope)
        # The second part may have no value where the first settles it.
        if self.op != "not" and set(cells(first)) == {self.op == "or"}:
            return first
        return each(_LOGIC[self.op], [first, *(part.outcome(scope) for part in self.parts[1:])])

    def holds(self, scope: Scope) -> bool:
        outcome = self.outcome(scope)
        return all(outcome) if type(outcome) is tuple else bool(outcome)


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


def _is_dust(number: float, nudged: float) -> bool:
    """Unlike a value that is truly tiny, dust has a few bits only, or leaps when its inputs are nudged."""
    few_bits = (math.frexp(number)[0] * 256).is_integer()
    return abs(number) < _NOISE and (few_bits or abs(nudged - number) > abs(number) / 2)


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
            outcome = cells(condition.outcome(scope))
            if all(outcome):
                return branch
            if any(outcome):
                raise Undefined("a condition of cases() holds in some cells only, so use minimum() or call()")
        return self._otherwise

    def __call__(self, scope: Scope) -> Any:
        try:
            value = (self.branch(scope) if self._cases else self._otherwise).evaluate(scope)
            for cell in value if type(value) is tuple else (value,):
                if (type(cell) is not str and not _NOISE < abs(cell) < math.inf) or type(cell) is complex:
                    return self._cleaned(value, scope)
        except Undefined:
            raise
        except ZeroDivisionError as error:
            raise Undefined("it divides by zero") from error
        except (ArithmeticError, ValueError, TypeError, IndexError) as error:
            outside = "domain" in str(error) or "complex" in str(error)
            raise Undefined("a function is outside its domain" if outside else str(error)) from error
        return value

    def _cleaned(self, value: Any, scope: Scope) -> Any:
        """Zero in place of what floating point leaves of it, as in sin(pi) or 100 - sum(percentages)."""
        numbers: Any = cells(value)
        if not all(map(math.isfinite, numbers)):
            raise Undefined("it is not finite")
        moved = self._nudged(value, scope) if any(0 < abs(x) < _NOISE for x in numbers) else value
        return each(lambda x, y: 0.0 if _is_dust(x, y) else x, [value, moved])

    def _nudged(self, value: Any, scope: Scope) -> Any:
        positions = frozenset().union(*(n.args[1].names() for n in self.term.walk() if n.op == "at"))
        steps = count(2)

        def nudge(cell: Any) -> Any:
            return cell if isinstance(cell, str) else cell * (1 + _NUDGE * math.sqrt(next(steps)))

        names = sorted((self.inputs & scope.keys()) - positions)
        try:
            return self.branch(scope).evaluate({**scope, **{n: each(nudge, [scope[n]]) for n in names}})
        except (ArithmeticError, ValueError, TypeError, LookupError, Refuse):
            return value
