"""Finds a picture's file, and refuses what can be seen to be wrong without decoding it."""

import os
import re
from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath

from generator.drawing.figure import Figure
from generator.errors import nearest
from generator.files.text import MEGABYTE
from generator.pictures.converting import converted

MOST_BYTES = 30 * MEGABYTE
NARROWEST, WIDEST = 5, 165
"""Millimetres. The widest fills the line."""

_SUFFIXES = {".png": "PNG", ".jpg": "JPEG", ".jpeg": "JPEG", ".svg": "SVG", ".pdf": "PDF"}
_OPENINGS = {
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8\xff",
    "PDF": rb"\s*%PDF-",
    "HEIC": rb"....ftyp(?:hei|mif1)",
    "AVIF": rb"....ftypavi",
    "WebP": rb"RIFF....WEBP",
    "GIF": rb"GIF8",
    "TIFF": rb"II\*\0|MM\0\*",
    "BMP": rb"BM",
    "HTML": rb"(?i)\s*<(?:!doctype html|html)",
    "SVG": rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff\0)?\s*<",
}
_SAVE_AS = "Save it as PNG, JPEG, SVG or PDF."


@dataclass(frozen=True)
class PictureFile:
    """A drawing that comes from a file. `width` is in millimetres, and `page` counts from 1."""

    path: Path
    kind: str
    alt: str
    caption: str = ""
    width: float | None = None
    page: int | None = None

    def render(self) -> Figure:
        return replace(converted(self.path, self.kind, self.width, self.page), alt=self.alt)


def picture_file(
    folder: Path, name: str, alt: str, caption: str = "", width: float | None = None, page: int | None = None
) -> PictureFile:
    """Raises ValueError, for the caller to put the author's line before."""
    path = _found(folder, name)
    kind = _kind(path)
    if not isinstance(alt, str) or not alt.strip():
        raise ValueError(
            f"The picture {name} needs alt text: a sentence on what it shows, for a screen reader."
        )
    if re.search(r"\{\{|\ue000", alt):
        raise ValueError(
            f"The alt text of {name} takes no placeholder, as the picture is the same on every paper."
        )
    if width is not None and not (type(width) in (int, float) and NARROWEST <= width <= WIDEST):
        raise ValueError(f"A picture's width is from {NARROWEST} to {WIDEST} millimetres, not {width!r}.")
    if page is not None and (kind != "PDF" or type(page) is not int or page < 1):
        raise ValueError(f"Only a PDF has pages, and they count from 1. Correct the page of {name}.")
    return PictureFile(path, kind, " ".join(alt.split()), caption, width, page)


def _found(folder: Path, name: str) -> Path:
    if not name or re.match(r"\w{2,}:", name):
        raise ValueError(
            f"A picture is a file beside this one, not '{name:.60}'. Save it there, and give its name."
        )
    if "\ue000" in name:
        raise ValueError("To put a word in a picture's name, write {{ NAME.value }}.")
    if re.search(r"[\\\x00-\x1f]", name):
        raise ValueError(f"Write the path of {name!r} with / in place of \\.")
    path = Path(os.path.abspath(folder / name))
    if PureWindowsPath(name).anchor or not path.is_relative_to(folder) or ".." in Path(name).parts:
        raise ValueError(
            f"A build could not take {name} along. Keep it in {folder} or a subfolder, and give its path from there."
        )
    if not os.path.isfile(path):
        others = [file.name for file in path.parent.glob("*") if file.suffix.lower() in _SUFFIXES]
        mend = nearest(path.name, others) if others else ""
        raise ValueError(f"There is no picture {path}. {mend if mend.endswith('?') else 'Check its name.'}")
    return path


def _kind(path: Path) -> str:
    with path.open("rb") as file:
        opening = file.read(1024)
    kind = next((kind for kind, sign in _OPENINGS.items() if re.match(sign, opening, re.DOTALL)), None)
    named = _SUFFIXES.get(path.suffix.lower())
    if kind is None:
        fault = "is damaged, or is no picture" if named else "is not of a kind that can be printed"
        raise ValueError(f"{path} {fault}. {_SAVE_AS}")
    if kind != named:
        suffix = next((suffix for suffix, own in _SUFFIXES.items() if own == kind), None)
        raise ValueError(
            f"{path} is in {kind} format. " + (f"End its name in {suffix}." if suffix else _SAVE_AS)
        )
    if (size := path.stat().st_size) > MOST_BYTES:
        raise ValueError(
            f"{path} has {size / MEGABYTE:.1f} MB, and the limit is {MOST_BYTES // MEGABYTE}. Save a smaller copy."
        )
    return kind
