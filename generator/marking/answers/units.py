"""Reads a typed unit, and finds the factor that takes it to the step's unit."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from generator.expression.customary import is_us
from generator.expression.unit_names import unit_name
from generator.expression.units import UnitError, factor, parse
from generator.marking.answers.text import Unreadable

MONEY = "¤"
"""Stands in an answer for whatever named the currency."""

_MOST_POWERS = 8
_WORD = r"°[CF](?![a-z])|[^\W\d_]+|[°%¤]"
_LENGTH = r"[cmk]?m|ft|in|yd|[a-z]*met(?:re|er)s?|foot|feet|inch(?:es)?|yards?"
_PHRASES = {
    r"\bper cent\b": "%",
    rf"\b(?:square|sq\.?) ?({_LENGTH})\b": r"\1^2",
    rf"\b(?:cubic|cu\.?) ?({_LENGTH})\b": r"\1^3",
    r"\bdeg(?:rees?)?\.? ?([CF])\b": r"°\1",
}
# Only where the answer is in US units, since elsewhere k means a thousand and a prime may be part of a name.
_US_PHRASES = {
    r"^ ?(?:\"|'')": " inch",
    r"^ ?'(?!\w)": " ft",
    r"^ ?#": " lb",
    r"\bk\b": "kip",
    r"\bcy\b": "yd^3",
    r"\bcf\b": "ft^3",
    r"\bin\.(?=\^|/|[23]\b)": "in",
}
_TERM = re.compile(
    rf" ?(?P<join>1? ?/|[*.-]|per\b|) ?(?P<open>(?<=/)\()?(?P<word>{_WORD})"
    r"(?:(?: ?\^ ?| (?=-))?(?P<bracket>[({])?(?P<power>-?[1-4])(?!\.?\d)(?(bracket)[)}]))?(?(open)\)?)"
    r"(?: (?P<raised>squared|cubed)\b)?(?: (?:run|length|width|of wall)\b)?",
    re.IGNORECASE,
)
# "in compression" and "a safe value" start remarks.
_ORDINARY_WORD = re.compile(r"\W*(?:in|a) (?!per\b)[^\W\d]{2}", re.IGNORECASE)
_LOADS = ("N", "kN", "MN", "kg", "kgf", "tonne", "tf", "lb", "lbf", "kip")
_US_LENGTHS = {"ft", "inch", "yd"}


@dataclass(frozen=True)
class TypedUnit:
    """`powers` is such as {"kN": 1, "m": -3}."""

    text: str
    powers: dict[str, int]


def leading_unit(text: str, wanted: str) -> tuple[TypedUnit | None, str]:
    """The unit that starts the text, in brackets or not, and the rest. Words of the unit `wanted` are known too."""
    if bracketed := re.match(r" ?[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]", text):
        unit, rest = leading_unit(bracketed[1], wanted)
        return (unit, text[bracketed.end() :]) if unit and not rest else (None, text)
    for phrase, replacement in (_PHRASES | _US_PHRASES if is_us(wanted) else _PHRASES).items():
        text = re.sub(phrase, replacement, text, flags=re.IGNORECASE)
    own = {word.casefold(): word for word in re.findall(_WORD, wanted)}
    powers: Counter[str] = Counter()
    position, sign = 0, 1
    while (term := _TERM.match(text, position)) and not _ORDINARY_WORD.match(text, position):
        power = int(term["power"] or {"squared": 2, "cubed": 3}.get(term["raised"], 1))
        names = _names(term["word"], power, own)
        if not names or (position == 0 and term["join"] in ("*", ".", "-")):
            break
        sign = sign if term["join"] in ("", "*", ".", "-") else -1
        for name in names[:-1]:
            powers[name] += sign
        powers[names[-1]] += sign * power
        position = term.end()
    if not position or sum(map(abs, powers.values())) > _MOST_POWERS:
        return None, text
    return TypedUnit(text[:position].strip(), _as_meant(powers, own)), text[position:]


def _names(word: str, power: int, own: dict[str, str]) -> list[str]:
    """The unit that a word names, or the two that are run together in it, as in kNm and kgm-3."""

    def name(part: str) -> str | None:
        if spelt := own.get(part.casefold()):
            return unit_name(spelt) or spelt
        return "currency" if part == MONEY else unit_name(part, any_case=True)

    if whole := name(word):
        return [whole]
    for cut in range(len(word) - 1, 0, -1):
        first, second = name(word[:cut]), name(word[cut:])
        if first and second and (power < 0 or (first in _LOADS and second in ("m", "mm", "cm", "ft"))):
            return [first, second]
    return []


def _as_meant(powers: Counter[str], own: dict[str, str]) -> dict[str, int]:
    """Settles the names that mean two things by the units beside them."""
    meant = {}
    if "ton" not in own:
        is_short = _US_LENGTHS & powers.keys() or ("ton" in powers and any(map(is_us, own)))
        meant = dict.fromkeys(("ton", "tonne"), "ton" if is_short else "tonne")
    if "mg" not in own and powers.keys() & {"Mg", "mg"}:
        meant |= dict.fromkeys(("Mg", "mg"), "Mg" if powers["m"] < 0 else "mg")
    settled: Counter[str] = Counter()
    for name, power in powers.items():
        settled[meant.get(name, name)] += power
    return {name: power for name, power in settled.items() if power}


def conversion(typed: TypedUnit, wanted: str) -> float:
    """What takes a value from the typed unit to the step's. Raises Unreadable for a unit of another kind."""
    own, rest = leading_unit(wanted, wanted)
    own_powers = own.powers if own else {}
    if typed.powers == own_powers and not rest:
        return 1.0
    # To the unit library, angles and percentages are all plain numbers.
    if _angles(typed.powers) == _angles(own_powers) and ("%" not in typed.powers or len(typed.powers) == 1):
        product = "*".join(name if power == 1 else f"{name}^{power}" for name, power in typed.powers.items())
        for source in _meanings(product, wanted):
            with suppress(UnitError):
                return factor(source, wanted)
    shown = typed.text.replace(MONEY, "money")
    raise Unreadable(f"'{shown}' is the wrong kind of unit here. {what_to_give(wanted)}")


def _meanings(unit: str, wanted: str) -> Iterator[str]:
    """The unit as typed, and then as engineers use it."""
    yield unit
    if not unit:
        return
    # t/m2 and kg/cm2 are weights.
    as_weight = f"{unit}*standard_gravity"
    has_mass = "[mass]" in dict(parse(wanted).dimension)
    if has_mass:
        yield as_weight
    # A unit weight, such as pcf, stands for a density.
    if parse(wanted).dimension == parse("kg/m^3").dimension:
        yield f"{unit}/standard_gravity"
    # Where the paper asks for a force or a moment per metre of wall, the metre goes without saying.
    if has_mass and (run := re.fullmatch(r"[^/]+/ ?(m|ft)", wanted)):
        yield from (f"{unit}/{run[1]}", f"{as_weight}/{run[1]}")


def _angles(powers: dict[str, int]) -> int:
    return powers.get("deg", 0) + powers.get("rad", 0)


def what_to_give(unit: str) -> str:
    if "currency" in unit:
        return "Give the amount of money as a plain number."
    return f"Give the answer in {unit}." if unit else "Give a plain number, with no unit."
