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
from itertools import combinations

from generator.expression.empirical import ADVICE, is_multiple_of_pi, source_of
from generator.expression.operations import JOINERS, Angle, Function, Logic, Op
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
    exponent,
    factors,
    has_dimension,
    leaves,
    lone,
    named,
    number,
    powers,
    rough_unit,
    unit_powers,
    written_unit,
)
from generator.expression.stand_ins import as_arithmetic
from generator.expression.terms import Constant, Named, Term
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
    else:
        yield term


def _is_geometric(value: float, *, with_pi: bool) -> bool:
    """Whether it is a number that areas, means and angles bring into a law."""
    if with_pi:
        return 0.25 <= value <= 8 and any(math.isclose(value * n, round(value * n)) for n in (3, 4))
    return value in (0.5, 2, 3, 4)


def _is_about(value: float, *others: float) -> bool:
    return any(math.isclose(value, other, rel_tol=0.002) for other in others)


def _has_pi(terms: Iterable[Term]) -> bool:
    return any(map(is_multiple_of_pi, terms))


def _has_trigonometry(terms: Iterable[Term]) -> bool:
    return any(term.op.angle is Angle.ARGUMENT for term in terms)


def _has_length(terms: Iterable[Term]) -> bool:
    return any([base for base, _ in parse(written_unit(term)).dimension] == ["[length]"] for term in terms)


def _in_percent(terms: Iterable[Term]) -> list[Term]:
    return [term for term in terms if unit_powers(written_unit(term)).percent]


def _in_degrees(terms: Iterable[Term]) -> list[Term]:
    return [term for term in terms if re.search(r"\bdeg\b", written_unit(term))]


def _is_stripped(term: Term) -> bool:
    """Whether it is a number of per cent, degrees or some other unit, and so neither a fraction nor radians."""
    return term.op is Op.NUMBER_OF and parse(term.data) != parse("")


def _is_lone_percentage(term: Term) -> bool:
    return all(number(leaf) is not None or written_unit(leaf) == "%" for leaf in leaves(term)) and (
        powers(term) == PERCENT and lone(term) is not None
    )


def _is_complement(term: Term) -> bool:
    """Whether it is 1 less something, which only a fraction can be taken from."""
    if term.op is not Op.SUBTRACT:
        return False
    (first, _), *rest = list(addends(term)) or [(term, 1)]
    return number(first) == 1 and all(sign < 0 for _, sign in rest)


def _inside(term: Term) -> Iterator[Term]:
    """Its leaves, with those inside functions. What has its unit stated is not opened."""
    for leaf in leaves(term):
        yield leaf
        if leaf.op not in STATING and source_of(leaf) is None:
            for arg in leaf.args:
                yield from _inside(arg)


def _name_among(terms: list[Term]) -> str:
    return next((source.name for source in named(terms)), "...")


def _as_fraction(term: Term) -> str:
    name = _name_among(_in_percent(leaves(term)))
    return (
        f"In {formula_tex(term)}, a percentage is read as a fraction, so that 30 % counts as 0.3. {ADVICE} "
        f'If the fraction is meant, write number_of({name}, "").'
    )


def _as_radians(term: Term) -> str:
    name = _name_among([leaf for leaf in leaves(term) if powers(leaf).angle])
    return (
        f"In {formula_tex(term)}, an angle is taken in radians, so that 30° counts as 0.524. {ADVICE} "
        f'If radians are meant, write number_of({name}, "rad").'
    )


def _from_fraction(term: Term) -> str:
    return (
        f"{formula_tex(term)} is read as a fraction, and multiplied by 100 to give per cent. {ADVICE} "
        'If it does give a fraction, write with_unit(..., "") round it.'
    )


def _from_radians(term: Term) -> str:
    return (
        f"{formula_tex(term)} is read as an angle in radians. {ADVICE} "
        'If it does give radians, write with_unit(..., "rad") round it.'
    )


def _bare_one(term: Term) -> str:
    return f"In {formula_tex(term)}, the 1 is read as 100 %. {ADVICE} Otherwise write percent(1) or percent(100)."


class _Reader:
    """Reads one formula. `fractions` names the percentages that it shows to be fractions, as 1 - U does."""

    def __init__(
        self, formula: Term, coefficients: Collection[str], wrong: bool, fractions: Collection[str] = ()
    ) -> None:
        self.coefficients, self.wrong, self.fractions = coefficients, wrong, set(fractions)
        sides = formula.args if isinstance(formula.op, Logic) else (formula,)
        everything = [leaf for side in sides if number(side) is None for leaf in _inside(side)]
        self.is_fitted = not self.is_geometry(everything)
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
        return all(_is_geometric(value, with_pi=_has_pi(terms)) for value in self.numbers(terms))

    def shown_as_fractions(self, term: Term, parent: Term | None = None) -> Iterator[str]:
        if term.op in STATING:
            return
        if term.op in SUMS and (parent is None or parent.op not in SUMS):
            parts = [addend for addend, _ in addends(term)]
            is_curved = parent is not None and (
                isinstance(parent.op, Function) or (exponent(parent) or 0) % 1
            )
            is_law = not is_curved and (self.has_dimension or not self.is_fitted)
            if any(number(part) == 1 for part in parts) and (is_law or _is_complement(term)):
                for part in parts:
                    if powers(part).percent and not self.numbers(leaves(part)) and not _is_raised(part):
                        yield from (source.name for source in named(_in_percent(leaves(part))))
        for arg in term.args:
            yield from self.shown_as_fractions(arg, term)

    def is_fraction(self, term: Term) -> bool:
        names = {source.name for source in named(_in_percent(leaves(term)))}
        return bool(names) and names <= self.fractions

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
        elif term.is_call:
            yield from self.within(term)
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
                return _as_fraction(term)
            if not have.percent and (doubt := self.to_percent(term)):
                return doubt
        if have.angle != want.angle:
            if have.angle and not self.is_law_of_radians(term, leaves(term)):
                return _as_radians(term)
            if not have.angle and re.search(r"\bdeg\b", unit) and not self.gives_radians(term):
                return _from_radians(term)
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
        if powers(term).percent and not self.is_fraction(term):
            return _as_fraction(term)
        is_sum_of_percentage = term.op in SUMS and any(_is_lone_percentage(a) for a, _ in addends(term))
        if is_sum_of_percentage and not self.is_fraction(term):
            return _as_fraction(term)
        return self.conversion(term, "")

    def angle(self, term: Term) -> str:
        if not powers(term).angle:
            # The author may hold degrees as a plain number, or show a calculator that is in the wrong mode.
            converts = _is_about(1 / coefficient(term), _DEGREES_IN_RADIAN)
            if converts or (self.wrong and any(map(_is_stripped, leaves(term)))):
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
                    return _from_radians(others[0]) if others else _as_radians(_sum_or(term, part))
        return ""

    def percent_meets_plain(self, term: Term, parts: list[Term]) -> str:
        percentages = [part for part in parts if powers(part).percent]
        plain = [part for part in parts if not powers(part).percent]
        if any(number(part) == 1 for part in plain) and all(map(_is_lone_percentage, percentages)):
            # 1 + w and 1 - n - a are laws. PI - 1, LL - PL + 1 and minimum(PI, 1) may not be.
            is_usual = len(percentages) == 1 and (number(parts[0]) == 1 or self.has_dimension)
            if not _is_complement(term) and not (term.op is Op.ADD and is_usual):
                return _bare_one(term)
        is_pair = all(isinstance(lone(part), Term) and source_of(_lone(part)) is not None for part in parts)
        for part in percentages:
            if self.is_fraction(part):
                continue
            is_fitted = self.is_fitted and not has_dimension(leaves(part))
            if is_pair or is_fitted or not self.is_law_of_fractions(part):
                return _as_fraction(_sum_or(term, part))
        return ""

    def is_law_of_fractions(self, term: Term) -> bool:
        """Whether a product that loses its per cent is a law, such as w Gs or pi U² / 4."""
        parts = leaves(term)
        if self.is_fraction(term) or (self.wrong and coefficient(term) == 100):
            return True
        if _has_pi(parts):
            return self.is_geometry(parts) and not any(power % 1 for _, power in factors(term))
        unnamed = [part for part in parts if isinstance(part, Constant) and part.unit and not part.tex]
        if _is_raised(term) or any(constant.unit != "%" for constant in unnamed):
            return False
        if has_dimension(parts):
            return self.is_geometry(parts)
        is_shifted = any(f.op in ALIKE and set(unnamed) & set(leaves(f)) for f, _ in factors(term))
        return not self.numbers(parts) and not (is_shifted and any(c.value != 100 for c in unnamed))

    def to_percent(self, term: Term) -> str:
        """The doubt about a plain number that is multiplied by 100, if there is one."""
        core = _lone(term)
        if core.op in ALIKE and not _is_complement(core):
            parts = [addend for addend, _ in addends(core)]
            if all(number(part) is not None or _is_lone_percentage(part) for part in parts) and _in_percent(
                leaves(core)
            ):
                return _bare_one(core)
        everything = list(_inside(term))
        if any(map(_is_stripped, leaves(term))):
            return _from_fraction(term)
        if _is_complement(term):
            return ""
        is_curved = any(isinstance(n.op, Function) or (exponent(n) or 0) % 1 for n in _arithmetic(term))
        is_odd_power = any((exponent(node) or 0) % 0.5 for node in _arithmetic(term))
        if _has_pi(everything) or has_dimension(everything) or _has_trigonometry(everything):
            is_law = self.is_geometry(everything)
        elif len(named(everything)) > 1:
            is_law = set(self.numbers(everything)) <= {0.5, 2}
        else:
            is_law = not self.numbers(everything) and not is_curved and number(term) is None
        return "" if is_law and not is_odd_power else _from_fraction(term)

    def is_law_of_radians(self, term: Term, around: list[Term]) -> bool:
        """Whether an angle that becomes a plain number is one of an arc or a spiral. `around` is its sum's leaves."""
        parts = leaves(term)
        if not _in_degrees(parts):
            is_scaled = any(not 1 / _LIKE_DEGREES < value < _LIKE_DEGREES for value in self.numbers(parts))
            return has_dimension(parts) or _has_pi(parts) or not is_scaled
        is_shown = _has_pi(around) or _has_length(parts) or (_has_trigonometry(around) and bool(named(parts)))
        return is_shown and powers(term).angle in (1, -1) and self.is_geometry(around)

    def gives_radians(self, term: Term) -> bool:
        """Whether a plain number that becomes an angle is one of geometry, such as pi / 2 or an arc over a radius."""
        parts = leaves(term)
        if any(map(_is_stripped, parts)):
            return False
        if _has_pi(parts) or _has_trigonometry(parts):
            return self.is_geometry(parts)
        if any(powers(part).angle or part.op in STATING for part in parts):
            others = [addend for addend, _ in addends(_lone(term)) if not powers(addend).angle]
            return all(other.op in STATING for other in map(_lone, others)) and self.is_geometry(parts)
        is_whole = not any(power % 1 for _, power in factors(term) if not has_dimension(parts))
        return has_dimension(parts) and is_whole and not self.numbers(parts)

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
        for node in _arithmetic(formula):
            if node.op is Op.NUMBER_OF:
                yield from self.within(node)
            elif taken := self.law_taken_in(node):
                yield _unconverted(node, taken)
        gives = parse(term.data or "")
        if gives.dimension and rough_unit(formula).dimension == gives.dimension:
            units = [(source, parse(source.unit)) for source in named(leaves(formula))]
            if taken := [
                s for s, unit in units if unit.dimension == gives.dimension and not unit.same_as(gives)
            ]:
                yield _unconverted(formula, taken)

    def law_taken_in(self, node: Term) -> list[Named]:
        """The quantities of a node that stand as they would in a law: 1 + w, an angle times a tangent, or H / d."""
        if node.op not in (*ALIKE, *PRODUCTS):
            return []
        sides = named([_lone(arg) for arg in node.args])
        for first, second in combinations(sides, 2):
            one, other = parse(first.unit), parse(second.unit)
            if one.dimension and one.dimension == other.dimension and not one.same_as(other):
                return [first, second]
        if node.op in SUMS and number(node.args[0]) == 1 and powers(node.args[1]).percent:
            parts = leaves(node.args[1])
            return [] if self.numbers(parts) else named(_in_percent(parts))
        parts = [factor for factor, _ in factors(node)] if node.op is Op.MULTIPLY else []
        return named(_in_degrees(parts)) if _has_trigonometry(parts) else []


def _arithmetic(term: Term) -> Iterator[Term]:
    """Its nodes, but none inside a quantity's index or a stated unit."""
    yield term
    if term.op not in STATING and source_of(term) is None:
        for arg in term.args:
            yield from _arithmetic(arg)


def _lone(term: Term) -> Term:
    return term if (core := lone(term)) is None else core


def _sum_or(term: Term, part: Term) -> Term:
    return term if term.op in ALIKE else part


def _unit_for(term: Term) -> str:
    return {PERCENT: "%", ANGLE: "deg"}.get(powers(term), "")


def _is_raised(term: Term) -> bool:
    """Whether a percentage in it has a power or a root."""
    return any(powers(factor).percent and abs(power) != 1 for factor, power in factors(term))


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


def _unconverted(term: Term, quantities: list[Named]) -> str:
    units = ", ".join(f'{quantity.name}: "{quantity.unit}"' for quantity in quantities)
    taken = " and ".join(f"{quantity.name} is its bare number of {quantity.unit}" for quantity in quantities)
    return (
        f"Inside empirical() nothing is converted, so in {formula_tex(term)}, {taken}. Keep only the correlation "
        f"inside, or state the units that it takes, as in units={{{units}}}."
    )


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
        in_radians = [part for part in parts if powers(part).angle and not _in_degrees([part])]
        is_inverse = any(part.op.angle is Angle.RESULT for part in parts)
        if is_inverse or (_in_degrees(parts) and (in_radians or is_multiple_of_pi(limit) or have != ANGLE)):
            return f"{start} could be in degrees or in radians. Write the angle with deg(...)."
    if rough_unit(side).dimension and _mixes_units(parts):
        return f'{start} has no clear unit, as the other side mixes units. Give it one, as in const({value:g}, "m").'
    return ""


def _mixes_units(terms: list[Term]) -> bool:
    """Whether one dimension has two units among them, as in m/s and year. A pascal or a kilonewton brings in metres."""
    words = {
        word
        for term in terms
        for word in re.findall(r"[A-Za-z]+", re.sub(r"\{.*?\}", "", written_unit(term)))
    }
    units = [parse(word) for word in words | {"m" for word in words if word.endswith(("Pa", "kN", "MN"))}]
    return any(
        a.dimension and a.dimension == b.dimension and not a.same_as(b) for a, b in combinations(units, 2)
    )
