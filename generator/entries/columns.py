"""The columns of the marking workbook: one for each place where any paper of the build gives marks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from generator.exam.definition import Exam
from generator.exam.paper import Placed
from generator.marking.verdicts import Entry
from generator.model.plan import Marked, Part
from generator.record.outline import every_placed

PaperSummary = Mapping[str, Any]
"""One of the `papers` of record.json: its `code`, `student` and `questions`."""


@dataclass(frozen=True)
class Column:
    """`lengths` are the numbers of cells that the step has on the papers, and is empty for a single value."""

    placed: Placed
    part: Part
    item: Marked
    cell: int | None
    lengths: frozenset[int]

    @property
    def label(self) -> str:
        return Entry(self.item.name, self.cell, 0).label

    @property
    def maxima(self) -> list[float]:
        marks = self.placed.marks[self.item.name]
        return sorted({marks / length for length in self.lengths or [1] if length > (self.cell or 0)})

    def is_on(self, questions: Mapping[str, Any]) -> bool:
        """`questions` are a paper's summaries, by id."""
        summary = questions.get(self.placed.question.id)
        if summary is None or self.cell is None:
            return summary is not None
        return self.cell < len(summary["steps"][self.item.name]["value"])


def columns(exam: Exam, papers: Sequence[PaperSummary]) -> list[list[Column]]:
    """The columns of each placed question, in the paper's order."""
    regimes: dict[str, str] = {}
    lengths: dict[tuple[str, str], set[int]] = {}
    for summary in (summary for paper in papers for summary in paper["questions"]):
        regimes[summary["question"]] = summary["regime"] or ""
        for name, step in summary["steps"].items():
            if isinstance(step["value"], list | tuple):
                lengths.setdefault((summary["question"], name), set()).add(len(step["value"]))

    def of_item(placed: Placed, part: Part, item: Marked) -> list[Column]:
        sizes = frozenset(lengths.get((placed.question.id, item.name), ()))
        return [Column(placed, part, item, cell, sizes) for cell in (range(max(sizes)) if sizes else [None])]

    return [
        [column for part in placed.parts for item in part.marked for column in of_item(placed, part, item)]
        for placed in every_placed(exam, regimes)
    ]
