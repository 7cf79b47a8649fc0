"""Puts the site together."""

import mimetypes

from flask import Blueprint, Flask, jsonify, render_template, request, send_file
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException, InternalServerError
from werkzeug.wrappers import Response

from generator.errors import InputError
from generator.practice.templating import set_up
from generator.resources import TEMPLATES
from generator.web import guards, practice
from generator.web.bodies import MAX_BYTES, MAX_COMMENT
from generator.web.catalogue import Catalogue
from generator.web.hosting import Hosting, under_prefix

_PLAIN_MESSAGES = {
    404: "There is no page at this address.",
    405: "This address does not take that kind of request.",
    413: f"The request is over {MAX_BYTES // 1024} kB, which no set of answers needs.",
    500: "Something failed on the server. Its terminal says what.",
}


def create_app(
    catalogue: Catalogue, host: str, marking: Blueprint | None = None, hosting: Hosting | None = None
) -> Flask:
    """`host` is what the server listens on."""
    hosting = hosting or Hosting()
    if marking and hosting.is_public:
        raise ValueError("A site that is hosted for students has no marking page.")
    app = bare_app(host, hosting)
    app.register_blueprint(practice.blueprint(catalogue))
    if marking:
        app.register_blueprint(marking)
    return app


def bare_app(host: str, hosting: Hosting | None = None) -> Flask:
    """The templates, guards and error pages, with no page of its own."""
    hosting = hosting or Hosting()
    # Windows takes these from its registry, where they may be wrong.
    for suffix, kind in {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}.items():
        mimetypes.add_type(kind, suffix)
    pages = TEMPLATES / "web"
    app = Flask(__name__, template_folder=pages, static_folder=pages / "static")
    app.config["MAX_CONTENT_LENGTH"] = MAX_BYTES
    set_up(app.jinja_env).globals.update(MAX_COMMENT=MAX_COMMENT)
    if guards.is_loopback(host) or hosting.names:
        app.before_request(lambda: guards.require_known_name(host, hosting.names))
    app.after_request(lambda response: guards.add_headers(response, hosting.framed_by))
    if hosting.prefix:
        app.wsgi_app = under_prefix(app.wsgi_app, hosting.prefix)  # type: ignore[method-assign, assignment]

    @app.get("/document.css")
    def document_css() -> Response:
        return send_file(TEMPLATES / "html" / "document.css")

    @app.errorhandler(HTTPException)
    def refused(error: HTTPException) -> ResponseReturnValue:
        status, message = error.code or 500, error.description
        if message == type(error).description:
            message = _PLAIN_MESSAGES.get(status, message)
        if "text/html" in request.headers.get("Accept", ""):
            return render_template("error.html", name=error.name, message=message), status
        return jsonify(error=message), status

    @app.errorhandler(InputError)
    def faulty_question(error: InputError) -> ResponseReturnValue:
        # The message may name files and values, so it is for the lecturer alone.
        app.logger.error("%s", error)
        return refused(InternalServerError())

    return app
