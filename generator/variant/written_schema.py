"""What an exam file may hold of a question in words."""

import datetime
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field


def _as_text(value: Any) -> Any:
    if isinstance(value, datetime.date):
        return f"{value.day} {value:%B %Y}"
    return str(value) if type(value) in (int, float) else value


def _as_point(value: Any) -> Any:
    if isinstance(value, str):
        return {"text": value}
    if isinstance(value, list) and len(value) == 2 and isinstance(value[1], str):
        return {"marks": value[0], "text": value[1]}
    if not isinstance(value, dict):
        raise ValueError('must each be [2, "text"], or "text" for one mark')
    return value


def _as_option(value: Any) -> Any:
    if not isinstance(value, dict | str | int | float):
        raise ValueError('must each be "text", or { text = "...", right = true, feedback = "..." }')
    return value if isinstance(value, dict) else {"text": value}


Words = Annotated[str, BeforeValidator(_as_text), Field(max_length=600)]
LongText = Annotated[str, BeforeValidator(_as_text), Field(max_length=20_000)]
Marks = Annotated[float, Field(gt=0, le=10_000)]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True)


class PointTable(Table):
    marks: Annotated[float, Field(ge=0, le=10_000)] = 1
    text: LongText


class OptionTable(Table):
    text: LongText
    right: bool = False
    feedback: LongText = ""
    last: bool = False


class AnswerKeys(Table):
    """What a part has, and a question of one part."""

    text: LongText = ""
    points: list[Annotated[PointTable, BeforeValidator(_as_point)]] = []
    options: list[Annotated[OptionTable, BeforeValidator(_as_option)]] = []
    any: Annotated[int, Field(ge=1)] | None = None
    marks: Marks | None = None
    space: Annotated[float, Field(ge=0, le=230)] | None = None
    sketch: bool = False


class PartTable(AnswerKeys):
    bonus: bool = False


class WrittenTable(AnswerKeys):
    id: Annotated[str, Field(pattern=r"^[^\x00]*$")] | None = None
    title: Words = ""
    part: Annotated[list[PartTable], Field(max_length=26)] = []

    @property
    def is_written(self) -> bool:
        return bool(self.text or self.part)
