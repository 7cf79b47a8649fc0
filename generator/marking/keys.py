"""The address of one thing that a marker entered."""

from typing import Literal, NamedTuple

Field = Literal["answer", "override", "comment", "ticks"]
"""`ticks` are the numbers of the rubric's points that were made, such as "1,3"."""
FIELDS: tuple[Field, ...] = ("answer", "override", "comment")
"""Those that are typed."""

WHOLE_QUESTION = ""
"""The label of a comment that is on no one step."""


class Key(NamedTuple):
    """`label` is a step's, or one of those below. A pen mark is the override of a part or a question."""

    paper: str
    question: str
    label: str
    field: Field = "answer"


def part_label(id: str) -> str:
    return f"part:{id}"


def question_label(number: str) -> str:
    """By its number on the paper, as one question may stand in several places."""
    return f"question:{number}"


def absent_key(paper: str) -> Key:
    return Key(paper, "", "")
