"""Read answers as people type them. Text is matched against patterns and known units, never evaluated."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from generator.expression.unit_names import unit_name
from generator.expression.units import UnitError, factor
from generator.files.headers import fold

MAX_LENGTH = 100


class Unreadable(Exception):
    """An answer with no single meaning. The reason tells its writer what to type instead."""

    @property
    def reason(self) -> str:
        return str(self)


_MONEY = ("etb", "birr", "br", "$", "usd", "dollar", "dollars", "€", "eur", "euro", "euros", "£", "gbp")
_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOKALIKES = str.maketrans("−–—‐‑º˚⁄∕’′″·⋅∙٫", "-----°°//''\"***.")
_LABEL = re.compile(r"(?:[^\W\d][^=≈<>!]{0,30})?[=≈≅]|~|(?:approx\.?|about|ans(?:wer)? ?:)", re.IGNORECASE)
_DIGITS = r"(?:\d+(?:[.,']\d+| \d{3}(?!\d))*\.?|[.,]\d+)"
_POWER = r"(?:\^|\*\*) ?[({]? ?(?P<%s>[+-]? ?\d+)(?: ?[)}])?"
_NUMBER = re.compile(
    rf"(?P<sign>[+-])? ?(?:(?P<money>[$€£]|etb|birr|br|usd|eur|gbp)\.? ?(?(sign)|(?P<late_sign>-)?))?"
    rf"(?:10 ?{_POWER % 'bare'}|(?P<digits>{_DIGITS})"
    rf"(?: ?e(?P<e> ?[+-]?\d+)| ?[x×*] ?10 ?(?:{_POWER % 'power'}|(?P<flat>-\d+))"
    rf"| ?/ ?(?P<divisor>{_DIGITS}))?)"
    r" ?(?P<unit>.*)",
    re.IGNORECASE,
)
_DEGREES_MINUTES = re.compile(r"(-?)(\d+) ?° ?([0-5]?\d(?:\.\d+)?) ?'(?: ?([0-5]?\d(?:\.\d+)?) ?(?:\"|''))?")
_UNIT_TERM = re.compile(
    r" ?(?P<join>[/*.×-]?) ?(?P<word>[^\W\d_]+|[°%$€£])(?:\^?[({]?(?P<power>-?[1-4])[)}]?)?"
)
_UNIT_PHRASES = {
    r"\*\*": "^",
    r"^[(\[](.*)[)\]]$": r"\1",
    r"\bper cent\b": "%",
    r"\bper\b": "/",
    r" (run|length|width|of wall)$": "",
    r"\b([km]?n)m(?![a-z])": r"\1*m",
    r"\b(?:sq\.?|square) ?([a-z]+)": r"\1^2",
    r"\b(?:cubic|cu\.?) ?([a-z]+)": r"\1^3",
}
_CHOICE_NOUNS = re.compile(
    r"^((the|use|choose|borrow|pit|site|option|choice|soil|sample|source|case|phase|type|group|class)\b\W*)+",
    re.IGNORECASE,
)
_HOW_TO_WRITE = "Write one number, such as 0.114 or 1.2e-3, and its unit if you wish."


def is_blank(text: str) -> bool:
    """Whether nothing was answered: an empty cell, a dash, or "n/a"."""
    return text.strip().strip("-–—−_\u200b\ufeff").casefold() in ("", "n/a", "blank", "no answer")


def read_number(text: str, unit: str) -> float:
    """The value in `unit`, which a bare number is taken to be in. Raises Unreadable."""
    plain = _plain(text)
    if angle := _DEGREES_MINUTES.fullmatch(plain):
        degrees = int(angle[2]) + float(angle[3]) / 60 + float(angle[4] or 0) / 3600
        plain = f"{angle[1]}{degrees}°"
    match = _NUMBER.fullmatch(plain)
    if not match:
        raise Unreadable(f"'{plain}' is not a number. {_HOW_TO_WRITE}")
    exponent = match["bare"] or match["e"] or match["power"] or match["flat"]
    digits = _decimal(match["digits"] or "1", is_mantissa=bool(exponent))
    value = float(f"{match['sign'] or match['late_sign'] or ''}{digits}e{(exponent or '0').replace(' ', '')}")
    if match["divisor"]:
        if not (divisor := float(_decimal(match["divisor"]))):
            raise Unreadable(f"'{plain}' divides by zero. {_HOW_TO_WRITE}")
        value /= divisor
    if typed := f"{match['money'] or ''} {match['unit']}".strip().removesuffix("."):
        value = float(f"{value * _factor(typed, unit, plain):.15g}")
    if not math.isfinite(value) or (value == 0 and float(digits) != 0):
        raise Unreadable(f"'{plain}' is too large or too small to be an answer. Check the exponent.")
    return value


class Reading(NamedTuple):
    """`values` has every sensible reading, in the step's unit."""

    values: tuple[float, ...]
    has_unit: bool
    either_sign: bool = False


def read_answer(text: str, unit: str) -> Reading:
    match = _NUMBER.fullmatch(_plain(text))
    return Reading((read_number(text, unit),), not match or bool(match["unit"] or match["money"]))


def read_choice(
    text: str, options: Iterable[str], synonyms: Mapping[str, Iterable[str]] | None = None
) -> str:
    """The option that the text names, whatever its case, spacing or hyphens. Raises Unreadable."""
    options = list(options)
    if text.strip() in options:
        return text.strip()
    plain = _plain(text)
    for simplify in (str.casefold, fold, lambda words: fold(_CHOICE_NOUNS.sub("", words))):
        found = [option for option in options if simplify(plain) and simplify(option) == simplify(plain)]
        if len(found) == 1:
            return found[0]
    raise Unreadable(f"'{plain}' is not one of the choices. Write one of: {', '.join(options)}.")


def _plain(text: str) -> str:
    """The answer in ordinary characters, without a label such as "Sc =" in front."""
    if len(text := text.strip()) > MAX_LENGTH:
        raise Unreadable(f"The answer is over {MAX_LENGTH} characters long. Give the result alone.")
    # Normalising would otherwise turn 10³ into 103, and 1½ into 11/2.
    text = _SUPERSCRIPT.sub(lambda power: f"^{power[0]}", text)
    text = re.sub("(?=[¼-¾⅐-⅞])", " ", text.replace("º", "°").replace("˚", "°"))
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    text = "".join(str(unicodedata.decimal(c, c)) for c in text if c.isprintable() or c.isspace())
    text = " ".join(text.split())
    return text[label.end() :].strip() if (label := _LABEL.match(text)) else text


def _decimal(digits: str, is_mantissa: bool = False) -> str:
    """Digits with a decimal point and no grouping."""
    digits = digits.removesuffix(".")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not is_mantissa:
        raise Unreadable(
            f"'{digits}' could mean {digits.replace(',', '')} or {digits.replace(',', '.')}. "
            "Write one of those."
        )
    if re.fullmatch(r"\d*([.,](\d{3} )*\d+)?", digits):
        return digits.replace(",", ".").replace(" ", "")
    grouped = re.fullmatch(r"([1-9]\d{0,2}([.,' ])(?:\d{3}\2)*\d{3})(?:(?!\2)[.,](\d+))?", digits)
    lakhs = re.fullmatch(r"([1-9]\d?(,)(?:\d\d,)+\d{3})(?:\.(\d+))?", digits)
    if match := grouped or lakhs:
        return f"{match[1].replace(match[2], '')}.{match[3] or 0}"
    raise Unreadable(f"'{digits}' is not one number. {_HOW_TO_WRITE}")


def _factor(typed: str, unit: str, answer: str) -> float:
    """What takes a value from the typed unit to the step's unit."""
    if typed == unit:
        return 1.0
    wanted = f"Give the answer in {unit}." if unit else "Give a plain number, with no unit."
    powers, own = _unit_powers(typed), _unit_powers(unit)
    if powers is None:
        if re.match(r"[^\W\d_]", typed) and not re.match(r"(x|e|or|and|to)\b|[xe]\d", typed, re.IGNORECASE):
            raise Unreadable(f"'{typed}' is not a known unit. {wanted}")
        raise Unreadable(f"'{answer}' is not one number. {_HOW_TO_WRITE}")
    if powers == own:
        return 1.0
    wrong_kind = Unreadable(f"'{typed}' is the wrong kind of unit here. {wanted}")
    # To the unit library, angles and percentages are all plain numbers.
    if own is not None and _angles(powers) != _angles(own):
        raise wrong_kind
    if "%" in powers and len(powers) > 1:
        raise wrong_kind
    try:
        return factor("*".join(name if n == 1 else f"{name}^{n}" for name, n in powers.items()), unit)
    except UnitError:
        raise wrong_kind from None


def _angles(powers: dict[str, int]) -> int:
    return powers.get("deg", 0) + powers.get("rad", 0)


def _unit_powers(text: str) -> dict[str, int] | None:
    """Each known unit's power, such as {"kN": 1, "m": -3}, or None if anything else is in the text."""
    text = text.casefold()
    for phrase, replacement in _UNIT_PHRASES.items():
        text = re.sub(phrase, replacement, text)
    powers: Counter[str] = Counter()
    position, sign = 0, 1
    while position < len(text):
        term = _UNIT_TERM.match(text, position)
        if not term or (position == 0 and term["join"] not in ("", "/")):
            return None
        # Only the names in the table ever reach the unit library.
        name = "currency" if term["word"] in _MONEY else unit_name(term["word"], any_case=True)
        if not name:
            return None
        sign = -1 if term["join"] == "/" else sign
        powers[name] += sign * int(term["power"] or 1)
        position = term.end()
    if sum(map(abs, powers.values())) > 8:
        return None
    return {name: power for name, power in powers.items() if power}
