"""Empirical correlations, which hold only for bare numbers in certain units.

`empirical(0.009 * (LL - 10))` means what a textbook means by it: LL is its number of per cent, and the result is
in the step's unit. This module rewrites such a formula with number_of() and with_unit(), which the rest of the
engine converts, evaluates and prints as it does any other.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from generator.expression.operations import COPIES, JOINERS, Angle, Calculus, Logic, Method, Op, Rounder
from generator.expression.printing import formula_tex
from generator.expression.terms import Constant, Named, Term, UnitFunction
from generator.expression.units import UnitError, factor, parse, respelt

ADVICE = (
    "If it is a correlation, write it as the textbook does, with bare numbers, inside empirical(...): "
    "each quantity is then its number in its own unit, as in empirical(0.009 * (LL - 10))."
)
NEEDS_UNIT = (
    'Inside this formula, empirical() needs the unit of its own result, as in empirical(..., "deg"), '
    'or "" for a plain number.'
)
_OF_AN_UNKNOWN = (Method.ROOT, Method.ITERATION)


class ImpliedUnit(str):
    """The unit of a correlation's result, where it comes from the step and its author did not state it."""


def correlation(term: Term, unit: str | None, units: Mapping[Term, str]) -> Term:
    """A correlation whose result is in `unit`, and in which the quantities in `units` are converted to those."""
    for quantity, wanted in units.items():
        if not isinstance(quantity, Named) or quantity.name not in term.names():
            raise TypeError('units= takes givens and steps of this formula, as in units={sigma: "kPa"}.')
        factor(quantity.unit, wanted)
    if unit is not None:
        parse(unit := respelt(unit))
    pins = {
        quantity.name: respelt(wanted) for quantity, wanted in units.items() if isinstance(quantity, Named)
    }
    return _wrapped(term, unit, pins)


def _wrapped(term: Term, unit: str | None, pins: Mapping[str, str]) -> Term:
    if term.op is Op.CASES or term.op in JOINERS:
        return term.with_args(_wrapped(arg, unit, pins) for arg in term.args)
    if isinstance(term.op, Rounder) or term.op in _OF_AN_UNKNOWN:
        if term.op in _OF_AN_UNKNOWN and unit is not None:
            pins = {**pins, **dict.fromkeys(term.args[1].names(), unit)}
        return term.with_args([_wrapped(term.args[0], unit, pins), *term.args[1:]])
    if any(_is_word(arg) for arg in (term, *term.args)):
        return term
    if isinstance(term.op, Logic):
        return term.with_args(_wrapped(arg, "", pins) for arg in term.args)
    if term.is_call:
        raise TypeError('call() states its own units, as in call(f, phi, takes=["rad"], gives="kPa").')
    return Term(Op.EMPIRICAL, _pinned(term, pins), data=unit)


def _is_word(term: Term) -> bool:
    return getattr(term, "is_word", False) or (isinstance(term, Constant) and isinstance(term.value, str))


def source_of(term: Term) -> Named | Constant | None:
    """The given, step or number that a term is, or is a cell of."""
    source = term.args[0] if term.op in COPIES and term.args else term
    return source if isinstance(source, Named | Constant) else None


def _pinned(term: Term, pins: Mapping[str, str]) -> Term:
    source = source_of(term)
    if isinstance(source, Named) and source.name in pins:
        return Term(Op.NUMBER_OF, term, data=pins[source.name])
    if source is not None or term.op is Op.NUMBER_OF:
        return term
    return term.with_args(_pinned(arg, pins) for arg in term.args)


def declared_unit(source: Named | Constant) -> str:
    """The unit that its author gave it, even in an exam that is set in other units."""
    return getattr(source, "declared", "") or source.unit


def with_result_unit(term: Term, unit: str) -> Term:
    """The formula of a value in `unit`, with that unit written into a correlation or a function that needs it."""
    if term.op is Op.EMPIRICAL and term.data is None:
        return Term(Op.EMPIRICAL, *term.args, data=ImpliedUnit(unit))
    if term.is_call and isinstance(term.data, UnitFunction):
        return Term(Op.CALL, *term.args, data=replace(term.data, scale=factor(term.data.gives, unit)))
    if isinstance(term.op, Logic) and term.op not in JOINERS:
        # As a bare number does, a correlation takes the unit of the quantity that it is compared with.
        pairs = ((side, source_of(other)) for side, other in (term.args, term.args[::-1]))
        return term.with_args(
            side if other is None else with_result_unit(side, declared_unit(other)) for side, other in pairs
        )
    if isinstance(term.op, Rounder):
        return term.with_args([with_result_unit(term.args[0], unit), *term.args[1:]])
    if term.op in _OF_AN_UNKNOWN:
        body, unknown, *others = term.args
        pins = dict.fromkeys(unknown.names(), unit) if unit else {}
        correlations = (node for node in body.walk() if node.op is Op.EMPIRICAL)
        body = body.replaced({node: node.with_args([_pinned(node.args[0], pins)]) for node in correlations})
        return term.with_args(
            [with_result_unit(body, unit), unknown, *(with_result_unit(x, unit) for x in others)]
        )
    if term.op in (Op.CASES, Op.COLUMN, *JOINERS):
        return term.with_args(with_result_unit(arg, unit) for arg in term.args)
    return term


def lacks_unit(term: Term) -> bool:
    """Whether its value rests on a correlation that does not say what unit it gives."""
    if term.op is Op.EMPIRICAL:
        return term.data is None
    return term.op not in (Op.WITH_UNIT, Op.NUMBER_OF) and any(map(lacks_unit, term.args))


def in_bare_numbers(term: Term) -> Term:
    """The formula inside empirical(), as a formula of plain numbers."""
    return _bare(term.args[0], term.data if term.data in ("deg", "rad") else "")


def _bare(term: Term, angles: str) -> Term:
    """`angles` is the unit in which an inverse function is wanted here, if that is known."""
    if (source := source_of(term)) is not None:
        return Term(Op.NUMBER_OF, term, data=declared_unit(source)) if source.unit else term
    if term.op is Op.NUMBER_OF:
        return term
    if term.op is Op.EMPIRICAL:
        return in_bare_numbers(term)
    if isinstance(term.op, Calculus | Method):
        raise UnitError(
            f"Only the correlation goes inside empirical(). Keep {term.op.spelling}() outside it."
        )
    if term.op is Op.WITH_UNIT:
        raise UnitError('Inside empirical() all numbers are bare. Give its unit as empirical(..., "kPa").')
    if term.op.angle is Angle.ARGUMENT:
        (angle,) = term.args
        if (source := source_of(angle)) is not None and source.unit in ("deg", "rad"):
            return term
        unit = _angle_unit(term)
        return term.op(Term(Op.WITH_UNIT, _bare(angle, unit), data=unit))
    if term.op.angle is Angle.RESULT:
        if not angles:
            raise UnitError(
                f"Inside empirical(), {formula_tex(term)} could be in degrees or in radians. "
                'Write number_of(..., "deg") or number_of(..., "rad") round it.'
            )
        return Term(Op.NUMBER_OF, term.op(_bare(term.args[0], "")), data=angles)
    if term.op in (Op.ADD, Op.SUBTRACT):
        _angle_unit(term)  # Refuses pi / 2 - phi.
    return term.with_args(_bare(arg, angles) for arg in term.args)


def is_multiple_of_pi(term: Term) -> bool:
    """Whether it is pi, or a number such as Python makes of math.pi / 4."""
    if not isinstance(term, Constant) or term.unit or isinstance(term.value, str):
        return False
    sixteenths_and_thirds = 48 * abs(term.value) / math.pi
    return 0 < sixteenths_and_thirds < 500 and math.isclose(
        sixteenths_and_thirds, round(sixteenths_and_thirds)
    )


def _angle_units(term: Term) -> set[str]:
    """The units of the angles that it adds or multiplies. Pi counts as radians."""
    if is_multiple_of_pi(term):
        return {"rad"}
    if (source := source_of(term)) is not None or term.op is Op.NUMBER_OF:
        unit = term.data if source is None else source.unit
        return {"rad" if unit.startswith("rad") else unit} & {"deg", "rad"}
    return set().union(*map(_angle_units, term.args)) if isinstance(term.op, Op) else set()


def _angle_unit(term: Term) -> str:
    units = set().union(*map(_angle_units, term.args))
    if len(units) > 1:
        raise UnitError(
            f"Inside empirical(), degrees meet radians or pi in {formula_tex(term)}. "
            'Keep to degrees, or take the angle in radians with units={phi: "rad"}.'
        )
    return units.pop() if units else "deg"


def units_taken(term: Term) -> Iterator[tuple[Named, str]]:
    """Each quantity in a converted correlation that is read as a bare number, with the unit of that number."""
    for node in term.walk():
        if node.op is Op.NUMBER_OF and node.data:
            (inner,) = node.args
            source = source_of(inner.args[0] if inner.op is Op.SCALED else inner)
            if isinstance(source, Named):
                yield source, node.data
