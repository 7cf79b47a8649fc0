"""Reads the letter of a multiple-choice option."""

import re

from generator.marking.answers.text import plain

_LETTER = r"[(\[]?([A-Z])[)\]]?[.:]?"
_ONE = re.compile(rf"(?:(?:OPTION|OPCIÓN|ANSWER|CHOICE)\s*[:=]?\s*)?{_LETTER}")
_BETWEEN = re.compile(r"\s*[,;/&+]\s*|\s+(?:(?:AND|OR)\s+)?")


def read_letters(text: str) -> list[str]:
    """Those of "b", "(B)", "option B" or "A and C". Any other text has none."""
    typed = plain(text).upper()
    if found := _ONE.fullmatch(typed):
        return [found[1]]
    pieces = [_ONE.fullmatch(piece) for piece in _BETWEEN.split(typed)]
    return list(dict.fromkeys(found[1] for found in pieces if found)) if all(pieces) else []
