"""Whose marks differ from those of the last marking, and why.

Each marking leaves an outcome for every marked script in the store: its marks, and a digest of each thing that they
depend on. The next marking compares its own with those.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path
from typing import Any

from generator.entries.store import Store
from generator.errors import some_of
from generator.expression.numbers import marks_text
from generator.files.writing import Value
from generator.marking.adjustments import Adjustment
from generator.marking.keys import Key
from generator.marking.script import Script
from generator.record.saved_build import SavedBuild
from generator.results.gradebook import Rows, rounded
from generator.results.notices import listing

FILE_NAME = "changed-marks.csv"

Outcome = Mapping[str, Any]

# Raise this whenever the marker may give other marks to the same answers.
_RULES = 2
_CAUSES = {
    "rules": "the marking rules",
    "key": "the key",
    "adjustments": "the adjustments",
    "entered": "its entries",
}
_NO_BASELINE = (
    "it was entered on the marking page under the earlier rules, and its marks then were not recorded"
)


def _digest(content: object) -> str:
    return sha256(json.dumps(content).encode()).hexdigest()


def outcome_of(
    build: SavedBuild, script: Script, entered: Mapping[Key, str], adjustments: Sequence[Adjustment]
) -> Outcome:
    entry = build.entries[script.code]
    return {
        "rules": _RULES,
        "key": _digest([entry.packed, [build.record.sources[id].hash for id in entry.places]]),
        "adjustments": [one.number for one in adjustments if one.question in entry.places],
        "entered": _digest(sorted(entered.items())),
        "total": rounded(script.with_bonus),
        "out_of": script.out_of,
        "marks": {f"{x.question} {x.label}": round(x.marks, 4) for x in script.lines if script.is_started},
    }


@dataclass(frozen=True)
class Changed:
    """A script whose marks moved. Totals include any bonus. `before` is None where it is not known."""

    script: Script
    before: float | None
    out_of_before: float | None
    cause: str
    steps: list[str]

    def __str__(self) -> str:
        script, after = self.script, self.script.with_bonus
        totals = [marks_text(self.before or 0), script.status if after is None else marks_text(after)]
        if self.out_of_before not in (None, script.out_of) and after is not None:
            maxima = self.out_of_before, script.out_of
            totals = [
                f"{total} of {marks_text(most or 0)}" for total, most in zip(totals, maxima, strict=True)
            ]
        steps = f" ({some_of(self.steps)})" if self.steps else ""
        return f"{script.who}: {' to '.join(totals)}, as {self.cause}{steps}"

    @property
    def row(self) -> list[Value]:
        script = self.script
        who = (script.student.id, script.student.name) if script.student else ("", "")
        totals, maxima = (self.before, rounded(script.with_bonus)), (self.out_of_before, script.out_of)
        return [script.code, *who, *totals, self.cause, "; ".join(self.steps), *maxima, script.status]


def changes(
    scripts: Sequence[Script], before: Mapping[str, Outcome | None], after: Mapping[str, Outcome]
) -> Iterator[Changed]:
    """`before` has None for a script that had entries under the earlier rules, but no outcome."""
    for script in (script for script in scripts if script.code in before):
        old, new = before[script.code], after[script.code]
        if old is None:
            if script.is_started:
                yield Changed(script, None, None, _NO_BASELINE, [])
            continue
        was, now = old["marks"], new["marks"]
        pairs = {place: (was.get(place, 0), now.get(place, 0)) for place in was | now}
        steps = [f"{place} {marks_text(a)} to {marks_text(b)}" for place, (a, b) in pairs.items() if a != b]
        if steps or new["total"] is None or old.get("out_of", script.out_of) != script.out_of:
            yield Changed(script, old["total"], old.get("out_of"), _cause(old, new), steps)


def _cause(old: Outcome, new: Outcome) -> str:
    # The first release recorded only the entries.
    old = {"rules": 1, "key": new["key"], "adjustments": [], **old}
    *others, last = [words for name, words in _CAUSES.items() if old[name] != new[name]] or [_CAUSES["rules"]]
    return f"{', '.join(others)} and {last} changed" if others else f"{last} changed"


def rows(changed: Sequence[Changed]) -> Rows:
    totals, maxima = ("total before", "total now"), ("out of before", "out of now")
    return [
        ["paper", "ID", "name", *totals, "cause", "steps", *maxima, "status"],
        *(one.row for one in changed),
    ]


def notices(changed: Sequence[Changed]) -> Iterator[str]:
    known = [str(one) for one in changed if one.before is not None]
    yield from listing("Marks changed since the last marking:", known, FILE_NAME)
    yield from listing(
        "The marking rules have changed since these were entered on the marking page. Their marks then were not "
        "recorded, so no change can be listed. Compare them with any marks that you gave out:",
        [
            f"{one.script.who}: now {marks_text(one.script.with_bonus or 0)}"
            for one in changed
            if one.before is None
        ],
        FILE_NAME,
    )


def note_rekey(folder: Path) -> None:
    """The first release's outcomes have no digest of the key, so they are told that it has changed."""
    store = Store(folder)
    outcomes = store.reported()
    if any(outcome and "key" not in outcome for outcome in outcomes.values()):
        store.remember({code: outcome and {"key": "", **outcome} for code, outcome in outcomes.items()})
