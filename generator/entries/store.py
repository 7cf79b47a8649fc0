"""Everything that markers have entered for one build, in an SQLite file in its folder."""

import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from generator.errors import InputError
from generator.marking.keys import Key

FILE_NAME = "marks.sqlite"
MARKING_PAGE = "the marking page"

_VERSION = 1
_WAIT_SECONDS = 30
_PLACE = "paper TEXT NOT NULL, question TEXT NOT NULL, label TEXT NOT NULL, field TEXT NOT NULL"
_TABLES = (
    f"entered ({_PLACE}, value TEXT NOT NULL, source TEXT NOT NULL, PRIMARY KEY (paper, question, label, field))",
    f"history ({_PLACE}, old TEXT NOT NULL, old_source TEXT NOT NULL, new TEXT NOT NULL, source TEXT NOT NULL,"
    " time TEXT NOT NULL)",
    # What each file held when it was last read, which tells an edit from a cell that was left alone.
    f"files (source TEXT NOT NULL, {_PLACE}, value TEXT NOT NULL, PRIMARY KEY (source, paper, question, label, field))",
    "reported (paper TEXT PRIMARY KEY, outcome TEXT NOT NULL)",
)
_AT_KEY = "paper = ? AND question = ? AND label = ? AND field = ?"


@dataclass(frozen=True)
class Change:
    """An empty value is a blank. A source is a file's name, or the marking page."""

    key: Key
    old: str
    old_source: str
    new: str
    source: str
    time: str = ""


@dataclass(frozen=True)
class Imported:
    """`kept` has the values from elsewhere that stand although the file differs (`new` is the file's),
    and `dropped` each (paper, question) that the file once filled and no longer mentions."""

    added: int
    changed: list[Change]
    kept: list[Change]
    dropped: list[tuple[str, str]]


class Conflict(Exception):
    """Someone else has changed the value since it was read."""

    def __init__(self, current: str) -> None:
        super().__init__(current)
        self.current = current


class Store:
    """Values are text, as typed. Each call is one transaction, so threads and processes may share a store."""

    def __init__(self, folder: Path) -> None:
        self.path = Path(folder) / FILE_NAME

    def entered(self, paper: str) -> dict[Key, str]:
        rows = self._rows("SELECT paper, question, label, field, value FROM entered WHERE paper = ?", paper)
        return {Key(*key): value for *key, value in rows}

    def by_paper(self) -> dict[str, dict[Key, str]]:
        """The entries of every paper that has any."""
        papers: dict[str, dict[Key, str]] = {}
        for *key, value in self._rows("SELECT paper, question, label, field, value FROM entered"):
            papers.setdefault(key[0], {})[Key(*key)] = value
        return papers

    def history(self) -> list[Change]:
        """Every change, oldest first."""
        return [Change(Key(*row[:4]), *row[4:]) for row in self._rows("SELECT * FROM history ORDER BY rowid")]

    def save(self, values: Mapping[Key, str], *, expected: Mapping[Key, str] | None = None) -> None:
        """Saves all of the marking page's values or none. An empty value clears its place.

        Raises Conflict if a place holds neither what the page `expected` nor the new value.
        """
        with self._transaction(write=True) as database:
            for key, value in values.items():
                row = database.execute(f"SELECT value, source FROM entered WHERE {_AT_KEY}", key).fetchone()
                old, old_source = row or ("", "")
                if old == value.strip():
                    continue
                if expected and expected.get(key, old).strip() != old:
                    raise Conflict(old)
                _apply(database, Change(key, old, old_source, value.strip(), MARKING_PAGE))

    def import_file(self, source: str, values: Mapping[Key, str]) -> Imported:
        """Takes in what has changed in a file since it was last read. `values` may hold its blank cells.

        A blank clears only what the same file entered, and only in a question that the file still mentions.
        """
        added: list[Change] = []
        changed: list[Change] = []
        kept = []
        mentioned = {key[:2] for key in values}
        filled = {key[:2] for key, value in values.items() if value}
        with self._transaction(write=True) as database:
            held = {Key(*row[:4]): row[4:] for row in database.execute("SELECT * FROM entered")}
            last_read = database.execute("SELECT * FROM files WHERE source = ?", (source,))
            seen = {Key(*row[1:5]): row[5] for row in last_read}
            for key in (key for key in {**values, **seen} if key[:2] in mentioned):
                new, (old, old_source) = values.get(key, ""), held.get(key, ("", MARKING_PAGE))
                edited = new != seen.get(key, "")
                if edited and new:
                    database.execute("REPLACE INTO files VALUES (?, ?, ?, ?, ?, ?)", (source, *key, new))
                elif edited:
                    database.execute(f"DELETE FROM files WHERE source = ? AND {_AT_KEY}", (source, *key))
                if new == old:
                    continue
                change = Change(key, old, old_source, new, source)
                if edited and (new or old_source == source):
                    _apply(database, change)
                    (changed if old else added).append(change)
                elif edited or key[:2] in filled:
                    kept.append(change)
        own = (key[:2] for key, (_, entered_by) in held.items() if entered_by == source)
        return Imported(len(added), changed, kept, sorted(set(own) - mentioned))

    def reported(self) -> dict[str, Any]:
        """What `remember` was last given."""
        return {paper: json.loads(outcome) for paper, outcome in self._rows("SELECT * FROM reported")}

    def remember(self, outcomes: Mapping[str, Any]) -> None:
        """Keeps each paper's outcome, as JSON, for the next marking to be compared with."""
        with self._transaction(write=True) as database:
            database.execute("DELETE FROM reported")
            rows = ((paper, json.dumps(outcome)) for paper, outcome in outcomes.items())
            database.executemany("INSERT INTO reported VALUES (?, ?)", rows)

    def _rows(self, query: str, *parameters: str) -> list[Any]:
        """Reading creates no file."""
        if not self.path.exists():
            return []
        with self._transaction(write=False) as database:
            return database.execute(query, parameters).fetchall() if _version(database) else []

    @contextmanager
    def _transaction(self, *, write: bool) -> Iterator[sqlite3.Connection]:
        # The default journal, unlike a write-ahead log, works on network drives and leaves one file to copy.
        try:
            with closing(sqlite3.connect(self.path, timeout=_WAIT_SECONDS, isolation_level=None)) as database:
                database.execute("PRAGMA synchronous = EXTRA")
                database.execute("BEGIN IMMEDIATE" if write else "BEGIN")
                if _version(database) > _VERSION:
                    raise InputError(
                        f"{self.path} was written by a newer geoexam. Upgrade geoexam to use it."
                    )
                if write and not _version(database):
                    for table in _TABLES:
                        database.execute(f"CREATE TABLE {table}")
                    database.execute(f"PRAGMA user_version = {_VERSION}")
                yield database
                database.execute("COMMIT")
        except sqlite3.OperationalError as error:
            raise InputError(
                f"{self.path} cannot be used: {error}. Close other programs that have it open, "
                "and check that its folder can be written to."
            ) from None
        except sqlite3.DatabaseError as error:
            raise InputError(
                f"{self.path} is damaged: {error}. Put back a copy, or move it away and mark your files again."
            ) from None


def _version(database: sqlite3.Connection) -> int:
    return int(database.execute("PRAGMA user_version").fetchone()[0])


def _apply(database: sqlite3.Connection, change: Change) -> None:
    key, now = change.key, datetime.now(UTC).isoformat(timespec="seconds")
    if change.new:
        database.execute("REPLACE INTO entered VALUES (?, ?, ?, ?, ?, ?)", (*key, change.new, change.source))
    else:
        database.execute(f"DELETE FROM entered WHERE {_AT_KEY}", key)
    database.execute(
        "INSERT INTO history VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        (*key, change.old, change.old_source if change.old else "", change.new, change.source, now),
    )


def has_marks(folder: Path) -> bool:
    """Whether anything is entered for this build. A store that cannot be read may hold marks, so it counts."""
    try:
        return bool(Store(folder).by_paper())
    except InputError:
        return True
