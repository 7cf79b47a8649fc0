"""Turns a question that was declared in SI units into one in US units, in place.

Each given and step takes its US unit, and each formula is converted again, so the working shows US conversions only.
Givens are drawn in round US steps over their own ranges, and water weighs 62.4 pcf. A Python function that draws,
tests or constructs still sees the declared units. One that words or draws a picture sees the paper's.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Any

from generator.errors import InputError, nearest
from generator.expression.customary import finer_step, nearest_place, round_step, si_words, usual_us_unit
from generator.expression.formula import Condition, Formula, Scope, each, returned
from generator.expression.numbers import round_figures
from generator.expression.terms import Term
from generator.expression.units import factor
from generator.model.limits import Limits
from generator.model.places import blamed_on
from generator.model.plan import Constraint
from generator.model.quantities import Given, Interim, Quantity, RouteFormula, Step
from generator.model.question import Question
from generator.model.sampling import Between, Choice, Derived, Rng, Rounding, Sampler, Simulated, choice
from generator.model.unit_systems import USUnits
from generator.model.us_terms import WATER, is_water, restated, scaled, si_part, unrounded

# A range whose step would grow by more than this takes a finer one, to keep its variety.
_MOST_GROWTH = 1.55
# A fixed value moves by up to about this fraction to become round.
_FIXED_STEP = 0.05


class _DeclaredScope(Mapping[str, Any]):
    def __init__(self, scope: Scope, scales: Mapping[str, float]) -> None:
        self._scope, self._scales = scope, scales

    def __getitem__(self, name: str) -> Any:
        return unrounded(self._scope[name], 1 / self._scales.get(name, 1))

    def __contains__(self, name: object) -> bool:
        return name in self._scope

    def __iter__(self) -> Iterator[str]:
        return iter(self._scope)

    def __len__(self) -> int:
        return len(self._scope)


def us_unit_of(quantity: Quantity, declared: USUnits) -> str:
    name = quantity.name.partition("__")[0]  # A route's interim value has a suffix.
    chosen = declared.by_name.get(
        quantity.name, declared.by_name.get(name, declared.by_unit.get(quantity.unit))
    )
    unit = usual_us_unit(quantity.unit) if chosen is None else chosen
    if chosen is None and si_words(unit):
        raise InputError(
            f"{quantity.place}: {quantity.unit} has no usual US unit. Name one in us=USUnits({name}=...)."
        )
    return unit


def convert(question: Question, declared: USUnits) -> None:
    """`question` must be a fresh one, whose file ran with its `q.either` choices made for US units."""
    quantities = [item for item in question.items if isinstance(item, Quantity)]
    shown = [one for one in quantities if not (isinstance(one, Given) and one.hidden)]
    names = {one.name for one in shown} | {
        name for name, one in question.declared.quantities.items() if not getattr(one, "hidden", False)
    }
    for name in declared.by_name.keys() - names:
        raise InputError(
            f"{question.place}: USUnits names {name}, which is no given or step. {nearest(name, names)}"
        )
    scales = {}
    for one in shown:
        unit = us_unit_of(one, declared)
        with blamed_on(one.place):
            if unit != one.unit:
                scales[one.name], one.declared, one.unit = factor(one.unit, unit), one.unit, unit
    # Sieve sizes stay in millimetres, so those are suspect only where the question had values in them that changed.
    kept = {
        word for unit in (*(one.unit for one in shown), *declared.by_unit.values()) for word in si_words(unit)
    }
    question.metric_kept = frozenset(kept if any(one.declared == "mm" for one in shown) else {*kept, "mm"})
    conversion = _Conversion(scales, declared.steps, question.metric_kept)
    # A route reads its interim values' formulas, so those come first.
    for item in sorted(quantities, key=lambda one: not isinstance(one, Interim)):
        with blamed_on(item.place):
            conversion.quantity(item)
    question.replace_items(lambda item: conversion.constraint(item) if isinstance(item, Constraint) else item)
    if scales:
        # The source's data, and the scripts that answer them, are SI.
        question.scripts = []
        for given in (one for one in quantities if isinstance(one, Given)):
            given.original = (
                given.sampler.options[0] if isinstance(given.sampler, Choice) and given.is_fixed else None
            )
    question.is_converted = bool(scales)


class _Conversion:
    """`scales` take each converted value from its declared unit to its US one."""

    def __init__(self, scales: Mapping[str, float], steps: Mapping[str, float], kept: frozenset[str]) -> None:
        self.scales, self.steps, self.kept = scales, steps, kept

    def quantity(self, item: Quantity) -> None:
        scale = self.scales.get(item.name, 1)
        if isinstance(item, Given):
            item.sampler, item.possible = self.sampler(item, scale), _limits(item.possible, scale)
        elif isinstance(item, Interim | Step):
            if item.declared:
                item.possible = item.possible and _limits(item.possible, scale)
            item.formula = self.printed(item.formula, item, item.place)
            if item.rounded_to and item.declared:
                item.rounded_to = self.steps.get(item.name) or nearest_place(item.rounded_to * scale)
        if isinstance(item, Step):
            self.step(item, scale)

    def step(self, step: Step, scale: float) -> None:
        if step.declared:
            step.tol_abs = round_figures(step.tol_abs * scale, 2)
            step.round_up = step.round_up and (self.steps.get(step.name) or round_step(step.round_up * scale))
        step.also = step.also and partial(self.in_declared_units, step.also)
        step.mistakes = [
            replace(
                one,
                formula=self.printed(one.formula, step, one.place, lenient=True),
                when=_condition(one.when),
            )
            for one in step.mistakes
        ]
        step.routes = [
            replace(
                one,
                formula=RouteFormula(self.printed(one.formula.last, step, one.place)),
                when=_condition(one.when),
            )
            for one in step.routes
        ]
        step.bounds = [
            replace(one, formula=Formula(restated(one.formula.term, scale), step.unit)) for one in step.bounds
        ]

    def printed(self, formula: Formula, of: Quantity, place: str, *, lenient: bool = False) -> Formula:
        """A formula that a student works, which must hold no converted number."""
        scale = self.scales.get(of.name, 1)
        with blamed_on(place):
            if part := si_part(formula.term, scale, self.kept):
                raise ValueError(
                    f"In US units, the formula for {of.name} would still hold {part}. "
                    "Give it a US form with q.either(si, us)."
                )
            return of.formula_for(restated(formula.term, scale), lenient=lenient)

    def constraint(self, constraint: Constraint) -> Constraint:
        if constraint.term is None:
            return replace(constraint, holds=partial(self.in_declared_units, constraint.holds))
        with blamed_on(constraint.place):
            condition = Condition(restated(constraint.term))
        return replace(constraint, holds=lambda v: condition.holds(v.scope), term=condition.term)

    def in_declared_units(self, function: Callable[..., Any], values: Any, *others: Any) -> Any:
        view = copy(values)  # It shares the record of what was read.
        view.scope = _DeclaredScope(values.scope, self.scales)
        return function(view, *others)

    def sampler(self, given: Given, scale: float) -> Sampler:
        if given.us_source is not None:
            source = given.us_source
            return source.bind(given.unit) if isinstance(source, Sampler) else choice(source)
        sampler, step = given.sampler, self.steps.get(given.name)
        rounding = Rounding(step) if step else _rounding(sampler, scale)

        def formula(old: Formula | Term) -> Formula:
            return Formula(restated(old.term if isinstance(old, Formula) else old, scale), given.unit)

        match sampler:
            case Choice() if given.declared:
                if given.is_fixed and is_water(sampler.options[0], given.declared, given.name):
                    return choice(round_figures(WATER * factor("pcf", given.unit), 3))
                return Choice(tuple(_round(scaled(option, scale), step) for option in sampler.options))
            case Between():
                ends = sampler.low, sampler.high
                low, high = (
                    formula(end) if isinstance(end, Formula | Term) else scaled(end, scale) for end in ends
                )
                return replace(sampler, low=low, high=high, rounding=rounding)
            case Derived():
                return Derived(formula(sampler.formula), rounding)
            case Simulated():
                return Simulated(partial(self.simulated, sampler.function, scale, rounding), rounding)
        return sampler

    def simulated(
        self, function: Callable[..., Any], scale: float, rounding: Rounding, values: Any, rng: Rng
    ) -> Any:
        value = unrounded(returned(self.in_declared_units(function, values, rng)), scale)
        return each(_short, [value]) if scale != 1 and rounding == Rounding() else value


def _rounding(sampler: Sampler, scale: float) -> Rounding:
    old = sampler.rounding
    if scale == 1 or not old.step:
        return old
    step = round_step(old.step * scale)
    if isinstance(sampler, Between) and step > _MOST_GROWTH * old.step * scale and step > 1:
        step = finer_step(step)
    return Rounding(step)


def _short(number: float) -> float:
    """Three figures, unless it is round already, as a copy of another given is."""
    is_round = math.isclose(number, round_figures(number, 6), rel_tol=1e-11)
    return round_figures(number, 6 if is_round else 3)


def _round(value: Any, step: float | None) -> Any:
    if isinstance(value, tuple):
        rounded = tuple(_round(cell, step) for cell in value)
        if len(set(rounded)) < len(set(value)):
            raise ValueError(
                "In round US values, two of its numbers would be the same. Give it a step in USUnits."
            )
        return rounded
    return value and Rounding(step or round_step(_FIXED_STEP * abs(value)))(value)


def _limits(limits: Limits, scale: float) -> Limits:
    return replace(
        limits,
        one_of=limits.one_of if scale == 1 else (),  # None of those values is round any more.
        above=scaled(limits.above, scale),
        at_least=scaled(limits.at_least, scale),
        below=scaled(limits.below, scale),
        at_most=scaled(limits.at_most, scale),
    )


def _condition(condition: Condition | None) -> Condition | None:
    return condition and Condition(restated(condition.term))
