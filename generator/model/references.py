"""Checks that a question uses only its own values, each where it is known and as what it is."""

from collections.abc import Collection, Iterator

from generator.errors import InputError, nearest
from generator.expression.operations import TAKE_WORDS, Calculus
from generator.expression.terms import Constant, Named, SympySymbol, Term
from generator.model.content import DataTable
from generator.model.expressions import Expression, FreeSymbol, expression_fault
from generator.model.plan import Constraint, Plan
from generator.model.quantities import Given, Interim, Mistake, Quantity, Route, Step


def _uses(entry: Given | Step | Constraint) -> Iterator[tuple[str, Term, bool]]:
    """Each formula of an entry, with its place and whether it may use hidden values."""
    if isinstance(entry, Given):
        yield from ((entry.place, term, True) for term in entry.sampler.terms)
    elif isinstance(entry, Step):
        yield entry.place, entry.formula.term, False
        yield from ((mistake.place, mistake.formula.term, False) for mistake in entry.mistakes)
    elif entry.term is not None:
        yield entry.place, entry.term, entry.kind == "fair"


def _word_fault(node: Term, in_expression: bool) -> str:
    for arg in () if node.op in TAKE_WORDS else node.args:
        if isinstance(arg, Constant) and isinstance(arg.value, str):
            return f"The word '{arg.value}' cannot be part of a formula. Write a number without quotes."
        if isinstance(arg, Expression):
            if not in_expression:
                return f"{arg.name} is an expression, not a number. Write {arg.name}.at(...) for its value."
        elif isinstance(arg, Quantity) and arg.is_word:
            return f"{arg.name} is a word, not a number. Use cases() with equals(), or call()."
    return ""


def _calculus_fault(node: Term, plan: Plan) -> str:
    """A step is one number to a derivative or an integral, however it was worked out."""
    if (
        isinstance(node.op, Calculus)
        and len(node.args) > 1
        and isinstance(variable := node.args[1], Quantity)
    ):
        for name in sorted(node.args[0].names()):
            if variable.name in plan.needs.get(name, ()):
                return f"{name} rests on {variable.name}, so write its formula inside {node.op.spelling}()."
    return ""


def _name_fault(
    node: Named, plan: Plan, own: Collection[Quantity], known: Collection[str], hidden: bool
) -> str:
    if isinstance(node, SympySymbol):
        return f"The sympy symbol {node.name} is no earlier given or step. {nearest(node.name, known)}"
    if not isinstance(node, Quantity) or (isinstance(node, Given) and node.hidden and not hidden):
        return f"{node.name} is not on the paper, so the working cannot use it."
    if node not in own:
        return f"{node.name} belongs to another question. Declare it in this one."
    if isinstance(node, Interim):
        return "" if node.name in known else f"{node.name} is an interim value, which only a route may use."
    if isinstance(node, FreeSymbol):
        return "" if node.name in known else f"{node.name} has no value, so only q.expression can use it."
    if node.name not in plan.quantities:
        return f"{node.name} is not worked out in the regime '{plan.regime}'. Use it inside its own regime."
    return "" if node.name in known else f"{node.name} comes later, so it cannot be used here."


def check_references(plan: Plan, own: Collection[Quantity]) -> None:
    """`own` has the question's givens and steps, in all its regimes."""

    def check(
        place: str, term: Term, known: Collection[str], hidden: bool = False, in_expression: bool = False
    ) -> None:
        needed = term.names()
        for node in term.walk():
            if isinstance(node, Named) and node.name not in needed:
                continue  # An unknown, or the variable of an integral.
            fault = _calculus_fault(node, plan) or (
                _name_fault(node, plan, own, known, hidden)
                if isinstance(node, Named)
                else _word_fault(node, in_expression)
            )
            if fault:
                raise InputError(f"{place}: {fault}")

    def check_expression(step: Expression) -> None:
        free = {symbol.name: symbol for symbol in step.symbols if isinstance(symbol, FreeSymbol)}
        for symbol in step.symbols:
            check(step.place, symbol, known | free.keys())
        for symbol in free.values():
            for end in symbol.ends:
                check(symbol.place, end, known)
        if fault := expression_fault(step, plan.needs):
            raise InputError(f"{step.place}: {fault}")
        check(step.place, step.formula.term, known | free.keys(), in_expression=True)
        for mistake in step.mistakes:
            check(mistake.place, mistake.formula.term, {*known, *free, step.name}, in_expression=True)

    known: set[str] = set()
    for entry in plan.sequence:
        if isinstance(entry, Expression):
            check_expression(entry)
        for place, term, hidden in () if isinstance(entry, Expression) else _uses(entry):
            # A mistake may start from the step's own right value.
            is_mistake = isinstance(entry, Step) and term is not entry.formula.term
            check(
                place, term, known | {entry.name} if isinstance(entry, Step) and is_mistake else known, hidden
            )
        for bound in entry.bounds if isinstance(entry, Step) else ():
            check(bound.place, bound.formula.term, known)
        for route in entry.routes if isinstance(entry, Step) else ():
            interims = route.formula.interims
            for formula in (route.formula.last, *(interim.formula for interim in interims)):
                check(route.place, formula.term, known | {interim.name for interim in interims})
        if isinstance(entry, Quantity):
            known.add(entry.name)
    for step in plan.steps.values():
        ways: list[Mistake | Route] = [*step.mistakes, *step.routes]
        conditions = ((way.place, way.when.term) for way in ways if way.when)
        labels = ((step.place, label) for label in step.labels if isinstance(label, Quantity))
        for place, term in (*conditions, *labels):
            check(place, term, known)
    for item in (*plan.body, *(item for part in plan.parts.values() for item in part.items)):
        if isinstance(item, DataTable):
            for column in item.columns:
                check(item.place, column, known)
