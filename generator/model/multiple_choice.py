"""A step that is answered with a letter: from an author's written options, or from the values of a numeric part."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from generator.expression.numbers import require_numbers
from generator.language import say
from generator.model.functions import call
from generator.model.quantities import Step

LETTERS = "ABCDEFGH"


@dataclass(frozen=True)
class WrittenOption:
    text: str
    feedback: str
    right: bool
    last: bool


def option(text: str, feedback: str = "", *, right: bool = False, last: bool = False) -> WrittenOption:
    """One option of `q.multiple_choice`. One that is `last`, such as "None of these", is not shuffled."""
    if not isinstance(text, str) or not isinstance(feedback, str) or not text.strip():
        raise TypeError("An option and its feedback are text in quotes. Mark the right one with right=True.")
    return WrittenOption(text, feedback, right, last)


class MultipleChoice(Step):
    """Its value is the right letter, as it stands until a paper shuffles the options.

    One that stands for a numeric part has that part's steps as its unmarked `working`, and its options show the
    values of those that were `asked`. With `letter_only` it has taken the marks of the part's rubrics too.
    """

    def __init__(
        self,
        name: str,
        count: int,
        *,
        marks: float,
        how: str = "",
        written: Sequence[WrittenOption] = (),
        working: Sequence[Step] = (),
        asked: Sequence[Step] = (),
        letter_only: bool = False,
    ) -> None:
        self.written, self.working, self.asked = tuple(written), tuple(working), tuple(asked)
        self.letter_only = letter_only
        right = [letter for letter, one in zip(LETTERS, written, strict=False) if one.right] or [LETTERS[0]]

        def first_right(*_: Any) -> str:
            return right[0]

        super().__init__(
            name, call(first_right, *working), "", marks=marks, say=say("choices.idea"), tex=r"\text{Option}",
            ask=True, how=how, options=LETTERS[:count], also=lambda _: right,
        )  # fmt: skip

    def __bool__(self) -> bool:  # type: ignore[override]
        """Other steps refuse a test of truth, which would be an author's slip. No author holds this one."""
        return True


def written_choice(
    name: str, options: Sequence[WrittenOption | str], marks: float, how: str
) -> MultipleChoice:
    require_numbers(marks=marks)
    written = [one if isinstance(one, WrittenOption) else option(one) for one in options]
    if not 2 <= len(written) <= len(LETTERS):
        raise ValueError(f"There must be 2 to {len(LETTERS)} options, not {len(written)}.")
    if len({one.right for one in written}) < 2:
        raise ValueError("At least one option must be marked as right, and at least one must not.")
    texts = [" ".join(one.text.split()) for one in written]
    if twice := [text for text in texts if texts.count(text) > 1]:
        raise ValueError(f"The option '{twice[0]:.60}' is there twice.")
    written.sort(key=lambda one: one.last)
    return MultipleChoice(name, len(written), marks=marks, how=how, written=written)
