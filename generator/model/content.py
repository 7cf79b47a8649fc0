"""What a question shows besides its steps: prose, tables, figures, rubrics and attached aids."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal, Protocol

from generator.drawing.data_units import units_from
from generator.drawing.figure import Figure
from generator.model.places import caller
from generator.model.quantities import Quantity, Wording
from generator.model.reads import reads_of_caller
from generator.model.values import Values, unit_of_data

Audience = Literal["both", "paper", "key"]


class FixedText(str):
    """Markdown that is not a template: its braces print as they stand."""


class Drawing(Protocol):
    def render(self) -> Figure: ...


@dataclass(frozen=True, eq=False)
class Prose:
    wording: Wording
    on: Audience
    place: str


@dataclass(frozen=True, eq=False)
class DataTable:
    """Columns of givens and steps. The paper leaves the steps' cells empty."""

    columns: tuple[Quantity, ...]
    caption: str
    headings: Mapping[str, str]
    labels: tuple[str, ...]
    label_heading: str
    padding: Mapping[str, str]
    across: bool
    on: Audience
    place: str
    name: str = ""
    noun = "table"


@dataclass(frozen=True, eq=False)
class Illustration:
    """A `graph` is drawn twice: as empty graph paper for the paper, and completed for the key.

    `shows` has the givens that are read off it, each with its unit and its value if that is fixed, as declared.
    """

    draw: Callable[..., Drawing]
    caption: str
    on: Audience
    graph: bool
    place: str
    name: str = ""
    shows: Mapping[str, tuple[str, Any]] = field(default_factory=dict)
    completed: bool = False
    noun = "figure"
    # A figure that reads no value is the same in every variant, so it is kept: unsolved and solved.
    constant: dict[bool, Figure] = field(default_factory=dict)

    @property
    def shows_answers(self) -> bool:
        """Whether its function sees the steps in the key."""
        return self.graph or self.completed or self.on == "key"

    def drawing(self, values: Values, *solved: bool) -> Drawing:
        with units_from(partial(unit_of_data, values)):
            return self.draw(values, *solved)


Exhibit = DataTable | Illustration
"""What a paper numbers. Wording refers to one by its `name`."""


@dataclass(frozen=True, eq=False)
class Rubric:
    """An answer in words or a sketch, marked by a person. With `best`, only that many points count."""

    name: str
    say: str
    points: tuple[tuple[float, str], ...]
    best: int | None
    place: str

    @property
    def marks(self) -> float:
        return sum(sorted((marks for marks, _ in self.points), reverse=True)[: self.best])


class Aid:
    """A sheet attached to the paper once, however many questions use it.

    Each item is Markdown, a `picture`, or a function of no arguments that returns a drawing.
    """

    def __init__(self, title: str, *items: str | Drawing | Callable[[], Drawing]) -> None:
        self.title, self.place = title, caller()
        self.files = reads_of_caller()
        self.items: Sequence[Any] = items
