"""The keys of an exam file that the browser may set, and how what was typed becomes their value.

None of them names a file or a folder, so nothing that is typed can have Python or a template run.
"""

import re
from collections.abc import Callable
from typing import Any

from werkzeug.exceptions import BadRequest

from generator.errors import InputError
from generator.exam.draft import schema_faults
from generator.exam.editing import ExamEditor
from generator.exam.schema import CoverTable
from generator.files.toml_editing import value_at
from generator.files.toml_source import Location
from generator.language import bundled_languages
from generator.model.question import ID

Reader = Callable[[str], Any]
"""Gives None for a key that is to be left out."""

# Word breaks a line with a vertical tab.
_LINE_BREAK = re.compile(r"\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\ufffe\uffff]")


def _prose(typed: str) -> str:
    return _UNPRINTABLE.sub("", _LINE_BREAK.sub("\n", typed)).strip()


def line(typed: str) -> str | None:
    return " ".join(_prose(typed).split()) or None


def title(typed: str) -> str:
    if not (text := line(typed)):
        raise InputError("Give the exam a title.")
    return text


def _lines(typed: str) -> list[str] | None:
    return list(filter(None, map(line, _prose(typed).split("\n")))) or None


def number(typed: str) -> float | None:
    if not typed.strip():
        return None
    if not re.fullmatch(r"\d{1,9}[.,]?|\d{0,9}(\.\d{1,9}|,\d{1,2})", typed.strip()):
        raise InputError("Type a number, such as 10 or 7.5.")
    value = float(typed.replace(",", "."))
    return int(value) if value.is_integer() else value


def _marks_of_point(typed: str) -> float:
    if (marks := number(typed)) is None:
        raise InputError("Say how many marks this earns.")
    return marks


def _whole(typed: str) -> int | None:
    if typed.strip() and not re.fullmatch(r"\d{1,9}", typed.strip()):
        raise InputError("Type a whole number, such as 3.")
    return int(typed) if typed.strip() else None


def count(typed: str, least: int = 1, most: int = 999) -> int:
    whole = _whole(typed) or 0
    if not least <= whole <= most:
        raise InputError(f"Type a whole number from {least} to {most:,}.")
    return whole


def _flag(typed: str) -> bool | None:
    return bool(typed) or None


def _name(typed: str) -> str | None:
    if typed and not ID.fullmatch(typed):
        raise BadRequest("That is not one of the choices.")
    return typed or None


def _parts(typed: str) -> list[str | None] | None:
    """A group of ticks comes as its values, with spaces between. "*" is all of them."""
    if not typed:
        raise InputError("Keep at least one part, or remove the question.")
    return None if typed == "*" else list(map(_name, typed.split()))


def _language(typed: str) -> str:
    if typed not in bundled_languages():
        raise InputError("A language file of your own is named in the exam file, with a text editor.")
    return typed


def _only_cleared(typed: str) -> None:
    if typed:
        raise BadRequest("The page can only clear this.")


_ANSWER: dict[tuple[str, ...], Reader] = {
    ("text",): _prose,
    ("marks",): number,
    ("any",): _whole,
    ("space",): number,
    ("sketch",): _flag,
    ("points", "marks"): _marks_of_point,
    ("points", "text"): _prose,
    ("options", "text"): _prose,
    ("options", "feedback"): lambda typed: _prose(typed) or None,
    ("options", "right"): _flag,
}
_ITEM: dict[tuple[str, ...], Reader] = {
    **_ANSWER,
    **{("part", *keys): reader for keys, reader in _ANSWER.items()},
    ("part", "bonus"): _flag,
    ("title",): line,
    ("parts",): _parts,
    ("form",): _name,
    ("regime",): _name,
    ("given",): _only_cleared,
    ("multiple_choice",): lambda typed: False if typed == "no" else _whole(typed),
}
_FIELDS: dict[tuple[str, ...], Reader] = {
    ("title",): title,
    **dict.fromkeys([("paper",), ("answers",), ("units",), ("decimal",)], _name),
    **dict.fromkeys([("answer_boxes",), ("page_codes",)], lambda typed: None if typed else False),
    ("language",): _language,
    ("currency",): line,
    ("total",): number,
    **{("cover", key): line for key in CoverTable.model_fields},
    ("cover", "logo"): _only_cleared,
    ("cover", "instructions"): _lines,
    ("optional", "any"): count,
    ("optional", "of"): lambda typed: list(map(count, typed.split())),
    ("question", "bonus"): _flag,
    ("question", "new_page"): _flag,
    **{
        (*table, *keys): read
        for table in (("question",), ("question", "item"))
        for keys, read in _ITEM.items()
    },
}


def names_in(location: Location) -> tuple[str, ...]:
    return tuple(key for key in location if isinstance(key, str))


def set_field(editor: ExamEditor, location: Location, typed: str) -> None:
    """Refuses a value that the exam file could not hold."""
    names, holder = names_in(location), location[:-1]
    is_entry = names[-2:-1] in (("points",), ("options",))
    table = {} if holder == ("cover",) else value_at(editor.data, holder)
    if (
        names not in _FIELDS
        or location[-1] != names[-1]
        or not isinstance(table, dict | list | str | int | float)
    ):
        raise BadRequest("The page cannot change that.")
    if not (isinstance(holder[-1], int) if is_entry else isinstance(table, dict)):
        raise BadRequest("The page cannot change that.")
    value, before = _FIELDS[names](typed), schema_faults(editor.data)
    if is_entry:
        editor.set_in_entry(holder, names[-1], value)
    elif names == ("units",):
        editor.set_units(value)
    elif names[-1] == "form":
        editor.set_form(holder, value)
    elif names[-1] == "multiple_choice":
        editor.set_option_count(holder, value)
    else:
        editor.set(location, value)
    for _, message in (fault for fault in schema_faults(editor.data) if fault not in before):
        raise InputError(f"This {re.sub(r'^(Input|String|Value error,) ', '', message)}.")
