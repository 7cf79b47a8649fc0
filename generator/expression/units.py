"""Units: parsed by pint once per spelling, then kept as a scale and a dimension."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from generator.expression.unit_names import DEFINITIONS, WEIGHTS, unit_name

DEFAULT_CURRENCY = "ETB"
"""How the unit `currency` is printed, unless it names another, as in currency{KSh}."""
_CURRENCY = re.compile(r"\bcurrency(?:\{(.*?)\}|\b)")


class UnitError(ValueError):
    """A unit is unknown, or quantities of different dimensions meet."""


@dataclass(frozen=True)
class Unit:
    """`pounds` is the power of lb or ton in it. These are forces, but stand for masses where only that fits."""

    scale: float = 1.0
    dimension: tuple[tuple[str, float], ...] = ()
    pounds: float = 0

    def __mul__(self, other: Unit) -> Unit:
        powers = dict(self.dimension)
        for base, power in other.dimension:
            powers[base] = powers.get(base, 0) + power
        kept = sorted((base, round(power, 9)) for base, power in powers.items() if abs(power) > 1e-9)
        return Unit(self.scale * other.scale, tuple(kept), self.pounds + other.pounds)

    def __pow__(self, exponent: float) -> Unit:
        powers = tuple((base, power * exponent) for base, power in self.dimension)
        return ONE * Unit(self.scale**exponent, powers, self.pounds * exponent)

    def as_mass(self) -> Unit:
        return replace(self * _GRAVITY**-self.pounds, pounds=0) if self.pounds else self

    def same_as(self, other: Unit) -> bool:
        return self.dimension == other.dimension and math.isclose(self.scale, other.scale)

    def describe(self) -> str:
        for name, example in _KINDS.items():
            if parse(example).dimension == self.dimension:
                return name
        return " ".join(f"{base.strip('[]')}^{power:g}" for base, power in self.dimension)


ONE = Unit()
_GRAVITY = Unit(9.80665, (("[length]", 1), ("[time]", -2)))
_KINDS = {
    "a plain number": "", "a length": "m", "an area": "m^2", "a volume": "m^3",
    "a time": "s", "a speed": "m/s", "a rate": "1/s", "a mass": "kg", "a density": "kg/m^3",
    "a force": "N", "a force per length": "N/m", "a stress": "Pa", "a unit weight": "N/m^3", "a moment": "N*m",
    "a temperature in kelvins": "K",
    "a temperature in °C (convert it with number_of())": "degC",
    "a temperature in °F (convert it with number_of())": "degF",
    "a speed in rpm (convert it with number_of())": "rpm",
}  # fmt: skip
_WORD = re.compile(r"°[CF]|[°℃%]|[^\W\d]+")
_IN_ASCII = str.maketrans({"\u00b5": "u", "\u03bc": "u", "\u03a9": "ohm", "\u2126": "ohm", "·": "*"})
# These print as signs. Any other unit prints as its author spelt it.
_ONE_SPELLING = ("deg", "%", "degC", "degF")
_DIGITS, _RAISED = "-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
# Each pattern with its plain text and its LaTeX.
_SIGNS = (
    (r"\bdeg(?=[CF]\b)", "°", r"{}^{\\circ}"),
    (r"\bu(?=(?:[msgAFHLNVW]|Pa|mol)\b)", "µ", r"{\\mu}"),
    (r"ohm\b", "Ω", r"{\\Omega}"),
    (r"\bin(?:ch)?(?![A-Za-z])", "in.", "in."),
    (r"\blbf\b", "lb", "lb"),
)


@cache
def _registry() -> Any:
    import pint

    try:  # From its cache on disk, pint reads its definitions in a tenth of the time.
        registry: Any = pint.UnitRegistry(cache_folder=":auto:")
    except Exception:  # The folder cannot be written, or another process is writing it just now.
        registry = pint.UnitRegistry()
    for name, definition in DEFINITIONS.items():
        registry.define(f"own_{name} = {definition}")
    return registry


@cache
def respelt(unit: str) -> str:
    """The one spelling that the engine knows a unit by, such as kN/m^3 for kN/m³ and deg for degrees."""
    if not isinstance(unit, str):
        raise TypeError('The unit is missing. Give it in quotes, as "m", or "" for none.')
    unit = re.sub(f"[{_RAISED}]+", lambda m: "^" + m[0].translate(str.maketrans(_RAISED, _DIGITS)), unit)
    unit = re.sub(r"\bin\.(?!\w)", "in", unit.translate(_IN_ASCII).strip())
    unit = re.sub(r"\b(kip|lbf?|ft|in)-(?=[a-z])", r"\1*", unit)
    return _WORD.sub(lambda word: name if (name := unit_name(word[0])) in _ONE_SPELLING else word[0], unit)


def _for_pint(word: re.Match[str]) -> str:
    # Saved questions that use "a" or "yrs" were solved with pint's year, and must keep their values.
    name = word[0] if word[0] in ("a", "yrs") else unit_name(word[0]) or word[0]
    if name in WEIGHTS:
        return f"({name} * own_weight)"
    return f"own_{name}" if name in DEFINITIONS else name.replace("%", "percent")


@cache
def parse(unit: str) -> Unit:
    if not unit:
        return ONE
    registry, spelled = _registry(), _WORD.sub(_for_pint, respelt(as_declared(unit)))
    try:
        scale, dimension = registry.get_root_units(spelled)[0], registry.get_dimensionality(spelled)
        powers = {base: float(power) for base, power in dimension.items()}
        pounds = powers.pop("[weight]", 0)
        return Unit(float(scale), tuple(powers.items()), pounds) * _GRAVITY**pounds
    except Exception:  # Pint raises half a dozen unrelated kinds on bad text.
        raise UnitError(f"'{unit}' is not a known unit. Write it like m, kPa, kN/m^3, deg or %.") from None


def reconciled(have: Unit, want: Unit) -> tuple[Unit, Unit]:
    """The two units, with their pounds as masses if nothing else gives them one dimension."""
    if have.dimension != want.dimension and have.as_mass().dimension == want.as_mass().dimension:
        return have.as_mass(), want.as_mass()
    return have, want


def factor(source: str, target: str) -> float:
    """What a value in `source` is multiplied by to be in `target`."""
    have, want = reconciled(parse(source), parse(target))
    if have.dimension != want.dimension:
        raise UnitError(f"'{source}' is {have.describe()}, but {want.describe()} is needed.")
    return have.scale / want.scale


def factor_under_gravity(source: str, target: str) -> float:
    """As `factor`, but a mass may stand for its weight, as in t/m^3 and kg/cm^2, and a weight for its mass."""
    have, want = parse(source), parse(target)
    if have.dimension != want.dimension:
        mass = dict(have.dimension).get("[mass]", 0)
        for weighed in (have * _GRAVITY**mass, have * _GRAVITY**-mass):
            if weighed.dimension == want.dimension:
                return weighed.scale / want.scale
    return factor(source, target)


def in_currency(unit: str, currency: str) -> str:
    return _CURRENCY.sub(lambda _: f"currency{{{currency}}}", unit)


def as_declared(unit: str) -> str:
    """The unit as its question has it, whatever the exam's currency."""
    return _CURRENCY.sub("currency", unit)


def currency_of(unit: str) -> str:
    """Nothing, for a unit with no money in it."""
    return (found[1] or DEFAULT_CURRENCY) if (found := _CURRENCY.search(unit)) else ""


def plural(unit: str, number: float) -> str:
    return unit + "s" if unit in ("year", "month", "day", "hour", "kip", "ton") and number != 1 else unit


def _written(unit: str) -> str:
    unit = as_declared(unit).replace("**", "^")
    # After a number, the 1 of 1/min would read as one more digit.
    unit = re.sub(r"^1 ?/ ?(\w+)(?:\^(\d+))?$", lambda m: f"{m[1]}^-{m[2] or 1}", unit)
    return re.sub(r"^1 ?/", "/", unit)


@cache
def unit_text(unit: str) -> str:
    """The unit as plain text, such as kN/m³."""
    text = _written(unit).replace("*", "·")
    text = re.sub(r"\^(-?\d+)(?![\d.])", lambda m: m[1].translate(str.maketrans(_DIGITS, _RAISED)), text)
    for pattern, sign, _ in _SIGNS:
        text = re.sub(pattern, sign, text)
    return "°" if unit == "deg" else text.replace("currency", currency_of(unit))


def tex_with_unit(number: str, unit: str) -> str:
    """A number in LaTeX, followed by its unit."""
    if unit == "deg":
        return (f"({number})" if "^" in number else number) + r"^{\circ}"
    return number + _unit_tex(unit) if unit else number


@cache
def _unit_tex(unit: str) -> str:
    text = _written(unit).replace("*", r"{\cdot}").replace("%", r"\%").replace("_", " ")
    for pattern, _, sign in _SIGNS:
        text = re.sub(pattern, sign, text)
    text = re.sub(r"\^(-?[\d.]+)", r"^{\1}", text).replace(" ", r"\,")
    money = currency_of(unit).replace("$", r"\$")
    if not (money.isascii() and money.isalpha()):
        money = rf"\text{{{money}}}"
    return rf"\,\mathrm{{{text.replace('currency', money)}}}"
