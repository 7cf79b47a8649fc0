"""The faults of one variant, in its numbers and on its pages."""

import json
import math
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, is_dataclass
from typing import Any

from generator.checking.calculator import keyed_in
from generator.document.pages import Pages
from generator.document.tree import Maths, Working
from generator.drawing.figure import Figure
from generator.errors import InputError
from generator.exam.definition import exam_of
from generator.exam.paper import assemble
from generator.expression.branches import Iteration
from generator.expression.formula import Refuse
from generator.expression.numbers import cells
from generator.marking.answers import Unreadable
from generator.marking.expressions import meant_formula
from generator.model.expressions import Expression
from generator.model.plan import Plan
from generator.model.quantities import Step
from generator.model.question import Question
from generator.record.format import packed
from generator.record.saved_build import same
from generator.tex.typst import to_typst
from generator.variant.bank import sources
from generator.variant.carrying import applicable, carried, value_or_none
from generator.variant.data import Variant, summary
from generator.variant.rounding import as_student_rounds
from generator.variant.solver import solve
from generator.variant.spread import reading_tolerance
from generator.variant.working import PrintedStep, lines_of

# A range that covered a route farther than this from the key's value would take in wrong work too.
_FARTHEST_ROUTE = 0.1
# How many times too large or too small a student's first trial may be.
_SENSIBLE_TRIAL = 1.5


@dataclass(frozen=True)
class Fault:
    """`subject` is the step or the figure. One fault is reported for each kind and subject."""

    kind: str
    subject: str
    message: str


def number_faults(plan: Plan, variant: Variant) -> Iterator[Fault]:
    rounded = carried(variant.values, plan.steps.values(), adjust=as_student_rounds)
    for name in variant.ranges:
        step = plan.steps[name]
        value = variant.values[name]
        for index in range(len(cells(value))):
            yield from _cell_faults(plan, variant, step, index if isinstance(value, tuple) else None)
        if name in rounded and variant.wrong_cells(name, rounded[name]):
            yield Fault(
                "range", name, f"{name}: rounding to three figures gives {rounded[name]}, outside the range"
            )
    for weakness in variant.weaknesses:
        yield Fault(
            "range",
            weakness,
            f"{weakness}. Keep the data clear of that with q.require, or narrow the tolerance",
        )
    yield from _route_faults(plan, variant)
    yield from _expression_faults(plan, variant)
    for path in variant.wrong:
        for name, value in path.values.items():
            if name in plan.mistakes[path.mistake] and not variant.looks_wrong(plan.steps[name], value):
                yield Fault(
                    "mistake", name, f"{name}: the mistake '{path.mistake}', as printed, is inside the range"
                )


def record_faults(question: Question, variant: Variant) -> Iterator[Fault]:
    """A build keeps only the givens, and must get the same answers from them."""
    try:
        saved = json.loads(packed(summary(question.plan(variant.regime), variant)))
        givens = {name: given["value"] for name, given in saved["given"].items()}
        again = solve(question, givens, regime=variant.regime, values_only=True).values
    except (InputError, TypeError, ValueError) as error:
        yield Fault(
            "record", "", f"{question.place}: it cannot be saved and solved again: {described(error)}"
        )
        return
    for name, step in question.plan(variant.regime).steps.items():
        if not same(again.get(name), variant.values[name]):
            yield Fault(
                "repeat",
                "",
                f"{step.place}: {name} is {variant.values[name]}, but {again.get(name)} when it is worked out again "
                "from the same givens. Its function must use its arguments only, with no chance and no memory",
            )
            return


def _expression_faults(plan: Plan, variant: Variant) -> Iterator[Fault]:
    """A student who types the key's own formula must get its marks."""
    for step in (step for step in plan.steps.values() if isinstance(step, Expression)):
        typed = str(variant.values[step.name])
        try:
            if variant.accepts(step.name, meant_formula(typed, plan, variant.values, step)):
                continue
            reason = "Its printed numbers lose too much, as its terms nearly cancel."
        except Unreadable as unreadable:
            reason = unreadable.reason
        yield Fault(
            "expression", step.name, f"{step.place}: typing the key's {typed} earns nothing. {reason}"
        )


def _route_faults(plan: Plan, variant: Variant) -> Iterator[Fault]:
    for id, routes in plan.routes.items():
        for name, route in applicable(routes, variant.values).items():
            value, true = value_or_none(route.formula, variant.values), variant.values[name]
            if value is None or len(cells(value)) != len(cells(true)):
                yield Fault(
                    "route",
                    f"{name} {id}",
                    f"{route.place}: the route '{id}' does not give the values of {name}",
                )
            elif not route.differs and any(
                abs(float(x) - float(y))
                > _FARTHEST_ROUTE * max(abs(float(cell)) for cell in cells(true))
                + reading_tolerance(plan.steps[name], float(y))
                for x, y in zip(cells(value), cells(true), strict=True)
            ):
                message = f"{route.place}: the route '{id}' gives {value}, too far from {name} = {true} for one range"
                yield Fault(
                    "route",
                    f"{name} {id}",
                    f"{message}. Mend it, or add differs=True if it is another method",
                )


def _cell_faults(plan: Plan, variant: Variant, step: Step, cell: int | None) -> Iterator[Fault]:
    name = step.name
    for line in lines_of(plan, step, variant.values, cell):
        if not isinstance(line, PrintedStep):
            continue
        if not line.left and not variant.accepts(name, float(line.answer), cell or 0):
            low, high = variant.ranges[name][cell or 0]
            message = f"{name}: the printed {line.answer} is outside its range, {low:g} to {high:g}"
            yield Fault("range", name, message)
        if line.substitution and (fault := _calculator_fault(line)):
            yield Fault("calculator", name, f"{name}: {' '.join(line.substitution)} {fault}")
    if fault := _trial_fault(step, variant, cell or 0):
        yield Fault("iteration", name, f"{step.place}: {name}: {fault}. Rearrange it, or use root()")


def _calculator_fault(line: PrintedStep) -> str:
    try:
        keyed = keyed_in(" ".join(line.substitution), in_degrees=line.in_degrees)
    except (ArithmeticError, ValueError, IndexError) as error:
        return f"fails on a calculator: {error}"
    is_out = abs(keyed - float(line.result)) > 1.001 * line.last_place
    return f"gives {keyed:.7g} on a calculator, not {line.result}" if is_out else ""


def _trial_fault(step: Step, variant: Variant, cell: int) -> str:
    """The key says that any sensible first trial will do."""
    branch = step.formula.branch(variant.values, cell)
    if isinstance(branch := getattr(branch, "unrounded", branch), Iteration):
        value = branch.at_cell(variant.values, cell)
        for start in (value / _SENSIBLE_TRIAL, value * _SENSIBLE_TRIAL):
            with suppress(ArithmeticError, ValueError, TypeError, Refuse):
                if math.isclose(branch.settled(variant.values, cell, start), value, rel_tol=1e-6):
                    continue
            return f"a first trial of {start:.3g} does not lead to {value:.3g}"
    return ""


def _nodes(node: Any) -> Iterator[Any]:
    if isinstance(node, Maths | Working | Figure):
        yield node
    elif isinstance(node, tuple) or is_dataclass(node):
        for child in node if isinstance(node, tuple) else vars(node).values():
            yield from _nodes(child)


def _place_of_maths(question: Question, tex: str) -> str:
    """The line that holds the longest beginning or command of this maths."""
    plans = map(question.plan, question.regime_names)
    for quantity in (quantity for plan in plans for quantity in plan.quantities.values()):
        if quantity.tex in tex and _maths_fault(quantity.tex):
            return quantity.place
    texts = sources(question.path) if question.path.is_file() else {}
    unknown = [command for command in re.findall(r"\\[A-Za-z]+", tex) if "supported" in _maths_fault(command)]
    for clue in (*unknown, *(tex[:length] for length in range(len(tex), 1, -1))):
        for path, text in texts.items():
            if clue in text:
                return f"{path}, line {len(text[: text.index(clue) + 1].splitlines())}"
    return question.place


def _maths_fault(tex: str) -> str:
    try:
        to_typst(tex)
    except InputError as error:
        return str(error)
    return ""


def described(error: Exception) -> str:
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


def pages_of(question: Question, variant: Variant) -> Pages:
    return Pages(assemble(exam_of(question), "", lambda _: question, lambda _: variant))


def _datum_faults(pages: Pages) -> Iterator[Fault]:
    for given in (given for item in pages.views for part in item.parts for given in part.half_stated):
        if not given.say:
            yield Fault(
                "datum",
                given.name,
                f"{given.place}: the wording uses {given.name} but does not always state it, so the paper lists it "
                f"as a bare symbol. Print {{{{ {given.name} }}}} in every branch, or add say= to tell what it is",
            )


def page_faults(question: Question, variant: Variant) -> Iterator[Fault]:
    try:
        pages = pages_of(question, variant)
        yield from _datum_faults(pages)
        for node in _nodes((pages.paper().blocks, pages.key().blocks)):
            if isinstance(node, Figure):
                for fault in node.faults:
                    yield Fault("figure", node.alt[:30], f"figure '{node.alt[:50]}': {fault}")
            else:
                for tex in node.chunks if isinstance(node, Working) else (node.tex,):
                    if fault := _maths_fault(tex):
                        yield Fault("page", "", f"{_place_of_maths(question, tex)}: {fault}")
    except InputError as error:
        yield Fault("page", "", str(error))
