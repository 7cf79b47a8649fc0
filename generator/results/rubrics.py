"""A rubric as markers use it: the author's points, with the changes that were made while marking.

A script keeps both its ticks and its marks, as marks may also be typed. The ticks *hold* while they add up to the marks.
Changing a point gives new marks to every script whose ticks hold.
"""

from collections.abc import Collection, Iterator, Sequence

from generator.document.exhibits import Exhibits
from generator.document.solution import Solution, point_shares
from generator.document.tree import Blocks, Paragraph, plain
from generator.entries.store import PointChange, Store
from generator.errors import InputError
from generator.exam.paper import Placed
from generator.expression.numbers import marks_text
from generator.language import verbatim
from generator.marking.answers import Unreadable
from generator.marking.marker import read_marks
from generator.marking.verdicts import Entry
from generator.model.content import Rubric
from generator.model.derivation import Derivation

SLACK = 0.011
"""Marks are entered to two decimals."""
MOST_POINTS = 30


def _rubric(placed: Placed, name: str) -> Rubric | Derivation:
    item = placed.plan.marked[name]
    if not isinstance(item, Rubric | Derivation):
        raise InputError(f"{name} is a step, which has no points.")
    return item


def latest_changes(placed: Placed, name: str, changes: Sequence[PointChange]) -> dict[int, PointChange]:
    """By point, in order."""
    own = {one.point: one for one in changes if (one.question, one.rubric) == (placed.question.id, name)}
    return dict(sorted(own.items()))


def worths(placed: Placed, name: str, changes: Sequence[PointChange]) -> list[float]:
    latest = latest_changes(placed, name, changes)
    printed = point_shares(_rubric(placed, name), placed.marks[name])
    printed += [0] * (max(latest, default=0) - len(printed))
    return [latest[n].worth if n in latest else worth for n, worth in enumerate(printed, start=1)]


def points_of(placed: Placed, name: str, changes: Sequence[PointChange]) -> list[tuple[float, Blocks]]:
    """Each point's worth and words."""
    printed = Solution(Exhibits(placed.plan, placed.variant)).points(
        _rubric(placed, name), placed.marks[name]
    )
    words = {number: blocks for number, (_, blocks) in enumerate(printed, start=1)}
    for number, change in latest_changes(placed, name, changes).items():
        if change.text:
            words[number] = (Paragraph(plain(verbatim(change.text))),)
    return [(worth, words.get(n, ())) for n, worth in enumerate(worths(placed, name, changes), start=1)]


def _marks_for(placed: Placed, name: str, changes: Sequence[PointChange], ticked: Collection[int]) -> float:
    made = (worth for n, worth in enumerate(worths(placed, name, changes), start=1) if n in ticked)
    best = getattr(_rubric(placed, name), "best", None)
    return min(sum(sorted(made, reverse=True)[:best]), placed.marks[name])


def ticks_that_hold(
    placed: Placed, name: str, changes: Sequence[PointChange], ticks: str, marks: float
) -> set[int] | None:
    """The numbers of the points that were made, or None where other marks have since been entered."""
    count = len(worths(placed, name, changes))
    ticked = {number for number in range(1, count + 1) if str(number) in ticks.split(",")}
    return ticked if abs(_marks_for(placed, name, changes, ticked) - marks) < SLACK else None


def change_rubric(
    store: Store, placed: Placed, name: str, points: Sequence[tuple[str, str]], known: int
) -> int:
    """Takes every point's worth and new words, as typed, and returns how many scripts' marks moved.

    Raises Conflict unless the store has as many changes as were `known` to whoever typed.
    """
    before, entry = store.rubric_changes()[:known], Entry(name, None, placed.marks[name])
    changes = list(_differences(placed, name, before, points))

    def new_marks(ticks: str, typed: str) -> str | None:
        try:
            marks = read_marks(entry, typed)
        except Unreadable:
            return None
        ticked = ticks_that_hold(placed, name, before, ticks, marks)
        new = marks if ticked is None else _marks_for(placed, name, [*before, *changes], ticked)
        return None if marks_text(new) == marks_text(marks) else marks_text(new)

    return store.change_rubric(changes, known, new_marks) if changes else 0


def _differences(
    placed: Placed, name: str, before: Sequence[PointChange], points: Sequence[tuple[str, str]]
) -> Iterator[PointChange]:
    now, latest = worths(placed, name, before), latest_changes(placed, name, before)
    printed, filled = len(worths(placed, name, ())), [(w, " ".join(text.split())) for w, text in points]
    filled[len(now) :] = [point for point in filled[len(now) :] if point[0].strip() or point[1]]
    if len(filled) > MOST_POINTS:
        raise InputError(f"A rubric has at most {MOST_POINTS} points.")
    for number, (typed, text) in enumerate(filled, start=1):
        try:
            worth = read_marks(Entry(f"Point {number}", None, placed.marks[name]), typed)
        except Unreadable as unreadable:
            raise InputError(unreadable.reason) from None
        if number > printed and not text:
            raise InputError(f"Say what point {number} is for. Students read it in their feedback.")
        is_same_worth = number <= len(now) and marks_text(worth) == marks_text(now[number - 1])
        if not is_same_worth or text != (latest[number].text if number in latest else ""):
            yield PointChange(
                placed.question.id, name, number, now[number - 1] if is_same_worth else worth, text
            )
