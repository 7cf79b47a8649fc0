"""Checks a formula's dimensions, and puts in the unit conversions that its arithmetic needs."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import combinations
from typing import assert_never

from generator.expression.empirical import ADVICE, NEEDS_UNIT, in_bare_numbers, lacks_unit
from generator.expression.operations import Angle, Calculus, Function, Logic, Op
from generator.expression.printing import formula_tex
from generator.expression.terms import Constant, Named, Term
from generator.expression.units import ONE, Unit, UnitError, parse, reconciled

_DEGREE = Unit(math.pi / 180)
_PER_CENT = Unit(0.01)


@dataclass
class _Converter:
    """One way to work a formula out: percentages as 62 or 0.62, the calculator in degrees or radians."""

    goal: Unit | None
    fractions: bool = False
    degrees: bool = False
    lenient: bool = False
    conversions: int = 0

    def convert(self, term: Term, have: Unit, want: Unit, problem: str) -> Term:
        have, want = reconciled(have, want)
        clashes = have.dimension != want.dimension
        if _is_bare(term, 0) or have.same_as(want) or (clashes and self.lenient):
            return term
        if clashes:
            raise UnitError(problem.format(have=have.describe(), want=want.describe()))
        self.refuse_own_conversion(term, have.scale / want.scale)
        self.conversions += 1
        return Term(Op.SCALED, term, data=have.scale / want.scale)

    def refuse_own_conversion(self, term: Term, scale: float) -> None:
        factors = [] if self.lenient else list(_factors(term))
        products = (math.prod(some) for count in (1, 2, 3) for some in combinations(factors, count))
        if any(math.isclose(product, scale) for product in products):
            raise UnitError(
                f"{formula_tex(term)} would be converted twice: units are converted for you, so leave out "
                "your own factor. If it is no conversion, name it, as in const(100, tex='100')."
            )

    def to(self, term: Term, want: Unit, problem: str) -> Term:
        if _is_scaled(want) and lacks_unit(term):
            raise UnitError(NEEDS_UNIT)
        return self.convert(*self.visit(term), want, problem)

    def plain(self, term: Term, role: str) -> Term:
        return self.to(term, ONE, role + " must be a plain number, but is {have}. See number_of().")

    def visit(self, term: Term) -> tuple[Term, Unit]:
        """The term with its conversions put in, and the unit that it then has."""
        op, args = term.op, term.args
        match op:
            case Function():
                return self.function(op, args[0])
            case Op.NAME | Op.CONSTANT | Op.INDEX | Op.AT:
                source = args[0] if args else term
                if not isinstance(source, Named if args else Named | Constant):
                    raise UnitError("Only a given or a step can be indexed. Make the formula a step first.")
                if self.fractions and source.unit == "%":
                    return Op.FRACTION(term), ONE
                return term, parse(source.unit)
            case Op.ADD | Op.SUBTRACT | Op.MIN | Op.MAX | Op.COLUMN:
                return self.alike(term)
            case Op.MULTIPLY | Op.DIVIDE:
                (left, first), (right, second) = map(self.visit, args)
                return Term(op, left, right), first * (second if op is Op.MULTIPLY else second**-1)
            case Op.POWER:
                return self.power(*args)
            case Op.NEGATE | Op.ABS | Op.TOTAL | Op.MEAN | Op.CUMULATIVE | Op.SQRT:
                inner, unit = self.visit(args[0])
                return op(inner), unit**0.5 if op is Op.SQRT else unit
            case Op.NUMBER_OF if args[0].is_copy and self.fractions and term.data == "%":
                return _Converter(None).visit(
                    term
                )  # No fraction is made, only to be multiplied by 100 again.
            case Op.NUMBER_OF:
                number = self.to(args[0], parse(term.data), "number_of() got {have}, not {want}.")
                return Term(op, number, data=term.data), ONE
            case Op.EMPIRICAL:
                number = self.plain(in_bare_numbers(term), "The formula of empirical()")
                return Term(op, number, data=term.data), parse(term.data or "")
            case Op.WITH_UNIT:
                return self.plain(args[0], "The argument of with_unit()"), parse(term.data)
            case Op.SCALED | Op.FRACTION | Op.CALL | Op.CASES | Logic() | Calculus():
                raise UnitError(f"'{op.spelling}' cannot stand inside a formula. Give it a step of its own.")
        assert_never(op)

    def function(self, function: Function, argument: Term) -> tuple[Term, Unit]:
        if function.angle is not Angle.ARGUMENT:
            inner = self.plain(argument, f"The argument of {function.spelling}")
            if function.angle is Angle.RESULT and self.degrees:
                return Term(function, inner, data=True), _DEGREE
            return function(inner), ONE
        if lacks_unit(argument):
            raise UnitError(NEEDS_UNIT)
        inner, unit = self.visit(argument)
        if _is_bare(inner) and abs(_constant_value(inner) or 0) > 2 * math.pi and not self.lenient:
            written = formula_tex(function(argument))
            raise UnitError(f"A bare number is an angle in radians in {written}. Write deg(...).")
        if unit.same_as(_DEGREE):
            self.refuse_own_conversion(inner, _DEGREE.scale)
            return Term(function, inner, data=True), ONE
        problem = function.spelling + " needs an angle, not {have}."
        return function(self.convert(inner, unit, ONE, problem)), ONE

    def power(self, base: Term, exponent: Term) -> tuple[Term, Unit]:
        constant = _constant_value(exponent)
        if constant is None:
            return self.plain(base, "The base of a varying power") ** self.plain(exponent, "A power"), ONE
        inner, unit = self.visit(base)
        return inner**exponent, unit**constant

    def alike(self, term: Term) -> tuple[Term, Unit]:
        visited = [self.visit(arg) for arg in term.args]
        units = [unit for (arg, unit) in visited if not _is_bare(arg, 0)] or [ONE]
        bare = [arg for arg in term.args if _is_bare(arg) and not _is_bare(arg, 0)]
        meets = {
            "deg": any(map(_DEGREE.same_as, units)) or any(map(_is_inverse, term.args)),
            "percent": any(map(_PER_CENT.same_as, units)) and _mentions(term, _PER_CENT),
        }
        if lacks_unit(term) and any(meets.values()):
            raise UnitError(NEEDS_UNIT)
        for name, met in meets.items():
            if met and not all(_is_bare(arg, 1) for arg in bare):
                raise UnitError(
                    f"A bare number meets a value in {name} in {formula_tex(term)}. {ADVICE} "
                    f"Write {name}(...) round the number only if the formula holds in any units."
                )
        want = ONE if bare else next((u for u in units if self.goal and u.same_as(self.goal)), units[0])
        mixed = not all(map(want.same_as, units))
        if mixed and want.dimension and self.goal and self.goal.dimension == want.dimension:
            want = self.goal
        parts = []
        for arg, unit in visited:
            as_meant, wanted = reconciled(unit, want)
            if as_meant.dimension != wanted.dimension and not (self.lenient or _is_bare(arg, 0)):
                raise UnitError(
                    f"Wrong dimension: {unit.describe()} meets {want.describe()} in {formula_tex(term)}."
                )
            parts.append(self.convert(arg, unit, want, ""))
        return Term(term.op, *parts), want


def _is_scaled(unit: Unit) -> bool:
    """Whether it is a plain number counted in another way, as per cent and degrees are."""
    return not unit.dimension and not unit.same_as(ONE)


@contextmanager
def _pointing_to_empirical(*terms: Term) -> Iterator[None]:
    """Units that do not fit, in a formula with numbers of its own, are often those of a correlation."""
    try:
        yield
    except UnitError as error:
        if "empirical(" in str(error):
            raise
        if any(map(lacks_unit, terms)):
            raise UnitError(f"{error} {NEEDS_UNIT}") from None
        if any(_has_coefficient(term) for term in terms):
            raise UnitError(f"{error} {ADVICE}") from None
        raise


def _has_coefficient(term: Term) -> bool:
    if term.op in (Op.POWER, Op.SQRT) or isinstance(term.op, Function):
        return True
    return _constant_value(term) is not None or any(map(_has_coefficient, term.args))


def _is_bare(term: Term, value: float | None = None) -> bool:
    return isinstance(term, Constant) and not term.unit and not term.tex and value in (None, term.value)


def _constant_value(term: Term) -> float | None:
    if isinstance(term, Constant) and not term.unit and not isinstance(term.value, str):
        return float(term.value)
    return None


def _factors(term: Term, power: float = 1) -> Iterator[float]:
    """What the unnamed numbers in a product, and pi, each multiply it by."""
    value = _constant_value(term)
    if value and (_is_bare(term) or value == math.pi):
        yield abs(value) ** power
    elif term.op in (Op.MULTIPLY, Op.DIVIDE):
        yield from _factors(term.args[0], power)
        yield from _factors(term.args[1], power if term.op is Op.MULTIPLY else -power)
    elif term.op in (Op.NEGATE, Op.ABS, Op.SQRT, Op.TOTAL, Op.MEAN, Op.CUMULATIVE):
        yield from _factors(term.args[0], power / 2 if term.op is Op.SQRT else power)
    elif term.op is Op.POWER and (exponent := _constant_value(term.args[1])):
        yield from _factors(term.args[0], power * exponent)


def _is_inverse(term: Term) -> bool:
    """Whether it is an angle from an inverse function, or a multiple of one."""
    if term.op in (Op.MULTIPLY, Op.DIVIDE) and _is_bare(term.args[1]):
        return _is_inverse(term.args[0])
    if term.op is Op.NEGATE or (term.op is Op.MULTIPLY and _is_bare(term.args[0])):
        return _is_inverse(term.args[-1])
    return term.op.angle is Angle.RESULT


def _mentions(term: Term, unit: Unit) -> bool:
    """Whether the author wrote this unit, as against cm/m happening to be a per cent."""
    stating = (Op.WITH_UNIT, Op.EMPIRICAL)
    written = (node.data or "" if node.op in stating else getattr(node, "unit", "") for node in term.walk())
    return any(parse(spelling).same_as(unit) for spelling in written)


def in_unit(term: Term, unit: Unit, *, lenient: bool = False) -> Term:
    """The formula with its result in `unit`, worked in the way that needs the fewest conversions.

    A `lenient` reading lets dimensions clash, as they do in students' mistakes.
    """
    problem = "Wrong dimension: the formula gives {have}, but its unit is that of {want}."
    ways: list[tuple[int, Term]] = []
    for fractions, degrees in ((False, False), (False, True), (True, False), (True, True)):
        converter = _Converter(unit, fractions, degrees, lenient)
        try:
            with _pointing_to_empirical(term):
                converted = converter.to(term, unit, problem)
        except UnitError:
            if not ways:
                raise
            continue
        if not converter.conversions:
            return converted
        ways.append((converter.conversions, converted))
    return min(ways, key=lambda way: way[0])[1]


def in_own_unit(term: Term) -> tuple[Term, Unit]:
    """A ratio such as metres over millimetres is a plain number."""
    converted, unit = _Converter(None).visit(term)
    unit = reconciled(unit, ONE)[0]
    if unit.dimension or unit.same_as(ONE) or _mentions(term, unit):
        return converted, unit
    return _Converter(None).convert(converted, unit, ONE, ""), ONE


def comparable(left: Term, right: Term) -> tuple[Term, Term]:
    """Both sides in one unit. A bare number is read in the unit of the other side."""
    with _pointing_to_empirical(left, right):
        if _is_bare(left) or _is_bare(right):
            return in_own_unit(left)[0], in_own_unit(right)[0]
        converted, unit = in_own_unit(left)
        if lacks_unit(left) and _is_scaled(in_own_unit(right)[1]):
            raise UnitError(NEEDS_UNIT)
        problem = "Wrong dimension: {want} is compared with {have}."
        return converted, _Converter(unit).to(right, unit, problem)
