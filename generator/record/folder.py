"""Changes a build folder all at once or not at all, and for one command at a time.

New files are made in a hidden folder. What they replace is moved aside, a note is written, and they are
moved in. After a stop at any point, the next command undoes the moves if there is no note, and finishes
them if there is.
"""

from __future__ import annotations

import filecmp
import os
import shutil
import sys
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from generator.errors import InputError
from generator.files.writing import write_atomic

BACKUP = "backup"
_LOCK, _WORK = ".geoexam-lock", ".geoexam-work"
_NEW, _OLD, _NOTE = f"{_WORK}/new", f"{_WORK}/old", f"{_WORK}/note"


class Stage:
    """`new` is where the next content of `folder` is made."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.new = folder, folder.resolve() / _NEW

    def carry_over(self, names: Iterable[str], without: Collection[str] = ()) -> None:
        """Keeps each file in these folders that has not been made afresh, the user's own among them."""
        for name in names:
            for file in (self.folder / name).rglob("*"):
                relative = file.relative_to(self.folder).as_posix()
                target = self.new / relative
                if relative in without or os.path.lexists(target):
                    continue
                target.parent.mkdir(parents=True, exist_ok=True)
                if file.is_symlink():
                    target.symlink_to(file.readlink())
                elif file.is_dir():
                    target.mkdir()
                else:
                    _link_or_copy(file, target)

    def alters(self, names: Iterable[str]) -> bool:
        """Whether a commit would change or remove any file in these folders."""
        for name in names:
            for file in filter(Path.is_file, (self.folder / name).rglob("*")):
                target = self.new / file.relative_to(self.folder)
                kept = target.is_file() and (
                    file.samefile(target) or filecmp.cmp(file, target, shallow=False)
                )
                if not kept and file.suffix != ".pyc":
                    return True
        return False

    def commit(self, *, also_remove: Iterable[str] = (), backup: bool = False) -> Path | None:
        """Puts the new content in place. With `backup`, returns the folder that holds what it replaced."""
        old = self.folder / _OLD
        old.mkdir()
        for name in sorted({*also_remove, *os.listdir(self.new)}):
            if os.path.lexists(self.folder / name):
                try:
                    (self.folder / name).rename(old / name)
                except OSError as error:
                    raise InputError(
                        f"{self.folder / name} cannot be replaced: {error.strerror}. "
                        "Close it, or its files, in other programs. Nothing has changed."
                    ) from None
        number = ""
        if backup and any(old.iterdir()):
            (self.folder / BACKUP).mkdir(exist_ok=True)
            number = next(str(n) for n in count(1) if not (self.folder / BACKUP / str(n)).exists())
        write_atomic(self.folder / _NOTE, number)
        _settle(self.folder)
        return self.folder / BACKUP / number if number else None


@contextmanager
def staged(folder: Path) -> Iterator[Stage]:
    """Whatever has not been committed at the end is removed, with the folder itself if it is new."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Give a folder for the build.")
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder} cannot be made: {error.strerror}. Choose another folder.") from None
    try:
        with _locked(folder):
            _settle(folder)
            try:
                (folder / _NEW).mkdir(parents=True, exist_ok=True)
                yield Stage(folder)
            finally:
                _settle(folder)
    finally:
        with suppress(OSError):
            for path in made:
                path.rmdir()


def recover(folder: Path) -> None:
    """Makes the folder whole if a command was killed while it moved files."""
    if (folder / _OLD).exists():
        with _locked(folder):
            _settle(folder)


def _settle(folder: Path) -> None:
    old, note = folder / _OLD, folder / _NOTE
    if note.exists():
        _move_content(folder / _NEW, folder)
        number = note.read_text(encoding="utf-8")
        if old.exists():
            # One rename, so that what is left of it is never taken for something to put back.
            old.rename(folder / BACKUP / number if number else old.with_name("replaced"))
    else:
        _move_content(old, folder)
    if (folder / _WORK).exists():
        shutil.rmtree(folder / _WORK)


def _move_content(source: Path, folder: Path) -> None:
    for name in os.listdir(source) if source.exists() else ():
        (source / name).rename(folder / name)


def _link_or_copy(file: Path, target: Path) -> None:
    try:
        os.link(file, target)
    except OSError:
        shutil.copy2(file, target)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """The system drops the lock when its process ends, so a killed build blocks nothing."""
    path = folder / _LOCK
    try:
        file = path.open("ab")
    except OSError as error:
        raise InputError(
            f"{folder} cannot be written to: {error.strerror}. Change its permissions, or use another folder."
        ) from None
    with file:
        if not _acquire(file.fileno(), path):
            raise InputError(
                f"{folder}: another geoexam is writing here. Wait until it ends, or use another folder."
            )
        try:
            yield
        finally:
            if sys.platform == "win32":
                file.close()  # Windows removes no open file.
            with suppress(OSError):
                path.unlink()


def _acquire(descriptor: int, path: Path) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        # The last holder may have removed the file since it was opened.
        return os.path.samestat(os.fstat(descriptor), path.stat())
    except (BlockingIOError, PermissionError, FileNotFoundError):
        return False
    except OSError:
        return True  # Some network drives have no locks.
