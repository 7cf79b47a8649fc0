"""Units: parsed by pint once per spelling, then kept as a scale and a dimension."""

from __future__ import annotations

import math
import re
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

CURRENCY = "ETB"
"""How the unit `currency` is printed."""


class UnitError(ValueError):
    """A unit is unknown, or quantities of different dimensions meet."""


@dataclass(frozen=True)
class Unit:
    scale: float = 1.0
    dimension: tuple[tuple[str, float], ...] = ()

    def __mul__(self, other: Unit) -> Unit:
        powers = dict(self.dimension)
        for base, power in other.dimension:
            powers[base] = powers.get(base, 0) + power
        kept = sorted((base, round(power, 9)) for base, power in powers.items() if abs(power) > 1e-9)
        return Unit(self.scale * other.scale, tuple(kept))

    def __pow__(self, exponent: float) -> Unit:
        return ONE * Unit(self.scale**exponent, tuple((b, p * exponent) for b, p in self.dimension))

    def same_as(self, other: Unit) -> bool:
        return self.dimension == other.dimension and math.isclose(self.scale, other.scale)

    def describe(self) -> str:
        for name, example in _KINDS.items():
            if parse(example).dimension == self.dimension:
                return name
        return " ".join(f"{base.strip('[]')}^{power:g}" for base, power in self.dimension)


ONE = Unit()
_KINDS = {
    "a plain number": "",
    "a length": "m",
    "an area": "m^2",
    "a volume": "m^3",
    "a time": "s",
    "a mass": "kg",
    "a force": "N",
    "a stress": "Pa",
    "a force per length": "N/m",
    "a moment": "N*m",
    "a unit weight": "N/m^3",
    "a density": "kg/m^3",
    "a speed": "m/s",
    "a rate": "1/s",
    "a temperature in kelvins": "K",
    "a temperature in °C (convert it with number_of())": "degC",
    "a temperature in °F (convert it with number_of())": "degF",
    "a speed in rpm (convert it with number_of())": "rpm",
}
# No factor takes these to kelvins, hertz or a ratio, so each is a dimension of its own.
_APART = ("degC", "degF", "rpm", "dB")
_SPELLINGS = {
    r"°C|℃|\b(?:degree_?)?[cC]elsius\b|\bdegreeC\b": "degC",
    r"°F|\b(?:degree_?)?[fF]ahrenheit\b|\bdegreeF\b": "degF",
    r"°|\bdegrees?\b": "deg",
    r"\bpercent\b": "%",
    "[\u00b5\u03bc]": "u",
    "[\u03a9\u2126]": "ohm",
    "·": "*",
}
_DIGITS, _RAISED = "-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
# Each pattern with its plain text and its LaTeX.
_SIGNS = (
    (r"\bdeg(?=[CF]\b)", "°", r"{}^{\\circ}"),
    (r"\bu(?=(?:[msgAFHLNVW]|Pa|mol)\b)", "µ", r"{\\mu}"),
    (r"ohm\b", "Ω", r"{\\Omega}"),
)


# Pint takes a third of a second to read all of its units, so these are tried first.
_EVERYDAY = """
    micro- = 1e-6 = u-
    milli- = 1e-3 = m-
    centi- = 1e-2 = c-
    kilo- = 1e3 = k-
    mega- = 1e6 = M-
    giga- = 1e9 = G-
    meter = [length] = m
    second = [time] = s
    gram = [mass] = g
    radian = [] = rad
    degree = 0.017453292519943295 * radian = deg
    percent = 0.01
    minute = 60 * second = min
    hour = 60 * minute = h
    day = 24 * hour
    common_year = 365 * day
    newton = kilogram * meter / second ** 2 = N
    pascal = newton / meter ** 2 = Pa
"""


@cache
def _registry(everyday: bool) -> Any:
    import pint

    registry: Any = pint.UnitRegistry(_EVERYDAY.split("\n")) if everyday else pint.UnitRegistry()
    registry.define("currency = [currency]")
    registry.define("common_month = common_year / 12")
    for name in _APART:
        registry.define(f"apart_{name} = [{name}]")
    return registry


@cache
def respelt(unit: str) -> str:
    """The one spelling that the engine knows a unit by, such as kN/m^3 for kN/m³ and deg for degrees."""
    if not isinstance(unit, str):
        raise TypeError('The unit is missing. Give it in quotes, as "m", or "" for none.')
    for pattern, spelling in _SPELLINGS.items():
        unit = re.sub(pattern, spelling, unit)
    return re.sub(
        f"[{_RAISED}]+", lambda m: "^" + m[0].translate(str.maketrans(_RAISED, _DIGITS)), unit
    ).strip()


def looked_up(unit: str, *, everyday: bool) -> Unit:
    # Pint's year has 365.25 days; students use 365.
    spelled = re.sub(r"\b(years?|yr)\b", "common_year", respelt(unit)).replace("%", "percent")
    spelled = re.sub(r"\bmonths?\b", "common_month", spelled)
    spelled = re.sub(rf"\b({'|'.join(_APART)})\b", r"apart_\1", spelled)
    scale, _ = _registry(everyday).get_root_units(spelled)
    dimension = _registry(everyday).get_dimensionality(spelled)
    return ONE * Unit(float(scale), tuple((base, float(power)) for base, power in dimension.items()))


@cache
def parse(unit: str) -> Unit:
    if not unit:
        return ONE
    for everyday in (True, False):
        with suppress(Exception):  # pint raises half a dozen unrelated kinds on bad text
            return looked_up(unit, everyday=everyday)
    raise UnitError(f"'{unit}' is not a known unit. Write it like m, kPa, kN/m^3, deg or %.")


def factor(source: str, target: str) -> float:
    """What a value in `source` is multiplied by to be in `target`."""
    have, want = parse(source), parse(target)
    if have.dimension != want.dimension:
        raise UnitError(f"'{source}' is {have.describe()}, but {want.describe()} is needed.")
    return have.scale / want.scale


def plural(unit: str, number: float) -> str:
    return unit + "s" if unit in ("year", "month", "day", "hour") and number != 1 else unit


def _written(unit: str) -> str:
    # After a number, the 1 of 1/min would read as one more digit.
    unit = re.sub(r"^1 ?/ ?(\w+)(?:\^(\d+))?$", lambda m: f"{m[1]}^-{m[2] or 1}", unit.replace("**", "^"))
    return re.sub(r"^1 ?/", "/", unit).replace("currency", CURRENCY)


@cache
def unit_text(unit: str) -> str:
    """The unit as plain text, such as kN/m³."""
    text = _written(unit).replace("*", "·")
    text = re.sub(r"\^(-?\d+)(?![\d.])", lambda m: m[1].translate(str.maketrans(_DIGITS, _RAISED)), text)
    for pattern, sign, _ in _SIGNS:
        text = re.sub(pattern, sign, text)
    return "°" if unit == "deg" else text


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
    return r"\,\mathrm{" + re.sub(r"\^(-?[\d.]+)", r"^{\1}", text).replace(" ", r"\,") + "}"
