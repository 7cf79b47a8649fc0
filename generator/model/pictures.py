"""An author's pictures, found from the file that names them."""

import os
from pathlib import Path

from generator.model.places import caller
from generator.model.reads import FilesRead, reads_of_caller
from generator.pictures.files import PictureFile, picture_file
from generator.pictures.markup import PICTURE, Mention, name_and_page


def picture(
    file: str, alt: str = "", *, caption: str = "", width: float | None = None, page: int | None = None
) -> PictureFile:
    """A PNG, JPEG, SVG or PDF, for an `Aid` or for a figure's function to return. `width` is in millimetres."""
    files = reads_of_caller()
    folder = _folder_of(caller(), files)
    if isinstance(file, Path):
        file = (file.relative_to(folder) if file.is_relative_to(folder) else file).as_posix()
    return picture_file(folder, file, alt, caption, width, page)


def mentioned_picture(mention: Mention, place: str, files: FilesRead) -> PictureFile:
    found = picture_file(_folder_of(place, files), mention.name, mention.alt, "", mention.width, mention.page)
    known = files.names
    files.note(found.path)
    files.reads_late |= (
        files.is_loaded and files.names != known
    )  # A computed name may differ on the next paper.
    return found


def note_mentions(text: str, folder: Path, files: FilesRead) -> None:
    """So that a build saves the pictures of every branch of the wording, whichever its first papers take."""
    for found in PICTURE.finditer(text):
        path = folder / name_and_page(found)[0].strip("\\ ")
        if Path(os.path.abspath(path)).is_relative_to(folder):
            files.note(path)


def _folder_of(place: str, files: FilesRead | None) -> Path:
    """A library function that declares something for a question has no pictures of its own."""
    folder = Path(os.path.abspath(place.rpartition(", line ")[0] or place)).parent
    return folder if files is None or folder.is_relative_to(files.folder) else files.folder
