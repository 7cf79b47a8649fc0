"""The markers' routes. The page itself is empty: keys, names and marks come only to a request with the token."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue
from pydantic import Field
from werkzeug.exceptions import BadRequest, NotFound

from generator.document.optional import rules
from generator.document.tree import Inlines, plain
from generator.document.views import item_views
from generator.document.wrong_answers import explanation
from generator.entries.store import Conflict, Store
from generator.errors import InputError
from generator.exam.paper import Placed
from generator.marking.absence import says_absent
from generator.marking.adjustments import Adjustment, described, with_wider_ranges
from generator.marking.answers import MAX_LENGTH
from generator.marking.keys import Field as EnteredField
from generator.marking.keys import Key, absent_key, part_label, question_label
from generator.marking.lines import MarkedEntry, available, earned
from generator.marking.pen_marks import pen_entries
from generator.marking.script import Script, check_value, mark_script, places
from generator.marking.verdicts import Mark
from generator.practice.feedback import notes
from generator.record.format import RECORD
from generator.record.saved_build import SavedBuild
from generator.results import adjusting
from generator.web import guards
from generator.web.bodies import MAX_COMMENT, Body, ShortText, body
from generator.web.engine_lock import ENGINE


class Edit(Body):
    """`was` is what the page last saw in this field."""

    question: ShortText
    label: ShortText
    field: EnteredField
    value: Annotated[str, Field(max_length=MAX_COMMENT)]
    was: str


class MarkedBuild:
    """A build and its store, as the marking page reads and changes them."""

    def __init__(self, build: SavedBuild) -> None:
        self.build, self.store = build, Store(build.folder)
        self._stamp = self._record_stamp()
        self._listed: dict[str, tuple[tuple[dict[Key, str], list[Adjustment]], dict[str, Any]]] = {}

    def _record_stamp(self) -> int | None:
        try:
            return (self.build.folder / RECORD).stat().st_mtime_ns
        except OSError:
            return None

    def require_current(self) -> None:
        """After a rekey or a new build, the keys held here would give wrong marks."""
        if self._record_stamp() != self._stamp:
            raise InputError(
                f"{self.build.folder} has changed. Start geoexam serve again and open its new address, "
                "or follow the link on the lecturer's page again."
            )

    def find(self, typed: str) -> str:
        try:
            return self.build.find(typed[:MAX_LENGTH])
        except InputError as error:
            raise NotFound(str(error)) from None

    def listing(self) -> list[dict[str, Any]]:
        """Marks a script again only when its entries or the adjustments have changed."""
        by_paper, adjustments, rows = self.store.by_paper(), self.store.adjustments(), []
        for code in self.build.codes:
            entered, outcome = by_paper.get(code), {"status": "unmarked", "total": None}
            if entered:
                if self._listed.get(code, [None])[0] != (entered, adjustments):
                    with ENGINE:
                        script = mark_script(self.build.paper(code), entered, adjustments)
                    self._listed[code] = (entered, adjustments), _outcome(script)
                outcome = self._listed[code][1]
            if entered or self.build.entries[code].listed:
                rows.append({"code": code, "student": self.build.student(code), **outcome})
        return rows

    def next_unstarted(self, code: str) -> str | None:
        """The next script that has no entries, going round from this one."""
        codes, started = list(self.build.codes), self.store.by_paper()
        place = codes.index(code)
        waiting = (c for c in codes[place + 1 :] + codes[:place] if self.build.entries[c].listed)
        return next((c for c in waiting if c not in started), None)

    def save(self, code: str, edit: Edit) -> None:
        key = Key(code, edit.question, edit.label, edit.field)
        if edit.field != "comment" and len(edit.value) > MAX_LENGTH:
            raise BadRequest(f"An answer has at most {MAX_LENGTH} characters.")
        try:
            with ENGINE:
                check_value(self.build.paper(code), key, edit.value.strip())
        except InputError as error:
            raise BadRequest(str(error)) from None
        self.store.save({key: edit.value}, expected={key: edit.was})

    def key_html(self, code: str) -> str:
        adjustments = self.store.adjustments()
        with ENGINE:
            paper = with_wider_ranges(self.build.paper(code), adjustments)
            return render_template(
                "script.html",
                paper=paper,
                language=paper.exam.language,
                views=item_views(paper),
                entries=places(paper),
                pen_entries=pen_entries,
                part_label=part_label,
                question_label=question_label,
            )

    def state(self, code: str) -> dict[str, Any]:
        entered, adjustments = self.store.entered(code), self.store.adjustments()
        with ENGINE:
            paper = self.build.paper(code)
            script = mark_script(paper, entered, adjustments)
            questions = {id: _question_state(script, own) for id, own in paper.by_question.items()}
            said = [text for one in adjustments if (text := described(one, paper.exam, paper.items))]
        return {
            **_outcome(script),
            "values": [[*key[1:], value] for key, value in entered.items()],
            "questions": questions,
            "adjustments": [*rules(paper.exam, for_marker=True), *said],
            "doubts": [doubt.text for doubt in script.own_doubts],
            "is_ticked_absent": says_absent(paper, absent_key(code), entered.get(absent_key(code), "")),
        }


def _outcome(script: Script) -> dict[str, Any]:
    return {
        "status": script.status,
        "total": script.total,
        "bonus": script.bonus,
        "out_of": script.out_of,
        "awaited": [doubt[:2] for doubt in script.own_doubts]
        + [(x.question, x.label) for x in script.awaited],
    }


def _standing(line: MarkedEntry) -> str:
    return "not answered" if line.is_unanswered else "" if line.is_counted else "not counted"


def _question_state(script: Script, own: Sequence[Placed]) -> dict[str, Any]:
    """Marks are out of the printed ones, as the marker enters them. `counted` has what adjustments make of them."""
    lines = [line for placed in own for line in script.lines_of(placed)]
    parts = {part.id: script.lines_of(placed, part) for placed in own for part in placed.parts}

    def explain(mark: Mark) -> Inlines:
        return plain(mark.doubt) or explanation(own[0].plan, own[0].variant, mark)

    shown = [
        line.mark if line.weight and not line.cannot_count else replace(line.mark, doubt="")
        for line in lines
        if not line.pen
    ]
    return {
        "entries": {
            line.label: {"marks": None if line.pen else line.mark.marks, "verdict": line.mark.verdict}
            for line in lines
        },
        "parts": {id: round(sum(line.mark.marks for line in part), 9) for id, part in parts.items()},
        "counted": {
            id: [earned(x), available(x)] for id, x in parts.items() if any(line.weight != 1 for line in x)
        },
        "standing": _standing(lines[0]) if script.is_started else "",
        "notes": notes(shown, explain, with_doubts=True),
    }


def blueprint(build: SavedBuild, token: str, host: str) -> Blueprint:
    routes, marked = Blueprint("marking", __name__, url_prefix="/marking"), MarkedBuild(build)

    @routes.before_request
    def guard() -> None:
        guards.require_own_name(host)
        if request.endpoint != "marking.page":
            guards.require_own_page()
            guards.require_token(token)
            marked.require_current()

    @routes.errorhandler(InputError)
    def unusable(error: InputError) -> ResponseReturnValue:
        return {"error": str(error)}, 503

    @routes.get("", strict_slashes=False)
    def page() -> str:
        return render_template("marking.html")

    @routes.get("/token")
    def token_works() -> dict[str, bool]:
        return {"works": True}

    @routes.get("/scripts")
    def scripts() -> dict[str, str]:
        with ENGINE:
            adjustments = adjusting.sentences(build, marked.store.adjustments())
        rows = marked.listing()
        return {"html": render_template("scripts.html", build=build, rows=rows, adjustments=adjustments)}

    @routes.get("/find")
    def find() -> dict[str, str]:
        return {"code": marked.find(request.args.get("typed", ""))}

    @routes.get("/scripts/<code>")
    def script(code: str) -> dict[str, Any]:
        code = marked.find(code)
        return {"code": code, "html": marked.key_html(code), "state": marked.state(code)}

    @routes.get("/scripts/<code>/next")
    def next_script(code: str) -> dict[str, str | None]:
        return {"code": marked.next_unstarted(marked.find(code))}

    @routes.get("/scripts/<code>/marks")
    def marks(code: str) -> dict[str, Any]:
        return marked.state(marked.find(code))

    @routes.post("/scripts/<code>/marks")
    def save(code: str) -> ResponseReturnValue:
        code = marked.find(code)
        try:
            marked.save(code, body(Edit))
        except Conflict as conflict:
            return {"error": "Someone else has changed this entry.", "current": conflict.current}, 409
        return marked.state(code)

    return routes
