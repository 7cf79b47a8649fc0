"""The folder's exam files: found, started and saved.

A file's version is the hash of its bytes. A change names the version that its page showed, so that it cannot
overwrite what a text editor or another tab has saved since.
"""

import hashlib
import os
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Lock
from typing import Any

from werkzeug.exceptions import Conflict, NotFound

from generator.errors import InputError
from generator.exam.draft import Draft, valid_part
from generator.exam.editing import ExamEditor
from generator.exam.loading import bundled_exams
from generator.files.text import MEGABYTE, read_bytes
from generator.files.toml_editing import value_at
from generator.files.toml_source import Location, TomlSource
from generator.files.writing import write_atomic
from generator.web.engine_lock import ENGINE
from generator.web.lecturer.folder import Folder, numbered, plain_name

OUTPUT = "output"
_VERSIONS_KEPT = 300
_CHANGED = "This exam was changed in another tab or program, so your last change was not saved. It now shows as it is."


@dataclass(frozen=True)
class ExamSummary:
    name: str
    title: str
    questions: int
    changed: float


class ExamFiles:
    def __init__(self, folder: Folder) -> None:
        self.folder = folder
        self._saving = Lock()
        self._seen: dict[tuple[str, str], tuple[bytes, TomlSource]] = {}

    def summaries(self) -> list[ExamSummary]:
        """The latest first. Nothing is run for them."""
        found = []
        for path in self.folder.files("", [".toml"]):
            data: dict[str, Any] = {
                "question": []
            }  # A damaged file is listed, so that its fault can be seen.
            with suppress(InputError):
                data = TomlSource(path).data()
            if "title" in data or "question" in data:
                questions = len(tables) if isinstance(tables := data.get("question"), list) else 0
                title = str(data.get("title") or path.stem)
                found.append(ExamSummary(path.name, title, questions, path.stat().st_mtime))
        return sorted(found, key=lambda summary: -summary.changed)

    def path(self, name: str) -> Path:
        """Only a name from the folder's own listing."""
        found = {path.name: path for path in self.folder.files("", [".toml"])}
        if name not in found:
            raise NotFound(
                f"There is no exam “{name:.80}” in this folder. It may have been moved or renamed."
            )
        if found[name].resolve().parent != self.folder.root:
            raise InputError(
                f"{name} is a link to {self.folder.short(found[name].resolve())}. Open that folder."
            )
        return found[name].resolve()

    def read(self, name: str) -> tuple[TomlSource, str]:
        """With its version."""
        path = self.path(name)
        content, source = read_bytes(path, MEGABYTE), TomlSource(path)
        if read_bytes(path, MEGABYTE) != content:
            raise Conflict("Another program is saving this exam. Try again.")
        version = hashlib.sha256(content).hexdigest()[:20]
        with ENGINE:
            self._seen.pop((name, version), None)
            self._seen[name, version] = content, source
            if len(self._seen) > _VERSIONS_KEPT:
                del self._seen[next(iter(self._seen))]
        return source, version

    def draft(self, name: str) -> tuple[Draft, str]:
        source, version = self.read(name)
        with ENGINE:
            return Draft(source, self.folder.require_inside), version

    def start(self, title: str, like: str) -> str:
        """A new file, which is empty or a copy of a bundled exam or of one here. Returns its name."""
        original = like and (bundled_exams().get(like) or self.path(like))
        editor = ExamEditor(TomlSource(original) if original else TomlSource(Path(), ""))
        editor.set(("title",), title or editor.data.get("title", ""))
        editor.remove(("id",))
        if like in bundled_exams():
            editor.remove(("total",))  # It would call the first change of marks a fault.
        with self._saving:
            for stem in numbered(plain_name(str(editor.data["title"]), "exam")):
                path = self.folder.root / f"{stem}.toml"
                if not any(map(os.path.lexists, (path, self.folder.root / OUTPUT / stem))):
                    break
            write_atomic(path, editor.source.text)
        return path.name

    def change(
        self, name: str, version: str, make: Callable[[ExamEditor], object], field: Location | None = None
    ) -> dict[str, str]:
        """Returns the versions before and after. One `field` is saved over a later version that has left it alone."""
        with self._saving:
            source, current = self.read(name)
            editor = ExamEditor(source)
            if version != current and not self._is_untouched(name, version, editor.data, field):
                raise Conflict(_CHANGED)
            make(editor)
            if editor.source.text == source.text:
                return {"before": current, "after": current}
            self.folder.require_inside(valid_part(editor.source)[0])
            has_returns = re.search(rb"\r\0?\n", self._seen[name, current][0])
            content = editor.source.text.replace("\n", "\r\n" if has_returns else "\n").encode()
            return self._write(name, current, content)

    def restore(self, name: str, version: str, earlier: str) -> dict[str, str]:
        with self._saving:
            if (name, earlier) not in self._seen:
                raise InputError("That change is too long ago to undo.")
            return self._write(name, version, self._seen[name, earlier][0])

    def _is_untouched(self, name: str, version: str, data: dict[str, Any], field: Location | None) -> bool:
        """A question is known by its place, so all of it must be as it was."""
        if not field or (name, version) not in self._seen:
            return False
        return value_at(self._seen[name, version][1].data(), field[:2]) == value_at(data, field[:2])

    def _write(self, name: str, version: str, content: bytes) -> dict[str, str]:
        path = self.path(name)
        if len(content) > MEGABYTE:
            raise InputError("An exam file may have 1 MB, and this would make it larger.")
        if not os.access(path, os.W_OK):
            raise InputError(f"{name} is read-only. Start a new exam from it, or change its permissions.")
        if self.read(name)[1] != version:
            raise Conflict(_CHANGED)
        mode = path.stat().st_mode
        write_atomic(path, content)
        with suppress(OSError):
            path.chmod(mode)
        return {"before": version, "after": self.read(name)[1]}
