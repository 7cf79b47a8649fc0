"""The routes that list the scripts, show one with its key, and save entries."""

from functools import partial
from typing import Annotated, Any

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue
from pydantic import Field
from werkzeug.exceptions import BadRequest, HTTPException

from generator.document.views import item_views
from generator.entries.store import Conflict
from generator.errors import InputError
from generator.marking.adjustments import with_wider_ranges
from generator.marking.answers import MAX_LENGTH
from generator.marking.keys import Field as EnteredField
from generator.marking.keys import Key, part_label, question_label
from generator.marking.marker import can_be_left_out
from generator.marking.pen_marks import pen_entries
from generator.marking.script import check_value, places
from generator.results import adjusting, rubrics
from generator.web.bodies import MAX_COMMENT, Body, ShortText, body
from generator.web.engine_lock import ENGINE
from generator.web.marking import names
from generator.web.marking.marked_build import MarkedBuild
from generator.web.marking.pages import box_picture, pages_of
from generator.web.marking.script_state import state_of
from generator.web.marking.tasks import key_value

_CHANGED = "Someone else has changed this entry."


class Edit(Body):
    """`was` is what the page last saw in this field."""

    question: ShortText
    label: ShortText
    field: EnteredField
    value: Annotated[str, Field(max_length=MAX_COMMENT)]
    was: str


class ScriptEdit(Edit):
    """Marks that were added up from ticks come with the number of `rubric_changes` that the page knew."""

    code: ShortText
    rubric_changes: int | None = None


class Edits(Body):
    """The reply has the state of the script that is `shown`."""

    edits: list[ScriptEdit]
    shown: ShortText = ""


def _checked(marked: MarkedBuild, code: str, edit: Edit) -> Key:
    key = Key(names.by_code(marked.build, code), edit.question, edit.label, edit.field)
    if edit.field != "comment" and len(edit.value) > MAX_LENGTH:
        raise BadRequest(f"An answer has at most {MAX_LENGTH} characters.")
    try:
        with ENGINE:
            check_value(marked.build.paper(key.paper), key, edit.value.strip())
    except InputError as error:
        raise BadRequest(str(error)) from None
    return key


def _save_each(marked: MarkedBuild, edits: list[ScriptEdit]) -> list[dict[str, str] | None]:
    """For each edit, why it was not saved, or None."""
    refusals: list[dict[str, str] | None] = [None] * len(edits)
    changed = [(change.question, change.rubric) for change in marked.store.rubric_changes()]
    sound: dict[Key, int] = {}
    for index, edit in enumerate(edits):
        try:
            if (
                edit.rubric_changes is not None
                and (edit.question, edit.label) in changed[edit.rubric_changes :]
            ):
                raise BadRequest("The rubric has just been changed. Tick the points again.")
            sound[_checked(marked, edit.code, edit)] = index
        except HTTPException as error:
            refusals[index] = {"problem": str(error.description)}
    values, expected = (
        {k: edits[n].value for k, n in sound.items()},
        {k: edits[n].was for k, n in sound.items()},
    )
    for key, current in marked.store.save_each(values, expected).items() if sound else ():
        refusals[sound[key]] = {"problem": _CHANGED, "current": current}
    return refusals


def with_key(marked: MarkedBuild, code: str, template: str, **more: Any) -> dict[str, Any]:
    """The reply for a view that has rows of one paper's key."""
    state, changes = marked.one(code), marked.store.rubric_changes()
    with ENGINE:
        paper = with_wider_ranges(marked.build.paper(code), state.adjustments)
        html = render_template(
            template,
            paper=paper,
            language=paper.exam.language,
            views=item_views(paper),
            entries=places(paper),
            readings=state.readings,
            picture_of=partial(box_picture, marked.scans),
            pages=pages_of(marked, code),
            points_of=partial(rubrics.points_of, changes=changes),
            latest_changes=partial(rubrics.latest_changes, changes=changes),
            key_value=key_value,
            known_changes=len(changes),
            can_be_left_out=can_be_left_out,
            pen_entries=pen_entries,
            part_label=part_label,
            question_label=question_label,
            **more,
        )
    return {"code": code, "html": html, "state": state_of(marked, code), "rubric_changes": len(changes)}


def add_routes(routes: Blueprint, marked: MarkedBuild) -> None:
    build = marked.build
    find = partial(names.by_code, build)

    @routes.get("/scripts")
    def scripts() -> dict[str, str]:
        with ENGINE:
            adjustments = adjusting.sentences(build, marked.store.adjustments())
        states, typed = marked.everyone(by_code=names.are_names_hidden()), request.args.get("typed", "")
        found = names.search(build, typed) if typed else build.codes
        rows = [
            {
                "code": x.code,
                "status": x.script.status if x.entered else "unmarked",
                "script": x.entered and x.script,
            }
            for x in states
            if x.code in found
        ]
        html = render_template("marking/scripts.html", rows=rows, typed=typed, adjustments=adjustments)
        return {"html": html}

    @routes.get("/find")
    def search() -> dict[str, str | None]:
        """No code where several fit."""
        code, *others = names.search(build, request.args.get("typed", ""))
        return {"code": None if others else code}

    @routes.get("/scripts/<code>")
    def script(code: str) -> dict[str, Any]:
        return with_key(marked, find(code), "marking/script.html")

    @routes.get("/scripts/<code>/next")
    def next_script(code: str) -> dict[str, str | None]:
        """The next script that has no entries, going round from this one."""
        codes = sorted(build.codes) if names.are_names_hidden() else list(build.codes)
        place, started = codes.index(find(code)), marked.store.by_paper()
        waiting = (c for c in codes[place + 1 :] + codes[:place] if build.entries[c].listed)
        return {"code": next((c for c in waiting if c not in started), None)}

    @routes.get("/scripts/<code>/marks")
    def marks(code: str) -> dict[str, Any]:
        return state_of(marked, find(code))

    @routes.post("/scripts/<code>/marks")
    def save(code: str) -> ResponseReturnValue:
        code, edit = find(code), body(Edit)
        key = _checked(marked, code, edit)
        try:
            marked.store.save({key: edit.value}, expected={key: edit.was})
        except Conflict as conflict:
            return {"error": _CHANGED, "current": conflict.current}, 409
        return state_of(marked, code)

    @routes.post("/entries")
    def save_each() -> dict[str, Any]:
        sent = body(Edits)
        shown = sent.shown and find(sent.shown)
        return {
            "refusals": _save_each(marked, sent.edits),
            "state": state_of(marked, shown) if shown else None,
        }
