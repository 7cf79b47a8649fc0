"""Who sits each exam: the class list, how it is to be read, and how many other papers are wanted.

An exam file has no place for these, as the commands take them as options. The page keeps them in a hidden file.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from threading import Lock
from typing import Any

from pydantic import BaseModel, TypeAdapter, ValidationError

from generator.errors import InputError
from generator.files.tables import read_tables
from generator.files.writing import write_atomic
from generator.roster.reading import read_roster
from generator.roster.students import Student
from generator.web.lecturer.folder import Folder

SUBFOLDER = "class-lists"
SUFFIXES = (".csv", ".xlsx", ".xls", ".tsv", ".txt")
READING_OPTIONS = ("id_column", "name_column", "encoding", "sheet")
_FILE = ".geoexam-classes.json"
_ROWS_SHOWN, _COLUMNS_SHOWN = 4, 12


class ClassChoice(BaseModel):
    file: str = ""
    id_column: str = ""
    name_column: str = ""
    encoding: str = ""
    sheet: str = ""
    skip: list[str] = []
    variants: int = 4
    spares: int = 2

    @property
    def reading(self) -> dict[str, str]:
        return {name: value for name in READING_OPTIONS if (value := getattr(self, name))}


_CHOICES = TypeAdapter(dict[str, ClassChoice])


def known_by(student: Student) -> str:
    return student.id or student.email or student.username or student.name


@dataclass(frozen=True)
class ReadClass:
    """`students` has those who are unticked too. With a `fault`, the list cannot be used."""

    choice: ClassChoice
    students: tuple[Student, ...] = ()
    notes: tuple[str, ...] = ()
    fault: str = ""

    @property
    def sitting(self) -> list[Student]:
        return [student for student in self.students if known_by(student) not in self.choice.skip]

    @property
    def columns(self) -> set[str]:
        """What the list says of at least one student."""
        return {name for student in self.students for name, value in vars(student).items() if value}

    @property
    def papers(self) -> int:
        return len(self.sitting) + self.choice.spares if self.choice.file else self.choice.variants

    def options(self) -> list[str]:
        """For `geoexam build`. Each is one word with its value, so that no value can pass for an option."""
        choice = self.choice
        if self.fault:
            raise InputError(f"The class list cannot be read. {self.fault}")
        if not choice.file:
            return [f"--variants={choice.variants}"]
        skipped = set(choice.skip).intersection(map(known_by, self.students))
        return [
            f"--roster={choice.file}",
            f"--spares={choice.spares}",
            *(f"--{name.replace('_', '-')}={value}" for name, value in choice.reading.items()),
            *(f"--skip={who}" for who in sorted(skipped)),
        ]


class ClassLists:
    def __init__(self, folder: Folder) -> None:
        self._folder, self._saving = folder, Lock()

    def available(self) -> list[str]:
        files = (*self._folder.files(SUBFOLDER, SUFFIXES), *self._folder.files("", SUFFIXES[:-1]))
        return [file.relative_to(self._folder.root).as_posix() for file in files]

    def choice(self, exam: str) -> ClassChoice:
        return self._all().get(exam, ClassChoice())

    def change(self, exam: str, changes: Callable[[ClassChoice], dict[str, Any]]) -> None:
        with self._saving:
            was = self.choice(exam)
            choices = self._all() | {exam: was.model_copy(update=changes(was))}
            write_atomic(self._folder.path(_FILE), _CHOICES.dump_json(choices, indent=1, exclude_unset=True))

    def use(self, exam: str, file: str) -> None:
        """Another list may have other columns. Whoever was unticked stays so."""
        self.change(exam, lambda _: dict.fromkeys(READING_OPTIONS, "") | {"file": file})

    def read(self, exam: str, made: dict[str, int]) -> ReadClass:
        """`made` has the variants and spares that are built already, which hold until others are asked for."""
        choice = ClassChoice.model_validate(made | self.choice(exam).model_dump(exclude_unset=True))
        if not choice.file:
            return ReadClass(choice)
        try:
            roster = read_roster(self._folder.path(choice.file), **choice.reading)
        except InputError as error:
            return ReadClass(choice, fault=str(error))
        return ReadClass(choice, roster.students, roster.notes)

    def first_rows(self, choice: ClassChoice) -> list[list[str]]:
        """As the file has them, so that a column can be chosen by its number."""
        with suppress(InputError):
            path = self._folder.path(choice.file)
            rows = read_tables(path, encoding=choice.encoding or None, sheet=choice.sheet or None)[0].rows
            columns = range(min(max(len(row.cells) for row in rows[:_ROWS_SHOWN]), _COLUMNS_SHOWN))
            return [[row[column] for column in columns] for row in rows[:_ROWS_SHOWN]]
        return []

    def _all(self) -> dict[str, ClassChoice]:
        with suppress(OSError, ValidationError):
            return _CHOICES.validate_json(self._folder.path(_FILE).read_bytes())
        return {}
