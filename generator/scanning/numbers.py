"""Reads a handwritten number in two ways, and is sure only where they agree.

The line model reads it whole. Then it is parted into glyphs, whose shapes give the point and the minus signs, and whose
digits the digit model reads. Each digit is the one that the two models together find likeliest.
"""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from generator.scanning.aligning import Pixels
from generator.scanning.digit_model import digit_likelihoods
from generator.scanning.glyphs import Glyph
from generator.scanning.line_model import texts_in
from generator.scanning.store import Proposal

_ALPHABET = {
    "0": "0OoDQ⁰°", "1": "1lI|/i\\()!¹", "2": "2Zz²", "3": "3³", "4": "4y⁴", "5": "5Ss⁵", "6": "6bG⁶", "7": "7⁷",
    "8": "8B⁸", "9": "9gq⁹", "x": "xX×*", "e": "eE", ".": ".,·，。、", "-": "-−–—_~一⁻", "+": "+", "^": "^",
}  # fmt: skip
_TALL = "0123456789xe+^"
_NUMBER = re.compile(r"(-?)\+?(\d+\.?\d*|\.\d+)(?:(?:x10\^?|e)(?:\+|(-))?(\d\d?))?")
# No model is trusted so far that the other cannot outvote it.
_LINE_FLOOR, _DIGIT_FLOOR = 2e-3, 4e-3
_SURE, _DISPUTED = 0.98, 0.4
# The line model's likelihood that it is written in these signs at all, and not in words or with a unit.
_LEAST_NUMERIC = 0.25


def read_number(ink: Pixels, glyphs: Sequence[Glyph]) -> Proposal:
    texts = texts_in(ink, _ALPHABET)
    numeric = sum(texts.values())
    tall = [glyph for glyph in glyphs if glyph.shape == "tall"]
    fitting = {text: p for text, p in texts.items() if len(_without_marks(text)) == len(tall)}
    # The line model may skip a digit, and so may be outvoted. But where it sees more, digits probably touch.
    sees_more = len(_without_marks(max(texts, key=texts.__getitem__))) > len(tall)
    if tall and sum(fitting.values()) > (0.35 if sees_more else 0.01) * numeric:
        signs, certainty = _agreed_signs(fitting, tall)
        by_shape = _with_marks_of_glyphs(signs, glyphs)
        by_line = [
            _with_marks_of_text(signs, text) for text in sorted(fitting, key=lambda text: -fitting[text])
        ]
        # Either way can miss a mark, such as one that touches a digit, and seldom invents one.
        choices = [*sorted((by_line[0], by_shape), key=len, reverse=True), *by_line]
        if number := next(filter(None, map(_as_typed, choices)), None):
            doubt = ""
            if certainty < _SURE or sum(fitting.values()) < 0.5 * numeric:
                doubt = "A digit is unclear."
            elif not _as_typed(by_shape) == _as_typed(by_line[0]) == number:
                doubt = "A point or a minus sign is unclear."
            return _proposal(number, doubt, numeric)
    return _read_whole(texts, glyphs)


def _read_whole(texts: Mapping[str, float], glyphs: Sequence[Glyph]) -> Proposal:
    """Digits touch each other or are broken, so the line model is on its own."""
    numbers: Counter[str] = Counter()
    for text, likelihood in texts.items():
        if number := _as_typed(text):
            numbers[number] += likelihood  # type: ignore[assignment]
    if not numbers:
        return Proposal(None, "unreadable", "It is not a number that can be read.")
    ((number, likelihood),) = numbers.most_common(1)
    shapes = Counter[str](glyph.shape for glyph in glyphs)
    is_all_read = all(shapes[mark] <= number.count(mark) for mark in ".-")
    is_all_read &= shapes["tall"] < len(_without_marks(max(texts, key=texts.__getitem__)))
    return _proposal(
        number, "" if is_all_read and likelihood > _SURE else "A digit is unclear.", sum(texts.values())
    )


def _proposal(number: str, doubt: str, numeric: float) -> Proposal:
    if numeric < _LEAST_NUMERIC:
        doubt = "It may hold more than a number."
    elif re.match(r"-?0\d", number):
        doubt = doubt or "A point may be missing."
    return Proposal(number, "unsure" if doubt else "read", doubt)


def _agreed_signs(texts: Mapping[str, float], tall: Sequence[Glyph]) -> tuple[str, float]:
    """The likeliest sign for each glyph, and how likely the least certain one is: 0 if either model disputes it."""
    by_line = np.zeros((len(tall), len(_TALL)))
    for text, likelihood in texts.items():
        by_line[range(len(tall)), [_TALL.index(sign) for sign in _without_marks(text)]] += likelihood
    by_line /= by_line.sum(axis=1, keepdims=True)
    digits = digit_likelihoods([glyph.ink for glyph in tall])
    # The digit model knows only digits, so it shares out what the line model gives to those.
    both = (by_line[:, :10] + _LINE_FLOOR) * (digits + _DIGIT_FLOOR)
    both *= by_line[:, :10].sum(axis=1, keepdims=True) / both.sum(axis=1, keepdims=True)
    every = np.hstack([both, by_line[:, 10:]])
    best = every.argmax(axis=1)
    is_disputed = any(
        column < 10 and min(line[column], own[column]) < _DISPUTED
        for column, line, own in zip(best, by_line, digits, strict=True)
    )
    return "".join(_TALL[column] for column in best), 0 if is_disputed else float(every.max(axis=1).min())


def _with_marks_of_glyphs(signs: str, glyphs: Sequence[Glyph]) -> str:
    """Of several points, the others are specks."""
    point = max(
        (glyph for glyph in glyphs if glyph.shape == "."), key=lambda glyph: glyph.weight, default=None
    )
    shapes = (glyph.shape for glyph in glyphs if glyph.shape != "." or glyph is point)
    return _with_marks_of_text(signs, "".join(shape if shape != "tall" else "0" for shape in shapes))


def _with_marks_of_text(signs: str, text: str) -> str:
    remaining = iter(signs)
    return "".join(sign if sign in ".-" else next(remaining) for sign in text)


def _without_marks(text: str) -> str:
    return text.replace(".", "").replace("-", "")


def _as_typed(text: str) -> str | None:
    """As a marker would type it, such as -2.5e-7. None if it is no number."""
    match = _NUMBER.fullmatch(text)
    if not match:
        return None
    minus, digits, power_minus, power = match.groups("")
    return minus + digits.removesuffix(".") + (power and f"e{power_minus}{power}")
