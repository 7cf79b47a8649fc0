"""The folder that the page was opened on. Every path that the page reads or writes is checked here."""

import os
import re
import unicodedata
from collections.abc import Collection, Iterator
from itertools import count
from pathlib import Path, PureWindowsPath

from generator.errors import InputError
from generator.exam.schema import ExamFile
from generator.files.writing import write_atomic
from generator.pictures.markup import PICTURE, name_and_page
from generator.variant.written_paths import split_path


def plain_name(text: str, otherwise: str) -> str:
    """Letters, digits and hyphens, and none of the names that Windows keeps for devices."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    name = "-".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFC", letters).lower()))[:50].strip("-")
    return f"{name}-{otherwise}".strip("-") if not name or PureWindowsPath(name).is_reserved() else name


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def holds(self, name: str | Path) -> bool:
        """Whether the path is inside, once its links are followed. It need not exist."""
        try:
            return Path(os.path.realpath(self.root / name)).is_relative_to(self.root)
        except (OSError, ValueError):
            return False

    def path(self, name: str | Path) -> Path:
        if not self.holds(name):
            raise InputError(
                f"“{self.short(name)}” is outside this folder, and the page keeps to its folder. Copy it in, "
                "or use the geoexam commands."
            )
        return self.root / name

    def whole(self, name: str | Path) -> Path:
        """A file, or a folder in which no link leads outside."""
        path = self.path(name)
        for inner in filter(Path.is_symlink, path.rglob("*") if path.is_dir() else ()):
            self.path(inner)
        return path

    def short(self, text: str | Path) -> str:
        return str(text).replace(f"{self.root}{os.sep}", "")

    def files(self, subfolder: str, suffixes: Collection[str]) -> list[Path]:
        found = sorted((self.root / subfolder).glob("[!.~]*")) if self.holds(subfolder) else []
        return [
            file for file in found if file.suffix.lower() in suffixes and self.holds(file) and file.is_file()
        ]

    def require_inside(self, file: ExamFile) -> None:
        """Refuses an exam that would have anything read, or run, from outside."""
        for name in filter(None, _paths_in(file)):
            self.whole(name)

    def keep(self, subfolder: str, name: str, content: bytes, suffixes: Collection[str]) -> str:
        """Saves an upload under a plain name, in place of no other file. Returns its path from the folder."""
        sent = PureWindowsPath(name)
        if (suffix := sent.suffix.lower()) not in suffixes:
            raise InputError(
                f"“{sent.name:.80}” cannot be used here. Choose a file that ends in {_either(suffixes)}."
            )
        for stem in numbered(plain_name(sent.stem, "file")):
            path = self.path(subfolder) / f"{stem}{suffix}"
            if not os.path.lexists(path):
                write_atomic(path, content)
                break
            if self.holds(path) and path.is_file() and path.read_bytes() == content:
                break
        return path.relative_to(self.root).as_posix()


def numbered(stem: str) -> Iterator[str]:
    yield stem
    yield from (f"{stem}-{number}" for number in count(2))


def _either(suffixes: Collection[str]) -> str:
    *others, last = suffixes
    return f"{', '.join(others)} or {last}"


def _paths_in(file: ExamFile) -> Iterator[str | Path]:
    """Ids and bundled languages come too. As paths they are inside, so they pass."""
    yield from (*file.banks, file.templates, file.language, file.cover.logo)
    for table in (item for question in file.question for item in (question, *question.item)):
        yield from (split_path(Path(name))[0] for name in (table.id, *(table.pool or ())) if name)
        for part in (table, *table.part):
            said = [
                part.text,
                *(p.text for p in part.points),
                *(f"{o.text} {o.feedback}" for o in part.options),
            ]
            yield from (name_and_page(found)[0] for text in said for found in PICTURE.finditer(text))
