"""The students' routes. They know the catalogue and nothing of any build."""

import secrets
from io import BytesIO
from threading import Lock
from typing import Any

from flask import Blueprint, get_template_attribute, redirect, render_template, request, send_file, url_for
from pydantic import Field
from werkzeug.exceptions import BadRequest, NotFound
from werkzeug.wrappers import Response

from generator.document.exhibits import attachments
from generator.document.multiple_choice import Options
from generator.document.tree import Inlines, plain
from generator.document.views import PartView
from generator.errors import InputError, nearest
from generator.marking.marker import mark_question
from generator.marking.verdicts import Mark
from generator.model.content import Aid
from generator.model.multiple_choice import MultipleChoice
from generator.model.plan import Marked
from generator.web import markup
from generator.web.bodies import Body, ShortText, body
from generator.web.catalogue import Catalogue, Exercise, fresh_seed
from generator.web.engine_lock import ENGINE
from generator.web.feedback import notes
from generator.web.fields import is_graph
from generator.web.hints import STAGES, Hints, stages
from generator.web.withholding import WithholdingFiller
from generator.writers.pdf import Typesetter

_SAY_THE_UNIT = " Type it again with the unit that you mean."
_VARIANT = "/<any(question, exam):kind>/<id>/<seed>"


class Attempt(Body):
    """All that the student has typed for one question, and the parts whose solutions they have opened."""

    question: ShortText
    answers: dict[ShortText, ShortText] = Field(default_factory=dict)
    revealed: list[ShortText] = Field(default_factory=list)


def _marked(exercise: Exercise, attempt: Attempt) -> list[Mark]:
    paper = exercise.paper
    if attempt.question not in paper.by_question:
        raise BadRequest(f"This variant has no question '{attempt.question}'.")
    placed = paper.by_question[attempt.question][0]
    try:
        return mark_question(placed.plan, placed.variant, paper.marks_of(attempt.question), attempt.answers)
    except InputError:
        # The marker's own message would list the steps, which are a hint.
        raise BadRequest("An answer is for a step that this question does not have.") from None


def _hints(exercise: Exercise, view: PartView, attempt: Attempt) -> Hints:
    marks, plan = _marked(exercise, attempt), view.placed.plan
    asked = frozenset(mark.entry.name for mark in marks if mark.entry.name in plan.steps)
    unknown = {mark.entry.name for mark in marks if mark.verdict != "correct" or mark.implied}
    shown = {step.name for id, part in plan.parts.items() if id in attempt.revealed for step in part.steps}
    return Hints(view, asked, (asked - unknown) | shown)


def _check(exercise: Exercise, attempt: Attempt) -> dict[str, Any]:
    marks = _marked(exercise, attempt)
    places = exercise.paper.by_question[attempt.question]
    plan = places[0].plan
    prose = WithholdingFiller(plan, places[0].variant, frozenset(plan.steps))

    def explain(mark: Mark) -> Inlines:
        if mark.letter and isinstance(choice := plan.steps[mark.entry.name], MultipleChoice):
            return Options(plan, places[0].variant, choice, prose).cause(mark.letter) or plain(mark.reason)
        if mark.mistake is None:
            # A doubt's own advice is for a marker.
            return plain(mark.reason + (_SAY_THE_UNIT if mark.doubt not in ("", mark.reason) else ""))
        id, step = mark.mistake
        said = prose.inlines(plan.mistakes[id][step].say, plan.steps[step].place)
        return said + plain(mark.reason and f" {mark.reason}")

    parts, unseen = {}, []
    for placed in places:
        for part in placed.parts:
            names = {item.name for item in part.marked}
            own = [mark for mark in marks if mark.entry.name in names]
            parts[part.id] = {"marks": sum(mark.marks for mark in own), "out_of": placed.part_marks(part)}
            if any(mark.doubt and mark.verdict == "blank" for mark in own):
                unseen.append(part.id)
    sent = [mark for mark in marks if mark.entry.label in attempt.answers]
    return {
        "parts": parts,
        "working_wanted": unseen,
        "verdicts": {mark.entry.label: mark.verdict for mark in sent},
        "notes": notes(sent, explain),
    }


def _model_answer(view: PartView) -> str:
    """With steps in the part, its completed figures would show their results, so they wait for the solution."""
    items = [item for item in view.part.items if not isinstance(item, Marked | Aid) and not view.part.steps]
    completed = (item for item in items if item.on == "key" or is_graph(item))
    figures = tuple(block for item in completed for block in view.exhibits.blocks(item, key=True))
    return str(get_template_attribute("part.html", "model_answer")(view, figures))


def blueprint(catalogue: Catalogue) -> Blueprint:
    routes = Blueprint("practice", __name__)
    typesetter, printing = Typesetter(), Lock()
    routes.context_processor(lambda: {"catalogue": catalogue})

    @routes.get("/")
    def home() -> str:
        return render_template("home.html")

    @routes.get("/topic/<topic>")
    def any_question(topic: str) -> Response:
        if topic not in catalogue.topics:
            raise NotFound(f"There is no topic '{topic[:60]}'. {nearest(topic[:60], catalogue.topics)}")
        ids = [question.id for question in catalogue.topics[topic]]
        return fresh("question", secrets.choice([id for id in ids if id != request.args.get("after")] or ids))

    @routes.get("/<any(question, exam):kind>/<id>")
    def fresh(kind: str, id: str) -> Response:
        catalogue.find(kind, id)
        return redirect(url_for(".variant", kind=kind, id=id, seed=fresh_seed()))

    @routes.get(_VARIANT)
    def variant(**address: str) -> str:
        with ENGINE:
            exercise = catalogue.exercise(**address)
            own = exercise.pages.aids
            aids = [(aid.title, sheet[1:]) for aid, sheet in zip(own, attachments(own), strict=True)]
            return render_template("exercise.html", exercise=exercise, aids=aids, **address)

    @routes.post(f"{_VARIANT}/check")
    def check(**address: str) -> dict[str, Any]:
        attempt = body(Attempt)
        with ENGINE:
            return _check(catalogue.exercise(**address), attempt)

    @routes.post(f"{_VARIANT}/<part>/<wanted>")
    def reveal(part: str, wanted: str, **address: str) -> dict[str, str]:
        attempt = body(Attempt)
        with ENGINE:
            exercise = catalogue.exercise(**address)
            view = exercise.part(attempt.question, part)
            if wanted == "points":
                return {"html": _model_answer(view)}
            hints = _hints(exercise, view, attempt)
            if wanted == "steps":
                fields = get_template_attribute("part.html", "step_fields")
                return {"html": str(fields(exercise.sheet, view, hints))}
            if wanted not in stages(view.part, view.placed.variant):
                raise NotFound("This part has no such hint.")
            return {"title": STAGES[wanted], "html": markup.render(hints.blocks(wanted))}

    @routes.get(f"{_VARIANT}/<any(paper, key):which>.pdf")
    def pdf(which: str, **address: str) -> Response:
        with ENGINE:
            pages = catalogue.exercise(**address).pages
            document = pages.key() if which == "key" else pages.paper()
        with printing:
            content = typesetter.pdf(document)
        name = f"{address['id']}-{address['seed']}-{which}.pdf"
        return send_file(BytesIO(content), "application/pdf", download_name=name)

    return routes
