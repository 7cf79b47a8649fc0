"""Reads a numeric answer, which is laid out as: label = working = value unit remark. Only the value is needed."""

import math
import re
from contextlib import suppress
from typing import NamedTuple

from generator.expression.units import as_declared, currency_of
from generator.marking.answers.exact_forms import leading_form
from generator.marking.answers.numerals import leading_number, out_of_scale
from generator.marking.answers.text import Unreadable, not_one_number, plain
from generator.marking.answers.units import MONEY, conversion, leading_unit, what_to_give

_MONEY = r"US\$|[$€£₹₦]|(?<![a-z])(?:etb|birr|br|usd|dollars?|eur|euros?|gbp|inr|rs|rupees?)(?![a-z])"
_MULTIPLES = {"thousand": 1e3, "lakh": 1e5, "lac": 1e5, "million": 1e6, "crore": 1e7, "billion": 1e9}
_MULTIPLES_OF_MONEY = {"k": 1e3, "m": 1e6, "mn": 1e6}

_BRACKETS = r"\([^()]*\)|\[[^\[\]]*\]"
_THEREFORE = r"→|∴|~|\b(?:say|use|adopt|provide|so|i\.e\.)"
# What leads from a label or from working to a value. An equals sign in brackets is part of a remark.
_LINK = re.compile(
    rf"{_BRACKETS}|(?P<equals>[=≈≅]|(?:(?<=[^\W\d]|[)\]%'])|(?<=[^\W\d]\d)|(?<=[^\W\d]\d\d)) ?(?::| is )(?= ?[-+±.{MONEY}]? ?\d))"
    rf"|,? ?(?:{_THEREFORE})(?= ?[-+{MONEY}]?\d)",
    re.IGNORECASE,
)
_START = re.compile(
    rf"(?:(?:approx(?:imately|\.)?|about|around|roughly|ca?\.|ans(?:wer)?\b\.?:?) ?)?"
    rf"(?P<sign>[-+±]|minus\b)? ?(?:(?P<money>{MONEY})\.? ?(?(sign)|(?P<late_sign>-)?))?",
    re.IGNORECASE,
)
_LABEL_UNIT = re.compile(
    r"[(\[]((?:[^()\[\]]|\([^()]*\))*)[)\]]$|(?: in |[,/]|(?<!\d)(?<!\d )(?=[%°]))(?=(.+))"
)
_PAIR = re.compile(r"(.+?)(?: and | or | ?& ?|, |; ?|,(?=[-+]))(.+)", re.IGNORECASE)

_CIRCUMSTANCE = re.compile(
    r"\b(?:at|for|when|after|since|because|as|with|using|assuming|from|above|below)\b.*", re.I
)
_COMPARISON = re.compile(r"(?:[<>≤≥]|\b(?:less|more|greater) than\b)[^<>≤≥]*$", re.IGNORECASE)
_PRECISION = re.compile(r"\d ?(?:s\.? ?f\b|d\.? ?p\b|sig|dec)", re.IGNORECASE)
_ALTERNATIVE = re.compile(r"\bor\b|\?|(?:\band|[,;]) -?\d", re.IGNORECASE)
# These would change the value, or offer another.
_NO_REMARK = re.compile(r"\d|[?π√±^*]|^ ?(?:/|per\b|x\b|e\b|times\b)|\b(?:or|negative|minus)\b|-ve\b", re.I)
# After a bare number, any other word may be a unit that is not known.
_REMARK_WORDS = re.compile(
    r"(?:up|down|in|out|back|for)wards?|(?:anti|counter)?-?clockwise|[ac]?cw|compressi(?:on|ve)|tensi(?:on|le)"
    r"|(?:horizont|vertic)al(?:ly)?|approx(?:imately)?|(?:un)?(?:safe|stable)|settlement|total|net|gross|max|ok"
    r"|up|down|left|right|deep|high|wide|long|thick|above|below|from|to|at|in|on|of|for|with|after|when|so|as"
    r"|since|because|hence|therefore|thus|which|and|not|less|more|greater|using|assuming|roughly|exactly|rounded|nos?|ans",
    re.IGNORECASE,
)


class Reading(NamedTuple):
    """`values` has every sensible reading, in the step's unit: "881,100" has two. `either_sign` is for "±35"."""

    values: tuple[float, ...]
    has_unit: bool
    either_sign: bool = False


def read_answer(text: str, unit: str) -> Reading:
    """A bare number is taken to be in `unit`. Raises Unreadable."""
    if re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]{1,20})?", text):  # Nearly every answer of a class.
        return Reading((float(text),), has_unit=False)
    unit, currency = as_declared(unit), currency_of(unit)
    text = _with_money_marked(plain(text), currency)
    try:
        reading, remark = _result(text, unit)
        _check_remark(remark, reading, text, unit)
    except Unreadable as unreadable:
        if pair := _opposite_pair(text, unit):
            return pair
        raise Unreadable(unreadable.reason.replace(MONEY, currency or "$")) from None
    return reading


def read_number(text: str, unit: str) -> float:
    """One value in `unit`, with no remark, where there is no key to choose between readings. Raises Unreadable."""
    reading, remark = _result(_with_money_marked(plain(text), currency_of(unit)), as_declared(unit))
    if remark.strip(" .") or reading.either_sign:
        raise not_one_number(text.strip())
    if len(reading.values) > 1:
        listed = " or ".join(f"{value:.12g}" for value in reading.values)
        raise Unreadable(f"'{text.strip()}' could mean {listed}. Write one of those.")
    return reading.values[0]


def _with_money_marked(text: str, currency: str) -> str:
    if name := plain(currency).removesuffix("."):
        # The last test keeps the exponent of 1.2E5 where the currency is E.
        own = rf"(?<![a-z]){re.escape(name)}(?![a-z])(?!(?<=\de)[-+]?\d)"
        text = re.sub(own, MONEY, text, flags=re.IGNORECASE)
        text = re.sub(r"(?<=\d) ?/[-=]$", "", text)  # 500/- is a whole amount in India and East Africa.
    return re.sub(_MONEY, MONEY, text, flags=re.IGNORECASE)


def _result(text: str, unit: str) -> tuple[Reading, str]:
    """The value that the text ends on, and the remark after it."""
    links = [link for link in _LINK.finditer(text) if link[0][0] not in "(["]
    starts = [0, *(link.end() for link in links)]
    label = text[: links[0].start()].strip() if links else ""
    earlier: list[Reading] = []
    for start, link in zip(starts, links, strict=False):
        piece = text[start : link.start()].strip()
        try:
            reading, remark = _value(piece, unit, label if start else "")
        except Unreadable:
            continue
        if _CIRCUMSTANCE.match(remark.lstrip(" ,")) or _COMPARISON.match(remark.lstrip(" ,")):
            return reading, remark + text[link.start() :]  # 114 mm at t = 1 year
        if re.search(r"[,;]|\b(?:and|or)\b|^ [\w']+$", remark):
            raise not_one_number(text)  # c = 5, phi = 30
        if not remark and (reading.has_unit or not link["equals"]):
            earlier.append(reading)
    reading, remark = _value(text[starts[-1] :].strip(), unit, label)
    # 8.3, say 9 is rounding, but 0.114 m = 11.4 mm gives two answers.
    if not all(_agree(reading, other, within=0.25) or _rounds_up(other, reading) for other in earlier):
        raise not_one_number(text)
    return reading, remark


def _value(text: str, unit: str, label: str = "") -> tuple[Reading, str]:
    """The signed value and unit that start the text, and the rest."""
    start = _START.match(text)
    assert start  # All of its pattern is optional.
    sign, body = start["sign"] or start["late_sign"] or "+", text[start.end() :]
    # A minus before an exact form belongs to its first term alone.
    form = leading_form(f"-{body}" if sign not in "+±" else body)
    if not (found := form or leading_number(body)):
        raise Unreadable(
            f"'{text}' is not a number. Write one, such as 0.114 or 1.2e-3, and its unit if you wish."
        )
    numbers, rest = found
    multiple, rest = _multiple(rest, unit)
    if start["money"]:
        rest = f"{MONEY} {rest.strip().removeprefix(MONEY)}".strip()
    typed, remark = leading_unit(rest, unit)
    if not typed:
        _refuse_unknown_unit(remark, text, unit)
    scales = {conversion(typed, unit)} if typed else set()
    scales |= _label_scale(label, unit)
    if len({f"{scale:.9g}" for scale in scales}) > 1:
        raise Unreadable(f"'{label}' and '{text}' have different units. Give one.")
    scale = multiple * min(scales, default=1) * (1 if form or sign in "+±" else -1)
    values = [number * scale for number in numbers]
    if form and unit == "deg" and not scales and re.search("π|pi", body, re.IGNORECASE):
        values = [*map(math.degrees, values), *values]
    if not all(math.isfinite(value) and (value != 0) == any(numbers) for value in values):
        raise out_of_scale(text)
    distinct = tuple(dict.fromkeys(float(f"{value:.15g}") for value in values))
    return Reading(distinct, bool(scales), sign == "±"), remark


def _multiple(text: str, unit: str) -> tuple[float, str]:
    """What a word such as "million" multiplies by, and the text after it."""
    words = _MULTIPLES | _MULTIPLES_OF_MONEY if unit == "currency" else _MULTIPLES
    found = re.match(rf" ?({'|'.join(words)})s?\b(?!\^)", text, re.IGNORECASE | re.ASCII)
    return (words[found[1].lower()], text[found.end() :]) if found else (1, text)


def _refuse_unknown_unit(rest: str, text: str, unit: str) -> None:
    if not (word := re.match(r" ?([^\W\d_]+(?:-[^\W\d_]+)?)\S*", rest)) or _REMARK_WORDS.fullmatch(word[1]):
        return
    if re.fullmatch(r"[xe]|or", word[1], re.IGNORECASE):
        raise not_one_number(text)
    # A plain number may be followed by what it counts: 9 trucks.
    if unit or len(word[1]) < 4 or not rest.startswith(" "):
        raise Unreadable(f"'{word[0].strip()}' is not a known unit. {what_to_give(unit)}")


def _label_scale(label: str, unit: str) -> set[float]:
    """The factor for a unit in a label, as in "Sc (mm)", "Sc/mm" or "k (10^-7 m/s)", if there is one."""
    if not re.match(r"[^\W\d]", label):
        return set()
    for found in _LABEL_UNIT.finditer(label):
        words, scale = (found[1] or found[2] or "").strip().removeprefix("in "), 1.0
        if found[1] and (power := re.match(r"[x*]? ?10\^\(?(-?\d\d?)\)? ?", words)):
            words, scale = words[power.end() :], 10.0 ** int(power[1])
            if not words:
                return {scale}
        typed, rest = leading_unit(words, unit)
        # The t of S(t), the H of z/H and the a of t(a) are no units.
        is_letter = len(words) == 1 and words.isalpha()
        if typed and not rest and not (is_letter and words not in ("m", "s", "g", "N", "h", "d")):
            try:
                return {scale * conversion(typed, unit)}
            except Unreadable:
                if found[1] and not is_letter:
                    raise
    if re.search(r"10\^", label) and not re.search(r"[/+(]", label):
        raise Unreadable(f"'{label}' may scale the number either way. Write the value in full.")
    return set()


def _check_remark(remark: str, reading: Reading, text: str, unit: str) -> None:
    """A remark may give a direction, a comparison, a precision or the same value again, but no other value."""
    if again := re.fullmatch(r" ?(?:\((?:= ?|or |i\.e\. ?)?(.+)\)|or (.+))\.?", remark):
        with suppress(Unreadable):
            other, rest = _value(again[1] or again[2], unit)
            if not rest and _agree(reading, other, within=0.01):
                return
    if margin := re.match(r" ?± ?(.+)", remark):
        other, rest = _value(margin[1], unit)
        if abs(other.values[0]) <= 0.05 * abs(reading.values[0]):
            remark = rest
    for allowed in (_CIRCUMSTANCE, _COMPARISON, _PRECISION):
        # An alternative is refused wherever it stands.
        remark = allowed.sub(lambda found: " or " if _ALTERNATIVE.search(found[0]) else " ", remark)
    is_attached = not reading.has_unit and re.match(r"[(\[]", remark)  # 3(b) is a heading.
    if is_attached or _NO_REMARK.search(remark) or re.search("[<>≤≥]", remark):
        raise not_one_number(text)


def _opposite_pair(text: str, unit: str) -> Reading | None:
    """Such as "+35 and -35", or the same two planes as "35° and 145°"."""
    if pair := _PAIR.fullmatch(text):
        with suppress(Unreadable):
            (first, after_first), (second, rest) = _result(pair[1], unit), _value(pair[2], unit)
            total = first.values[0] + second.values[0]
            if (
                not after_first
                and not rest
                and abs(math.remainder(total, 180) if unit == "deg" else total) < 1e-9
            ):
                return Reading(first.values, first.has_unit or second.has_unit, either_sign=True)
    return None


def _agree(one: Reading, other: Reading, *, within: float) -> bool:
    return any(math.isclose(a, b, rel_tol=within) for a in one.values for b in other.values)


def _rounds_up(before: Reading, after: Reading) -> bool:
    return math.ceil(before.values[0]) == after.values[0] and not before.has_unit
