"""Plain questions about how a formula is written: what it adds, what it multiplies, and where per cent and
degrees stand in it. `doubts.py` judges a formula by the answers."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from generator.expression.empirical import is_multiple_of_pi, source_of
from generator.expression.operations import Angle, Function, Method, Op
from generator.expression.terms import Constant, Named, Term
from generator.expression.units import ONE, Unit, parse, respelt

SUMS = (Op.ADD, Op.SUBTRACT)
ALIKE = (*SUMS, Op.MIN, Op.MAX, Op.COLUMN)
PRODUCTS = (Op.MULTIPLY, Op.DIVIDE)
STATING = (Op.NUMBER_OF, Op.WITH_UNIT, Op.EMPIRICAL)
_KEEPING = (Op.NEGATE, Op.ABS, Op.TOTAL, Op.MEAN, Op.CUMULATIVE)


class Powers(NamedTuple):
    """The powers of per cent and of angle in a unit, as if these were dimensions."""

    percent: float = 0
    angle: float = 0

    def plus(self, other: "Powers", times: float) -> "Powers":
        return Powers(*(round(own + times * its, 9) for own, its in zip(self, other, strict=True)))


PLAIN, PERCENT, ANGLE = Powers(), Powers(percent=1), Powers(angle=1)


def unit_powers(unit: str) -> Powers:
    top, _, bottom = respelt(unit).partition("/")
    signs = (r"%", r"\b(?:deg|rad|radians?)\b")
    return Powers(*(len(re.findall(sign, top)) - len(re.findall(sign, bottom)) for sign in signs))


def written_unit(term: Term) -> str:
    """The unit of a quantity, a number or a table's values, or the one that with_unit() or empirical() states."""
    if (source := source_of(term)) is not None:
        return source.unit
    if term.op is Method.INTERPOLATION or term.is_column:
        return written_unit(term.args[-1])
    return (term.data or "") if term.op in (Op.WITH_UNIT, Op.EMPIRICAL) else ""


def number(term: Term) -> float | None:
    """The value of a number that has no unit."""
    if isinstance(term, Constant) and not term.unit and not isinstance(term.value, str):
        return float(term.value)
    return None


def exponent(term: Term) -> float | None:
    """The power of a root, or of a power that does not vary."""
    return 0.5 if term.op is Op.SQRT else number(term.args[1]) if term.op is Op.POWER else None


def factors(term: Term, power: float = 1) -> Iterator[tuple[Term, float]]:
    """What a product multiplies, each with its power."""
    if term.op in PRODUCTS:
        yield from factors(term.args[0], power)
        yield from factors(term.args[1], power if term.op is Op.MULTIPLY else -power)
    elif term.op in _KEEPING:
        yield from factors(term.args[0], power)
    elif (raised := exponent(term)) is not None:
        yield from factors(term.args[0], power * raised)
    else:
        yield term, power


def addends(term: Term, sign: int = 1) -> Iterator[tuple[Term, int]]:
    """What a sum adds, each with its sign. The alternatives of a minimum count as added. Zeros are left out."""
    if term.op in ALIKE:
        for index, arg in enumerate(term.args):
            yield from addends(arg, -sign if index and term.op is Op.SUBTRACT else sign)
    elif term.op is Op.NEGATE:
        yield from addends(term.args[0], -sign)
    elif number(term) != 0:
        yield term, sign


def leaves(term: Term) -> list[Term]:
    """The quantities, numbers and functions that its arithmetic joins."""
    found = []
    for factor, _ in factors(term):
        found += [leaf for arg in factor.args for leaf in leaves(arg)] if factor.op in ALIKE else [factor]
    return found


def powers(term: Term) -> Powers:
    """A sum with a plain term is worked in plain numbers."""
    total = PLAIN
    for factor, power in factors(term):
        if factor.op in ALIKE:
            found = [powers(addend) for addend, _ in addends(factor)] or [PLAIN]
            own = Powers(
                *(
                    min(kind) if len(set(kind)) == 1 or min(kind) > 0 else 0
                    for kind in zip(*found, strict=True)
                )
            )
        elif factor.op is Method.INTERPOLATION:
            own = powers(factor.args[-1])
        else:
            own = ANGLE if factor.op.angle is Angle.RESULT else unit_powers(written_unit(factor))
        total = total.plus(own, power)
    return total


def rough_unit(term: Term) -> Unit:
    """Its unit, where a sum has that of its first term with a dimension. Nothing is checked."""
    total = ONE
    for factor, power in factors(term):
        if factor.op in ALIKE:
            own = next((unit for unit in map(rough_unit, factor.args) if unit.dimension), ONE)
        else:
            own = parse(written_unit(factor))
        total *= own**power
    return total


def lone(term: Term) -> Term | None:
    """The one quantity in a term that only scales it by numbers."""
    others = [(factor, power) for factor, power in factors(term) if number(factor) is None]
    return others[0][0] if len(others) == 1 and others[0][1] == 1 else None


def coefficient(term: Term) -> float:
    """What the unnamed numbers in a product, and pi, multiply it by."""
    bare = ((f, power) for f, power in factors(term) if not getattr(f, "tex", "") or is_multiple_of_pi(f))
    return math.prod(abs(value) ** power for factor, power in bare if (value := number(factor)))


def named(terms: list[Term]) -> list[Named]:
    """The givens and steps among them, each once."""
    return list({s.name: s for term in terms if isinstance(s := source_of(term), Named)}.values())


def has_dimension(terms: list[Term]) -> bool:
    return any(parse(written_unit(term)).dimension for term in terms)


def has_pi(terms: Iterable[Term]) -> bool:
    return any(map(is_multiple_of_pi, terms))


def has_trigonometry(terms: Iterable[Term]) -> bool:
    return any(term.op.angle is Angle.ARGUMENT for term in terms)


def has_length(terms: Iterable[Term]) -> bool:
    return any([base for base, _ in parse(written_unit(term)).dimension] == ["[length]"] for term in terms)


def in_percent(terms: Iterable[Term]) -> list[Term]:
    return [term for term in terms if unit_powers(written_unit(term)).percent]


def in_degrees(terms: Iterable[Term]) -> list[Term]:
    return [term for term in terms if re.search(r"\bdeg\b", written_unit(term))]


def is_stripped(term: Term) -> bool:
    """Whether it is a number of per cent, degrees or some other unit, and so neither a fraction nor radians."""
    return term.op is Op.NUMBER_OF and parse(term.data) != parse("")


def is_lone_percentage(term: Term) -> bool:
    return all(number(leaf) is not None or written_unit(leaf) == "%" for leaf in leaves(term)) and (
        powers(term) == PERCENT and lone(term) is not None
    )


def is_complement(term: Term) -> bool:
    """Whether it is 1 less something, which only a fraction can be taken from."""
    if term.op is not Op.SUBTRACT:
        return False
    (first, _), *rest = list(addends(term)) or [(term, 1)]
    return number(first) == 1 and all(sign < 0 for _, sign in rest)


def leaves_inside(term: Term) -> Iterator[Term]:
    """Its leaves, with those inside functions. What has its unit stated is not opened."""
    for leaf in leaves(term):
        yield leaf
        if leaf.op not in STATING and source_of(leaf) is None:
            for arg in leaf.args:
                yield from leaves_inside(arg)


def own_nodes(term: Term) -> Iterator[Term]:
    """Its nodes, but none inside a quantity's index or a stated unit."""
    yield term
    if term.op not in STATING and source_of(term) is None:
        for arg in term.args:
            yield from own_nodes(arg)


def is_curved(term: Term) -> bool:
    """Whether it has a root, a logarithm or another function."""
    return any(isinstance(node.op, Function) or (exponent(node) or 0) % 1 for node in own_nodes(term))


def has_odd_power(term: Term) -> bool:
    return any((exponent(node) or 0) % 0.5 for node in own_nodes(term))


def core(term: Term) -> Term:
    """The term without the numbers that scale it."""
    return term if (inner := lone(term)) is None else inner


def is_raised(term: Term) -> bool:
    """Whether a percentage in it has a power or a root."""
    return any(powers(factor).percent and abs(power) != 1 for factor, power in factors(term))


def mixes_units(terms: list[Term]) -> bool:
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
