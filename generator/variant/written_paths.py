"""The paths of questions in words: `final.toml#piping`, or a TOML file that holds only one."""

import re
from pathlib import Path

_WITH_ID = re.compile(r"(.+)#([^#.]+)")


def split_path(path: Path) -> tuple[Path, str]:
    """The file, and the id if there is one."""
    found = _WITH_ID.fullmatch(path.name)
    return (path.with_name(found[1]), found[2]) if found else (path, "")


def path_in(file: Path, id: str) -> Path:
    return file.with_name(f"{file.name}#{id}")


def is_written(path: Path) -> bool:
    return path.suffix.lower() == ".toml" or bool(split_path(path)[1])
