"""The address of one thing that a marker entered."""

from typing import Literal, NamedTuple

Field = Literal["answer", "override", "comment"]
FIELDS: tuple[Field, ...] = ("answer", "override", "comment")

WHOLE_QUESTION = ""
"""The label of a comment that is on no one step."""


class Key(NamedTuple):
    paper: str
    question: str
    label: str
    field: Field = "answer"
