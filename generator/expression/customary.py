"""The usual US customary unit for each SI one, and round numbers in it."""

import math
import re
from functools import cache

from generator.expression.numbers import magnitude, shifted
from generator.expression.unit_names import unit_name
from generator.expression.units import parse

# A unit that is not listed whole is taken word by word, so m^2/year becomes ft^2/year.
_WHOLE = {
    "Pa": "psf", "kPa": "psf", "MPa": "ksf", "GPa": "ksi",
    "N/m^3": "pcf", "kN/m^3": "pcf", "kg/m^3": "lb/ft^3", "g/cm^3": "lb/ft^3",
    "kN/m": "lb/ft", "m/s": "ft/day", "cm/s": "ft/day", "1/kPa": "ft^2/kip", "1/MPa": "ft^2/kip",
}  # fmt: skip
# To the unit library these are forces.
_MOMENTS_PER_LENGTH = ("kN*m/m", "kNm/m")
_WORDS = {
    "km": "ft", "m": "ft", "cm": "in", "mm": "in", "liter": "gal", "ml": "in^3", "cumec": "ft^3/s",
    "kg": "lb", "Mg": "ton", "tonne": "ton", "N": "lb", "kN": "kip", "MN": "kip", "kgf": "lb", "tf": "ton",
    "Pa": "psf", "kPa": "psf", "MPa": "ksf", "GPa": "ksi", "bar": "tsf", "ksc": "tsf",
}  # fmt: skip
_US = {"ft", "inch", "yd", "mile", "gal", "lb", "lbf", "ton", "kip", "plf", "klf", "psi", "ksi", "psf", "ksf", "tsf",
       "pcf", "kcf"}  # fmt: skip
# US laboratories weigh in grams and size clay in micrometres.
_METRIC_IN_THE_US = {"g", "mg", "um"}
_WORD = re.compile(r"[^\W\d]+")
_IN_WORDS = {
    "m": ("metre", "metres"), "cm": ("centimetre", "centimetres"), "mm": ("millimetre", "millimetres"),
    "ft": ("foot", "feet"), "inch": ("inch", "inches"), "yd": ("yard", "yards"),
}  # fmt: skip
# So that 0.1 kN/m³ becomes 1 pcf, and 0.1 m becomes 0.5 ft.
_MOST_COARSENING = 1.65


def words_of(unit: str) -> set[str]:
    return {unit_name(word) or word for word in _WORD.findall(unit)}


@cache
def is_us(unit: str) -> bool:
    return bool(words_of(unit) & _US)


def si_words(unit: str) -> set[str]:
    """Those of its words that measure a length or a mass in a way that US practice does not."""
    foreign = words_of(unit) - _US - _METRIC_IN_THE_US
    return {word for word in foreign if {"[length]", "[mass]"} & dict(parse(word).dimension).keys()}


@cache
def usual_us_unit(unit: str) -> str:
    """The unit itself if it needs no other. One with no usual counterpart still has `si_words`."""
    if not si_words(unit):
        return unit
    if unit.replace(" ", "") in _MOMENTS_PER_LENGTH:
        return "lb*ft/ft"
    for listed, us in _WHOLE.items():
        if parse(listed).same_as(parse(unit)):
            return us
    return _WORD.sub(lambda word: _WORDS.get(unit_name(word[0]) or "", word[0]), unit)


def unit_in_words(unit: str, *, many: bool) -> str | None:
    """Such as "feet" or "cubic yard". Only lengths, areas and volumes are spelt out."""
    name, _, power = unit.partition("^")
    prefix = {"": "", "2": "square ", "3": "cubic "}.get(power)
    forms = _IN_WORDS.get(unit_name(name) or "")
    return prefix + forms[many] if forms and prefix is not None else None


def round_step(converted: float) -> float:
    """The step that stands for a converted one: 1 or 5 times a power of ten.

    Each of these divides the next, so a value that is round for one given stays whole for one with a finer step.
    """
    most = converted * _MOST_COARSENING
    power = magnitude(most)
    return shifted(5 if most >= 5 * 10.0**power else 1, -power)


def finer_step(step: float) -> float:
    return round_step(step / 2 / _MOST_COARSENING * 1.01)


def nearest_place(converted: float) -> float:
    """The power of ten that stands for a converted place of rounding."""
    return shifted(1, -round(math.log10(converted)))
