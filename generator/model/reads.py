"""Notes each file that a question's code reads, so that a build can take it along.

Python reports every `open` and every import to an audit hook, whichever library does it. The hook looks up the stack
for a module that belongs to a question, and tells that question's `FilesRead`.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any, Self

from generator.resources import TEMPLATES

_OWNER = "__files_read__"
_LOADING: ContextVar["FilesRead | None"] = ContextVar("loading", default=None)
_EVENTS = frozenset({"open", "exec", "sqlite3.connect"})
_PACKAGE_FOLDERS = {"site-packages", "dist-packages"}
_SYSTEM_FOLDERS = ("/dev", "/etc", "/proc", "/sys", "/usr", "/var/cache", "/Library", "/System", "C:/Windows")
_SETTINGS_FOLDERS = (".cache", ".config", ".fonts", ".local", ".matplotlib", "AppData", "Library")


class FilesRead:
    """What one run of a question has read so far.

    `names` are the files in its folder, relative to it. `strays` are the others, as they were named.
    `reads_late` is whether it has read any since it was loaded.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.strays: set[Path] = set()
        self.is_loaded = self.reads_late = False
        self._stamps: dict[str, tuple[int, int] | None] = {}
        self._ignored: set[Path] = set()

    def __deepcopy__(self, _: object) -> Self:
        return self  # A copy of a question runs the same functions.

    @property
    def names(self) -> set[str]:
        return set(self._stamps)

    @property
    def has_changed(self) -> bool:
        return any(_stamp(self.folder / name) != stamp for name, stamp in list(self._stamps.items()))

    @contextmanager
    def loading(self) -> Iterator[None]:
        _install_hook()
        token = _LOADING.set(self)
        try:
            yield
        finally:
            _LOADING.reset(token)
        self.is_loaded = True

    def watch(self, module: ModuleType) -> None:
        """Counts whatever is read while this module's code runs."""
        vars(module)[_OWNER] = self

    def note(self, path: Path) -> bool:
        """Returns whether the file counts as the question's."""
        file = Path(os.path.abspath(path))
        if file in self._ignored or not os.path.isfile(file) or self.is_installed(file):
            return False
        if path.is_absolute() and file.is_relative_to(self.folder):
            self._stamps.setdefault(file.relative_to(self.folder).as_posix(), _stamp(file))
        else:
            self.strays.add(file if path.is_absolute() else path)
        return True

    def ignore(self, path: Path) -> None:
        self._ignored.add(Path(os.path.abspath(path)))

    def is_installed(self, file: Path) -> bool:
        """Whether it is Python's, a library's or the system's. Any of those may lie around the folder, or in it."""
        inside = file.is_relative_to(self.folder)
        if _PACKAGE_FOLDERS.intersection((file.relative_to(self.folder) if inside else file).parts):
            return True
        roots = (root for root in _installed_folders() if file.is_relative_to(root))
        return any(not (inside and self.folder.is_relative_to(root)) for root in roots)


def is_questions_code(frame: FrameType) -> bool:
    return _OWNER in frame.f_globals


def reads_of_caller() -> FilesRead | None:
    """Those of the question whose code is running, if any is."""
    frame: FrameType | None = sys._getframe()
    while frame and not is_questions_code(frame):
        frame = frame.f_back
    return frame.f_globals[_OWNER] if frame else _LOADING.get()


def _stamp(file: Path) -> tuple[int, int] | None:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


@cache
def _installed_folders() -> tuple[Path, ...]:
    settings = (Path(os.path.expanduser("~"), name) for name in _SETTINGS_FOLDERS)
    programs = Path(os.__file__).parent, Path(__file__).parents[1], Path(__file__).resolve().parents[1]
    return (*programs, TEMPLATES, *map(Path, _SYSTEM_FOLDERS), *settings)


@cache  # A hook cannot be removed, so there must be only one.
def _install_hook() -> None:
    sys.addaudithook(_on_event)


def _on_event(event: str, arguments: tuple[Any, ...]) -> None:
    if event not in _EVENTS or not (reads := reads_of_caller()):
        return
    name = getattr(arguments[0], "co_filename", None) if event == "exec" else arguments[0]
    if not isinstance(name, str | bytes | os.PathLike):
        return
    text = os.fsdecode(name)
    if event == "sqlite3.connect" and text.startswith("file:"):
        from urllib.parse import urlsplit
        from urllib.request import url2pathname

        text = url2pathname(urlsplit(text).path)
    path = Path(text)
    if "__pycache__" in path.parts:  # The "exec" that follows names the source.
        return
    if event == "open" and arguments[2] & (os.O_WRONLY | os.O_TRUNC | os.O_EXCL):
        reads.ignore(path)  # A scratch file or a log is nothing that the question needs.
    elif reads.note(path) and reads.is_loaded:
        reads.reads_late = True
