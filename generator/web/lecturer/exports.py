"""An exam's exports. Each has a numbered folder of its own, so that none replaces one that was handed out."""

from dataclasses import dataclass
from pathlib import Path
from typing import IO

from werkzeug.exceptions import NotFound

from generator.web.lecturer.builds import zipped
from generator.web.lecturer.folder import Folder


@dataclass(frozen=True)
class Format:
    title: str
    suffix: str
    about: str


FORMATS = {
    "moodle": Format("Moodle quiz", ".xml", "Import it into the question bank as Moodle XML."),
    "qti": Format("Canvas quiz", ".zip", "Import it as a QTI .zip file."),
    "site": Format("Practice site", "", "Unzip it and open index.html, or put it on any web host."),
    "scorm": Format(
        "Practice in an LMS",
        ".zip",
        "Add it as a SCORM package. It reports a score, but its answers can be read.",
    ),
}


class Exports:
    def __init__(self, folder: Folder, exam_id: str) -> None:
        self._folder, self._id = folder, exam_id
        self._base = folder.path(f"exports/{exam_id}")

    def _made(self, to: str) -> dict[int, Path]:
        places = (
            place for place in self._base.glob(f"{to}-*") if self._folder.holds(place) and place.is_dir()
        )
        return {int(n): place for place in places if (n := place.name.removeprefix(f"{to}-")).isdecimal()}

    def next_path(self, to: str) -> str:
        """For --out, from the page's folder."""
        place = self._folder.path(self._base / f"{to}-{max(self._made(to), default=0) + 1}")
        return self._folder.short(place / f"{self._id}-{to}{FORMATS[to].suffix}")

    def latest(self, to: str) -> list[Path]:
        """What the last export wrote."""
        written = (sorted(place.glob("[!.]*")) for _, place in sorted(self._made(to).items(), reverse=True))
        return next(filter(None, written), [])

    def download(self, to: str) -> tuple[IO[bytes], str]:
        """One file as it is, and anything more as a zip."""
        written = self.latest(to) if to in FORMATS else []
        if not written:
            raise NotFound("There is nothing to download yet.")
        if len(written) == 1 and self._folder.path(written[0]).is_file():
            return written[0].open("rb"), written[0].name
        return zipped(self._folder, written[0].parent, [one.name for one in written]), f"{self._id}-{to}.zip"
