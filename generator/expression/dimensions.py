"""Checks a formula's dimensions, and puts in the unit conversions that its arithmetic needs."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import combinations
from typing import assert_never

from generator.expression.empirical import ADVICE, NEEDS_UNIT, in_bare_numbers, lacks_unit
from generator.expression.evaluation import NOT_ALGEBRA
from generator.expression.operations import Angle, Calculus, Function, Logic, Method, Op, Rounder
from generator.expression.printing import formula_tex
from generator.expression.terms import Constant, Named, Term, Variable
from generator.expression.units import ONE, Unit, UnitError, parse, reconciled

_DEGREE = Unit(math.pi / 180)
_PER_CENT = Unit(0.01)
_BASE_UNITS = {"[length]": "m", "[mass]": "kg", "[time]": "s", "[temperature]": "K"}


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
            case Calculus.DIFF:
                return self.derivative(term)
            case Calculus.INTEGRAL | Calculus.EVALUATED:
                return self.over_a_variable(term)
            case Method.FIT | Method.INTERPOLATION:
                return self.from_columns(term)
            case Op.SCALED | Op.FRACTION | Op.CALL | Op.CASES | Logic() | Calculus() | Method() | Rounder():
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

    def derivative(self, term: Term) -> tuple[Term, Unit]:
        body, variable, *_ = term.args
        if not isinstance(variable, Named) or variable.name not in body.names():
            raise UnitError(f"{formula_tex(term)} needs a formula that holds the variable itself.")
        for node in body.walk():
            if node.op in NOT_ALGEBRA and node.op is not Op.NAME and variable.name in node.names():
                raise UnitError(f"diff() cannot reach {variable.tex} inside '{node.op.spelling}'.")
        inner, unit = self.visit(body)
        return term.with_args([inner, *term.args[1:]]), unit * parse(variable.unit) ** (1 - len(term.args))

    def over_a_variable(self, term: Term) -> tuple[Term, Unit]:
        body, written, *points = term.args
        if not isinstance(written, Named):
            raise UnitError(
                f'The variable of {term.op.spelling}() must be a symbol, such as z = symbol("z").'
            )
        if any(node.matches(written) and type(node) is not type(written) for node in body.walk()):
            raise UnitError(f"{written.name} names both a variable and a known value. Rename the variable.")
        variable = Variable(written.name, written.unit or _unit_of_limits(points), written.tex)
        own = parse(variable.unit)
        if any(_is_bare(point) and not _is_bare(point, 0) for point in points) and not own.same_as(ONE):
            raise UnitError(
                f'Give each limit of {formula_tex(term)} its unit, as in const(2, "{variable.unit}").'
            )
        if any(isinstance(point, Constant) and point.value in (math.inf, -math.inf) for point in points):
            raise UnitError("The limits of an integral must be finite.")
        inner, unit = self.visit(body.replaced({written: variable}))
        limits = (self.to(point, own, "A limit is {have}, but its variable is {want}.") for point in points)
        return Term(term.op, inner, variable, *limits), unit * own if term.op is Calculus.INTEGRAL else unit

    def from_columns(self, term: Term) -> tuple[Term, Unit]:
        """A table is fitted and read in its own units."""
        (xs, x_unit), (ys, y_unit) = map(in_own_unit, term.args[-2:])
        if term.op is Method.FIT:
            return term.with_args([xs, ys]), y_unit * x_unit**-term.data.power
        if not ys.names() or not (xs.names() or term.data.tex):
            raise UnitError("The paper must show what is interpolated. Use columns of givens, or q.lookup().")
        x = term.args[0] if _is_bare(term.args[0]) else in_unit(term.args[0], x_unit, lenient=self.lenient)
        return term.with_args([x, xs, ys]), y_unit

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


def _unit_of_limits(limits: list[Term]) -> str:
    """The unit in which the first limit that has one comes out, spelt as its author did if that is possible."""
    for limit in limits:
        if not (unit := in_own_unit(limit)[1]).same_as(ONE):
            spellings = (getattr(node, "unit", "") for node in limit.walk())
            base = "*".join(f"{_BASE_UNITS.get(name, name)}^{power:g}" for name, power in unit.dimension)
            return next((spelling for spelling in spellings if parse(spelling).same_as(unit)), base)
    return ""


def _is_scaled(unit: Unit) -> bool:
    """Whether it is a plain number counted in another way, as per cent and degrees are."""
    return not unit.dimension and not unit.same_as(ONE)


@contextmanager
def _pointing_to_empirical(*terms: Term) -> Iterator[None]:
    """Units that do not fit, in a formula with numbers of its own, are often those of a correlation."""
    try:
        yield
    except UnitError as error:
        if "empirical(" in str(error) or "step of its own" in str(error):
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


def sides_in_one_unit(left: Term, right: Term, *, lenient: bool = False) -> tuple[Term, ...]:
    """The sides of an equation. They meet as the terms of a difference do, so a bare number has no unit."""
    with _pointing_to_empirical(left, right):
        unit = _Converter(None, lenient=lenient).visit(left - right)[1]
    difference = in_unit(left - right, unit if unit.dimension else ONE, lenient=lenient)
    return (difference.args[0] if difference.op is Op.SCALED else difference).args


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
