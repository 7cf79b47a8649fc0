"""An exam: which questions stand where, and how they are drawn."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from generator.exam.optional import AnyOf
from generator.exam.schema import CoverTable, MultipleChoiceTable
from generator.expression.units import DEFAULT_CURRENCY
from generator.language import Language, english
from generator.model.question import Question
from generator.model.sampling import Sampler
from generator.model.unit_systems import Units


@dataclass(frozen=True)
class Slot:
    """A place for one question, or for some of its parts. Each paper draws one of `pool`.

    With `any_form`, nothing was asked for that ties it to the first of a question's forms, so practice may draw them all.
    """

    pool: tuple[Question, ...]
    title: str = ""
    parts: tuple[str, ...] | None = None
    marks: float | None = None
    multiple_choice: MultipleChoiceTable | None = None
    any_form: bool = field(default=False, compare=False)


@dataclass(frozen=True)
class Section:
    """A numbered question of the paper. With several slots, they are numbered 2.1, 2.2 and so on."""

    slots: tuple[Slot, ...]
    title: str = ""
    bonus: bool = False
    new_page: bool = False

    def numbers(self, own: int) -> dict[str, Slot]:
        """The slots by the numbers that they have on a paper."""
        several = len(self.slots) > 1
        return {f"{own}.{n}" if several else str(own): slot for n, slot in enumerate(self.slots, start=1)}


@dataclass(frozen=True)
class Exam:
    """`regimes` and `samplers` are by question id, since all the places of a question share one draw.

    With `equal_shares`, a column's marks and a mistake's credit are exact fractions, as the keys of older builds say.
    """

    id: str
    title: str
    sections: tuple[Section, ...]
    cover: CoverTable = field(default_factory=CoverTable)
    paper: Literal["a4", "letter"] = "a4"
    answers: Literal["booklet", "space"] = "booklet"
    regimes: Mapping[str, str] = field(default_factory=dict)
    samplers: Mapping[str, Mapping[str, Sampler]] = field(default_factory=dict)
    logo: Path | None = None
    templates: Path | None = None
    path: Path | None = None
    currency: str = DEFAULT_CURRENCY
    units: Units = "si"
    equal_shares: bool = False
    language: Language = field(default_factory=english)
    optional: tuple[AnyOf, ...] = ()
    answer_boxes: bool = True
    page_codes: bool = True

    @property
    def questions(self) -> dict[str, Question]:
        return {q.id: q for section in self.sections for slot in section.slots for q in slot.pool}


def exam_of(question: Question, *, any_form: bool = False) -> Exam:
    """One question on its own, for a preview or for practice."""
    return Exam(
        question.id, question.title, (Section((Slot((question,), any_form=any_form),)),), units=question.units
    )
