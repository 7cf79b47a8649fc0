"""The marked work, as it goes back: each student's feedback and scanned pages, to print, to upload and to mail."""

from collections.abc import Sequence
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

from generator.errors import InputError, some_of
from generator.files.writing import csv_bytes
from generator.marking.script import Script
from generator.pictures.vectors import PDFIUM
from generator.record.saved_build import SavedBuild
from generator.results import moodle
from generator.results.gradebook import Rows, rounded
from generator.scanning.scans import Scan
from generator.writers.merging import merge

TO_PRINT, MAIL_MERGE = "all-feedback.pdf", "mail-merge.csv"


class Returned(NamedTuple):
    """The files that were written, and sentences for the lecturer."""

    names: list[str]
    notes: list[str]


def write_feedback(feedback: bytes, scans: Sequence[Scan], path: Path) -> None:
    """The scanned pages follow the feedback, on the same size of paper, with their JPEGs copied as they are."""
    if not scans:
        path.write_bytes(feedback)
        return
    import pypdfium2

    with PDFIUM, pypdfium2.PdfDocument(feedback) as document:
        width, height = document.get_page_size(0)
        for scan in scans:
            picture = pypdfium2.PdfImage.new(document)
            try:
                picture.load_jpeg(BytesIO(scan.picture.read_bytes()), inline=True)
            except (OSError, pypdfium2.PdfiumError):
                raise InputError(
                    f"{scan.picture} is missing or damaged. Put it back, or set scan {scan.id} aside."
                ) from None
            across, down = picture.get_px_size()
            scale = min(width / across, height / down)
            placing = pypdfium2.PdfMatrix().scale(across * scale, down * scale)
            picture.set_matrix(placing.translate((width - across * scale) / 2, height - down * scale))
            page = document.new_page(width, height)
            page.insert_obj(picture)
            page.gen_content()
            page.close()
        document.save(path)


def write_for_class(
    build: SavedBuild,
    feedback: Sequence[tuple[Script, Path]],
    participants: Sequence[moodle.Participant],
    folder: Path,
    destination: Path,
) -> Returned:
    """The files are made in `folder`, which will then be moved to `destination`."""
    if not feedback:
        return Returned([], [])
    merge((path for _, path in feedback), folder / TO_PRINT, build.exam.title, duplex=True)
    names, notes = [TO_PRINT], []
    named = [(script, script.student, path) for script, path in feedback if script.student]
    if named:
        rows: Rows = [
            [
                *(student.email, student.name, student.id, build.exam.title, script.code, script.status),
                *(rounded(script.total), rounded(script.bonus), script.out_of),
                str(destination.resolve() / path.relative_to(folder)),
            ]
            for script, student, path in named
        ]
        headings = [
            "Email",
            "Name",
            "ID",
            "Exam",
            "Paper",
            "Status",
            "Total",
            "Bonus",
            "Maximum",
            "Attachment",
        ]
        (folder / MAIL_MERGE).write_bytes(csv_bytes([headings, *rows]))
        names.append(MAIL_MERGE)
    if participants:
        # The ID of someone who has left may since have been given to another.
        listed = {e.code: e.student for e in build.entries.values() if e.student and e.listed}
        found = moodle.matched(list(listed.values()), participants)
        known = {code: found[student.key] for code, student in listed.items() if student.key in found}
        names += moodle.write_zips({known[s.code]: path for s, path in feedback if s.code in known}, folder)
        if others := [script.who for script, _ in feedback if script.code not in known]:
            notes.append(f"Not found in Moodle's worksheet, so not in its zip: {some_of(others)}.")
    return Returned(names, notes)
