"""Reads the one number at the start of a text: a decimal, a power of ten, a fraction or an angle in minutes."""

import math
import re

from generator.marking.answers.text import Unreadable, not_one_number

_DIGITS = r"(?:\d+(?:[.,']\d+| \d{3}(?!\d))*(?:\.(?![\d.]))?|[.,]\d+)"
_POWER = r"\^ ?(?:[({] ?(?P<%s_in_brackets>[+-]? ?\d+) ?[)}]|(?P<%s>[+-]? ?\d+))"
_NUMBER = re.compile(
    rf"10 ?{_POWER % ('bare', 'bare')}|(?P<digits>{_DIGITS})"
    rf"(?: ?e(?P<e> ?[+-]?\d+)| ?[x*] ?10 ?(?:{_POWER % ('power', 'power')}|(?P<flat>-\d+))"
    rf"| ?/ ?(?P<divisor>{_DIGITS}))?",
    re.IGNORECASE,
)
_EXPONENTS = ("bare", "bare_in_brackets", "e", "power", "power_in_brackets", "flat")
_MIXED = re.compile(r"(\d+) (\d\d?)/([1-9]\d?)(?![\d.,])")
_DEGREES_MINUTES = re.compile(r"(\d+) ?° ?([0-5]?\d(?:\.\d+)?) ?'(?: ?([0-5]?\d(?:\.\d+)?) ?(?:\"|''))?")


def leading_number(text: str) -> tuple[list[float], str] | None:
    """Each reading of the unsigned number that starts the text, and the rest of the text."""
    if zero := re.match(r"(zero|nil)\b", text, re.IGNORECASE):
        return [0], text[zero.end() :]
    if angle := _DEGREES_MINUTES.match(text):
        return [int(angle[1]) + float(angle[2]) / 60 + float(angle[3] or 0) / 3600], f"°{text[angle.end() :]}"
    if (mixed := _MIXED.match(text)) and int(mixed[2]) < int(mixed[3]):
        return [int(mixed[1]) + int(mixed[2]) / int(mixed[3])], text[mixed.end() :]
    if not (match := _NUMBER.match(text)):
        return None
    exponent = next(filter(None, match.group(*_EXPONENTS)), "").replace(" ", "")
    readings = _decimals(match["digits"] or "1")
    # In 1,200e-3 the comma can only be a decimal one.
    values = [float(f"{readings[-1]}e{exponent}")] if exponent else list(map(float, readings))
    if not math.isfinite(values[0]) or (values[0] == 0 and float(readings[0]) != 0):
        raise out_of_scale(text)
    if match["divisor"]:
        divisors = list(map(float, _decimals(match["divisor"])))
        if not all(divisors):
            raise Unreadable(f"'{text}' divides by zero. Write one number.")
        values = [value / divisor for value in values for divisor in divisors]
    return values, text[match.end() :]


def out_of_scale(text: str) -> Unreadable:
    return Unreadable(f"'{text}' is too large or too small to be an answer. Check the exponent.")


def _decimals(digits: str) -> list[str]:
    """Each reading, with a decimal point and no grouping."""
    digits = digits.removesuffix(".")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        return [digits.replace(",", ""), digits.replace(",", ".")]
    if re.fullmatch(r"\d*([.,](\d{3} )*\d+)?", digits):
        return [digits.replace(",", ".").replace(" ", "")]
    grouped = re.fullmatch(r"([1-9]\d{0,2}([.,' ])(?:\d{3}\2)*\d{3})(?:(?!\2)[.,](\d+))?", digits)
    lakhs = re.fullmatch(r"([1-9]\d?(,)(?:\d\d,)+\d{3})(?:\.(\d+))?", digits)
    if match := grouped or lakhs:
        return [f"{match[1].replace(match[2], '')}.{match[3] or 0}"]
    raise not_one_number(digits)
