"""What an exam's build folder holds, whether it is still up to date, and which of its files can be downloaded."""

import zipfile
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from werkzeug.exceptions import NotFound

from generator.entries import store, workbook
from generator.errors import InputError
from generator.exam.definition import Exam
from generator.production import names
from generator.production.definitions import changes_in_data, changes_in_wording
from generator.record.folder import BACKUP
from generator.record.format import RECORD, Record, read_record
from generator.record.source import changed_origin, definition_of
from generator.results.marking_run import RESULTS
from generator.web.lecturer.class_lists import ReadClass
from generator.web.lecturer.folder import Folder

_PACKS = {
    "print-pack": ("print",),
    "markers-pack": ("markers", names.WORKBOOK),
    "single-papers": ("papers",),
    "all-results": (RESULTS,),
}
_RESULTS = {
    "upload": "To import into your LMS.",
    "gradebook": "Every student's marks, by question.",
    "all-feedback": "Every student's feedback, to print.",
    "moodle-feedback": "Feedback files for a Moodle assignment.",
    "class-report": "How the class did, and its commonest mistakes.",
    "mail-merge": "For sending each student their feedback.",
    "changes": "Whose marks have changed.",
    "unreadable": "Entries that could not be read.",
    "steps": "The marks for every step.",
    "adjustments": "Changes for the whole class.",
    "history": "Every change to an entry.",
}
_OFFERED = ("print", "markers", names.WORKBOOK, RESULTS)


class Build:
    """`name` is its path from the page's folder. It need not exist."""

    def __init__(self, folder: Folder, name: str) -> None:
        self._folder, self.name, self.path = folder, name, folder.path(name)
        self.exists = folder.path(self.path / RECORD).is_file()
        self.record: Record | None = None
        self.fault = ""
        try:
            self.record = read_record(self.path) if self.exists else None
        except InputError as error:
            self.fault = str(error)

    @property
    def made(self) -> float:
        return (self.path / RECORD).stat().st_mtime

    @cached_property
    def has_marks(self) -> bool:
        book = self._folder.path(self.path / names.WORKBOOK)
        return self._has_stored_marks or (book.exists() and workbook.has_entries(book))

    @property
    def _has_stored_marks(self) -> bool:
        return bool(self._folder.path(store.Store(self.path).path).exists() and store.has_marks(self.path))

    @property
    def unnamed_papers(self) -> dict[str, int]:
        """How many `variants` and `spares` it has."""
        kinds = (
            [entry.who.partition(":")[0] for entry in self.record.papers if entry.listed]
            if self.record
            else []
        )
        if "student" in kinds:
            return {"spares": kinds.count("spare")}
        return {"variants": kinds.count("variant")} if "variant" in kinds else {}

    def cannot_be_updated(self, exam: Exam, class_list: ReadClass) -> bool:
        """Where the build is sure to refuse, so that the page can offer new papers at once."""
        if not (record := self.record):
            return False
        return bool(
            changes_in_data(record.definition, definition_of(exam))
            or (class_list.choice.file and not record.roster)
        )

    def backups(self) -> list["Build"]:
        """The earlier builds that can still be marked, the latest first."""
        found = (self.path / BACKUP).glob(f"*/{RECORD}")
        numbers = sorted((int(n) for record in found if (n := record.parent.name).isdecimal()), reverse=True)
        earlier = (Build(self._folder, f"{self.name}/{BACKUP}/{number}") for number in numbers)
        # A backup with this build's seed and no marks only holds pages that were made again.
        seed = self.record.seed if self.record else None
        return [one for one in earlier if one.record and (one.record.seed != seed or one._has_stored_marks)]

    def changes(self, exam: Exam | None, class_list: ReadClass) -> list[str]:
        """What differs from the papers that were made."""
        if not (record := self.record):
            return []
        if not exam:
            return ["questions"]
        now, look, choice, made = definition_of(exam), record.look, class_list.choice, self.unnamed_papers
        own = [source for source in record.sources.values() if not source.is_bundled]
        differs = {
            changes_in_data(record.definition, now): True,
            changes_in_wording(record.definition, now): True,
            "wording of a question": any(map(changed_origin, own)),
            "logo": self._differs(look.logo, exam.logo),
            "language": self._differs(look.language, exam.language.path)
            or look.decimal != exam.language.decimal,
            "class": self._class_differs(record, class_list),
            "number of papers": choice.spares > made.get("spares", choice.spares)
            or (not choice.file and choice.variants != made.get("variants", choice.variants)),
        }
        return [what for what, is_different in differs.items() if what and is_different]

    def _differs(self, copy: str | None, original: Path | None) -> bool:
        files = (copy and self._folder.path(self.path / copy), original)
        return len({file.read_bytes() if file and file.is_file() else None for file in files}) > 1

    def _class_differs(self, record: Record, class_list: ReadClass) -> bool:
        if not class_list.choice.file:
            return False
        holders = [s for entry in record.papers for s in (entry.student, *entry.former) if s and entry.listed]
        waiting = record.roster.without_paper if record.roster else ()
        drawn_for = {
            entry.who for entry in record.papers if entry.listed and entry.student and not entry.history
        }
        sitting = class_list.sitting
        has_new = {(s.key, s.name, s.section) for s in sitting} - {
            (s.key, s.name, s.section) for s in (*holders, *waiting)
        }
        has_left = drawn_for - {f"student:{student.key}" for student in sitting}
        return bool(has_new or has_left)

    def results(self) -> dict[str, str]:
        """What each file is for, by its name, with the most wanted first."""
        files = self._folder.files(f"{self.name}/{RESULTS}", (".csv", ".xlsx", ".xls", ".pdf", ".zip"))
        known = {
            file.name: about
            for start, about in _RESULTS.items()
            for file in files
            if file.name.startswith(start)
        }
        return known | {file.name: "" for file in files if file.name not in known}

    @property
    def results_are_old(self) -> bool:
        """Whether anything was entered, or the keys were made again, after the grades were worked out."""

        def changed(*patterns: str) -> float:
            return max((file.stat().st_mtime for one in patterns for file in self.path.glob(one)), default=0)

        return changed("marks.sqlite", names.WORKBOOK, RECORD) > changed(f"{RESULTS}/*") + 2

    def download(self, wanted: str) -> tuple[IO[bytes], str]:
        """A pack, or one file by its path in the build. Returns it with a name to save it under."""
        prefix = self.record.exam if self.record else self.path.name
        if wanted in _PACKS:
            return zipped(self._folder, self.path, _PACKS[wanted]), f"{prefix}-{wanted}.zip"
        for file in _files_in(self._folder, self.path, _OFFERED):
            if file.relative_to(self.path).as_posix() == wanted:
                return file.open("rb"), f"{prefix}-{file.name}"
        raise NotFound("That file is not there. Make the papers or the grades again.")


def _files_in(folder: Folder, base: Path, tops: Sequence[str]) -> Iterator[Path]:
    for top in (folder.path(base / name) for name in tops):
        yield from (file for file in (top, *sorted(top.rglob("*"))) if folder.holds(file) and file.is_file())


def zipped(folder: Folder, base: Path, tops: Sequence[str]) -> IO[bytes]:
    """These files and folders of `base`. A link that leads outside is left out."""
    files = list(_files_in(folder, base, tops))
    if not files:
        raise NotFound("There is nothing to download yet.")
    packed = TemporaryFile()  # noqa: SIM115 - The response closes it.
    with zipfile.ZipFile(
        packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1, strict_timestamps=False
    ) as archive:
        for file in files:
            archive.write(file, file.relative_to(base))
    packed.seek(0)
    return packed
