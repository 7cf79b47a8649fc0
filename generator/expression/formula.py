"""Evaluates formulas and conditions on plain numbers. Each is compiled once, on first use."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from itertools import count
from typing import Any

from generator.expression.dimensions import comparable, in_own_unit, in_unit
from generator.expression.empirical import with_result_unit
from generator.expression.numbers import cells
from generator.expression.operations import JOINERS, LOOKUPS, NOISE, Logic, Op
from generator.expression.operations import Undefined as Undefined
from generator.expression.terms import Constant, Named, Term
from generator.expression.units import parse
from generator.plain_values import is_sympy, plain_value

Scope = Mapping[str, Any]
Evaluator = Callable[[Scope], Any]

_NUDGE = 1e-9
_RESULTS_KEPT = 128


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


def _input_key(node: Term) -> object:
    """Sympy sees each lookup as one symbol, and the same name as the same symbol."""
    if isinstance(node, Named):
        return node.name
    return id(node) if node.op in LOOKUPS or node.is_column else None


def _as_column(value: Any) -> Any:
    if type(value) is not tuple:
        raise Undefined("a single value stands where a column is needed")
    return value


def evaluator(term: Term) -> Evaluator:
    """A function from the values so far to the value of a term whose units are already converted."""
    if isinstance(term, Constant):
        return lambda scope: term.value
    if isinstance(term, Named):
        return operator.itemgetter(term.name)
    if not (term.is_call or term.is_column or term.op in LOOKUPS):
        from generator.expression.symbolic import compiled

        function, nodes = compiled(term, _input_key)
        inputs = [evaluator(node) for node in nodes]
        return lambda scope: each(function, [fetch(scope) for fetch in inputs])
    parts, apply = [evaluator(arg) for arg in term.args], term.op.apply
    if term.is_call:
        # Ranges and mistakes work a construction out again and again, mostly from the same readings.
        construct = lru_cache(_RESULTS_KEPT, typed=True)(lambda *values: returned(term.data(*values)))
        return lambda scope: construct(*[part(scope) for part in parts])
    if term.is_column:
        return lambda scope: apply(*[part(scope) for part in parts])
    column, *others = parts
    if term.op is Op.INDEX:
        return lambda scope: apply(_as_column(column(scope)), term.data)
    return lambda scope: apply(_as_column(column(scope)), *[other(scope) for other in others])


def frozen(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value


def returned(value: Any) -> Any:
    """What an author's function gave."""
    if value is None:
        raise Undefined("its function returns nothing, so end that with return")
    value = plain_value(value)
    for cell in value if type(value) is tuple else (value,):
        if type(cell) is not float and is_sympy(cell):
            raise Undefined(f"its function returns {cell}, which still has symbols in it")
    return value


class Condition:
    """A comparison, or several joined by &, | and ~. On a column it must hold in every cell."""

    def __init__(self, term: Term) -> None:
        if not isinstance(term, Term) or not isinstance(term.op, Logic):
            raise TypeError("A condition is a comparison such as a > b. For a == b write equals(a, b).")
        self.term = term = with_result_unit(term, "")
        self.parts = [Condition(arg) for arg in term.args] if term.op in JOINERS else []
        self.sides = () if self.parts else comparable(*term.args)

    @cached_property
    def _evaluators(self) -> list[Evaluator]:
        return [evaluator(side) for side in self.sides]

    def outcome(self, scope: Scope) -> Any:
        """True or false, or a column of them."""
        op = self.term.op
        if not self.parts:
            return each(op.apply, [side(scope) for side in self._evaluators])
        first = self.parts[0].outcome(scope)
        # The second part may have no value where the first settles it.
        if op is not Logic.NOT and set(cells(first)) == {op is Logic.OR}:
            return first
        return each(op.apply, [first, *(part.outcome(scope) for part in self.parts[1:])])

    def holds(self, scope: Scope) -> bool:
        return all(cells(self.outcome(scope)))


class Branch:
    """One formula, converted to its step's unit."""

    def __init__(self, term: Term, unit: str, lenient: bool) -> None:
        if term.is_call:
            self.term = Term(Op.CALL, *(in_own_unit(arg)[0] for arg in term.args), data=term.data)
        elif isinstance(term, Constant) and not term.unit and not term.tex:
            self.term = Constant(term.value, unit)
        else:
            self.term = in_unit(term, parse(unit), lenient=lenient)

    @cached_property
    def evaluate(self) -> Evaluator:
        return evaluator(self.term)


def _is_rounding_error(number: float, nudged: float) -> bool:
    """Whether a tiny result should be zero. `nudged` is the result after a very small change to each input.

    A value that is truly tiny has a full set of binary digits, and hardly moves. What is left when equal
    floats cancel has only a few digits, or changes out of all proportion.
    """
    few_bits = (math.frexp(number)[0] * 256).is_integer()
    return abs(number) < NOISE and (few_bits or abs(nudged - number) > abs(number) / 2)


class Formula:
    """What a step, a mistake or a derived given computes."""

    def __init__(self, term: Term, unit: str, *, lenient: bool = False) -> None:
        self.term = term = with_result_unit(term, unit)
        self.inputs = term.names()
        *pairs, last = term.args if term.op is Op.CASES else (term,)
        self._cases = [
            (Condition(condition), Branch(formula, unit, lenient))
            for condition, formula in zip(pairs[::2], pairs[1::2], strict=True)
        ]
        self._otherwise = Branch(last, unit, lenient)
        self.has_cases = bool(self._cases)

    @property
    def cases(self) -> list[tuple[Condition | None, Branch]]:
        """Each branch with its condition. The last has none."""
        return [*self._cases, (None, self._otherwise)]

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
                if (type(cell) is not str and not NOISE < abs(cell) < math.inf) or type(cell) is complex:
                    return self._without_rounding_error(value, scope)
        except Undefined:
            raise
        except ZeroDivisionError as error:
            raise Undefined("it divides by zero") from error
        except (ArithmeticError, ValueError, TypeError, IndexError) as error:
            outside = "domain" in str(error) or "complex" in str(error)
            raise Undefined("a function is outside its domain" if outside else str(error)) from error
        return value

    def _without_rounding_error(self, value: Any, scope: Scope) -> Any:
        """Zero in place of what floating point leaves of it, as in sin(pi) or 100 - sum(percentages)."""
        numbers: Any = cells(value)
        if not all(map(math.isfinite, numbers)):
            raise Undefined("it is not finite")
        moved = self._nudged(value, scope) if any(0 < abs(x) < NOISE for x in numbers) else value
        return each(lambda x, y: 0.0 if _is_rounding_error(x, y) else x, [value, moved])

    def _nudged(self, value: Any, scope: Scope) -> Any:
        """The result with each input changed by a different tiny fraction, except positions in columns."""
        positions = frozenset().union(*(n.args[1].names() for n in self.term.walk() if n.op is Op.AT))
        steps = count(2)

        def nudge(cell: Any) -> Any:
            return cell if isinstance(cell, str) else cell * (1 + _NUDGE * math.sqrt(next(steps)))

        names = sorted((self.inputs & scope.keys()) - positions)
        try:
            return self.branch(scope).evaluate({**scope, **{n: each(nudge, [scope[n]]) for n in names}})
        except (ArithmeticError, ValueError, TypeError, LookupError, Refuse):
            return value
