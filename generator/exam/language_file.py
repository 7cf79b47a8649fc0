"""Reads a language's file, refusing with the line any entry that could not be printed."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from generator.errors import InputError, nearest
from generator.files.toml_source import Location, TomlSource
from generator.language import Decimal, Language, bundled_languages, english
from generator.language.catalogue import PLACEHOLDER, SINGULARS

_MOST_FAULTS, _LONGEST = 20, 1500
_FORMS = ("one", "other")
# These stand inside TeX and are matched in typed answers.
_PLAIN_TABLES, _PLAIN_WORDS = ("units", "maths"), re.compile(r"[^\x00-\x1f!-&(-,/-@\[-`{-~]+")


def find_language(reference: str, folder: Path, decimal: Decimal | None = None) -> Language:
    """A bundled language's name, or a file in `folder`."""
    bundled, name = bundled_languages(), reference.strip().lower()
    if name == "en":
        return load_language(None, decimal)
    if name not in bundled and not (folder / reference).is_file():
        raise InputError(
            f"there is no language or file '{reference}'. Choose from {', '.join(bundled)}, or give the path of "
            "your own file, which `geoexam language en --out FILE` starts."
        )
    return load_language(bundled.get(name, folder / reference), decimal)


def load_language(path: Path | None, decimal: Decimal | None = None, *, saved: bool = False) -> Language:
    """A build's `saved` copy may be from another version, so an entry that no longer fits is passed over."""
    if path is None:
        return replace(english(), decimal=decimal) if decimal else english()
    return Language({**english().entries, **own_entries(path, saved=saved)}, path, decimal)


def own_entries(path: Path, *, saved: bool = False) -> dict[str, Any]:
    source = TomlSource(path)
    entries, faults = {}, []
    for location, value in _flattened(source.data()):
        try:
            with source.at(*location):
                entries[".".join(map(str, location))] = _checked(location, value)
        except InputError as error:
            faults.append(str(error))
    if faults and not saved:
        raise InputError("\n".join(faults[:_MOST_FAULTS]))
    if not entries and not saved:
        raise InputError(f"{path} has no entries. Start it with: geoexam language en --out FILE")
    return entries


def _flattened(data: dict[str, Any]) -> Iterator[tuple[Location, Any]]:
    tables = {key.partition(".")[0] for key in english().entries}
    for name, table in data.items():
        if name in tables and isinstance(table, dict):
            yield from (((name, key), value) for key, value in table.items())
        else:
            yield (name,), table


def _checked(location: Location, value: Any) -> Any:
    key = ".".join(map(str, location))
    if len(location) == 1 or key not in english().entries:
        raise _unknown(location, value)
    if location[0] == "language":
        return _setting(str(location[1]), value)
    model = english().entries[key]
    if isinstance(model, str):
        return _text(key, value, set(PLACEHOLDER.findall(model)), set())
    forms = dict.fromkeys(_FORMS, value) if isinstance(value, str) else value
    if not isinstance(forms, dict) or sorted(forms) != list(_FORMS):
        name = location[1]
        raise InputError(
            f'{key} takes two forms, {name}.one = "..." and {name}.other = "...", or one text for both.'
        )
    needed = set(PLACEHOLDER.findall(model["other"]))
    optional = set() if location[0] in _PLAIN_TABLES else {"count"}
    return {
        "one": _text(key, forms["one"], needed - optional, optional),
        "other": _text(key, forms["other"], needed, optional),
    }


def _unknown(location: Location, value: Any) -> InputError:
    homes = [key.partition(".") for key in english().entries]
    tables = dict.fromkeys(table for table, _, _ in homes)
    name = str(location[-1])
    if len(location) == 1 and isinstance(value, dict):
        return InputError(f"there is no table [{name}]. {nearest(name, tables)}")
    if own := [f"[{table}]" for table, _, key in homes if key == name]:
        return InputError(f"the entry '{name}' does not belong here. Put it under {' or '.join(own)}.")
    if len(location) == 1:
        return InputError(f"there is no entry '{name}'. Is this a language file? It opens with [language].")
    return InputError(
        f"[{location[0]}] has no entry '{name}'. {nearest(name, english().table(str(location[0])))}"
    )


def _text(key: str, value: Any, needed: set[str], optional: set[str]) -> str:
    if not isinstance(value, str) or not 0 < len(value.strip()) <= _LONGEST:
        raise InputError(
            f"{key} takes one text in quotes, of 1 to {_LONGEST} characters. For English, leave it out."
        )
    text = re.sub(r"[ \t\r\n]+", " ", value).strip(" ")
    if odd := re.search(r"[\x00-\x1f\ue000-\uf8ff]", text):
        raise InputError(f"{key} holds the unprintable character U+{ord(odd[0]):04X}. Remove it.")
    found = PLACEHOLDER.findall(text)
    takes = ", ".join(f"{{{name}}}" for name in sorted(needed | optional)) or "none"
    for name in found:
        if name not in needed | optional:
            raise InputError(
                f"{key} has no placeholder {{{name}}}. Keep their English names; it takes {takes}."
            )
        if found.count(name) > 1:
            raise InputError(f"{key} has {{{name}}} twice. Use it once.")
    if re.search("[{}]", PLACEHOLDER.sub("", text)):
        raise InputError(f"{key} has a brace that belongs to no placeholder. It takes {takes}.")
    if missing := needed.difference(found):
        raise InputError(f"{key} lacks {{{min(missing)}}}. Put it back.")
    if key.partition(".")[0] in _PLAIN_TABLES and not _PLAIN_WORDS.fullmatch(text):
        raise InputError(f"{key} stands in formulas, so use only letters, spaces, hyphens and full stops.")
    return text


def _setting(name: str, value: Any) -> Any:
    is_words = isinstance(value, list) and all(isinstance(word, str) and word.strip() for word in value)
    text = value.strip() if isinstance(value, str) else None
    if name == "tag" and (tag := re.fullmatch(r"([A-Za-z]{2,3})(?:[-_]([A-Za-z]{2}))?", text or "")):
        return tag[1].lower() + (f"-{tag[2].upper()}" if tag[2] else "")
    if name == "singular" and text and text.lower() in SINGULARS:
        return text.lower()
    if name == "space_before" and text is not None and set(text) <= set(":;?! "):
        return text.replace(" ", "")
    if name == "references" and is_words:
        return value
    if name == "quotes" and is_words and len(value) == 2 and not re.search(r"[\w{}\\$%#&^~]", "".join(value)):
        return value
    wanted = {
        "tag": 'a language\'s code, such as "de" or "pt-BR"',
        "singular": '"one" or "below two"',
        "space_before": 'some of the signs ":;?!", or ""',
        "references": 'a list of words, such as ["Figure", "Table"]',
        "quotes": 'the opening and the closing mark, such as ["«", "»"]',
    }
    raise InputError(f"{name} must be {wanted[name]}, not {value!r:.60}.")
