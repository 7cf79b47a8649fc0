"""A language: the entries of its file, and an exam's decimal sign."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Literal

from generator.resources import TEMPLATES

Decimal = Literal["point", "comma"]
PLACEHOLDER = re.compile(r"\{(\w+)\}")
SINGULARS = ("one", "below two")


@dataclass(frozen=True, eq=False)
class Language:
    """`entries` has every key of the English file, such as "cover.date". `path` is None for the default.

    With no `decimal`, numbers print with a point, and a typed 1,250 is read as whichever number is near the key.
    """

    entries: Mapping[str, Any] = field(repr=False)
    path: Path | None = None
    decimal: Decimal | None = None

    @property
    def tag(self) -> str:
        """Such as "fr" or "pt-BR"."""
        return str(self.entries["language.tag"])

    @property
    def has_comma(self) -> bool:
        return self.decimal == "comma"

    @property
    def is_default(self) -> bool:
        """Whether documents print just as they were made."""
        return self.path is None and not self.has_comma

    def entry(self, key: str, count: float | None = None) -> str:
        """Of an entry with two forms, the one for `count`."""
        found = self.entries[key]
        if isinstance(found, str):
            return found
        if count is None:
            raise TypeError(f"{key} has a singular and a plural, so it needs a count.")
        is_one = abs(count) < 2 if self.entries["language.singular"] == "below two" else count == 1
        return str(found["one" if is_one else "other"])

    def table(self, name: str) -> dict[str, Any]:
        return self._tables[name]

    @cached_property
    def _tables(self) -> dict[str, dict[str, Any]]:
        tables: dict[str, dict[str, Any]] = {}
        for key, value in self.entries.items():
            table, _, name = key.partition(".")
            tables.setdefault(table, {})[name] = value
        return tables


def bundled_languages() -> dict[str, Path]:
    return {path.stem: path for path in sorted((TEMPLATES / "languages").glob("*.toml"))}


@cache
def english() -> Language:
    tables = tomllib.loads(bundled_languages()["en"].read_text(encoding="utf-8"))
    return Language({f"{name}.{key}": text for name, table in tables.items() for key, text in table.items()})
