"""Changes a build folder all at once or not at all, and for one command at a time.

New files are made in a hidden folder. What they replace is moved aside, a note is written, and they are
moved in. After a stop at any point, the next command undoes the moves if there is no note, and finishes
them if there is.
"""

import errno
import filecmp
import os
import shutil
from collections.abc import Collection, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from itertools import count
from pathlib import Path
from uuid import uuid4

from filelock import FileLock, Timeout

from generator.errors import InputError
from generator.files.writing import write_atomic
from generator.pictures.converting import conversions_shared_in

BACKUP = "backup"
_LOCK, _WORK, _TRASH = ".geoexam-lock", ".geoexam-work", ".geoexam-trash-"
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
                    try:
                        os.link(file, target)
                    except OSError:
                        shutil.copy2(file, target)

    def alters(self, names: Iterable[str]) -> bool:
        """Whether a commit would change or remove any file in these folders."""
        for name in names:
            for file in filter(Path.is_file, (self.folder / name).rglob("*")):
                target = self.new / file.relative_to(self.folder)
                kept = target.is_file() and (file.samefile(target) or filecmp.cmp(file, target, False))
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
                with conversions_shared(folder / _NEW):
                    yield Stage(folder)
            finally:
                _settle(folder)
    finally:
        with suppress(OSError):
            for path in made:
                path.rmdir()


def conversions_shared(new: Path) -> AbstractContextManager[None]:
    """Beside a stage's `new` folder, so that every process finds them and no commit keeps them."""
    return conversions_shared_in(new.resolve().parent / "pictures")


def recover(folder: Path) -> None:
    """Makes the folder whole if a command was killed while it moved files."""
    if (folder / _OLD).exists():
        with _locked(folder):
            _settle(folder)


def _settle(folder: Path) -> None:
    """Finishes or undoes the moves, and clears the hidden folder."""
    old, note = folder / _OLD, folder / _NOTE
    source = folder / _NEW if note.exists() else old
    for name in os.listdir(source) if source.exists() else ():
        (source / name).rename(folder / name)
    if note.exists() and (number := note.read_text(encoding="utf-8")) and old.exists():
        old.rename(folder / BACKUP / number)
    if (folder / _WORK).exists():
        # One rename, so that a file that cannot be deleted is never put back, and is in nobody's way.
        (folder / _WORK).rename(folder / f"{_TRASH}{uuid4().hex[:8]}")
    for trash in folder.glob(f"{_TRASH}*"):
        shutil.rmtree(trash, ignore_errors=True)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """The system drops the lock when its process ends, so a killed build blocks nothing."""
    lock = FileLock(folder / _LOCK, timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(
            f"{folder}: another geoexam is writing here. Wait until it ends, or use another folder."
        ) from None
    except OSError as error:
        if error.errno not in (errno.ENOLCK, errno.ENOTSUP):  # Some network drives have no locks.
            raise InputError(
                f"{folder} cannot be written to: {error.strerror}. Change its permissions, or use another folder."
            ) from None
    try:
        yield
    finally:
        with suppress(OSError):  # Windows removes no open file, and there the release does it.
            (folder / _LOCK).unlink()
        lock.release()
