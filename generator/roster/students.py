"""A class, as it was read from its list."""

from dataclasses import dataclass, field

from generator.roster.lms import LmsShape


@dataclass(frozen=True)
class Student:
    """`id` is the university's number, or empty. `key` is unique in a class, and seeds the student's draw."""

    id: str
    name: str
    sort_name: str
    key: str
    section: str = ""
    email: str = ""
    username: str = ""
    # The cells that the LMS knows this student by, under the headings that its upload uses.
    lms: dict[str, str] = field(default_factory=dict, hash=False)

    def __str__(self) -> str:
        known_by = self.id or self.email or self.username
        return f"{self.name} ({known_by})" if known_by and known_by != self.name else self.name


@dataclass(frozen=True)
class Roster:
    """The students in the file's order, sentences on how the file was read, and the shape of its LMS."""

    students: tuple[Student, ...]
    notes: tuple[str, ...] = ()
    shape: LmsShape = field(default_factory=LmsShape)
