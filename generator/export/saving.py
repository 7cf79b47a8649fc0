"""Writes an export and its parts. It replaces earlier exports, and nothing else unless it is forced to."""

import re
import zipfile
from collections.abc import Iterable
from pathlib import Path

from generator.errors import InputError
from generator.export.exporting import Export
from generator.export.moodle_files import PART_MARK
from generator.files.writing import write_atomic

_MOODLE_START = re.compile(
    rb'<\?xml [^>]*>\s*<quiz>\s*<question type="category">\s*<category>\s*<text>[^<]*</text>\s*</category>\s*'
    rb'<info format="html">\s*<text>Exported from [^<]* with seed '
)
_QTI_MANIFEST = re.compile(rb'<manifest identifier="g[0-9a-f]{16}_manifest"')
_START = 8192


def is_an_export(path: Path) -> bool:
    """By how it starts, which is the same in every release. An LMS's own export of these questions differs."""
    try:
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive, archive.open("imsmanifest.xml") as manifest:
                return bool(_QTI_MANIFEST.search(manifest.read(_START)))
        with path.open("rb") as file:
            return bool(_MOODLE_START.match(file.read(_START)))
    except (OSError, KeyError, RuntimeError, zipfile.BadZipFile):
        return False


def require_replaceable(paths: Iterable[Path], *, force: bool) -> None:
    for path in paths:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give --out another name.")
        if path.is_file() and path.stat().st_size and not force and not is_an_export(path):
            raise InputError(
                f"{path} is there already, and is no export of geoexam's, so it is left as it is. "
                "Give --out another name, or add --force to replace it."
            )


def save(export: Export, out: Path, *, force: bool) -> list[Path]:
    """Returns the files of the parts. Those left from an earlier export to `out` would not match it, so they go."""
    parts = [out.with_name(f"{out.stem}-part-{n + 1}{out.suffix}") for n in range(len(export.parts))]
    require_replaceable((out, *parts), force=force)
    for path, content in zip((out, *parts), (export.content, *export.parts), strict=True):
        write_atomic(path, content)
    named_alike = re.compile(rf"{re.escape(out.stem)}-part-[0-9]+{re.escape(out.suffix)}")
    for path in out.parent.iterdir():
        if named_alike.fullmatch(path.name) and path not in parts and _is_a_part(path):
            try:
                path.unlink()
            except OSError as error:
                raise InputError(f"{path} is from an earlier export. Delete it: {error.strerror}.") from None
    return parts


def _is_a_part(path: Path) -> bool:
    """A whole export that someone happened to name like a part is not one."""
    if not is_an_export(path):
        return False
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - len(PART_MARK), 0))
        return file.read() == PART_MARK
