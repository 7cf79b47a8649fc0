"""The command `open`."""

import secrets
import signal
from pathlib import Path
from threading import Thread
from typing import Annotated

import typer

from generator.errors import InputError


def open_folder(
    folder: Annotated[
        Path,
        typer.Argument(metavar="FOLDER", help="Where your exams are kept. It is made if it is not there."),
    ] = Path(),
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="By default, any free port.")] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page in your browser.")] = True,
) -> None:
    """Set, print and mark exams in your browser."""
    import webbrowser

    from generator.files.text import MAX_BYTES
    from generator.web.lecturer.app import HOST, create_app
    from generator.web.lecturer.jobs import Jobs
    from generator.web.server import Server

    if folder.exists() and not folder.is_dir():
        raise InputError(
            f"{folder} is a file. Give the folder that holds your exams, such as {folder.parent}."
        )
    server, token = Server(HOST, port), secrets.token_urlsafe(24)
    folder.mkdir(parents=True, exist_ok=True)
    jobs, address = Jobs(folder.resolve()), f"{server.address}/#token={token}"
    app = create_app(folder, token, jobs)
    print(f"Exams in {folder.resolve()}: {address}")
    print("Keep this window open while you work. Press Ctrl+C to stop.", flush=True)
    if browser:
        Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        server.run(app, max_body=2 * MAX_BYTES)
    finally:
        jobs.stop_all()
