"""An author's function may print any number. This leaves a gap for those that differ between variants."""

import re
from collections.abc import Callable, Iterable, Sequence

from generator.pictures.markup import PICTURE

GAP = "…"
_LEAD_CHARACTERS = 12
# U+E000 opens the number of a placeholder.
_NUMBER = re.compile(r"(?<![\w.\ue000])(?<!_\{)−?\d+(?:(?:[.\xa0 ]|\\,)\d+)*(?: \\times 10\^\{-?\d+\})?")

Said = str | Sequence[str]
"""Markdown, or its lines."""
Numbers = set[tuple[str, str]]


def _lines(said: Said) -> Sequence[str]:
    return [said] if isinstance(said, str) else said


def _with_lead(number: re.Match[str]) -> tuple[str, str]:
    """A number and the words just before it, which tell one use of a number from another."""
    return _NUMBER.sub("", number.string[: number.start()])[-_LEAD_CHARACTERS:], number[0]


def common_numbers(accounts: Iterable[Said]) -> Numbers:
    """Those that all the accounts have, such as the 25 of N = 25."""
    found = ({_with_lead(n) for line in _lines(said) for n in _NUMBER.finditer(line)} for said in accounts)
    return set.intersection(*found)


def gapped(said: Said, kept: Numbers) -> str | tuple[str, ...]:
    lines = tuple(_gapped(line, lambda number: _with_lead(number) in kept) for line in _lines(said))
    return lines[0] if isinstance(said, str) else lines


def without_computed(markdown: str, template: str) -> str:
    """Keeps only the numbers that stand in the template itself, outside its placeholders."""
    written = set(_NUMBER.findall(re.sub(r"\{\{[^\"']*?\}\}", "", template)))
    return _gapped(markdown, lambda number: number[0] in written)


def _gapped(markdown: str, is_kept: Callable[[re.Match[str]], bool]) -> str:
    def gap(number: re.Match[str]) -> str:
        in_maths = len(re.findall(r"(?<!\\)\$+", markdown[: number.start()])) % 2
        in_a_name = any(found.start() < number.start() < found.end() for found in PICTURE.finditer(markdown))
        return number[0] if in_a_name or is_kept(number) else r"\ldots " if in_maths else GAP

    return re.sub(r"\\ldots (?=\$)", r"\\ldots", _NUMBER.sub(gap, markdown))
