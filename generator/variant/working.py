"""A step's printed line: formula = substitution = result."""

from dataclasses import dataclass
from typing import Any

from generator.expression.formula import Branch, Scope, each
from generator.expression.numbers import Numeral, cells, result, result_decimals
from generator.expression.printing import Printer
from generator.expression.terms import Named
from generator.model.functions import pi
from generator.model.plan import Plan
from generator.model.quantities import Step

MOST_EXTRA_FIGURES = 5


@dataclass(frozen=True)
class PrintedStep:
    """`formula` and `substitution` are chunks of LaTeX. A construction has neither, and numbers alone no formula."""

    formula: tuple[str, ...]
    substitution: tuple[str, ...]
    result: Numeral
    in_degrees: bool


def last_place(step: Step, number: float) -> float:
    """The size of one in the last digit of a result."""
    return 10.0 ** -result_decimals(number, step.figures)


def _extra_figures(plan: Plan, step: Step, branch: Branch, scope: Scope, cell: int) -> dict[str, int]:
    """The fewest extra figures on each earlier result with which a calculator gives the printed result."""
    true: Any = cells(scope[step.name])[cell]
    printed, slack = float(step.numeral(true)), last_place(step, true)

    def suffice(extras: dict[str, int]) -> bool:
        keyed = dict(scope)
        for name, extra in extras.items():
            figures = plan.steps[name].figures + extra
            keyed[name] = each(lambda x, n=figures: float(result(x, n)), [scope[name]])
        try:
            outcome: Any = cells(branch.evaluate(keyed))[cell]
            return bool(abs(outcome - printed) <= slack)
        except (ArithmeticError, ValueError, TypeError):
            return False

    earlier = sorted(branch.term.names() & plan.steps.keys())
    for extra in range(MOST_EXTRA_FIGURES + 1):
        extras = dict.fromkeys(earlier, extra)
        if suffice(extras):
            break
    for name in earlier:
        if extras[name] and suffice(extras | {name: 0}):
            extras[name] = 0
    return extras


def line_of(plan: Plan, step: Step, scope: Scope, cell: int | None = None) -> PrintedStep:
    """The working of a numeric step, or of one cell of a column."""
    value: Any = cells(scope[step.name])[cell or 0]
    branch = step.formula.branch(scope)
    term = branch.term
    if term.is_call:
        return PrintedStep((), (), step.numeral(value), in_degrees=False)
    extras = _extra_figures(plan, step, branch, scope, cell or 0)

    def show(named: Named, number: float) -> Numeral:
        if named.name in extras:
            return result(number, plan.steps[named.name].figures + extras[named.name])
        return plan.quantities[named.name].numeral(number)

    substitution = Printer(scope, show, cell)(term).pieces
    has_symbols = any(getattr(node, "tex", "") not in ("", pi.tex) for node in term.walk())
    formula = Printer(scope, cell=cell)(term).pieces if has_symbols else ()
    return PrintedStep(formula, substitution, step.numeral(value), in_degrees=term.inverts_to_degrees())
