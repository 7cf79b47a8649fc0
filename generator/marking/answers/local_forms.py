"""Brings a typed answer from an exam's way of writing to the one that the marker reads."""

import re

from generator.language import Language
from generator.model.expressions import Expression
from generator.model.multiple_choice import MultipleChoice
from generator.model.quantities import Step

# Neither takes a number with several signs, such as 1,250,000 or 1.250,5, which has one reading anyway.
_DECIMAL_COMMA = re.compile(r"(?<![\d.,])(\d+),(\d+)(?!\d|[.,]\d)")
_THOUSANDS = re.compile(r"(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?!\d|[.,]\d| ?[eE][-+]?\d| ?[x×*·] ?10)")


def as_marker_reads(text: str, language: Language, step: Step | None) -> str:
    """A choice is left as it is, unless the author's own spelling of it has a decimal point."""
    if isinstance(step, Expression):  # Its letters are symbols, which may spell a unit by chance.
        return _with_point(text, language)
    if step is None or not step.options or (isinstance(step, MultipleChoice) and step.working):
        return _with_english_units(_with_point(text, language), language)
    words = [option.text for option in step.written] if isinstance(step, MultipleChoice) else step.options
    has_decimals = language.has_comma and any(re.search(r"\d\.\d", option) for option in words)
    return _with_point(text, language) if has_decimals else text


def _with_point(text: str, language: Language) -> str:
    """1,250 is 1.250 with a decimal comma and 1250 with a decimal point. A typed point is always a decimal one."""
    if language.decimal is None:
        return text
    return _DECIMAL_COMMA.sub(r"\1.\2", text) if language.has_comma else _THOUSANDS.sub(r"\1\2", text)


def _with_english_units(text: str, language: Language) -> str:
    for unit, forms in language.table("units").items() if language.path else ():
        words = "|".join(map(re.escape, forms.values()))
        text = re.sub(rf"(?:(?<=[\d/])|(?<=\d\s))(?:{words})(?![^\W\d])", unit, text, flags=re.IGNORECASE)
    return text
