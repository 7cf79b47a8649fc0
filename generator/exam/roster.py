"""A class list: its students, and what a grade upload needs to know about the file."""

from dataclasses import asdict, dataclass
from typing import Any, Self


@dataclass(frozen=True)
class Student:
    """One student. `id` is the university's number, or empty; `key` is unique and seeds the student's draw."""

    id: str
    name: str
    sort_name: str
    key: str
    section: str = ""
    email: str = ""
    username: str = ""
    lms_id: str = ""

    def to_dict(self) -> dict[str, str]:
        return asdict(self)

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        return cls(**data)
