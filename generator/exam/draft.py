"""An exam file while it is being written: as much of the exam as loads, and each fault with its place.

The loader stops at the first fault. Here it is given one question at a time, so that the others still show their marks.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from pydantic import Field, ValidationError

from generator.errors import InputError
from generator.exam.definition import Exam, Section
from generator.exam.loading import ExamLoader, exam_id, slot_marks
from generator.exam.optional import AnyOf, best_total
from generator.exam.optional_loading import optional_groups
from generator.exam.scaling import apportioned
from generator.exam.schema import TABLES, ExamFile, ItemTable, OptionalTable, QuestionTable
from generator.files.toml_editing import value_at
from generator.files.toml_source import Location, TomlSource
from generator.model.question import Question
from generator.variant.forms import in_form
from generator.variant.written_schema import AnswerKeys, Words

Fault = tuple[Location, str]
_LISTS_OF_TABLES = ("question", "item", "part", "optional")


class _DraftChoice(OptionalTable):
    any: int = Field(default=1, ge=1)


class DraftFile(ExamFile):
    title: Words = ""
    optional: list[_DraftChoice] = Field(default=[])  # type: ignore[assignment]
    question: list[QuestionTable] = Field(default=[])


def is_in_words(table: ItemTable) -> bool:
    """Even before its text is typed."""
    return "text" in table.model_fields_set or table.is_written


def schema_faults(data: dict[str, Any]) -> list[Fault]:
    try:
        DraftFile.model_validate(data)
    except ValidationError as invalid:
        return [(error["loc"], error["msg"]) for error in invalid.errors()]
    return []


def valid_part(source: TomlSource) -> tuple[DraftFile, InputError | None]:
    """The file without its faulty keys, and their error. That is raised if a question's own table is at fault."""
    data = source.data()
    try:
        return source.validated(DraftFile, data, TABLES), None
    except InputError as error:
        while faults := schema_faults(data):
            place = faults[0][0]
            while place and not (isinstance(place[-1], str) and value_at(data, place) is not None):
                place = place[:-1]
            if not place or place[-1] in _LISTS_OF_TABLES:
                raise
            del value_at(data, place[:-1])[place[-1]]
        return DraftFile.model_validate(data), error


class Draft:
    """`exam` is None while there is a fault or no question, and so is each of `sections` that has a fault."""

    def __init__(self, source: TomlSource, vet: Callable[[ExamFile], None] = lambda _: None) -> None:
        """`vet` may refuse the file before any question of it is run."""
        self.source, self.faults = source, list[Fault]()
        self.file, invalid = valid_part(source)
        self.faults += self._placed(invalid) if invalid else ()
        vet(self.file)
        self.id = exam_id(source.path, self.file)
        self.exam: Exam | None = None
        self.sections: list[Section | None] = [None] * len(self.file.question)
        self._loader: ExamLoader | None = None
        try:
            self._loader = loader = ExamLoader(source, file=self.file)
            self.sections = [self._section(loader, n) for n in range(len(self.sections))]
            if self.sections and not self.faults:
                self.exam = ExamLoader(source).exam()
        except InputError as error:
            self.faults += self._placed(error)
        places = [(s, *place) for n, s in enumerate(self.sections, 1) if s for place in s.numbers(n).items()]
        self.marks = {number: slot_marks(slot, slot.pool[0]) for _, number, slot in places}
        self._counted = {number: self.marks[number] for section, number, _ in places if not section.bonus}
        self._groups = self._optional_groups()

    @property
    def total(self) -> float:
        """Without bonuses, and without the questions that have a fault."""
        return best_total(self._groups, self._counted)

    def marks_of(self, number: str) -> float | None:
        """Of a question such as "2", or an item such as "2.1"."""
        own = {n: marks for n, marks in self.marks.items() if number in (n, n.partition(".")[0])}
        return best_total([group for group in self._groups if group.is_of_items], own) if own else None

    def part_marks(self, number: str) -> dict[str, float]:
        """By id, for a question or an item whose marks are rescaled."""
        section = self.sections[int(number.partition(".")[0]) - 1]
        slot = section.numbers(int(number.partition(".")[0])).get(number) if section else None
        if not (slot and slot.marks):
            return {}
        parts = [
            p for id, p in slot.pool[0].plan().parts.items() if id in (slot.parts or [id]) and not p.bonus
        ]
        shares = apportioned([part.marks for part in parts], slot.marks) if parts else []
        return {part.id: share for part, share in zip(parts, shares, strict=True)}

    def alone(self, index: int) -> Exam | None:
        """An exam of just this question, which can be shown while another has a fault."""
        if not self.sections[index]:
            return None
        only = {"question": [self.file.question[index]], "optional": [], "total": None}
        return ExamLoader(self.source, file=self.file.model_copy(update=only)).exam()

    def question(self, reference: str, form: str | None = None) -> Question | None:
        """As the bank has it, whatever is wrong with its place in the exam."""
        found = None
        with suppress(InputError):
            if self._loader:
                found = self._loader.bank.find(reference, self._loader.folder)
                found = in_form(found, form) if form else found
        return found

    def _section(self, loader: ExamLoader, index: int) -> Section | None:
        table, where = self.file.question[index], ("question", index)
        items: dict[Location, ItemTable] = {(*where, "item", n): item for n, item in enumerate(table.item)}
        blanks = [
            fault for place, item in (items or {where: table}).items() for fault in _blanks(place, item)
        ]
        self.faults += blanks
        try:
            return None if blanks else loader.section(table, where)
        except InputError as error:
            self.faults += self._placed(error, where)
            return None

    def _optional_groups(self) -> tuple[AnyOf, ...]:
        sections = [section for section in self.sections if section]
        with suppress(InputError):
            if len(sections) == len(self.sections):
                return optional_groups(self.source, self.file, sections, self.marks)
        return ()

    def _placed(self, error: InputError, otherwise: Location = ()) -> Iterator[Fault]:
        """Messages open with the file and the line, which say the key."""
        place = rf"{re.escape(str(self.source.path))}(?:, line (\d+))?: "
        for message in re.split(rf"\n(?={re.escape(str(self.source.path))})", str(error)):
            lines = list(filter(None, re.findall(place, message)))
            location = self.source.location_at(int(lines[-1])) if lines else otherwise
            yield location, re.sub(place, "", message)


def _blanks(where: Location, table: ItemTable) -> Iterator[Fault]:
    if not is_in_words(table):
        return
    parts: dict[Location, AnswerKeys] = {(*where, "part", n): part for n, part in enumerate(table.part)}
    for place, part in (parts or {where: table}).items():
        if not part.text.strip():
            yield (*place, "text"), "Write what is asked."
        for n in (n for n, point in enumerate(part.points) if not point.text.strip()):
            yield (*place, "points", n, "text"), "Write what earns these marks."
        for n in (n for n, option in enumerate(part.options) if not option.text.strip()):
            yield (*place, "options", n, "text"), "Write this option, or remove it."
