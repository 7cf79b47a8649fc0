"""Scripts whose wrong answers are the right answers of another paper. That is a lead for a person, and never proof.

Among many papers, a wrong number is often near someone's right one. So several must fit one paper, in more than one
part, and more closely than the class's values make likely by chance. A value that follows through from another adds no
evidence, and is left out.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from math import comb, prod
from typing import NamedTuple

from generator.marking.answers import Unreadable, read_number
from generator.marking.answers.local_forms import as_marker_reads
from generator.marking.lines import MarkedEntry
from generator.marking.script import Script
from generator.marking.verdicts import Entry
from generator.record.saved_build import SavedBuild
from generator.results.gradebook import Rows

FILE_NAME = "leads.csv"
CAUTION = (
    "These scripts' answers fit another paper. That is a lead and no proof: "
    "first check that each script is under its own code."
)

_FEWEST_VALUES, _FEWEST_PARTS = 3, 2
# What rounding to three figures, here and there in the working, does to a value.
_NEAR = 0.01
# A small class does not show how common a value is.
_LEAST_CHANCE_OF_A_FIT = 0.03
_MOST_CHANCE_OF_A_LEAD = 0.005


class Lead(NamedTuple):
    """`fitting` are those of the script's `wrong` numbers that are right for the `other` paper."""

    code: str
    other: str
    fitting: list[MarkedEntry]
    wrong: int

    @property
    def sentence(self) -> str:
        values = "; ".join(f"{line.part} {line.label} = {line.answer}" for line in self.fitting)
        return f"{self.code}: {len(self.fitting)} of its {self.wrong} wrong values are right for {self.other} ({values})."


class _RightValues:
    """Every paper's numbers, sorted, by question and label."""

    def __init__(self, build: SavedBuild) -> None:
        self._build, self.units = build, dict[tuple[str, str], str]()

    @cached_property
    def columns(self) -> dict[tuple[str, str], list[tuple[float, str]]]:
        columns: dict[tuple[str, str], list[tuple[float, str]]] = {}
        for code, entry in self._build.entries.items():
            for id, question in entry.questions.items():
                for name, step in question["steps"].items():
                    value = step["value"]
                    for cell, number in enumerate(value) if isinstance(value, list) else [(None, value)]:
                        if not isinstance(number, str):
                            place = id, Entry(name, cell, 0).label
                            columns.setdefault(place, []).append((number, code))
                            self.units[place] = step["unit"]
        return {place: sorted(column) for place, column in columns.items()}

    def fits(self, line: MarkedEntry) -> tuple[list[str], float] | None:
        """The papers for which a line's number is right, and the chance that any one is. None if it is no number."""
        if column := self.columns.get(place := (line.question, line.label)):
            with suppress(Unreadable):
                value = read_number(
                    as_marker_reads(line.answer, self._build.exam.language, None), self.units[place]
                )
                low, high = value - _NEAR * abs(value), value + _NEAR * abs(value)
                near = column[bisect_left(column, (low, "")) : bisect_right(column, (high, "~"))]
                return [code for _, code in near], max((len(near) - 1) / len(column), _LEAST_CHANCE_OF_A_FIT)
        return None


def find_leads(build: SavedBuild, scripts: Sequence[Script]) -> list[Lead]:
    right = _RightValues(build)
    return [lead for script in scripts for lead in _leads_of(script, right, len(build.codes))]


def _leads_of(script: Script, right: _RightValues, papers: int) -> Iterator[Lead]:
    lines = [x for x in script.lines if x.answer and x.mark.verdict in ("wrong", "known-mistake")]
    if len(lines) < _FEWEST_VALUES:
        return
    numbers = [(line, *fits) for line in lines if (fits := right.fits(line))]
    by_paper: dict[str, list[tuple[MarkedEntry, float]]] = {}
    for line, codes, chance in numbers:
        for code in codes:
            by_paper.setdefault(code, []).append((line, chance))
    for other, found in by_paper.items():
        fitting = [line for line, _ in found]
        # The cells of a column rise and fall together, so they count once.
        chances = {(line.question, line.mark.entry.name): chance for line, chance in found}
        steps = len({(line.question, line.mark.entry.name) for line, *_ in numbers})
        if (
            other != script.code
            and len(chances) >= _FEWEST_VALUES
            and len({line.part for line in fitting}) >= _FEWEST_PARTS
            and papers * comb(steps, len(chances)) * prod(chances.values()) < _MOST_CHANCE_OF_A_LEAD
        ):
            yield Lead(script.code, other, fitting, len(numbers))


def rows(build: SavedBuild, leads: Sequence[Lead]) -> Rows:
    found: Rows = [
        [x.code, build.entries[x.code].label, x.other, build.entries[x.other].label, x.sentence, CAUTION]
        for x in leads
    ]
    return [["paper", "whose", "fits paper", "whose paper", "values", "caution"], *found]
