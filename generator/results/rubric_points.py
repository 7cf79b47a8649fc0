"""The points of a rubric or a derivation in a student's feedback: those earned, and those missed."""

from collections.abc import Iterator, Sequence

from generator.document.amounts import joined
from generator.document.tree import (
    Blocks,
    Heading,
    Inlines,
    ItemList,
    Maths,
    Paragraph,
    Table,
    Working,
    pictures,
    plain,
)
from generator.entries.store import PointChange
from generator.exam.paper import Placed
from generator.expression.numbers import marks_text
from generator.language import BETWEEN_NUMBERS, say
from generator.marking.lines import MarkedEntry
from generator.model.quantities import Step
from generator.results.rubrics import SLACK, points_of, ticks_that_hold


def points_table(
    placed: Placed, line: MarkedEntry, title: str, changes: Sequence[PointChange] = ()
) -> Blocks:
    """Nothing for full marks with no ticks, where the list would tell the student nothing."""
    item, mark = placed.plan.marked[line.label], line.mark
    is_full = mark.marks > mark.entry.out_of - SLACK
    if isinstance(item, Step) or line.lacks_marks or not line.out_of or (is_full and not line.ticks):
        return ()
    points = points_of(placed, line.label, changes)
    best = getattr(item, "best", None)
    ticked = None if line.pen else ticks_that_hold(placed, line.label, changes, line.ticks, mark.marks)

    def outcome(number: int, share: float) -> Inlines:
        if ticked is None or not share:
            return ()
        if number in ticked:
            return plain(say("feedback.earned"))
        return plain(say("feedback.not_needed")) if is_full else plain(say("feedback.missed"), bold=True)

    rows = tuple(
        (
            joined(_sentences(blocks), " "),
            outcome(number, share),
            plain(marks_text(share * line.weight) if share else ""),
        )
        for number, (share, blocks) in enumerate(points, start=1)
    )
    title += ". " + say("feedback.best_points", count=best) if best else ""
    header = (
        plain(title),
        plain("" if ticked is None else say("feedback.yours")),
        plain(say("feedback.worth")),
    )
    shown = (picture for _, blocks in points for picture in pictures(blocks))
    return (Table(header, rows, align="llr", widths=(12.6, 2.2, 1.4), small=True), *shown)


def _sentences(blocks: Blocks) -> Iterator[Inlines]:
    """A point's blocks as running text, since a table's cell holds nothing else."""
    for block in blocks:
        if isinstance(block, Working):
            yield from ((Maths(chunk),) for chunk in block.chunks)
        elif isinstance(block, ItemList):
            yield joined(block.items, "; ")
        elif isinstance(block, Table):
            yield joined((joined(row, BETWEEN_NUMBERS) for row in (block.header, *block.rows)), "; ")
        elif isinstance(block, Paragraph | Heading):
            yield block.content
