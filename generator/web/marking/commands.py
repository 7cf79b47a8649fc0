"""Runs `geoexam scan` and `geoexam mark` for the page, on files that the page has sent in pieces.

A batch of scans may be a gigabyte, and pieces let the server keep its small limit on a request.
"""

import re
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any

from flask import Blueprint, request
from werkzeug.exceptions import BadRequest, Conflict

from generator.errors import InputError
from generator.web.jobs import Job

_PIECE_BYTES, _MOST_BYTES, _LONGEST_NAME = 2**21, 2 * 10**9, 60


class Commands:
    """One runs at a time. Files that were sent are kept until it ends, in a folder outside the build."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder.resolve(), Lock()
        self._scratch: TemporaryDirectory[str] | None = None
        self._sent: dict[str, Path] = {}
        self._kind = ""
        self._job: Job | None = None
        self._in_use: list[Path] = []

    def receive(self, id: str, name: str, offset: int, piece: bytes) -> None:
        """`id` is the page's own for this file."""
        if not re.fullmatch(r"[a-z0-9]{1,40}", id):
            raise BadRequest("A file needs an id of letters and digits.")
        with self._lock:
            if id not in self._sent:
                self._scratch = self._scratch or TemporaryDirectory(prefix="geoexam-")
                plain = re.sub(r"[^\w .()+-]", "_", PureWindowsPath(name).name)[-_LONGEST_NAME:]
                self._sent[id] = Path(self._scratch.name, id, plain.strip(" .") or "file")
            path = self._sent[id]
            if offset + len(piece) > _MOST_BYTES:
                raise BadRequest(f"{path.name} is over {_MOST_BYTES // 10**9} GB. Scan in smaller batches.")
            try:
                path.parent.mkdir(exist_ok=True)
                with path.open("ab") as file:
                    if file.tell() != offset:
                        raise BadRequest(f"A piece of {path.name} was lost. Choose the file again.")
                    file.write(piece)
            except OSError as error:
                raise InputError(
                    f"{path.name} cannot be kept: {error.strerror}. Check the free space."
                ) from None

    def path(self, id: str) -> Path:
        if id not in self._sent:
            raise BadRequest("That file has not arrived. Choose it again.")
        return self._sent[id]

    def start(self, command: str, options: Sequence[str], words: Sequence[str], uses: Sequence[str]) -> None:
        """`uses` are the ids of the files that it reads."""
        with self._lock:
            if self._job and self._job.is_running:
                raise Conflict(
                    "geoexam is still reading scans or making results. Try again when it has finished."
                )
            self._remove_used()
            self._kind, self._job = (
                command,
                Job([command, *options, "--", str(self._folder), *words], Path.cwd()),
            )
            self._in_use = [self._sent.pop(id) for id in set(uses)]

    def _remove_used(self) -> None:
        while self._in_use:
            self._in_use.pop().unlink(missing_ok=True)

    def latest(self) -> dict[str, Any]:
        with self._lock:
            if not (job := self._job):
                return {"kind": ""}
            kind, status, said = self._kind, job.status, job.said()
            if status is not None:
                self._remove_used()
        if self._scratch:
            said = re.sub(re.escape(self._scratch.name) + r"[/\\]\w+[/\\]", "", said)
        return {"kind": kind, "status": status, "said": said, "done": job.done, "total": job.total}


def add_routes(routes: Blueprint, commands: Commands) -> None:
    @routes.post("/piece")
    def piece() -> dict[str, str]:
        request.max_content_length, asked = _PIECE_BYTES, request.args
        commands.receive(
            asked.get("id", ""), asked.get("name", ""), asked.get("offset", 0, int), request.get_data()
        )
        return {}

    @routes.get("/command")
    def command() -> dict[str, Any]:
        return commands.latest()
