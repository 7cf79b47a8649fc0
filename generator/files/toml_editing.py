"""Changes a TOML file that a person wrote, and keeps their comments and layout.

The text is cut into blocks: a header with its keys, and the comments directly above it. tomlkit changes the keys
of one block. Tables move as whole blocks, since tomlkit would leave the comment above a header with the table
before it. Each change is also made to the plain data, and is refused unless the new text reads as exactly that.
"""

import re
from collections import Counter
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import partial, reduce
from operator import getitem
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from generator.errors import InputError
from generator.files.toml_source import Location, TomlSource, comments_in

Change = Callable[[Any, Any], object]
"""Is given a table or a list, and the key or index in it."""

_NEEDS_ESCAPES = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]|'{3}|\A\n|'\Z")


@dataclass(frozen=True)
class _Block:
    location: Location
    above: str
    header: str
    keys: str

    def is_within(self, location: Location) -> bool:
        return self.location[: len(location)] == location


def value_at(data: Any, location: Location) -> Any:
    """None where there is none."""
    try:
        return reduce(getitem, location, data)
    except (KeyError, IndexError, TypeError):
        return None


class TomlEditor:
    def __init__(self, source: TomlSource) -> None:
        self._take(source)

    def _take(self, source: TomlSource) -> None:
        self.source, self.data, self._blocks = source, source.data(), _blocks_of(source)

    def set(self, location: Location, value: Any) -> None:
        """None removes the key. A missing table at the top of the file is added."""
        if value is None:
            return self.remove(location)
        if len(location) == 2 and location[0] not in self.data:
            top, *others = self._blocks
            return self._settle(
                [top, _new_block(location[:1], {location[1]: value}), *others],
                self.data | {location[0]: {location[1]: value}},
            )
        blocks = _with_keys_changed(self._without(location), location, partial(_put, _as_toml(value)))
        self._settle(blocks, self._data_after(location, partial(_put, value)))

    def remove(self, location: Location) -> None:
        """A table takes its comments with it. Those beside a key stay."""
        if value_at(self.data, location) is None:
            return
        data = self._data_after(location, _delete)
        if not self._has_headers(location):
            return self._settle(_with_keys_changed(self._blocks, location, _delete), data)
        if value_at(data, location[:-1]) == []:
            _delete(value_at(data, location[:-2]), location[-2])
        self._settle(self._without(location), data)

    def insert(self, location: Location, value: Any) -> None:
        """`location` ends in an index. A table gets a [[header]], unless its list is written in brackets."""
        self._insert(location, value, [_new_block(location, value)] if isinstance(value, dict) else [])

    def move(self, source: Location, target: Location) -> None:
        """From one list to the same or another. `target` counts as if the source had gone."""
        value, blocks = value_at(self.data, source), [b for b in self._blocks if b.is_within(source)]
        moved = [_placed(block, (*target, *block.location[len(source) :])) for block in blocks]
        self.remove(source)
        self._insert(target, value, moved or [_new_block(target, value)])

    def _insert(self, location: Location, value: Any, new: list[_Block]) -> None:
        data, listed, blocks = self._data_after(location, partial(_add, value)), location[:-1], self._blocks
        is_new = value_at(self.data, listed) is None
        if not (new and self._has_headers(listed[:-1] if is_new else listed)):
            if is_new:
                return self.set(listed, [value])
            blocks = _with_keys_changed(blocks, location, partial(_add, _as_toml(value)))
            return self._settle(blocks, data, keeping=comments_in("".join(map(_text_of, new))))
        following = [n for n, block in enumerate(blocks) if block.is_within(location)]
        around = [n for n, block in enumerate(blocks) if block.is_within(listed[:-1] if is_new else listed)]
        place = following[0] if following else around[-1] + 1
        self._settle([*blocks[:place], *new, *blocks[place:]], data)

    def _has_headers(self, location: Location) -> bool:
        return any(block.is_within(location) for block in self._blocks)

    def _without(self, location: Location) -> list[_Block]:
        return [block for block in self._blocks if not block.is_within(location)]

    def _data_after(self, location: Location, change: Change) -> dict[str, Any]:
        data = deepcopy(self.data)
        if isinstance(location[-1], int):
            value_at(data, location[:-2]).setdefault(location[-2], [])
        change(value_at(data, location[:-1]), location[-1])
        return data

    def _settle(self, blocks: list[_Block], data: dict[Any, Any], keeping: list[str] | None = None) -> None:
        """Blocks that have become neighbours get a blank line between them."""
        texts = [_text_of(block) for block in blocks]
        places = [{block.location: n for n, block in enumerate(self._blocks)}.get(b.location) for b in blocks]
        for n, (one, following) in enumerate(zip(places, [*places[1:], len(self._blocks)], strict=True)):
            is_same = (
                one is not None and self._blocks[one].header is blocks[n].header and following == one + 1
            )
            if not is_same and texts[n].strip():
                texts[n] = texts[n].rstrip("\n") + ("\n\n" if n + 1 < len(blocks) else "\n")
        source = TomlSource(self.source.path, "".join([*texts, *(f"{line}\n" for line in keeping or ())]))
        try:
            is_faithful = source.data() == data
        except InputError:
            is_faithful = False
        if not is_faithful:
            raise _cannot_change()
        self._take(source)


def _cannot_change() -> InputError:
    return InputError(
        "The way that this file is laid out keeps this change from being saved. Make it in a text editor."
    )


def _put(value: Any, holder: Any, key: Any) -> None:
    holder[key] = value


def _add(value: Any, holder: Any, index: int) -> None:
    holder.insert(index, value)


def _delete(holder: Any, key: Any) -> None:
    del holder[key]


def _text_of(block: _Block) -> str:
    return block.above + block.header + block.keys


def _blocks_of(source: TomlSource) -> list[_Block]:
    lines = [f"{line}\n" for line in source.text.removesuffix("\n").split("\n")] if source.text else []
    blocks, end = [], len(lines)
    for number, location in sorted(source.headers.items(), reverse=True):
        start = number - 1
        while start and source.structure[start - 1].lstrip().startswith("#"):
            start -= 1
        above, keys = "".join(lines[start : number - 1]), "".join(lines[number:end])
        blocks.append(_Block(location, above, lines[number - 1], keys))
        end = start
    return [_Block((), "", "", "".join(lines[:end])), *reversed(blocks)]


def _name(location: Location) -> str:
    name = ".".join(key for key in location if isinstance(key, str))
    return f"[[{name}]]" if isinstance(location[-1], int) else f"[{name}]"


def _new_block(location: Location, table: dict[Any, Any]) -> _Block:
    keys = tomlkit.dumps({key: _as_toml(value) for key, value in table.items()})
    return _Block(location, "", f"{_name(location)}\n", keys)


def _placed(block: _Block, location: Location) -> _Block:
    header = re.sub(r"\[[^#]*\]", _name(location), block.header, count=1)
    return replace(block, location=location, header=header)


def _with_keys_changed(blocks: list[_Block], location: Location, change: Change) -> list[_Block]:
    holders = (block for block in blocks if location[: len(block.location)] == block.location)
    block = max(holders, key=lambda block: len(block.location))
    written = block.keys.rstrip("\n")
    try:
        keys: Any = tomlkit.parse(f"{written}\n" if written else "")
        change(reduce(getitem, location[len(block.location) : -1], keys), location[-1])
    except (TOMLKitError, LookupError, ValueError):
        raise _cannot_change() from None
    text = tomlkit.dumps(keys)
    lost = Counter(map(str.strip, comments_in(written))) - Counter(map(str.strip, comments_in(text)))
    text += "".join(f"{comment}\n" for comment in lost.elements())
    gap = block.keys[len(written) + bool(written) :]
    return [replace(block, keys=text + gap) if other is block else other for other in blocks]


def _as_toml(value: Any) -> Any:
    """As a person would type it: maths in single quotes, and a list of sentences with one on each line."""
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({key: _as_toml(inner) for key, inner in value.items()})
        return table
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(map(_as_toml, value))
        is_nested = any(isinstance(inner, dict | list) for inner in value)
        return array.multiline(is_nested or len(array.as_string()) > 100)
    if isinstance(value, str) and re.search(r"[\\\n]", value) and not _NEEDS_ESCAPES.search(value):
        return tomlkit.string(value, literal=True, multiline="\n" in value or "'" in value)
    return tomlkit.item(value)
