"""The routes that start an exam, change its file, or change who sits it."""

from collections.abc import Callable
from typing import Annotated, Literal

from flask import Blueprint
from pydantic import Field
from werkzeug.exceptions import BadRequest

from generator.exam.editing import ExamEditor
from generator.files.toml_editing import value_at
from generator.files.toml_source import Location
from generator.web.bodies import Body, body
from generator.web.engine_lock import ENGINE
from generator.web.lecturer import fields
from generator.web.lecturer.bank import Offered
from generator.web.lecturer.filters import address
from generator.web.lecturer.workspace import Workspace

Short = Annotated[str, Field(max_length=600)]
Place = Annotated[tuple[str | Annotated[int, Field(ge=0)], ...], Field(max_length=10)]
_MOST_PAPERS = 5000


class Start(Body):
    title: Short = ""
    like: Short = ""


class Change(Body):
    """`version` is that of the file as the page showed it."""

    version: Short


class SetField(Change):
    at: Place
    value: str


class AddQuestion(Change):
    id: Short
    form: Short = ""


class Arrange(Change):
    how: Short
    at: Place = ()


class Undo(Change):
    to: Short


class SetClass(Body):
    name: Literal["file", "id_column", "name_column", "encoding", "sheet", "variants", "spares", "sits"]
    value: Short
    who: Short = ""


_ITEMS = [("question",), ("question", "item")]
_ANSWERS = [*_ITEMS, *((*item, "part") for item in _ITEMS)]
_ENTRIES = [(*answer, key) for answer in _ANSWERS for key in ("points", "options")]
# What each does, and the tables that it may be done to.
_ARRANGEMENTS: dict[str, tuple[Callable[[ExamEditor, Location], object], list[tuple[str, ...]]]] = {
    "add-words": (lambda editor, _: editor.add_question_in_words(), [()]),
    "add-options": (lambda editor, _: editor.add_question_in_words(with_options=True), [()]),
    "add-choice": (lambda editor, _: editor.add_choice(), [()]),
    "add-part": (ExamEditor.add_part, [*_ITEMS]),
    "add-point": (ExamEditor.add_point, [*_ANSWERS]),
    "add-option": (ExamEditor.add_option, [*_ANSWERS]),
    "remove": (ExamEditor.discard, [*_ANSWERS, *_ENTRIES, ("optional",)]),
    "up": (lambda editor, where: editor.shift(where, -1), [*_ANSWERS]),
    "down": (lambda editor, where: editor.shift(where, 1), [*_ANSWERS]),
    "join": (lambda editor, where: editor.join_to_previous(int(where[1])), [("question",)]),
    "separate": (ExamEditor.separate, [("question", "item")]),
}


def _arrange(editor: ExamEditor, asked: Arrange) -> None:
    make, tables = _ARRANGEMENTS.get(asked.how, (None, []))
    is_there = value_at(editor.data, asked.at) is not None and len(asked.at) == 2 * len(
        fields.names_in(asked.at)
    )
    if not (make and is_there and fields.names_in(asked.at) in tables):
        raise BadRequest("The page cannot do that here.")
    make(editor, asked.at)


def add_routes(api: Blueprint, workspace: Workspace) -> None:
    files, classes = workspace.files, workspace.classes

    def change(
        name: str, asked: Change, make: Callable[[ExamEditor], object], field: Location = ()
    ) -> dict[str, str]:
        workspace.jobs.require_idle(name)  # A command reads the file more than once.
        files.draft(name)  # Refuses a file that the page cannot show.
        return files.change(name, asked.version, make, field)

    @api.post("/start")
    def start() -> dict[str, str]:
        asked = body(Start)
        title = fields.line(asked.title) if asked.like else fields.title(asked.title)
        return {"go": address("exam", files.start(title or "", asked.like), "questions")}

    @api.post("/exam/<name>/set")
    def set_field(name: str) -> dict[str, str]:
        asked = body(SetField)
        return change(name, asked, lambda editor: fields.set_field(editor, asked.at, asked.value), asked.at)

    @api.post("/exam/<name>/add")
    def add_question(name: str) -> dict[str, str]:
        asked = body(AddQuestion)
        with ENGINE:
            Offered(workspace.folder, files.draft(name)[0].file.banks).question(asked.id, asked.form)
        return change(name, asked, lambda editor: editor.add_question(asked.id, asked.form))

    @api.post("/exam/<name>/arrange")
    def arrange(name: str) -> dict[str, str]:
        asked = body(Arrange)
        return change(name, asked, lambda editor: _arrange(editor, asked))

    @api.post("/exam/<name>/undo")
    def undo(name: str) -> dict[str, str]:
        asked = body(Undo)
        workspace.jobs.require_idle(name)
        return files.restore(name, asked.version, asked.to)

    @api.post("/exam/<name>/class")
    def set_class(name: str) -> dict[str, str]:
        asked = body(SetClass)
        files.path(name)
        if asked.name == "file":
            if asked.value not in ("", *classes.available()):
                raise BadRequest("That class list is no longer in the folder.")
            classes.use(name, asked.value)
        elif asked.name == "sits":
            left_out = [] if asked.value else [asked.who]
            classes.change(
                name, lambda was: {"skip": [one for one in was.skip if one != asked.who] + left_out}
            )
        elif asked.name in ("variants", "spares"):
            number = fields.count(asked.value, int(asked.name == "variants"), _MOST_PAPERS)
            classes.change(name, lambda _: {asked.name: number})
        else:
            classes.change(name, lambda _: {asked.name: fields.line(asked.value) or ""})
        return {}
