"""The students' routes. They know the catalogue and nothing of any build."""

import secrets
from io import BytesIO
from threading import Lock
from typing import Any

from flask import Blueprint, redirect, render_template, request, send_file, url_for
from pydantic import Field
from werkzeug.exceptions import BadRequest, NotFound
from werkzeug.wrappers import Response

from generator.errors import InputError, nearest
from generator.marking.verdicts import Mark
from generator.practice import markup, replies
from generator.practice.exercise import Exercise, form_label
from generator.practice.hints import STAGES, stages
from generator.web.bodies import Body, ShortText, body
from generator.web.catalogue import Catalogue, fresh_seed
from generator.web.engine_lock import ENGINE
from generator.writers.pdf import Typesetter

_VARIANT = "/<any(question, exam):kind>/<id>/<seed>"


class Attempt(Body):
    """All that the student has typed for one question, and the parts whose solutions they have opened."""

    question: ShortText
    answers: dict[ShortText, ShortText] = Field(default_factory=dict)
    revealed: list[ShortText] = Field(default_factory=list)


def _marked(exercise: Exercise, attempt: Attempt) -> list[Mark]:
    if attempt.question not in exercise.paper.by_question:
        raise BadRequest(f"This variant has no question '{attempt.question}'.")
    try:
        return replies.marked(exercise.paper, attempt.question, attempt.answers)
    except InputError:
        # The marker's own message would list the steps, which are a hint.
        raise BadRequest("An answer is for a step that this question does not have.") from None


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
        seed = fresh_seed()
        if name := request.args.get("form"):
            seed = f"{catalogue.form(kind, id, name).form_name}-{seed}"
        return redirect(url_for(".variant", kind=kind, id=id, seed=seed))

    @routes.get(_VARIANT)
    def variant(**address: str) -> str:
        with ENGINE:
            exercise = catalogue.exercise(**address)
            forms = catalogue.forms[address["id"]] if address["kind"] == "question" else {}
            labels, picked = (
                {name: form_label(form) for name, form in forms.items()},
                address["seed"].rpartition("-")[0],
            )
            return render_template("exercise.html", exercise=exercise, forms=labels, picked=picked, **address)

    @routes.post(f"{_VARIANT}/check")
    def check(**address: str) -> dict[str, Any]:
        attempt = body(Attempt)
        with ENGINE:
            exercise = catalogue.exercise(**address)
            places = exercise.paper.by_question.get(attempt.question, ())
            return replies.check(places, _marked(exercise, attempt), attempt.answers)

    @routes.post(f"{_VARIANT}/<part>/<wanted>")
    def reveal(part: str, wanted: str, **address: str) -> dict[str, str]:
        attempt = body(Attempt)
        with ENGINE:
            exercise = catalogue.exercise(**address)
            if (view := exercise.parts.get((attempt.question, part))) is None:
                raise NotFound("This variant has no such part.")
            if wanted == "points":
                return {"html": replies.model_answer(view)}
            hints = replies.hints(view, _marked(exercise, attempt), attempt.revealed)
            if wanted == "steps":
                return {"html": replies.step_fields(exercise.sheet, view, hints)}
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
