"""Finds the places where a formula could mean two things.

The engine reads 20 % as 0.2 and 30° as 0.524, which is right for a law such as w Gs / e. A correlation such as
0.19 + 0.233 log PI means 20 and 30. The two readings agree while per cent and degrees are carried through to the
result as a unit would be. They part where one is dropped or gained: in a function, in a sum of unlike terms, or in
the result. There a law shows itself by having no numbers but those of geometry, or by a form such as 1 - U. All else
is a doubt, which the author settles with empirical(), number_of() or with_unit(). No value is changed here.
"""

import math
import re
from collections.abc import Collection, Iterable, Iterator
from itertools import combinations, islice

from generator.expression import doubt_wording as wording
from generator.expression.empirical import ADVICE, ImpliedUnit, is_multiple_of_pi, source_of
from generator.expression.operations import JOINERS, Angle, Function, Logic, Method, Op
from generator.expression.printing import formula_tex
from generator.expression.shapes import (
    ALIKE,
    ANGLE,
    PERCENT,
    PLAIN,
    PRODUCTS,
    STATING,
    SUMS,
    addends,
    coefficient,
    core,
    exponent,
    factors,
    has_dimension,
    has_length,
    has_odd_power,
    has_pi,
    has_trigonometry,
    in_degrees,
    in_percent,
    is_complement,
    is_curved,
    is_lone_percentage,
    is_raised,
    is_stripped,
    leaves,
    leaves_inside,
    mixes_units,
    named,
    number,
    own_nodes,
    powers,
    rough_unit,
    unit_powers,
)
from generator.expression.stand_ins import as_arithmetic
from generator.expression.terms import Constant, Named, Term, Variable
from generator.expression.units import parse

_DEGREES_IN_RADIAN = 180 / math.pi
# A percentage compared with less than this may have been meant as a fraction, as in Sr <= 1.05.
_LIKE_A_FRACTION = 2
# A number that scales radians by more than this, either way, was probably meant for degrees.
_LIKE_DEGREES = 20


def doubts(
    term: Term,
    unit: str,
    *,
    beside: Iterable[Term] = (),
    coefficients: Collection[str] = (),
    wrong: bool = False,
) -> list[str]:
    """Each doubt about a condition, or about the formula of a value in `unit`, with the way to settle it.

    `beside` are other formulas for the same value, which may show a percentage to be a fraction. `coefficients`
    name the givens that count as numbers. A `wrong` formula is a mistake, which may misuse units on purpose.
    """
    term, *beside = (as_arithmetic(formula, unit) for formula in (term, *beside))
    fractions = {
        name
        for formula in (term, *beside)
        for piece in _pieces(formula)
        for name in _Reader(piece, coefficients, wrong).shown_as_fractions(piece)
    }
    readers = ((piece, _Reader(piece, coefficients, wrong, fractions)) for piece in _pieces(term))
    return list(dict.fromkeys(doubt for piece, reader in readers for doubt in reader.whole(piece, unit)))


def _pieces(term: Term) -> Iterator[Term]:
    """Each formula and each comparison that stands by itself."""
    if term.op is Op.CASES or term.op in JOINERS:
        for arg in term.args:
            yield from _pieces(arg)
    elif term.op is Method.ROOT:
        equation, unknown, *limits = term.args
        yield Term(Method.ROOT, equation.args[0] - equation.args[1], unknown)
        yield from (limit for limit in limits if number(limit) is None)
    else:
        yield term


def _is_geometric(value: float, *, with_pi: bool) -> bool:
    """Whether it is a number that areas, means and angles bring into a law."""
    if with_pi:
        return 0.25 <= value <= 8 and any(math.isclose(value * n, round(value * n)) for n in (3, 4))
    return value in (0.5, 2, 3, 4)


def _is_about(value: float, *others: float) -> bool:
    return any(math.isclose(value, other, rel_tol=0.002) for other in others)


class _Reader:
    """Reads one formula. `fractions` names the percentages that it shows to be fractions, as 1 - U does."""

    def __init__(
        self, formula: Term, coefficients: Collection[str], wrong: bool, fractions: Collection[str] = ()
    ) -> None:
        self.coefficients, self.wrong, self.fractions = coefficients, wrong, set(fractions)
        sides = formula.args if isinstance(formula.op, Logic) else (formula,)
        everything = [leaf for side in sides if number(side) is None for leaf in leaves_inside(side)]
        self.is_fitted = not self.is_geometry(everything) or any(map(has_odd_power, sides))
        self.has_dimension = has_dimension(everything)

    def numbers(self, terms: Iterable[Term]) -> list[float]:
        """The sizes of the numbers among them, but for 0, 1 and pi. A coefficient's is not known."""
        found = []
        for term in terms:
            if isinstance(term, Named) and term.name in self.coefficients:
                found.append(math.inf)
            elif (value := number(term)) and abs(value) != 1 and not is_multiple_of_pi(term):
                found.append(abs(value))
        return found

    def is_geometry(self, terms: list[Term]) -> bool:
        return all(_is_geometric(value, with_pi=has_pi(terms)) for value in self.numbers(terms))

    def shown_as_fractions(self, term: Term, parent: Term | None = None) -> Iterator[str]:
        if term.op in STATING:
            return
        if term.op in SUMS and (parent is None or parent.op not in SUMS):
            parts = [addend for addend, _ in addends(term)]
            is_curved = parent is not None and (
                isinstance(parent.op, Function) or (exponent(parent) or 0) % 1
            )
            is_law = not is_curved and (self.has_dimension or not self.is_fitted)
            if any(number(part) == 1 for part in parts) and (is_law or is_complement(term)):
                for part in parts:
                    if powers(part).percent and not self.numbers(leaves(part)) and not is_raised(part):
                        yield from (source.name for source in named(in_percent(leaves(part))))
        for arg in term.args:
            yield from self.shown_as_fractions(arg, term)

    def is_fraction(self, term: Term) -> bool:
        """Whether its percentages are shown to be fractions, and no coefficient says otherwise."""
        parts = leaves(term)
        names = {source.name for source in named(in_percent(parts))}
        return bool(names) and names <= self.fractions and all(0.25 <= x < 10 for x in self.numbers(parts))

    def whole(self, term: Term, unit: str) -> Iterator[str]:
        if isinstance(term.op, Logic):
            yield from self.comparison(term)
        elif (value := number(term)) is not None and not getattr(term, "tex", ""):
            if unit == "%" and 0 < abs(value) <= 1:
                yield f"The bare {value:g} is read as {value:g} %. Write percent({value:g}) or percent({100 * value:g})."
            elif unit == "deg" and is_multiple_of_pi(term):
                yield f"The bare {value:g} is read as degrees. Write the angle with deg(...)."
        elif term.is_column:
            for cell in term.args:
                yield from self.result(cell, unit)
        elif term.is_call or term.op is Method.ROOT:
            yield from islice(self.within(term), 1)
        else:
            yield from self.result(term, unit)

    def result(self, term: Term, unit: str) -> Iterator[str]:
        """One doubt at most, the innermost, since settling it may settle the others."""
        if number(term) != 0 and (doubt := next(self.within(term), "") or self.conversion(term, unit)):
            yield doubt

    def conversion(self, term: Term, unit: str) -> str:
        """The doubt about giving a term in `unit`, if there is one."""
        have, want = powers(term), unit_powers(unit)
        if have == want:
            return "" if self.wrong else _own_conversion(term)
        if have.percent != want.percent:
            if have.percent and not self.is_law_of_fractions(term):
                return wording.as_fraction(term)
            if not have.percent and (doubt := self.to_percent(term)):
                return doubt
        if have.angle != want.angle:
            if have.angle and not self.is_law_of_radians(term, leaves(term)):
                return wording.as_radians(term)
            if not have.angle and re.search(r"\bdeg\b", unit) and not self.gives_radians(term):
                return wording.from_radians(term)
        return ""

    def within(self, term: Term) -> Iterator[str]:
        """The doubts inside a term, from the inside out."""
        if source_of(term) is not None:
            return
        if term.op is Op.EMPIRICAL:
            yield from self.correlation(term)
            return
        for arg in [addend for addend, _ in addends(term)] if term.op in SUMS else term.args:
            yield from self.within(arg)
        found: list[str] = []
        if term.op in ALIKE:
            found = [self.meeting(term, [addend for addend, _ in addends(term)])]
        elif term.op is Op.NUMBER_OF and not term.args[0].is_copy:
            found = [self.conversion(term.args[0], term.data)]
        elif term.op is Method.INTERPOLATION and number(term.args[0]) is None:
            found = [self.conversion(term.args[0], _unit_for(term.args[1]))]
        elif term.op.angle is Angle.ARGUMENT:
            found = [self.angle(term.args[0])]
        elif term.op.angle is Angle.RESULT or (term.op is Op.WITH_UNIT and not term.data):
            found = [self.conversion(term.args[0], "")]
        elif isinstance(term.op, Function) or term.op is Op.WITH_UNIT:
            found = [self.argument(term.args[0])]
        elif term.op is Op.POWER and exponent(term) is None:
            found = [self.argument(arg) for arg in term.args]
        yield from filter(None, found)

    def argument(self, term: Term) -> str:
        """Of a logarithm or the like, which no law takes of a percentage unless that is plainly a fraction."""
        is_sum_of_percentage = term.op in SUMS and any(is_lone_percentage(a) for a, _ in addends(term))
        if powers(term).percent or (is_sum_of_percentage and not self.is_fraction(term)):
            return wording.as_fraction(term)
        return self.conversion(term, "")

    def angle(self, term: Term) -> str:
        if not powers(term).angle:
            # The author may hold degrees as a plain number, or show a calculator that is in the wrong mode.
            converts = _is_about(1 / coefficient(term), _DEGREES_IN_RADIAN)
            if converts or (self.wrong and any(map(is_stripped, leaves(term)))):
                return ""
        return self.conversion(term, "deg")

    def meeting(self, term: Term, parts: list[Term]) -> str:
        """The doubt about terms that are added or compared, if there is one."""
        kinds = [powers(part) for part in parts]
        if len(set(kinds)) == 1:
            return next(
                filter(None, (self.conversion(p, _unit_for(p)) for p in parts if powers(p) != PLAIN)), ""
            )
        if len({kind.percent for kind in kinds}) > 1 and (doubt := self.percent_meets_plain(term, parts)):
            return doubt
        if len({kind.angle for kind in kinds}) > 1:
            around = [leaf for part in parts for leaf in leaves(part)]
            for part in parts:
                if powers(part).angle and not self.is_law_of_radians(part, around):
                    others = [other for other in parts if not powers(other).angle and number(other) is None]
                    return (
                        wording.from_radians(others[0]) if others else wording.as_radians(_sum_or(term, part))
                    )
        return ""

    def percent_meets_plain(self, term: Term, parts: list[Term]) -> str:
        percentages = [part for part in parts if powers(part).percent]
        plain = [part for part in parts if not powers(part).percent]
        if any(number(part) == 1 for part in plain) and all(map(is_lone_percentage, percentages)):
            # 1 + w and 1 - n - a are laws. PI - 1, LL - PL + 1 and minimum(PI, 1) may not be.
            is_usual = len(percentages) == 1 and (number(parts[0]) == 1 or self.has_dimension)
            if not is_complement(term) and not (term.op is Op.ADD and is_usual):
                return wording.bare_one(term)
        # What a law adds to a percentage by itself is a ratio, as in 1 / Gs + w.
        adds_ratios = all(number(part) == 1 or self.is_ratio(part) for part in plain)
        for part in percentages:
            if self.is_fraction(part) or (self.wrong and coefficient(part) == 100):
                continue
            is_fitted = self.is_fitted and not has_dimension(leaves(part))
            if (
                (is_lone_percentage(part) and not adds_ratios)
                or is_fitted
                or not self.is_law_of_fractions(part)
            ):
                return wording.as_fraction(_sum_or(term, part))
        return ""

    def is_ratio(self, term: Term) -> bool:
        """Whether it divides by a quantity, with no root, logarithm or coefficient of a correlation."""
        divides = any(power < 0 and number(factor) is None for factor, power in factors(term))
        is_scaled = not self.is_geometry(leaves(term)) or coefficient(term) > 1
        return divides and not is_scaled and not is_curved(term)

    def is_law_of_fractions(self, term: Term) -> bool:
        """Whether a product that loses its per cent is a law, such as w Gs or pi U² / 4."""
        parts = leaves(term)
        if self.is_fraction(term) or (self.wrong and coefficient(term) == 100):
            return True
        if has_pi(parts):
            return self.is_geometry(parts) and not any(power % 1 for _, power in factors(term))
        unnamed = [part for part in parts if isinstance(part, Constant) and part.unit and not part.tex]
        if is_raised(term) or any(constant.unit != "%" for constant in unnamed):
            return False
        if has_dimension(parts):
            return self.is_geometry(parts)
        is_shifted = any(f.op in ALIKE and set(unnamed) & set(leaves(f)) for f, _ in factors(term))
        return not self.numbers(parts) and not (is_shifted and any(c.value != 100 for c in unnamed))

    def to_percent(self, term: Term) -> str:
        """The doubt about a plain number that is multiplied by 100, if there is one."""
        inner = core(term)
        if inner.op in ALIKE and not is_complement(inner):
            parts = [addend for addend, _ in addends(inner)]
            if all(number(part) is not None or is_lone_percentage(part) for part in parts) and in_percent(
                leaves(inner)
            ):
                return wording.bare_one(inner)
        if any(map(is_stripped, leaves(term))) or not self.gives_fraction(term):
            return wording.from_fraction(term)
        return ""

    def gives_fraction(self, term: Term) -> bool:
        """Whether a plain number is a law's fraction, such as e / (1 + e), 1 - exp(-x) or the root of 4 T / pi."""
        everything = list(leaves_inside(term))
        if is_complement(term):
            return True
        if not self.is_geometry(everything) or number(term) is not None or has_odd_power(term):
            return False
        if has_pi(everything) or self.is_ratio(term):
            return True
        if has_dimension(everything) and not is_curved(term):
            return coefficient(term) <= 1
        if self.numbers(everything):
            return False
        is_one_value = len(named(everything)) <= 1 and not is_curved(term)
        has_ratio = any(self.is_ratio(part) for part, _ in addends(term))
        return is_one_value or has_ratio or has_dimension(everything) or has_trigonometry(everything)

    def is_law_of_radians(self, term: Term, around: list[Term]) -> bool:
        """Whether an angle that becomes a plain number is one of an arc or a spiral. `around` is its sum's leaves."""
        parts = leaves(term)
        if not in_degrees(parts):
            is_scaled = any(not 1 / _LIKE_DEGREES < value < _LIKE_DEGREES for value in self.numbers(parts))
            return has_dimension(parts) or has_pi(parts) or not is_scaled
        is_shown = has_pi(around) or has_length(parts) or (has_trigonometry(around) and bool(named(parts)))
        return is_shown and powers(term).angle in (1, -1) and self.is_geometry(around)

    def gives_radians(self, term: Term) -> bool:
        """Whether a plain number that becomes an angle is one of geometry, such as pi / 2 or an arc over a radius."""
        parts = leaves(term)
        if any(map(is_stripped, parts)):
            return False
        if has_pi(parts) or any(isinstance(part, Variable) for part in parts):
            return self.is_geometry(parts)
        if any(powers(part).angle or part.op in STATING for part in parts):
            # Beside an angle may stand a stated number, or a sine as in the area of a segment.
            others = [addend for addend, _ in addends(core(term)) if not powers(addend).angle]
            return self.is_geometry(parts) and all(
                core(other).op in STATING or (has_trigonometry(leaves(other)) and coefficient(other) <= 1)
                for other in others
            )
        return has_length(parts) and not self.numbers(parts) and not has_odd_power(term)

    def comparison(self, term: Term) -> Iterator[str]:
        for side in term.args:
            if doubt := next(self.within(side), ""):
                yield doubt
                return
        found = []
        for side, other in (term.args, term.args[::-1]):
            if (value := number(side)) is not None and not getattr(side, "tex", ""):
                if value and (doubt := _bare_limit(term, other, side)):
                    yield doubt
                return
            if powers(other) == PERCENT and not powers(side).percent and not self.is_fraction(other):
                found.append(self.to_percent(side))
        yield from [doubt for doubt in (*found, self.meeting(term, list(term.args))) if doubt][:1]

    def correlation(self, term: Term) -> Iterator[str]:
        """Inside empirical() nothing is converted, which is wrong for a law that was taken in with it."""
        (formula,) = term.args
        for node in own_nodes(formula):
            if node.op is Op.NUMBER_OF:
                yield from self.within(node)
            elif taken := self.law_taken_in(node):
                yield wording.unconverted(node, taken)
            elif node.op in PRODUCTS and powers(node) == ANGLE and _own_conversion(node):
                yield wording.degrees_already(node)
        if isinstance(term.data, ImpliedUnit) and term.data == "%" and _may_give_fraction(formula):
            yield wording.fraction_or_percent(formula)
        gives = parse(term.data or "")
        if gives.dimension and rough_unit(formula).dimension == gives.dimension:
            units = [(source, parse(source.unit)) for source in named(leaves(formula))]
            if taken := [
                s for s, unit in units if unit.dimension == gives.dimension and not unit.same_as(gives)
            ]:
                yield wording.unconverted(formula, taken)

    def law_taken_in(self, node: Term) -> list[Named]:
        """The quantities of a node that stand as they would in a law: 1 + w, an angle times a tangent, or H / d."""
        if node.op not in (*ALIKE, *PRODUCTS):
            return []
        sides = named([core(arg) for arg in node.args])
        for first, second in combinations(sides, 2):
            one, other = parse(first.unit), parse(second.unit)
            if one.dimension and one.dimension == other.dimension and not one.same_as(other):
                return [first, second]
        if node.op in SUMS and number(node.args[0]) == 1 and powers(node.args[1]).percent:
            parts = leaves(node.args[1])
            return [] if self.numbers(parts) else named(in_percent(parts))
        parts = [factor for factor, _ in factors(node)] if node.op is Op.MULTIPLY else []
        return named(in_degrees(parts)) if has_trigonometry(parts) else []


def _sum_or(term: Term, part: Term) -> Term:
    return term if term.op in ALIKE else part


def _unit_for(term: Term) -> str:
    return {PERCENT: "%", ANGLE: "deg"}.get(powers(term), "")


def _may_give_fraction(formula: Term) -> bool:
    """Whether nothing in a correlation would bring it to the size of a percentage, as in the root of N / 46."""
    is_small = all(coefficient(part) < _LIKE_A_FRACTION for part, _ in addends(formula))
    return is_small and not in_percent(formula.walk())


def _own_conversion(term: Term) -> str:
    """A factor of 100 on what is in per cent already, or of 57.3 on an angle."""
    scale, have = coefficient(term), powers(term)
    by_hundred = have.percent and any(math.isclose(scale, factor) for factor in (100, 0.01))
    if by_hundred or (have.angle and _is_about(_DEGREES_IN_RADIAN, scale, 1 / scale)):
        return (
            f"{formula_tex(term)} has a factor that looks like a conversion, but units are converted for you, so "
            f"leave it out. {ADVICE}"
        )
    return ""


def _bare_limit(comparison: Term, side: Term, limit: Term) -> str:
    """The doubt about a number that is read in the unit of `side`, if there is one."""
    have, parts, value = powers(side), leaves(side), number(limit) or 0
    start = f"In {formula_tex(comparison)}, the bare {value:g}"
    if have.percent:
        is_plain_percentage = have == PERCENT and all(powers(p) == PERCENT or number(p) for p in parts)
        if not is_plain_percentage or abs(value) < _LIKE_A_FRACTION or coefficient(side) in (100, 0.01):
            return (
                f"{start} could be a fraction or a number of per cent. Write percent({value:g}) or "
                f"percent({100 * value:g}). For a correlation, write the whole comparison inside empirical(...)."
            )
    if have.angle:
        in_radians = [part for part in parts if powers(part).angle and not in_degrees([part])]
        is_inverse = any(part.op.angle is Angle.RESULT for part in parts)
        if is_inverse or (in_degrees(parts) and (in_radians or is_multiple_of_pi(limit) or have != ANGLE)):
            return f"{start} could be in degrees or in radians. Write the angle with deg(...)."
    if rough_unit(side).dimension and mixes_units(parts):
        return f'{start} has no clear unit, as the other side mixes units. Give it one, as in const({value:g}, "m").'
    return ""
