"""What the marker says of one entry."""

from dataclasses import dataclass
from typing import Literal

from generator.document.prose import ProseFiller
from generator.document.tree import Inlines, plain
from generator.model.plan import Plan
from generator.variant.data import Variant

Verdict = Literal["correct", "follow-through", "known-mistake", "wrong", "blank", "unreadable", "manual"]


@dataclass(frozen=True)
class Entry:
    """A place where marks are given: a step, one cell of a column (from 0), a rubric or a derivation."""

    name: str
    cell: int | None
    out_of: float

    @property
    def label(self) -> str:
        """As people type it, such as S_t[2], counting from 1."""
        return self.name if self.cell is None else f"{self.name}[{self.cell + 1}]"


@dataclass(frozen=True)
class Mark:
    """`implied` marks were credited from a later answer. `mistake` is (its id, the step where it was made)."""

    entry: Entry
    marks: float
    verdict: Verdict
    reason: str = ""
    mistake: tuple[str, str] | None = None
    implied: bool = False


def explanation(plan: Plan, variant: Variant, mark: Mark) -> Inlines:
    """The author's words on a known mistake, and otherwise the marker's reason."""
    if mark.mistake is None:
        return plain(mark.reason)
    id, step = mark.mistake
    return ProseFiller(plan, variant.values).inlines(plan.mistakes[id][step].say, plan.steps[step].place)
