"""What a language changes in any text or maths: the decimal sign, units of time, quotes and spaces.

Numbers come from many places, such as an author's own function, so they are found in the finished text.
"""

import re
from functools import lru_cache

from generator.language.catalogue import Language, english

_NO_BREAK = "\u00a0"
# Neither K2.1 nor 6.5.2 is a number. Nor is 2.1(a).
_DECIMAL = re.compile(r"(?<![\w.])\d+\.\d+(?!\d|\.\d|\([a-z]\))")
_NUMBER = r"[−-]?\d+(?:\.\d+)?"
_LIST = re.compile(rf"(?<![\w.,]){_NUMBER}(?:, ?{_NUMBER})+")
# A lone 1,250 may be the author's own decimal, so only what must be thousands is regrouped.
_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:(?:,\d{3}){2,}(?!,?\d)|,\d{3}(?=\.\d))")
_LAST_NUMBER = re.compile(r"(\d[\d\xa0]*(?:[.,]\d+)?)(?:\\,\\mathrm\{|[ \xa0])$")
# Straight quotes have become curly ones by now. After a word, “ closes a German quotation.
_QUOTE = re.compile(r"(?<![\w.,!?])“ ?| ?”")
_UNITS = "year|month|week|day|hour"
# A printed value has a no-break space before its unit, so the "365 days" of an author's sentence stays.
_UNIT_IN_TEXT = re.compile(
    rf"(?:(?<=[\xa0/·√])|(?<=\()(?=\w+[)/·⁻²])|^(?=\w+(?:$|[/·⁻²])))({_UNITS})(s?)(?![a-z-])"
)
_GROUP = r"\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\])*\})*\}"
_UNIT_IN_MATHS = re.compile(rf"(?<![A-Za-z\\])({_UNITS})(s?)(?![A-Za-z])|_{_GROUP}")
_WORDS_IN_MATHS = re.compile(rf"(\\(?:text[a-z]{{0,2}}|mbox)\s*)({_GROUP})")
# A comma in a subscript parts two indices, and one in braces or after a backslash is no separator.
_NUMBERS_IN_MATHS = re.compile(
    rf"_{_GROUP}|\{{,\}}|\\.|(?P<decimal>(?<![\d.,])\d+,\d+(?![\d.]|,\d))"
    r"|(?P<separator>(?<=\d),(?=.)|,(?=(?:\s|\\[,; ])*-?\d))"
)


def styled(text: str, language: Language, before: str = "") -> str:
    """`before` is the text that it follows, which may end in the number that a unit belongs to."""
    return text if language.is_default else _styled(text, language, before[-24:])


@lru_cache(maxsize=8192)
def _styled(text: str, language: Language, before: str) -> str:
    text = with_units(text, language, before)
    if language.has_comma:
        text = with_commas(text, language)
    opening, closing = (mark.replace(" ", _NO_BREAK) for mark in language.entries["language.quotes"])
    text = _QUOTE.sub(lambda mark: opening if "“" in mark[0] else closing, text)
    text = text.replace("« ", f"«{_NO_BREAK}").replace(" »", f"{_NO_BREAK}»")
    if signs := re.escape(language.entries["language.space_before"]):
        text = re.sub(rf"[ \xa0]?([{signs}]+)(?=\s|$)", _NO_BREAK + r"\1", text)
    return text


def with_units(text: str, language: Language, before: str = "") -> str:
    return _UNIT_IN_TEXT.sub(lambda unit: _unit(unit, language, before), text)


def with_units_after_spaces(label: str, language: Language) -> str:
    """For figures and maths, which have only ordinary spaces."""
    tied = re.sub(rf"(?<=\d) (?=(?:{_UNITS})s?\b)", _NO_BREAK, label)
    return with_units(tied, language).replace(_NO_BREAK, " ")


def _unit(unit: re.Match[str], language: Language, before: str = "") -> str:
    """The form for the number before it. With no number, it is plural unless it is part of a unit such as m²/year."""
    lead, rest = unit.string[: unit.start()], unit.string[unit.end() :]
    if unit[2] and (number := _LAST_NUMBER.search(before + lead)):
        count = float(number[1].replace(_NO_BREAK, "").replace(",", "."))
    else:
        count = 2 if unit[2] or (lead[-1:] in "(" and rest[:1] in ")") else 1
    return language.entry(f"units.{unit[1]}", count)


def with_commas(text: str, language: Language) -> str:
    """A list that has a decimal in it gets semicolons. The number of a figure or a clause keeps its point."""
    references = (*english().entries["language.references"], *language.entries["language.references"])

    def number(found: re.Match[str]) -> str:
        lead, rest = found.string[: found.start()].rstrip(" \xa0"), found.string[found.end() :]
        is_reference = lead.endswith(references) and not re.match(r"[ \xa0](?:%|[cm]?m|ft|k?Pa)(?!\w)", rest)
        return found[0] if is_reference else found[0].replace(".", ",")

    text = _THOUSANDS.sub(lambda found: found[0].replace(",", _NO_BREAK), text)
    return _DECIMAL.sub(number, _LIST.sub(_with_semicolons, text))


def _with_semicolons(numbers: re.Match[str]) -> str:
    """The comma of "In 2020, 3 tests" stays, and that of the point (24, 5) does not."""
    is_point = ", " in numbers[0] and f"({numbers[0]})" in numbers.string
    return numbers[0].replace(",", ";") if is_point or "." in numbers[0] else numbers[0]


@lru_cache(maxsize=8192)
def styled_maths(tex: str, language: Language) -> str:
    """TeX spaces a bare comma as punctuation, so a decimal one is written {,}."""
    pieces = _WORDS_IN_MATHS.split(tex)
    pieces[::3] = [_formula(piece, language) for piece in pieces[::3]]
    pieces[2::3] = [f"{{{_words(group[1:-1], language)}}}" for group in pieces[2::3]]
    return "".join(pieces)


def _formula(tex: str, language: Language) -> str:
    tex = _UNIT_IN_MATHS.sub(lambda unit: rf"\text{{{_unit(unit, language)}}}" if unit[1] else unit[0], tex)
    if not language.has_comma:
        return tex

    def comma(found: re.Match[str]) -> str:
        return ";" if found["separator"] else found[0].replace(",", "{,}") if found["decimal"] else found[0]

    return re.sub(r"(?<=\d)\.(?=\d)", "{,}", _NUMBERS_IN_MATHS.sub(comma, tex))


def _words(text: str, language: Language) -> str:
    for key, word in english().table("maths").items():
        if text.strip() == word:
            return text.replace(word, language.entry(f"maths.{key}"))
    return styled(with_units_after_spaces(text, language), language).replace(_NO_BREAK, "~")
