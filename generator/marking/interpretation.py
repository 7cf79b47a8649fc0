"""Settles which number a typed answer means, where the key's value leaves one sensible reading."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from generator.expression.customary import is_us
from generator.expression.numbers import Cell
from generator.expression.units import UnitError, factor, parse, unit_text
from generator.marking.answers import Unreadable, read_answer, read_choice
from generator.model.kinds import EITHER_SIGN, nearest_form
from generator.model.limits import ANY
from generator.model.quantities import Step

# Readings differ by a factor of 100 or 1000, so at most one can be this near to the key.
_NEAR = 3
_DIRECTION = re.compile(
    r"(?<![\w-])(?:(?P<clockwise>(?<!anti )(?<!counter )clockwise|cw)|(?P<below>below)"
    r"|above|left|right|(?:up|down)(?:wards?)?|(?:in|out|back|for)wards?|tensi(?:on|le)|heave)\b(?!.*\d)",
    re.IGNORECASE,
)
_EVERYDAY_UNITS = """
    mm cm m km  mm^2 cm^2 m^2  cm^3 L m^3  g kg tonne  s min hour day year  N kN MN  Pa kPa MPa  kg/m^3 g/cm^3
    N/m^3 kN/m^3  m^2/kN m^2/MN  m/s cm/s mm/s m/day  m^2/year m^2/day m^2/s cm^2/s cm^2/min mm^2/min mm^2/s
""".split()  # noqa: SIM905
_EVERYDAY_US_UNITS = """
    in ft  in^2 ft^2  ft^3 yd^3 gal  s min hour day year  lb kip ton  psf ksf tsf psi  lb/ft kip/ft  ft^2/lb ft^2/kip
    ft/s ft/min ft/day cm/s  ft^2/year ft^2/day in^2/min in^2/s
""".split()  # noqa: SIM905


@dataclass(frozen=True)
class Meant:
    """A number in the step's unit, or one of its options. A number `has_unit` if its writer gave one.

    Where a fraction was read as a percentage, or the reverse, `as_typed` is the number before that.
    """

    value: Cell
    has_unit: bool = True
    as_typed: float | None = None


def meant(text: str, step: Step, true: Cell) -> Meant:
    """Raises Unreadable where the text has no sensible reading, or several."""
    if isinstance(true, str):
        return Meant(read_choice(text, step.options, step.synonyms))
    reading = read_answer(text, step.unit)
    if reading.either_sign and step.kind not in EITHER_SIGN:
        raise Unreadable("This answer has one sign, so ± gives two answers. Write the one that is meant.")
    near = [value for value in reading.values if _is_near(value, true)]
    if len(reading.values) > 1 and len(near) != 1:
        listed = " or ".join(f"{value:.12g}" for value in reading.values)
        raise Unreadable(f"'{text.strip():.40}' could mean {listed}. Write one of those.")
    value = (near or reading.values)[0]
    if value > 0 and (word := _word_for_a_sign(text, step, true)):
        raise Unreadable(
            f"'{word}' may stand for a minus sign. Write the number with the sign that it means, and no word."
        )
    if (
        not reading.has_unit
        and not near
        and (scaled := _as_fraction_or_percentage(step, value, true)) != value
    ):
        return Meant(scaled, False, value)
    return Meant(nearest_form(step.kind, value, true), reading.has_unit)


def _word_for_a_sign(text: str, step: Step, true: float) -> str:
    """The direction in "13° clockwise" or "2 m below the base", where the answer's sign matters and may be minus."""
    if step.kind in EITHER_SIGN or not (found := _DIRECTION.search(text)):
        return ""
    if step.kind == "plane":
        return found["clockwise"] or ""
    is_minus = step.possible == ANY and (found["below"] or found["clockwise"])
    return found[0] if true < 0 or is_minus else ""


def _is_near(value: float, true: float) -> bool:
    return abs(true) / _NEAR <= abs(value) <= abs(true) * _NEAR


def bare_scale(step: Step) -> float:
    """What takes a bare 0.727 to 72.7 %, or a bare 45 to a fraction that cannot be above 1."""
    is_fraction = not step.unit and step.possible and min(step.possible.at_most, step.possible.below) <= 1
    return 100 if step.unit == "%" else 0.01 if is_fraction else 1


def _as_fraction_or_percentage(step: Step, value: float, true: float) -> float:
    scaled = float(f"{value * bare_scale(step):.15g}")
    return scaled if _is_near(scaled, true) else value


@cache
def other_scales(unit: str) -> tuple[tuple[float, str], ...]:
    """What a bare number may have been written in, each with the factor that takes it to `unit`."""
    return tuple(_other_scales(unit))


def _other_scales(unit: str) -> Iterator[tuple[float, str]]:
    if unit in ("", "deg"):
        yield (0.01, "per cent") if not unit else (factor("rad", "deg"), "radians")
    elif unit == "rad":
        yield factor("deg", "rad"), "degrees"
    elif parse(unit).dimension:
        for other in _EVERYDAY_US_UNITS if is_us(unit) else _EVERYDAY_UNITS:
            with suppress(UnitError):
                if parse(other).dimension == parse(unit).dimension and abs(factor(other, unit) - 1) > 1e-9:
                    yield factor(other, unit), unit_text(other)
        yield from ((1000, "a unit 1000 times larger"), (0.001, "a unit 1000 times smaller"))
