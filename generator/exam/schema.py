"""What an exam's TOML file may hold."""

import unicodedata
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, field_validator

from generator.expression.units import DEFAULT_CURRENCY
from generator.files.toml_source import TomlSource
from generator.language import Decimal
from generator.variant.written import INNER_TABLES
from generator.variant.written_schema import Marks, Table, Words, WrittenTable


def _in_lower_case(value: Any) -> Any:
    return value.lower() if isinstance(value, str) else value


def _as_parts(value: Any) -> Any:
    if value is not None and not (value and isinstance(value, list | tuple)):
        raise ValueError('must list a part, as in parts = ["..."], or be left out')
    return value and tuple(value)


def _as_currency(text: str) -> str:
    """Letters, their accents and currency signs only, so that it can neither be markup nor pass for a number."""
    name = unicodedata.normalize("NFC", text.strip())
    kinds = [unicodedata.category(character) for character in name.rstrip(".")]
    if not 0 < len(kinds) <= 12 or not all(kind[0] in "LM" or kind == "Sc" for kind in kinds):
        raise ValueError(
            'must be a code, a sign or one word of up to 12 letters, such as "USD", "£" or "KSh"'
        )
    return name


Currency = Annotated[str, AfterValidator(_as_currency)]
AnyCase = BeforeValidator(_in_lower_case)
FileOrId = Annotated[str, Field(pattern=r"^[^\x00]*$")]


class CoverTable(Table):
    institution: Words = ""
    department: Words = ""
    course: Words = ""
    code: Words = ""
    date: Words = ""
    time_allowed: Words = ""
    share: Words = ""
    aids: Words = ""
    checked_by: Words = ""
    logo: str = ""
    instructions: list[Words] = Field(default=[])


class MultipleChoiceTable(Table):
    """With no `parts`, it is for all that end in numbers. With `letter_only`, their rubrics are left out."""

    options: int = 4
    parts: Annotated[tuple[str, ...] | None, BeforeValidator(_as_parts)] = None
    letter_only: bool = False

    @field_validator("options")
    @classmethod
    def _two_to_six(cls, options: int) -> int:
        if not 2 <= options <= 6:
            raise ValueError("must be from 2 to 6")
        return options


def _as_multiple_choice(value: Any) -> Any:
    if isinstance(value, bool):
        return {} if value else None
    if isinstance(value, int | list):
        return {"options" if isinstance(value, int) else "parts": value}
    if not isinstance(value, dict):
        raise ValueError(
            'must be true, a number of options, a list of parts, or { options = 5, parts = ["..."] }'
        )
    return value


class ItemTable(WrittenTable):
    pool: list[FileOrId] | None = None
    parts: list[str] | None = None
    regime: str | None = None
    form: str | None = None
    known: list[str] | None = None
    find: list[str] | None = None
    given: dict[str, Any] = Field(default={})
    multiple_choice: Annotated[MultipleChoiceTable | None, BeforeValidator(_as_multiple_choice)] = None


class QuestionTable(ItemTable):
    bonus: bool = False
    new_page: bool = False
    item: list[ItemTable] = Field(default=[])


class OptionalTable(Table):
    any: Annotated[int, Field(ge=1)]
    of: list[int] | None = None


class ExamFile(Table):
    id: Annotated[str, Field(pattern=r"^[\w-]+$", max_length=200)] | None = None
    title: Words
    paper: Annotated[Literal["a4", "letter"], AnyCase] = "a4"
    answers: Annotated[Literal["booklet", "space"], AnyCase] = "booklet"
    answer_boxes: bool = True
    page_codes: bool = True
    currency: Currency = DEFAULT_CURRENCY
    language: FileOrId = "en"
    decimal: Annotated[Decimal | None, AnyCase] = None
    units: Annotated[Literal["si", "us"], AnyCase] = "si"
    total: Marks | None = None
    banks: list[FileOrId] = Field(default=[])
    templates: str = ""
    cover: CoverTable = CoverTable()
    optional: list[OptionalTable] = Field(default=[])
    question: Annotated[list[QuestionTable], Field(min_length=1)]


TABLES: dict[tuple[str, ...], type[BaseModel]] = {
    (): ExamFile,
    ("cover",): CoverTable,
    ("optional",): OptionalTable,
    ("question",): QuestionTable,
    ("question", "item"): ItemTable,
    **INNER_TABLES,
    ("question", "multiple_choice"): MultipleChoiceTable,
    ("question", "item", "multiple_choice"): MultipleChoiceTable,
}


def parsed(source: TomlSource) -> ExamFile:
    return source.validated(ExamFile, source.data(), TABLES)
