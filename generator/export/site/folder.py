"""Writes a site into a folder that may hold other files.

A list in the folder has the digest of each file that an export wrote. Only a file that still has its digest is
removed, or replaced without `force`.
"""

import json
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from generator.errors import InputError
from generator.export.site.pages import digest
from generator.files.writing import write_atomic

LIST = "geoexam-files.json"


def check_place(folder: Path, *, force: bool) -> None:
    """What can be refused before the site is made."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file, and a site is a folder. Give --out another name.")
    if not force:
        _check_free(folder, "index.html", _own_files(folder))


def write_site(files: Mapping[str, bytes], folder: Path, *, force: bool = False) -> None:
    own = _own_files(folder)
    new = {name: digest(content) for name, content in files.items()}
    changed = [name for name in files if _digest_of(folder / name) != new[name]]
    for name in () if force else changed:
        _check_free(folder, name, own)
    # Until all is written, the list has both, so that an export that is cut short can be run again.
    _write_list(folder, {*own.items(), *new.items()})
    for name in changed:
        write_atomic(folder / name, files[name])
    for name in own.keys() - files.keys():
        with suppress(OSError):
            (folder / name).unlink()
            (folder / name).parent.rmdir()
    _write_list(folder, set(new.items()))


def _write_list(folder: Path, pairs: set[tuple[str, str]]) -> None:
    write_atomic(folder / LIST, json.dumps({"written by geoexam": sorted(pairs)}))


def _digest_of(path: Path) -> str | None:
    try:
        return digest(path.read_bytes())
    except OSError:
        return None


def _own_files(folder: Path) -> dict[str, str]:
    """Those of the list that are in the folder as they were written, with their digests."""
    if not (folder / LIST).exists():
        return {}
    try:
        listed = json.loads((folder / LIST).read_bytes())["written by geoexam"]
        inside = (pair for pair in listed if (folder / pair[0]).resolve().is_relative_to(folder.resolve()))
        return {name: written for name, written in inside if written and _digest_of(folder / name) == written}
    except (OSError, ValueError, TypeError, LookupError):
        raise InputError(
            f"{folder / LIST} is not a list that geoexam wrote. Give --out another folder."
        ) from None


def _check_free(folder: Path, name: str, own: Mapping[str, str]) -> None:
    path = folder / name
    blocking = [folder / parent for parent in Path(name).parents if (folder / parent).is_file()]
    if blocking or (name not in own and (path.exists() or path.is_symlink())):
        raise InputError(
            f"{(*blocking, path)[0]} is in the way, and is not as geoexam wrote it. Nothing was changed. "
            "Move it, give --out another folder, or add --force to replace it."
        )
