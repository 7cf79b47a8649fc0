"""Questions in words, which stand in an exam file and need no Python.

The path of one is its file's, then # and its id: `final.toml#piping`. A build keeps each in a TOML file of its own.
Their text is Markdown, and is never run as a template.
"""

import hashlib
import json
import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

import tomli_w

from generator.errors import InputError
from generator.files.toml_source import Location, Tables, TomlSource
from generator.model.content import FixedText
from generator.model.multiple_choice import option
from generator.model.places import blamed_on, declared_at
from generator.model.question import Question
from generator.pictures.files import picture_file
from generator.pictures.markup import PICTURE, mention
from generator.tex.typst import to_typst
from generator.variant.source import eaten_backslash
from generator.variant.written_paths import split_path
from generator.variant.written_schema import AnswerKeys, OptionTable, PartTable, PointTable, WrittenTable

_LONGEST_ID = 40
_MATHS = re.compile(r"(?<!\\)(\$\$?)(.*?[^\s\\])\1", re.DOTALL)
_KINDS: Tables = {
    (): WrittenTable,
    ("points",): PointTable,
    ("part",): PartTable,
    ("part", "points"): PointTable,
    ("options",): OptionTable,
    ("part", "options"): OptionTable,
}
_TABLES = {("question", *item, *inner): model for item in ((), ("item",)) for inner, model in _KINDS.items()}
INNER_TABLES = {names: model for names, model in _TABLES.items() if model is not WrittenTable}


def id_of(table: WrittenTable) -> str:
    """It does not depend on the question's place, so that moving one can never give it another's key."""
    letters = unicodedata.normalize("NFKD", table.title).encode("ascii", "ignore").decode().lower()
    from_title = re.sub(r"[^a-z0-9]+", "-", letters)[:_LONGEST_ID].strip("-")
    wording = "".join((table.title, table.text, *(part.text for part in table.part)))
    return table.id or from_title or f"words-{hashlib.sha256(wording.encode()).hexdigest()[:6]}"


def _listed(value: Any) -> list[dict[str, Any]]:
    return [one if isinstance(one, dict) else {} for one in value] if isinstance(value, list) else []


def _raw_tables(data: dict[str, Any]) -> Iterator[tuple[Location, dict[str, Any]]]:
    for n, question in enumerate(_listed(data.get("question"))):
        yield ("question", n), question
        yield from (
            (("question", n, "item", i), item) for i, item in enumerate(_listed(question.get("item")))
        )


@lru_cache(maxsize=16)
def _tables(source: TomlSource) -> dict[str, tuple[Location, WrittenTable]]:
    """By id. The rest of an exam's file is its loader's to judge."""
    found: dict[str, tuple[Location, WrittenTable]] = {}
    for where, raw in _raw_tables(source.data()):
        if not (raw.get("text") or raw.get("part")) or raw.get("item"):
            continue
        own = {key: value for key, value in raw.items() if key in WrittenTable.model_fields}
        table = source.validated(WrittenTable, own, _TABLES, where)
        if (id := id_of(table)) in found:
            raise InputError(
                f"{source.place(where)}: an earlier question also goes by '{id}'. "
                'Give one of them a name of its own, with id = "...".'
            )
        found[id] = where, table
    return found


def ids_in(file: Path) -> list[str]:
    return list(_tables(TomlSource(file)))


def _find(path: Path) -> tuple[TomlSource, Location, WrittenTable]:
    file, id = split_path(path)
    source = TomlSource(file)
    tables = _tables(source)
    if not id and len(tables) != 1:
        choice = f"Name one, as in {file}#{min(tables)}" if tables else "Give a file that has one"
        raise InputError(f"{file} has {len(tables)} questions in words. {choice}.")
    if id and id not in tables:
        raise InputError(
            f"{file} has no question '{id}'. If you have changed its title or text, add id = \"{id}\" to it."
        )
    return source, *tables[id or min(tables)]


def _content(table: WrittenTable) -> dict[str, Any]:
    """Marks that only rescale it belong to its place in the exam."""
    unsaved = {"marks"} if table.part or table.points else set()
    return table.model_dump(exclude_defaults=True, exclude=unsaved) | {"id": id_of(table)}


def fingerprint(path: Path) -> str:
    """What it says, however that is laid out. A file with a fault counts whole, so that it shows as changed."""
    try:
        return json.dumps(_content(_find(path)[2]) | {"title": ""}, sort_keys=True)
    except InputError:
        return TomlSource(split_path(path)[0]).text


def as_own_file(path: Path) -> str:
    return tomli_w.dumps({"question": [_content(_find(path)[2])]}, multiline_strings=True)


def written_question(path: Path) -> Question:
    source, where, table = _find(path)
    _refuse_eaten_backslashes(source)
    place = source.place((*where, "id"))
    with blamed_on(place), declared_at(source.place(where)):
        question = Question(id_of(table), topic="", title=table.title)
    if not table.part:
        _add_part(question, source, where, table, "answer")
        return question
    for key in sorted(table.model_fields_set & AnswerKeys.model_fields.keys() - {"text", "marks"}):
        raise InputError(f"{source.place((*where, key))}: with parts, '{key}' belongs in each part.")
    if table.text:
        with declared_at(source.place((*where, "text"))):
            question.text(_text(source, (*where, "text"), table.text))
    for index, part in enumerate(table.part):
        _add_part(question, source, (*where, "part", index), part, f"answer_{chr(ord('a') + index)}")
    return question


def _add_part(question: Question, source: TomlSource, where: Location, table: AnswerKeys, name: str) -> None:
    with source.at(*where):
        if not table.text.strip():
            raise InputError('this part asks nothing. Add text = "...".')
    prompt = _text(source, (*where, "text"), table.text)
    is_bonus = isinstance(table, PartTable) and table.bonus
    with declared_at(source.place((*where, "text"))):
        part = question.part(prompt, bonus=is_bonus, space=table.space, sketch=table.sketch)
    with part:
        (_add_options if table.options else _add_rubric)(question, source, where, table, name)


def _add_options(
    question: Question, source: TomlSource, where: Location, table: AnswerKeys, name: str
) -> None:
    for key in sorted(table.model_fields_set & {"points", "any", "sketch"}):
        raise InputError(
            f"{source.place((*where, key))}: '{key}' does not go with options. Give it another part."
        )
    place = source.place((*where, "options"))
    with blamed_on(place), declared_at(place):
        options = []
        for n, one in enumerate(table.options):
            text, feedback = (
                _text(source, (*where, "options", n), said) for said in (one.text, one.feedback)
            )
            options.append(option(text, feedback, right=one.right, last=one.last))
        question.multiple_choice(name, *options, marks=table.marks or 1)


def _add_rubric(
    question: Question, source: TomlSource, where: Location, table: AnswerKeys, name: str
) -> None:
    with source.at(*where, "points"):
        if not any(point.marks for point in table.points):
            raise InputError('say what earns the marks, as in points = [[2, "..."], [1, "..."]].')
    with source.at(*where, "any"):
        if table.any and table.any > len(table.points):
            raise InputError(f"any {table.any} needs that many points, but there are {len(table.points)}.")
    points = [(p.marks, _text(source, (*where, "points", n), p.text)) for n, p in enumerate(table.points)]
    with declared_at(source.place((*where, "points"))):
        question.rubric(name, *points, best=table.any if table.any != len(points) else None)
    worth = question.plan().marked[name].marks
    with source.at(*where, "marks"):
        if isinstance(table, PartTable) and table.marks and abs(table.marks - worth) > 1e-9:
            raise InputError(f"the points of this part are worth {worth:g}, not {table.marks:g}.")


def _text(source: TomlSource, where: Location, text: str) -> FixedText:
    for maths in _MATHS.finditer(text):
        try:
            to_typst(" ".join(maths[2].split()))
        except InputError as error:
            raise InputError(f"{source.place(where, maths[2].strip().splitlines()[0])}: {error}") from error
    for found in PICTURE.finditer(_MATHS.sub("", text)):
        with blamed_on(source.place(where, found[0].splitlines()[-1])):
            picture_file(source.path.parent, *mention(found))
    return FixedText(text)


def _refuse_eaten_backslashes(source: TomlSource) -> None:
    for start, text in source.double_quoted():
        if "$" in text and (eaten := eaten_backslash(text)):
            line = len(source.text[: start + eaten.start() + 1].split("\n"))
            raise InputError(
                f"{source.path}, line {line}: {eaten[0]} loses its backslash. "
                "Put text that has maths in single quotes, '...' or '''...'''."
            )
