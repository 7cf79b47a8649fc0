"""Reads what a page sends."""

from typing import Annotated, TypeVar

from flask import request
from pydantic import BaseModel, ConfigDict, Field, ValidationError
from werkzeug.exceptions import BadRequest, UnsupportedMediaType

from generator.marking.answers import MAX_LENGTH

MAX_BYTES = 64 * 1024
MAX_COMMENT = 2000
ShortText = Annotated[str, Field(max_length=MAX_LENGTH)]


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)


Shape = TypeVar("Shape", bound=Body)


def body(shape: type[Shape]) -> Shape:
    if not request.is_json:
        raise UnsupportedMediaType("Send JSON, with the content type application/json.")
    try:
        return shape.model_validate_json(request.get_data())
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(str(key)[:40] for key in first["loc"]) or "The request"
        raise BadRequest(f"{place}: {first['msg']}.") from None
