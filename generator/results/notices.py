"""What a marker must be told: what an import changed, what is left to do, and whose marks moved."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from itertools import groupby
from operator import attrgetter
from typing import Any

from generator.entries.store import Change, Imported
from generator.errors import some_of
from generator.expression.numbers import marks_text
from generator.files.writing import Value
from generator.marking.keys import Key
from generator.marking.script import MarkedEntry, Script
from generator.results.gradebook import Rows, rounded
from generator.words import counted, join_present

_MOST_LISTED = 30
_KEPT = "Kept as entered elsewhere. To change one, edit it there, or type a new value in this file:"


def listing(heading: str, items: Sequence[str], rest: str = "") -> Iterator[str]:
    """A heading with its items under it, or nothing. `rest` says where a long list goes on."""
    if items:
        yield heading
        shown = items[:_MOST_LISTED] if rest else items
        yield from (f"  {' '.join(item.split())}" for item in shown)
        if len(shown) < len(items):
            yield f"  and {len(items) - len(shown):,} more in {rest}"


def _was(change: Change, with_source: bool) -> str:
    key = change.key
    place = join_present(" ", *key[:3], "" if key.field == "answer" else f"({key.field})")
    return f"{place}: {_quoted(change.old)}" + (f" from {change.old_source}" if with_source else "")


def _quoted(value: str) -> str:
    return f"'{value:.60}'" if value else "nothing"


def import_notices(source: str, imported: Imported) -> Iterator[str]:
    yield f"Read {source}: {counted(imported.added, 'new value')}, {len(imported.changed):,} changed."
    changed = [f"{_was(c, c.old_source != source)} is now {_quoted(c.new)}" for c in imported.changed]
    yield from listing("Changed:", changed, "history.csv")
    kept = [f"{_was(c, True)}; this file has {_quoted(c.new)}" for c in imported.kept]
    yield from listing(_KEPT, kept, "steps.csv")
    if imported.dropped:
        yield (
            f"The file no longer has rows for {some_of([' '.join(pair) for pair in imported.dropped])}. "
            "Their values are kept. To clear them, give their rows with empty answers."
        )


def history_rows(history: Sequence[Change]) -> Rows:
    """Each value that was replaced or cleared."""
    rows: Rows = [[c.time, *c.key, c.old, c.old_source, c.new, c.source] for c in history if c.old]
    return [["time", "paper", "question", "step", "field", "was", "was from", "became", "changed by"], *rows]


def unreadable_rows(scripts: Sequence[Script]) -> Rows:
    rows: Rows = [["paper", "name", "question", "step", "typed", "reason"]]
    for script, line in _with_verdict(scripts, "unreadable"):
        name, typed = script.student.name if script.student else "", line.override or line.answer
        rows.append([script.code, name, line.question, line.label, typed, line.mark.reason])
    return rows


def _with_verdict(scripts: Sequence[Script], verdict: str) -> list[tuple[Script, MarkedEntry]]:
    """Of the lines that wait for a person."""
    return [(script, line) for script in scripts for line in script.awaited if line.mark.verdict == verdict]


def _without_working(script: Script) -> Iterator[str]:
    """The parts with a wrong final answer and none of their working entered."""
    for part, group in groupby(script.lines, attrgetter("part")):
        lines = list(group)
        working = [line for line in lines if not line.by_hand and not line.is_final]
        if (
            any(line.is_final and line.mark.verdict == "wrong" for line in lines)
            and any(line.mark.verdict == "blank" for line in working)
            and not any(line.answer or line.override for line in working)
        ):
            yield part


def outstanding(scripts: Sequence[Script]) -> Iterator[str]:
    unreadable = [
        f"{script.code} {line.question} {line.label}: {line.mark.reason}"
        for script, line in _with_verdict(scripts, "unreadable")
    ]
    yield from listing("Unreadable, and worth 0 until corrected or overridden:", unreadable, "unreadable.csv")
    unentered: dict[str, list[str]] = {}
    for script, line in _with_verdict(scripts, "blank"):
        unentered.setdefault(f"{line.question} {line.label}", []).append(script.code)
    yield from listing(
        "To be marked by hand, and worth 0 until then. Enter 0 where there is no answer:",
        [f"{place}: {some_of(codes)}" for place, codes in unentered.items()],
    )
    if untraced := [f"{s.code} {parts}" for s in scripts if (parts := ", ".join(_without_working(s)))]:
        yield f"A wrong final answer has no working entered, which might earn marks: {some_of(untraced)}."
    yield from listing("Also:", [f"{script.code}: {note}" for script in scripts for note in script.notes])


def outcome_of(script: Script, entered: Mapping[Key, str]) -> dict[str, Any]:
    """What the next marking needs, to say whose marks changed and why."""
    return {
        "entered": sha256(json.dumps(sorted(entered.items())).encode()).hexdigest(),
        "total": rounded(script.with_bonus),
        "marks": {f"{line.question} {line.label}": round(line.mark.marks, 4) for line in script.lines},
    }


@dataclass(frozen=True)
class Moved:
    """A script whose marks differ from those of the last marking. Totals include any bonus."""

    script: Script
    before: float
    after: float | None
    cause: str
    steps: str

    def __str__(self) -> str:
        after = "unmarked" if self.after is None else marks_text(self.after)
        return f"{self.script.who}: {marks_text(self.before)} to {after}, as {self.cause} ({self.steps})"

    @property
    def row(self) -> list[Value]:
        student = self.script.student
        who = (student.id, student.name) if student else ("", "")
        return [self.script.code, *who, self.before, self.after, self.cause, self.steps]


MOVED_HEADINGS: list[Value] = ["paper", "ID", "name", "total before", "total now", "cause", "steps"]


def moved(scripts: Sequence[Script], before: Mapping[str, Any], after: Mapping[str, Any]) -> list[Moved]:
    found = []
    for script in (script for script in scripts if script.code in before):
        old, new = before[script.code], after.get(script.code, {"entered": "", "total": None, "marks": {}})
        was, now = old["marks"], new["marks"]
        pairs = {place: (was.get(place, 0), now.get(place, 0)) for place in was | now}
        steps = [f"{place} {marks_text(a)} to {marks_text(b)}" for place, (a, b) in pairs.items() if a != b]
        if steps:
            cause = "the key changed" if old["entered"] == new["entered"] else "its entries changed"
            found.append(Moved(script, old["total"], new["total"], cause, some_of(steps)))
    return found
