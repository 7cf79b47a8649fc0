"""Whether what was entered says that a student was absent."""

from collections.abc import Mapping

from generator.exam.paper import Paper
from generator.marking.answers import is_blank
from generator.marking.keys import Key, absent_key

ABSENT = "absent"
_IN_ANY_CELL = (ABSENT, "abs")
_YES = (*_IN_ANY_CELL, "ab", "a", "yes", "y", "x", "true", "1")
_NO = ("no", "n", "present", "false", "0")


def _word(text: str) -> str:
    return text.strip(" .()").casefold()


def says_absent(paper: Paper, key: Key, value: str) -> bool:
    """The word may be typed in place of any answer or marks, unless it is one of that step's choices."""
    word = _word(value)
    if key == absent_key(paper.code):
        return word in _YES
    if (
        word not in _IN_ANY_CELL
        or key.field not in ("answer", "override")
        or key.question not in paper.by_question
    ):
        return False
    step = paper.by_question[key.question][0].plan.steps.get(key.label.partition("[")[0])
    return step is None or word not in map(str.casefold, step.options)


def is_unclear(paper: Paper, entered: Mapping[Key, str]) -> bool:
    """Whether the cell for absence holds something that is neither a yes nor a no."""
    text = entered.get(absent_key(paper.code), "")
    return not is_blank(text) and _word(text) not in (*_YES, *_NO)
