"""Brings a typed answer to ordinary characters, so that the readers meet each sign in one form."""

import re
import unicodedata

MAX_LENGTH = 100

_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOOKALIKES = str.maketrans("−–—‐‑⁄∕÷’′″”⋅∙•٫∓", "-----///''\"\"···.±")
# 0·698 has a raised decimal point, but 2·10^3 is a product.
_RAISED_POINT = re.compile(r"(?<![\w.,^)])(\d*)·(?=\d)(?!10 ?(?:\^|\*\*|-\d))")
_SIGNS = {r"\*\*": "^", r"[·×]": "*", r"\+ ?/? ?-|- ?/ ?\+": "±", "<=": "≤", ">=": "≥", "=>|-+>|⇒": "→"}


class Unreadable(Exception):
    """An answer with no single meaning. The reason tells its writer what to type instead."""

    @property
    def reason(self) -> str:
        return str(self)


def is_blank(text: str) -> bool:
    """Whether nothing was answered: an empty cell, a dash, or "n/a"."""
    return text.strip().strip("-–—−_\u200b\ufeff").casefold() in ("", "n/a", "blank", "no answer")


def plain(text: str) -> str:
    if len(text := text.strip()) > MAX_LENGTH:
        raise Unreadable(f"The answer is over {MAX_LENGTH} characters long. Give the result alone.")
    # Normalising would otherwise turn 10³ into 103, 1½ into 11/2, and 35º into 35o.
    text = _SUPERSCRIPT.sub(lambda power: f"^{power[0]}", text)
    text = re.sub("(?=[¼-¾⅐-⅞])", " ", re.sub("[º˚]", "°", text))
    text = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES)
    text = "".join(str(unicodedata.decimal(c, c)) for c in text if c.isprintable() or c.isspace())
    # An apostrophe in front keeps a spreadsheet from changing the text, and LibreOffice may leave it in.
    text = _RAISED_POINT.sub(r"\1.", " ".join(text.lstrip("'‘").split()))
    for pattern, sign in _SIGNS.items():
        text = re.sub(pattern, sign, text)
    return text


def not_one_number(text: str) -> Unreadable:
    return Unreadable(
        f"'{text}' is not one number. Write one, such as 0.114 or 1.2e-3, and its unit if you wish."
    )
