"""What a marker must be told: what an import changed, what is left to do, and whose marks moved."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from generator.entries.store import Change, Imported
from generator.errors import some_of
from generator.expression.numbers import marks_text
from generator.files.writing import Value
from generator.marking.keys import Key
from generator.results.gradebook import Rows, rounded
from generator.results.result import Result

_MOST_LISTED = 30


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def listing(heading: str, items: Sequence[str], rest: str = "") -> Iterator[str]:
    """A heading with its items under it, or nothing. `rest` says where a long list goes on."""
    if items:
        yield heading
        shown = items[:_MOST_LISTED] if rest else items
        yield from (f"  {' '.join(item.split())}" for item in shown)
        if len(shown) < len(items):
            yield f"  and {len(items) - len(shown):,} more in {rest}"


def _place(key: Key) -> str:
    return " ".join(filter(None, (*key[:3], f"({key.field})" * (key.field != "answer"))))


def _quoted(value: str) -> str:
    return f"'{value:.60}'" if value else "nothing"


def import_notices(source: str, imported: Imported) -> Iterator[str]:
    yield f"Read {source}: {counted(imported.added, 'new value')}, {len(imported.changed):,} changed."
    yield from listing(
        "Changed:",
        [
            f"{_place(c.key)}: {_quoted(c.old)}{f' from {c.old_source}' * (c.old_source != source)} is now {_quoted(c.new)}"
            for c in imported.changed
        ],
        "history.csv",
    )
    yield from listing(
        "Kept as entered elsewhere. To change one, edit it there, or type a new value in this file:",
        [
            f"{_place(c.key)}: {_quoted(c.old)} from {c.old_source}; this file has {_quoted(c.new)}"
            for c in imported.kept
        ],
        "steps.csv",
    )
    if imported.dropped:
        yield (
            f"The file no longer has rows for {some_of([' '.join(pair) for pair in imported.dropped])}. "
            "Their values are kept. To clear them, give their rows with empty answers."
        )


def history_rows(history: Sequence[Change]) -> Rows:
    """Each value that was replaced or cleared."""
    rows: Rows = [[c.time, *c.key, c.old, c.old_source, c.new, c.source] for c in history if c.old]
    return [["time", "paper", "question", "step", "field", "was", "was from", "became", "changed by"], *rows]


def unreadable_rows(results: Sequence[Result]) -> Rows:
    rows: Rows = [
        [
            result.code,
            result.student.name if result.student else "",
            line.question,
            line.label,
            line.override or line.answer,
            line.reason,
        ]
        for result in results
        for line in result.lines
        if line.verdict == "unreadable"
    ]
    return [["paper", "name", "question", "step", "typed", "reason"], *rows]


def result_notices(results: Sequence[Result]) -> Iterator[str]:
    unreadable = [
        f"{code} {question} {step}: {reason}"
        for code, _, question, step, _, reason in unreadable_rows(results)[1:]
    ]
    yield from listing("Unreadable, and worth 0 until corrected or overridden:", unreadable, "unreadable.csv")
    unentered: dict[str, list[str]] = {}
    for result in results:
        for line in result.lines:
            if line.awaited and line.verdict == "blank":
                unentered.setdefault(f"{line.question} {line.label}", []).append(result.code)
    yield from listing(
        "To be marked by hand, and worth 0 until then. Enter 0 where there is no answer:",
        [f"{place}: {some_of(codes)}" for place, codes in unentered.items()],
    )
    if untraced := [f"{result.code} {', '.join(result.untraced)}" for result in results if result.untraced]:
        yield f"A wrong final answer has no working entered, which might earn marks: {some_of(untraced)}."
    yield from listing("Also:", [f"{result.code}: {note}" for result in results for note in result.notes])


def outcome_of(result: Result, entered: Mapping[Key, str]) -> dict[str, Any]:
    """What the next marking needs, to say whose marks changed and why."""
    return {
        "entered": sha256(json.dumps(sorted(entered.items())).encode()).hexdigest(),
        "total": rounded(result.with_bonus),
        "marks": {f"{line.question} {line.label}": round(line.marks, 4) for line in result.lines},
    }


@dataclass(frozen=True)
class Moved:
    """A script whose marks differ from those of the last marking. Totals include any bonus."""

    result: Result
    before: float
    after: float | None
    cause: str
    steps: str

    def __str__(self) -> str:
        after = "unmarked" if self.after is None else marks_text(self.after)
        return f"{self.result.who}: {marks_text(self.before)} to {after}, as {self.cause} ({self.steps})"

    @property
    def row(self) -> list[Value]:
        student = self.result.student
        who = (student.id, student.name) if student else ("", "")
        return [self.result.code, *who, self.before, self.after, self.cause, self.steps]


MOVED_HEADINGS: list[Value] = ["paper", "ID", "name", "total before", "total now", "cause", "steps"]


def moved(results: Sequence[Result], before: Mapping[str, Any], after: Mapping[str, Any]) -> list[Moved]:
    found = []
    for result in (result for result in results if result.code in before):
        old, new = before[result.code], after.get(result.code, {"entered": "", "total": None, "marks": {}})
        pairs = {
            place: (old["marks"].get(place, 0), new["marks"].get(place, 0))
            for place in old["marks"] | new["marks"]
        }
        steps = [f"{place} {marks_text(a)} to {marks_text(b)}" for place, (a, b) in pairs.items() if a != b]
        if steps:
            cause = "the key changed" if old["entered"] == new["entered"] else "its entries changed"
            found.append(Moved(result, old["total"], new["total"], cause, some_of(steps)))
    return found
