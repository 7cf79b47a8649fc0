"""Takes out of a formula what a problem has settled: terms that a zero removes, and cases that cannot apply.

So a footing with no eccentricity prints B and not B - 2e, and needs no data for the branches that it never takes.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from generator.expression.formula import Condition
from generator.expression.numbers import Value, cells
from generator.expression.operations import Logic, Op, asin, atan, cos, cot, exp, sin, tan
from generator.expression.terms import Constant, Term
from generator.model.quantities import Quantity

_ZERO_AT_ZERO = (
    *(Op.NEGATE, Op.ABS, Op.SQRT, Op.INDEX, Op.AT, Op.TOTAL, Op.MEAN, Op.CUMULATIVE),
    *(Op.NUMBER_OF, Op.WITH_UNIT, Op.EMPIRICAL, sin, tan, asin, atan),
)


def is_zero(term: Term) -> bool:
    return isinstance(term, Constant) and term.value == 0


def is_one(term: Term) -> bool:
    return isinstance(term, Constant) and term.value == 1 and not term.unit


@dataclass
class Simplifier:
    """`fixed` values decide conditions, and `swaps` stand in for quantities."""

    fixed: Mapping[str, Value] = field(default_factory=dict)
    swaps: dict[str, Term] = field(default_factory=dict)

    def __call__(self, term: Term) -> Term:
        """Raises ZeroDivisionError if what is left has no value."""
        if isinstance(term, Quantity):
            return self(self.swaps[term.name]) if term.name in self.swaps else term
        if term.op is Op.CASES:
            return self._cases(term)
        changed = term.with_args(map(self, term.args))
        return term if changed is term else _folded(changed)

    def condition(self, term: Term | None) -> Term | bool:
        """True or false where that is settled, and else what is left to test."""
        if term is None:
            return True
        if term.op is Logic.NOT:
            inner = self.condition(term.args[0])
            return not inner if isinstance(inner, bool) else term.with_args([inner])
        if term.op in (Logic.AND, Logic.OR):
            parts, settles = [self.condition(arg) for arg in term.args], term.op is Logic.OR
            if any(part is settles for part in parts):
                return settles
            left = [part for part in parts if isinstance(part, Term)]
            return term.with_args(left) if len(left) == 2 else left[0] if left else not settles
        for form in (term, self(term)):
            if form.names() <= self.fixed.keys():
                with suppress(ArithmeticError, ValueError):
                    if len(outcomes := set(cells(Condition(form).outcome(self.fixed)))) == 1:
                        return bool(outcomes.pop())
        return self(term)

    def _cases(self, term: Term) -> Term:
        *pairs, last = term.args
        kept: list[Term] = []
        for condition, formula in zip(pairs[::2], pairs[1::2], strict=True):
            if (left := self.condition(condition)) is True:
                last = formula
                break
            if isinstance(left, Term):
                kept += [left, self(formula)]
        if len(kept) == len(pairs):
            return term.with_args([*kept, self(last)])
        return Term(Op.CASES, *kept, self(last), data=term.data) if kept else self(last)


def _folded(term: Term) -> Term:
    op, first, second = term.op, term.args[0], term.args[-1]
    if is_zero(second) and op in (Op.DIVIDE, cot):
        raise ZeroDivisionError
    if op in (Op.ADD, Op.SUBTRACT) and is_zero(second):
        return first
    if op in (Op.ADD, Op.SUBTRACT) and is_zero(first):
        return second if op is Op.ADD else -second
    if is_zero(first) and op in (cos, exp):
        return Constant(1)
    if is_zero(first) and op in (Op.MULTIPLY, Op.DIVIDE, Op.POWER, *_ZERO_AT_ZERO):
        return Constant(0)
    if op is Op.MULTIPLY and (is_zero(second) or is_one(first)):
        return Constant(0) if is_zero(second) else second
    if (op in (Op.MULTIPLY, Op.DIVIDE) and is_one(second)) or (op in (Op.POWER, Op.SQRT) and is_one(first)):
        return first
    return term
