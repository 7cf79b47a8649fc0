"""A question's own tests: these answers earn these marks."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

Earned = float | Literal["full", "none"]


@dataclass(frozen=True, eq=False)
class ExampleScript:
    """`answers` are for the original data with the changes in `given`. `earns` is by step, cell or part."""

    why: str
    answers: Mapping[str, str]
    earns: Mapping[str, Earned]
    given: Mapping[str, Any]
    place: str
    forms: frozenset[str] | None = None

    def __post_init__(self) -> None:
        if not self.earns:
            raise ValueError("A script needs earns={...}, or it would check nothing.")
        for name, marks in self.earns.items():
            if not isinstance(marks, int | float) and marks not in ("full", "none"):
                raise ValueError(f'{name} earns a number of marks, "full" or "none"; not {marks!r}.')
