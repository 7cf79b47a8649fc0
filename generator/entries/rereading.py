"""Decides what a file changes when it is read, perhaps not for the first time.

Only the cells that differ from the file's last reading count as edits, so a cell that was left alone does not undo a
change made elsewhere. A blank cell clears only what the same file entered. A file is known by its path, where another
marker's copy may since have been saved, so the loss of whole questions is not taken for an edit.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from generator.marking.keys import Key


class Held(NamedTuple):
    """A stored value, and the file or page that it came from."""

    value: str
    source: str


@dataclass(frozen=True)
class Change:
    """An empty value is a blank. A source is a file's name, or the marking page."""

    key: Key
    old: str
    old_source: str
    new: str
    source: str
    time: str = ""


@dataclass
class Imported:
    """`kept` has the values from elsewhere that stand although the file differs (`new` is the file's), and
    `dropped` each (paper, question) whose values stand although the file that entered them no longer has them.

    `edits` are the cells that differ from the last reading, and `sources` the values whose source is renamed.
    """

    applied: list[Change] = field(default_factory=list)
    kept: list[Change] = field(default_factory=list)
    dropped: list[tuple[str, str]] = field(default_factory=list)
    edits: dict[Key, str] = field(default_factory=dict)
    sources: dict[Key, str] = field(default_factory=dict)

    @property
    def added(self) -> int:
        return sum(not change.old for change in self.applied)

    @property
    def changed(self) -> list[Change]:
        return [change for change in self.applied if change.old]


def compare(
    source: str, values: Mapping[Key, str], held: Mapping[Key, Held], seen: Mapping[Key, str]
) -> Imported:
    """`values` are the file's cells, with any blank ones, and `seen` are those of its last reading."""
    earlier_copy, found = f"an earlier copy of {source}", Imported()
    filled = {key[:2] for key, value in values.items() if value}
    missing = _missing(source, values, held, seen)
    for key in {**values, **seen}:
        new, (old, old_source) = values.get(key, ""), held.get(key, Held("", ""))
        if key in missing or (old_source == earlier_copy and not new):
            found.sources[key] = earlier_copy
            continue
        if key[:2] not in filled and old_source != source:
            continue
        if old_source == earlier_copy and new == old:
            found.sources[key] = source
        if edited := new != seen.get(key, ""):
            found.edits[key] = new
        if new == old:
            continue
        change = Change(key, old, old_source, new, source)
        if edited and (new or old_source == source):
            found.applied.append(change)
        else:
            found.kept.append(change)
    found.dropped = sorted({key[:2] for key, named in found.sources.items() if named == earlier_copy})
    return found


def _missing(
    source: str, values: Mapping[Key, str], held: Mapping[Key, Held], seen: Mapping[Key, str]
) -> set[Key]:
    """What the file entered in the questions where it now has none of that, unless it was plainly cleared."""
    own = {key for key, (_, entered_by) in held.items() if entered_by == source}
    still_there = {key[:2] for key in own if values.get(key)}
    mentioned = {key[:2] for key in values}
    gone = {key for key in own if key[:2] not in still_there}
    emptied = {key for key in gone if key[:2] in mentioned}
    brought = Counter(
        value
        for key, value in values.items()
        if value and key not in own and (key not in seen or source in held.get(key, Held("", "")).source)
    )
    # One script's cells were deleted, or were moved out of the wrong row or column.
    were_moved = bool(still_there) and Counter(held[key].value for key in emptied) <= brought
    is_deliberate = len({key.paper for key in emptied}) == 1 and (not brought or were_moved)
    return gone - emptied if is_deliberate else gone
