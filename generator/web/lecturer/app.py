"""Puts the lecturer's page together. As on the marking page, all but an empty page needs the token."""

from pathlib import Path

from flask import Blueprint, Flask, render_template, request
from flask.typing import ResponseReturnValue

from generator.errors import InputError
from generator.web import guards
from generator.web.app import bare_app
from generator.web.lecturer import editing_routes, filters, running_routes, upload_routes, views
from generator.web.lecturer.folder import Folder
from generator.web.lecturer.jobs import Jobs
from generator.web.lecturer.wording import for_lecturer
from generator.web.lecturer.workspace import Workspace

HOST = "127.0.0.1"
# The longest question in words, in any script.
_MOST_BYTES = 256 * 1024


def create_app(root: Path, token: str, jobs: Jobs) -> Flask:
    app, folder = bare_app(HOST), Folder(root)
    app.config["MAX_CONTENT_LENGTH"] = _MOST_BYTES
    workspace, api = Workspace(app, folder, HOST, jobs), Blueprint("lecturer", __name__, url_prefix="/api")
    filters.set_up(app.jinja_env, folder)
    app.before_request(lambda: guards.require_own_name(HOST))

    @app.get("/")
    def home() -> str:
        return render_template("lecturer/page.html")

    @api.before_request
    def guard() -> None:
        guards.require_own_page()
        guards.require_token(token, "Open the address that geoexam open printed when it last started.")

    @api.get("/token")
    def token_works() -> dict[str, bool]:
        return {"works": True}

    @api.errorhandler(InputError)
    @api.errorhandler(OSError)
    def refused(error: InputError | OSError) -> ResponseReturnValue:
        message = str(error)
        if isinstance(error, OSError):
            message = f"{error.filename or request.path}: {error.strerror}. Check its permissions and the free space."
        return {"error": for_lecturer(folder.short(message))}, 422

    for module in (views, editing_routes, upload_routes, running_routes):
        module.add_routes(api, workspace)
    app.register_blueprint(api)
    return app
