"""Keeps a formula's meaning when the values in it change from their declared units to US ones.

Arithmetic needs nothing, since its conversions are worked out again. What does is a number whose unit goes without
saying: a bare number in a comparison, and what `call` passes to a Python function and gets back.
"""

import math
from collections.abc import Callable, Collection
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Any

from generator.expression.customary import is_us, si_words
from generator.expression.dimensions import in_own_unit
from generator.expression.empirical import in_bare_numbers, units_taken
from generator.expression.formula import frozen
from generator.expression.numbers import round_figures
from generator.expression.operations import JOINERS, Logic, Method, Op, Rounder
from generator.expression.terms import Constant, Named, Term, UnitFunction
from generator.expression.units import factor, parse, reconciled

WATER = 62.4
"""In pcf, and in lb/ft³."""
# Converting there and back must give the same number, or a value would miss a bound that it equals.
_FIGURES_KEPT = 14


def scaled(value: Any, scale: float) -> Any:
    if isinstance(value, tuple):
        return tuple(scaled(cell, scale) for cell in value)
    if scale == 1 or value is None or isinstance(value, str) or not math.isfinite(value):
        return value
    return round_figures(float(value) * scale, _FIGURES_KEPT)


def is_water(value: Any, unit: str, symbol: str) -> bool:
    """Whether it is the unit weight or the density of water. A round 10 or 1000 needs a w in its symbol."""
    for usual, low, high in (("kN/m^3", 9.8, 10), ("kg/m^3", 998, 1000)):
        if (
            isinstance(value, int | float)
            and not is_us(unit)
            and parse(unit).dimension == parse(usual).dimension
        ):
            size = round(value * factor(unit, usual), 6)
            return low <= size <= high and ("w" in symbol.lower() or size <= 9.81)
    return False


def is_bare(term: Term) -> bool:
    """Whether it is a number other than zero that takes its unit from where it stands."""
    if isinstance(term, Constant):
        return not term.unit and not isinstance(term.value, str) and term.value != 0
    return term.op is Op.NEGATE and is_bare(term.args[0])


def restated(term: Term, scale: float = 1) -> Term:
    """`scale` takes the formula's result from its declared unit to its US one."""
    if is_bare(term) and scale != 1:
        return _times(term, scale)
    if isinstance(term, Constant):
        if is_water(term.value, term.unit, term.tex):
            is_weight = parse(term.unit).dimension == parse("pcf").dimension
            water = Constant(WATER, "pcf" if is_weight else "lb/ft^3", term.tex)
            water.declared = term.unit
            return water
        return Constant(0) if term.value == 0 and si_words(term.unit) and not term.tex else term
    if term.op is Op.CASES:
        return term.with_args([restated(arg, 1 if isinstance(arg.op, Logic) else scale) for arg in term.args])
    if isinstance(term.op, Rounder):
        return term.with_args([restated(arg, scale) for arg in term.args])
    if term.op in (Method.ROOT, Method.ITERATION):  # Its limits or its first trial are in the result's unit.
        return term.with_args([restated(arg, scale if n > 1 else 1) for n, arg in enumerate(term.args)])
    args = [restated(arg) for arg in term.args]
    if term.is_call:
        scales = [1 / from_declared(arg) for arg in args]
        if isinstance(stated := term.data, UnitFunction):  # It says what unit it gives.
            function = partial(_in_declared_units, stated.function, scales, 1)
            return Term(Op.CALL, *args, data=replace(stated, function=function))
        if {scale, *scales} != {1}:
            return Term(Op.CALL, *args, data=partial(_in_declared_units, term.data, scales, scale))
    elif isinstance(term.op, Logic) and term.op not in JOINERS:
        args = [_times(a, from_declared(b)) if is_bare(a) else a for a, b in (args, args[::-1])]
    return term.with_args(args)


def si_part(term: Term, scale: float, kept: Collection[str]) -> str:
    """What in a formula would print as an SI number or a converted one, if anything would."""
    if is_bare(term) and scale != 1:
        return "a bare number in its SI unit"
    if term.is_call:
        return ""
    sizes = (node for size in term.args[1:] for node in (size.args if size.is_column else [size]))
    if isinstance(term.op, Rounder) and scale != 1 and any(map(is_bare, sizes)):
        return "a size in its SI unit"
    if term.op is Method.INTERPOLATION and is_bare(term.args[0]) and from_declared(term.args[1]) != 1:
        return "a bare number in its SI unit"
    if isinstance(term, Constant):
        is_si = term.value != 0 and si_words(term.unit) - set(kept)
        return f"{term.value} {term.unit}" if is_si and not is_water(term.value, term.unit, term.tex) else ""
    if term.op is Op.EMPIRICAL:
        taken = (unit for _, unit in units_taken(in_bare_numbers(term)))
        if unit := next((unit for unit in (*taken, term.data or "") if si_words(unit) - set(kept)), ""):
            return f"a correlation in {unit}"
    if term.op in (Op.NUMBER_OF, Op.WITH_UNIT) and si_words(term.data) - set(kept):
        return f"a number of {term.data}"
    if isinstance(term.op, Logic) and term.op not in JOINERS:
        parts = (
            si_part(a, from_declared(b) if is_bare(a) else 1, kept) for a, b in (term.args, term.args[::-1])
        )
    else:
        has_result = term.op is Op.CASES
        parts = (
            si_part(a, scale if has_result and not isinstance(a.op, Logic) else 1, kept) for a in term.args
        )
    return next(filter(None, parts), "")


def from_declared(term: Term) -> float:
    """What takes a formula's value from the unit that it had to the one that it has now."""
    if (twin := _as_declared(term)) is term:
        return 1
    had, has = reconciled(in_own_unit(twin)[1], in_own_unit(term)[1])
    return 1 if had.same_as(has) else had.scale / has.scale


def _as_declared(term: Term) -> Term:
    if isinstance(term, Named | Constant) and term.declared:
        twin = copy(term)
        twin.unit = term.declared
        return twin
    return term.with_args([_as_declared(arg) for arg in term.args])


def _times(term: Term, scale: float) -> Term:
    if isinstance(term, Constant):
        return term if scale == 1 else Constant(scaled(term.value, scale), tex=term.tex)
    return term.with_args([_times(term.args[0], scale)])


def _in_declared_units(function: Callable[..., Any], scales: list[float], result: float, *values: Any) -> Any:
    given = (unrounded(value, scale) for value, scale in zip(values, scales, strict=True))
    return scaled(frozen(function(*given)), result)


def unrounded(value: Any, scale: float) -> Any:
    if scale == 1 or isinstance(value, str):
        return value
    return tuple(cell * scale for cell in value) if isinstance(value, tuple) else value * scale
