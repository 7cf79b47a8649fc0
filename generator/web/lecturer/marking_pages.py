"""Serves the marking page of any build in the folder, each under an address of its own."""

import secrets
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from flask import Flask, redirect, render_template
from werkzeug.middleware.dispatcher import DispatcherMiddleware

from generator.errors import InputError
from generator.record.format import RECORD
from generator.record.saved_build import open_build
from generator.web import marking
from generator.web.app import bare_app
from generator.web.engine_lock import ENGINE
from generator.web.lecturer.folder import Folder
from generator.web.lecturer.wording import for_lecturer

if TYPE_CHECKING:
    from _typeshed.wsgi import StartResponse, WSGIEnvironment


class MarkingPages:
    """A build that is made again gets a new address, so that a tab with its old keys can save nothing."""

    def __init__(self, app: Flask, folder: Folder, host: str) -> None:
        self._folder, self._host, self._token = folder, host, secrets.token_urlsafe(24)
        self._prefixes: dict[tuple[Path, int], str] = {}
        self._apps: dict[str, Flask] = {}
        self._dispatcher = DispatcherMiddleware(app.wsgi_app)
        app.wsgi_app = self._dispatcher  # type: ignore[method-assign]

    def address(self, build: Path) -> str:
        version = build, (build / RECORD).stat().st_mtime_ns
        prefix = self._prefixes.setdefault(version, f"/builds/{secrets.token_hex(8)}")
        self._dispatcher.mounts.setdefault(prefix, partial(self._answer, prefix, build))
        return f"{prefix}/marking#token={self._token}"

    def _answer(
        self, prefix: str, build: Path, environ: "WSGIEnvironment", respond: "StartResponse"
    ) -> Iterable[bytes]:
        """A build is opened when it is first asked for, as that runs its questions."""
        with ENGINE:
            app = self._apps.get(prefix) or self._opened(prefix, build)
        return app(environ, respond)

    def _opened(self, prefix: str, build: Path) -> Flask:
        app = bare_app(self._host)
        app.add_url_rule("/", "home", lambda: redirect("/"))
        try:
            app.register_blueprint(
                marking.blueprint(open_build(self._folder.whole(build)), self._token, self._host)
            )
            self._apps[prefix] = app
        except InputError as error:
            message = for_lecturer(self._folder.short(str(error)))
            page = partial(
                render_template, "error.html", name="These papers cannot be marked", message=message
            )
            app.add_url_rule("/marking", "unusable", lambda: (page(), 503))
        return app
