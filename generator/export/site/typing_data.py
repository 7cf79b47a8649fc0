"""What the browser needs to read typed units and formulas. Each entry is the Python reader's own answer."""

import re
import statistics
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from itertools import product
from math import isnan
from typing import Any

from generator.expression.algebra import OF_AN_ANGLE, TO_AN_ANGLE, Algebraic
from generator.expression.equivalence import equivalent, points_of
from generator.expression.operations import Op
from generator.expression.unit_names import SPELLINGS, unit_name
from generator.expression.units import UnitError, as_declared, currency_of, parse
from generator.marking.answers import Unreadable
from generator.marking.answers.formula_words import Vocabulary
from generator.marking.answers.units import TypedUnit, conversion, leading_unit, what_to_give
from generator.marking.expressions import known_symbols
from generator.marking.interpretation import other_scales
from generator.model.expressions import Expression
from generator.model.plan import Plan
from generator.tex.symbols import GREEK
from generator.variant.data import Variant

# Those that have other names in them than the unit which they stand for.
_OTHER_UNITS = """
    Pa kPa MPa psf ksf tsf psi kN/m^2 N/m^2 N/mm^2 MN/m^2 tonne/m^2 kg/cm^2 kgf/cm^2 lb/ft^2 kip/ft^2 ton/ft^2 lb/inch^2
    1/kPa 1/MPa 1/psf 1/ksf m^2/kN m^2/MN  pcf lb/ft^3 kN/m^3 g/cm^3 g/ml kg/m^3 tonne/m^3
    liter ml m^3 cm^3 liter/s liter/min liter/day ml/s m^3/s m^3/day  plf klf kN kN*m kip lb
""".split()  # noqa: SIM905
_MOST_NAMES_VARIED = 2
# A formula that is within this share of the key's may be right but for rounding: of data, or of earlier results too.
_ROUNDED, _CARRIED = 0.03, 0.15


@cache
def spellings() -> dict[str, list[str]]:
    """The names of units, by each word for them. All is in small letters."""
    words = [word for name, others in SPELLINGS.items() for word in (name, *others.split())]
    named = {word.lower(): unit_name(word, any_case=True) for one in words for word in (one, f"{one}s")}
    joined = {load + length: [load, length] for load, length in [("kn", "m"), ("mn", "m"), ("kip", "ft")]}
    return {word: [name.lower()] for word, name in named.items() if name} | joined


@cache
def unit_data(unit: str) -> dict[str, Any]:
    wanted, factors = as_declared(unit), {}
    for text in (wanted, "%", *_OTHER_UNITS, *_like(wanted)):
        if typed := _typed(text, wanted):
            with suppress(Unreadable):
                factors[_key(text)] = conversion(typed, wanted)
    if currency := currency_of(unit):
        factors |= {_key(wanted.replace("currency", currency)): 1}
    return {"factors": factors, "advice": what_to_give(wanted), "scales": other_scales(unit)}


def _typed(text: str, wanted: str) -> TypedUnit | None:
    typed, rest = leading_unit(text, wanted)
    return None if rest else typed


def _key(unit: str) -> str:
    """The powers of its names, as typed_numbers.js spells them."""
    powers: Counter[str] = Counter()
    for term in re.finditer(r"([^\W\d]+|[°%$€£])(?:\^(-?\d))?", unit.lower()):
        for name in spellings().get(term[1], [term[1]]):
            powers[name] += int(term[2] or 1) * (-1 if "/" in unit[: term.start()] else 1)
    return " ".join(sorted(f"{name}^{power}" for name, power in powers.items()))


def _like(unit: str) -> Iterator[str]:
    """The unit with others of the same kind in place of its first names."""
    pieces = re.split(r"([^\W\d]+)", unit, maxsplit=_MOST_NAMES_VARIED)
    choices = (_of_a_kind(piece) if index % 2 else [piece] for index, piece in enumerate(pieces))
    return map("".join, product(*choices))


@cache
def _of_a_kind(name: str) -> list[str]:
    with suppress(UnitError):
        return [name, *(other for other in SPELLINGS if parse(other).dimension == parse(name).dimension)]
    return [name]


def expression_data(
    plan: Plan, variant: Variant, step: Expression, known: Iterable[Algebraic]
) -> dict[str, Any]:
    """`known` are the formulas that can be told apart: the key's first, and then those that mistakes lead to."""
    key = variant.values[step.name]
    vocabulary = Vocabulary([symbol for symbol, _ in known_symbols(plan, variant.values, step)])
    points, has_results = points_of(key), step.formula.inputs & plan.steps.keys()
    # The marker also tries a formula in symbols in other units, which could make any of them right.
    converts = any({Op.SCALED, Op.FRACTION} & branch.term.operations() for _, branch in step.formula.cases)

    distinct = [formula for formula in dict.fromkeys(known) if points_of(formula)]

    def tried(formula: Algebraic) -> dict[str, Any]:
        values = [None if isnan(value := formula.tree.at(point)) else value for point in points]
        usual = statistics.median([abs(value) for value in values if value is not None] or [0])
        alike = [str(other) for other in distinct if equivalent(formula, other, {})]
        holds = {"holdsNumbers": formula.holds_numbers}
        return {"text": str(formula), "values": values, "usual": usual, "alike": alike, **holds}

    angles = [node for node in key.tree.walk() if node.op in (*OF_AN_ANGLE, *TO_AN_ANGLE)]
    return {
        "symbols": dict(_symbols(vocabulary)),
        "advice": vocabulary.advice,
        "inDegrees": step.unit == "deg" or all(node.degrees for node in angles),
        "points": points,
        "known": [tried(formula) for formula in distinct],
        "doubtfulShare": 1e300 if converts else _CARRIED if has_results else _ROUNDED,
    }


def _symbols(vocabulary: Vocabulary) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each way to type a symbol, where the marker takes it for that one. A given has its `value`."""
    for symbol in vocabulary.allowed:
        node = symbol.node
        assert node
        lettered = re.sub("[A-Za-z]+", lambda word: GREEK.get(f"\\{word[0]}", word[0]), symbol.spelling)
        forms = {symbol.name, symbol.spelling, lettered.replace("ϕ", "φ").replace("ϵ", "ε")}
        forms |= {form.replace(sign, "") for form in forms for sign in "_'"}
        meaning = {"name": symbol.name} if node.op == "symbol" else {"value": node.value}
        for form in sorted(form for form in forms if vocabulary.meanings(form) == [symbol]):
            yield form, {**meaning, "degrees": node.degrees}
