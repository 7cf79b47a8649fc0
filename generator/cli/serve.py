"""The command `serve`."""

import secrets
import socket
from pathlib import Path
from typing import Annotated

import typer

from generator.cli import options


def serve(
    folder: Annotated[
        Path | None, typer.Argument(metavar="DIR", help="A build, to add a marking page for it.")
    ] = None,
    host: Annotated[str, typer.Option(metavar="H", help="0.0.0.0 serves a whole class.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any free port.")] = 8000,
    units: options.UnitsOption = options.Units.si,
    banks: options.Banks = None,
) -> None:
    """Open the practice site, and with DIR the marking page for that build."""
    from generator.record.saved_build import open_build
    from generator.web import guards, marking
    from generator.web.app import create_app
    from generator.web.catalogue import Catalogue
    from generator.web.server import Server

    build = open_build(folder) if folder else None
    catalogue = Catalogue(banks or (), units.value)
    for reason in catalogue.left_out:
        print(f"warning: {reason}")
    server = Server(host, port)
    print(f"Practice: {server.address}/")
    if server.is_everywhere:
        print(f"  From other computers: http://{socket.gethostname()}:{server.port}/")
    markers = None
    if build:
        token = secrets.token_urlsafe(24)
        markers = marking.blueprint(build, token, host)
        print(f"Marking:  {server.address}/marking#token={token}")
        print("  Whoever has this address can read the keys and change marks, until the server stops.")
        if not guards.is_loopback(host):
            print("  The network carries it unencrypted, so mark on this computer.")
        for warning in build.warnings:
            print(f"warning: {warning}")
    print("Press Ctrl+C to stop.", flush=True)
    server.run(create_app(catalogue, host, markers), catalogue)
