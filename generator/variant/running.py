"""Runs a question file apart from every other, so that it imports its own helpers afresh and its reads are its own."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from types import CodeType, ModuleType
from uuid import uuid4

from generator.model.reads import FilesRead


class _AddedFolder(str):
    """An entry that a question has put on `sys.path`. Its functions may need it later, but no other question may."""


def run(code: CodeType, path: Path, reads: FilesRead) -> ModuleType:
    package = ModuleType(f"geoexam_question_{uuid4().hex}")
    package.__path__ = [str(path.parent)]
    module = ModuleType(f"{package.__name__}.{path.stem}")
    module.__package__, module.__file__ = package.__name__, str(path)
    sys.modules.update({package.__name__: package, module.__name__: module})
    reads.watch(module)
    try:
        with _own_search_path(), _own_helpers(package.__name__, reads):
            exec(code, vars(module))
    except ModuleNotFoundError as error:
        name = (error.name or "").removeprefix(f"{package.__name__}.")
        if name != error.name:
            error.msg = f"There is no helper {name.replace('.', '/')}.py beside the question."
        elif path.with_name(f"{name}.py").is_file():
            error.msg = f"Import a helper beside the question with `from .{name} import ...`."
        raise
    except ImportError as error:
        error.msg = str(error.msg).replace(
            f"'{package.__name__}' (unknown location)", "the question's folder"
        )
        error.msg = error.msg.replace(package.__name__, "")
        raise
    return module


@contextmanager
def _own_search_path() -> Iterator[None]:
    others = [entry for entry in sys.path if isinstance(entry, _AddedFolder)]
    sys.path[:] = usual = [entry for entry in sys.path if not isinstance(entry, _AddedFolder)]
    try:
        yield
    finally:
        sys.path[:] = [entry if entry in usual else _AddedFolder(entry) for entry in sys.path]
        sys.path += [entry for entry in others if entry not in sys.path]


@contextmanager
def _own_helpers(package: str, reads: FilesRead) -> Iterator[None]:
    """Watches the helpers that are imported. One that came by a plain `import` is forgotten, as names may clash."""
    before = set(sys.modules)
    try:
        yield
    finally:
        new = {name: sys.modules[name] for name in sys.modules.keys() - before}
        for name in [
            name for name, module in new.items() if name.startswith(package) or _is_own(module, reads)
        ]:
            reads.watch(new[name])
            if not name.startswith(package):
                del sys.modules[name]


def _is_own(module: object, reads: FilesRead) -> bool:
    held = getattr(module, "__dict__", {})
    place = held.get("__file__") or next(iter(held.get("__path__") or ()), None)
    return isinstance(place, str) and os.path.exists(place) and not reads.is_installed(Path(place).absolute())
