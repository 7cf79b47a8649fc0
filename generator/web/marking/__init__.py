"""The markers' page. The page itself is empty: keys, names and marks come only to a request with the token.

It shows one script whole (`scripts`), or one place of the exam across the class (`by_question`). Both save the same
entries in the same store. `scans` takes in the scanned pages, and `returning` makes the results.
"""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from generator.errors import InputError
from generator.record.saved_build import SavedBuild
from generator.web import guards
from generator.web.marking import by_question, commands, returning, scans, scripts
from generator.web.marking.marked_build import MarkedBuild
from generator.web.marking.names import are_names_hidden


def blueprint(build: SavedBuild, token: str, host: str) -> Blueprint:
    routes, marked = Blueprint("marking", __name__, url_prefix="/marking"), MarkedBuild(build)

    @routes.before_request
    def guard() -> None:
        guards.require_own_name(host)
        if request.endpoint != "marking.page":
            guards.require_own_page()
            guards.require_token(token)
            marked.require_current()

    @routes.context_processor
    def for_every_view() -> dict[str, object]:
        return {"build": build, "names_hidden": are_names_hidden()}

    @routes.errorhandler(InputError)
    def unusable(error: InputError) -> ResponseReturnValue:
        return {"error": str(error)}, 503

    @routes.get("", strict_slashes=False)
    def page() -> str:
        return render_template("marking/page.html")

    @routes.get("/token")
    def token_works() -> dict[str, bool]:
        return {"works": True}

    running, work = commands.Commands(build.folder), by_question.ByQuestion(marked)
    scripts.add_routes(routes, marked)
    by_question.add_routes(routes, marked, work)
    commands.add_routes(routes, running)
    scans.add_routes(routes, marked, running)
    returning.add_routes(routes, marked, work, running)
    return routes
