"""Runs the site behind waitress."""

import logging
import socket
from threading import Thread

from flask import Flask
from waitress import create_server

from generator.errors import InputError
from generator.web.bodies import MAX_BYTES
from generator.web.catalogue import Catalogue
from generator.web.engine_lock import ENGINE

_EVERYWHERE = {"0.0.0.0": "127.0.0.1", "::": "::1"}
# A browser holds up to six, and Windows can watch 512 sockets.
_CONNECTIONS = 500


class Server:
    """Listens from the moment that it is made, and answers once it is run. Port 0 is any free port."""

    def __init__(self, host: str, port: int) -> None:
        if not host.strip():
            raise InputError(
                "--host is empty. Give 127.0.0.1 for this computer alone, or 0.0.0.0 for a class."
            )
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        try:
            self._socket = socket.create_server((host, port), family=family)
        except (OSError, TypeError, UnicodeError) as error:
            reason = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
            raise InputError(
                f"cannot listen on {host}, port {port}: {reason}. Choose another with --host or --port."
            ) from None
        self.port: int = self._socket.getsockname()[1]
        self.is_everywhere = host in _EVERYWHERE
        name = _EVERYWHERE.get(host, host)
        self.address = f"http://[{name}]:{self.port}" if ":" in name else f"http://{name}:{self.port}"

    def run(self, app: Flask, catalogue: Catalogue | None = None, max_body: int = 64 * MAX_BYTES) -> None:
        # Requests queue whenever a class starts together.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        if catalogue:
            Thread(target=_warm_up, args=(app, catalogue), daemon=True).start()
        create_server(
            app,
            sockets=[self._socket],
            threads=8,
            connection_limit=_CONNECTIONS,
            channel_timeout=30,
            max_request_body_size=max_body,
            max_request_header_size=MAX_BYTES,
            ident="geoexam",
            # Nothing trusts them, but the marking page must see them to refuse a proxy.
            clear_untrusted_proxy_headers=False,
        ).run()


def _warm_up(app: Flask, catalogue: Catalogue) -> None:
    """Compiles each question before its first student asks, and reports one that cannot be drawn."""
    for id in catalogue.questions:
        try:
            with ENGINE:
                catalogue.exercise(kind="question", id=id, seed="1")
        except InputError as error:
            app.logger.error("%s", error)
