"""Wraps a site as a SCORM 1.2 package of one lesson, which templates/web/offline/launch.js reports on."""

import zipfile
from io import BytesIO
from pathlib import Path

from generator.errors import InputError
from generator.export.site.bundling import bundled
from generator.export.site.pages import Site
from generator.practice.templating import PAGES

_COMMENT = b"Practice made by geoexam"
# The lengths that SCORM 1.2 promises to keep.
_LONGEST_TITLE, _MOST_SUSPEND_DATA = 200, 4096


def package(site: Site) -> bytes:
    marks = {question.id: question.marks for question in site.questions}
    if sum(len(f"{id}:0.12345,") for id in marks) > _MOST_SUSPEND_DATA:
        raise InputError(
            f"An LMS cannot keep the scores of {len(marks)} questions in one package. Export them in two."
        )
    title = "".join(c if c.isprintable() else " " for c in site.title)[:_LONGEST_TITLE]
    files = site.files | {
        "launch.html": site.templates.get_template("offline/launch.html")
        .render(title=title, marks=marks)
        .encode(),
        "static/launch.js": bundled(PAGES / "offline" / "launch.js").encode(),
        "static/launch.css": (PAGES / "offline" / "launch.css").read_bytes(),
    }
    manifest = site.templates.get_template("offline/imsmanifest.xml").render(
        id=site.id, title=title, names=sorted(files)
    )
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.comment = _COMMENT
        for name, data in {"imsmanifest.xml": manifest.encode(), **files}.items():
            entry = zipfile.ZipInfo(name)  # With no date, so that a seed always gives the same file.
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def check_place(path: Path, *, force: bool) -> None:
    """Only an earlier package may be replaced."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give --out a file, such as {path / 'practice.zip'}.")
    if path.exists() and not force and not _is_a_package(path):
        raise InputError(
            f"{path} is not a package that geoexam made, and is left as it is. Give --out another name, or add --force."
        )


def _is_a_package(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.comment == _COMMENT
    except (OSError, zipfile.BadZipFile):
        return False
