"""Reads a TOML file, and finds the line of any key in it so that errors can point there."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from generator.errors import InputError, nearest
from generator.files.text import MEGABYTE, read_text

Location = tuple[str | int, ...]
Tables = Mapping[tuple[str, ...], type[BaseModel]]
Model = TypeVar("Model", bound=BaseModel)

# tomllib recurses on brackets, takes quadratic time over a dotted key, and fails on a huge integer.
MAX_DEPTH = 16
MAX_UNQUOTED = 200

_MOST_FAULTS = 20
_TEXT_OR_COMMENT = re.compile(
    r'"""(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z)|'
    r"'{3}.*?(?:'{3,5}|\Z)|"
    r'"(?:\\[^\n]|[^"\\\n])*+"?|'
    r"'[^'\n]*'?|#[^\n]*",
    re.DOTALL,
)
_HEADER = re.compile(r"\s*+(\[\[?)([\w.\-\s\"']++)\]\]?\s*(#.*)?$")
_KEY = re.compile(r"([\w.\-\s\"']++)=")
# What a line that cannot be read looks like, and its mend.
_SLIPS = {
    r"[=\[,]\s*[“„‘]|^\s*[“„‘]|[”’][,\]\s]*$": 'Use straight quotes (") in place of curly ones',
    r"^[^\"']*\xa0": "Type ordinary spaces in place of the no-break ones",
    r"\$.*\\": "Put text that has maths in single quotes, '...' or '''...'''",
    r"\\": "Write paths with / in place of \\",
    r"=\s*\d+,\d+\s*$": "Write the number with a decimal point",
    r"^[\w\s.]+=\s*(?!true|false|[\d.]+\s*$)[^\s\"'\[{]": 'Put text in quotes (")',
}


def _dotted(key: str) -> list[str]:
    return [part.strip(" \t\"'") for part in key.split(".")]


def comments_in(text: str) -> list[str]:
    return [found for found in _TEXT_OR_COMMENT.findall(text) if found[0] == "#"]


class TomlSource:
    """A file's text. A `Location` in it is a path of keys and indexes: ("question", 0, "marks")."""

    def __init__(self, path: Path, text: str | None = None) -> None:
        """With `text`, the file is not read."""
        self.path = path
        self.text = read_text(path, MEGABYTE) if text is None else text

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TomlSource) and (self.path, self.text) == (other.path, other.text)

    def __hash__(self) -> int:
        return hash(self.text)

    def data(self) -> dict[str, Any]:
        self._check_limits()
        try:
            return tomllib.loads(self.text)
        except tomllib.TOMLDecodeError as error:
            raise self._invalid(error) from error

    def validated(self, model: type[Model], data: Any, tables: Tables, where: Location = ()) -> Model:
        """`data` stands at `where`. `tables` has the model of each table of the file, by its keys."""
        try:
            return model.model_validate(data)
        except ValidationError as invalid:
            # A mistyped key also makes the right one missing; the typing error is the one to report.
            errors = [e for e in invalid.errors() if e["type"] == "extra_forbidden"] or invalid.errors()
            placed: Iterator[Any] = ({**e, "loc": (*where, *e["loc"])} for e in errors[:_MOST_FAULTS])
            faults = (f"{self.place(e['loc'])}: {_explained(e, tables)}" for e in placed)
            raise InputError("\n".join(faults)) from invalid

    def double_quoted(self) -> Iterator[tuple[int, str]]:
        """Each text in which a backslash escapes, as typed, with its position."""
        return ((m.start(), m[0]) for m in _TEXT_OR_COMMENT.finditer(self.text) if m[0][0] == '"')

    def _check_limits(self) -> None:
        structure = _TEXT_OR_COMMENT.sub(lambda found: re.sub(".+", "_", found[0]), self.text)
        depth = 0
        for number, line in enumerate(structure.split("\n"), start=1):
            for piece in map(str.strip, re.split(r"([][{}=,])", line)):
                depth += (piece in ("[", "{")) - (piece in ("]", "}"))
                if max(depth, piece.count(".")) > MAX_DEPTH or len(piece) > MAX_UNQUOTED:
                    raise InputError(
                        f"{self.path}, line {number}: this is over the limit of {MAX_DEPTH} nested brackets or "
                        f"dots in a key, or of {MAX_UNQUOTED} characters in a key or number. "
                        'Shorten it, close its brackets, or put text in quotes (").'
                    )

    def _invalid(self, error: tomllib.TOMLDecodeError) -> InputError:
        found = re.search(r" \(at line (\d+), column \d+\)$", str(error))
        if not found:
            return InputError(f"{self.path}: this is not valid TOML: {error}. Close every quote and bracket.")
        line = self.text.split("\n")[int(found[1]) - 1]
        mends = (mend for sign, mend in _SLIPS.items() if re.search(sign, line[:1000]))
        mend = next(mends, "Correct this line")
        fault = str(error).removesuffix(found[0])
        return InputError(
            f"{self.path}, line {found[1]}: this is not valid TOML: {fault}. {mend}:\n  {line.strip():.200}"
        )

    def place(self, location: Location, word: str = "") -> str:
        """The file and line of a key, or of the nearest table around it. `word` is sought from there on."""
        lines = self._lines
        while location and location not in lines:
            word = word or (location[-1] if isinstance(location[-1], str) else "")
            location = location[:-1]
        if not location:
            return str(self.path)
        number = lines[location]
        following = self.text.split("\n")[number - 1 :]
        for offset, line in enumerate(following if word else ()):
            if offset and _HEADER.match(line):
                break
            if word in line:
                return f"{self.path}, line {number + offset}"
        return f"{self.path}, line {number}"

    @contextmanager
    def at(self, *location: str | int, word: str = "") -> Iterator[None]:
        """Puts the place before any error raised inside."""
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.place(location, word)}: {error}") from error
        except OSError as error:
            raise InputError(f"{self.place(location, word)}: {error.strerror}. Correct the path.") from error

    def location_at(self, line: int) -> Location:
        """The key or table that a line belongs to."""
        earlier = ((number, len(place), place) for place, number in self._lines.items() if number <= line)
        return max(earlier, key=lambda found: found[:2], default=(0, 0, ()))[2]

    @cached_property
    def structure(self) -> list[str]:
        """The lines, with the later ones of a long text left empty, as they may look like keys or headers."""
        return _TEXT_OR_COMMENT.sub(lambda found: re.sub(r"\n.*", "\n", found[0]), self.text).split("\n")

    @property
    def headers(self) -> dict[int, Location]:
        """The table that each header opens, by its line."""
        lines = {number: place for place, number in self._lines.items()}  # The innermost comes last.
        return {number: place for number, place in lines.items() if _HEADER.match(self.structure[number - 1])}

    @cached_property
    def _lines(self) -> dict[Location, int]:
        lines: dict[Location, int] = {}
        counts: Counter[Location] = Counter()
        table: Location = ()
        for number, line in enumerate(self.structure, start=1):
            if header := _HEADER.match(line):
                table = ()
                names = _dotted(header[2])[:MAX_DEPTH]
                for depth, name in enumerate(names, start=1):
                    table += (name,)
                    lines.setdefault(table, number)
                    if header[1] == "[[" and depth == len(names):
                        counts[table] += 1
                    if counts[table]:
                        table += (counts[table] - 1,)
                lines.setdefault(table, number)
            elif key := _KEY.match(line):
                keys = _dotted(key[1])[:MAX_DEPTH]
                for depth in range(1, len(keys) + 1):
                    lines.setdefault((*table, *keys[:depth]), number)
        return lines


def _explained(error: Any, tables: Tables) -> str:
    *table, key = (name for name in error["loc"] if isinstance(name, str))
    if error["type"] == "extra_forbidden":
        here = tables[tuple(table)].model_fields
        for names, model in tables.items():
            if key in model.model_fields:
                home = f"under [{'.'.join(names)}]" if names else "at the top of the file, before any [table]"
                return f"the key '{key}' does not belong here. Put it {home}."
        return f"there is no key '{key}'. {nearest(key, here)}"
    mends = {
        "missing": f"the key '{key}' is missing. Add it.",
        "list_type": f'write a list in brackets, as in {key} = ["...", "..."].',
        "string_pattern_mismatch": f"'{key}' has a character that no file's name can have. Remove it.",
    }
    if error["loc"] == ("id",):
        mends["string_pattern_mismatch"] = "'id' names a folder, so use only letters, digits, - and _."
    if key == "parts" and error["type"] == "string_type" and isinstance(error["input"], dict):
        return f"write [[{'.'.join([*table, 'part'])}]], with no s."
    if key == "of":
        mends["list_type"] = mends["int_type"] = "list the questions by their numbers, as in of = [2, 3, 4]."
    if key in ("question", "item", "part", "optional"):
        mends["missing"] = "there is no [[question]]. Add one."
        mends["list_type"] = f"write [[{'.'.join([*table, key])}]], with double brackets."
    expected = error["msg"].removeprefix("Input ").removeprefix("String ").removeprefix("Value error, ")
    return mends.get(error["type"], f"'{key}' {expected}, not {error['input']!r:.60}.")
