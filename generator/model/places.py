"""Finds the line of a question file that something comes from."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from generator.errors import InputError, nearest

_MODEL = str(Path(__file__).parent)
_DECLARED_AT: ContextVar[str] = ContextVar("declared_at", default="")


@contextmanager
def declared_at(place: str) -> Iterator[None]:
    """What is declared inside comes from this line of a file that is not Python."""
    token = _DECLARED_AT.set(place)
    try:
        yield
    finally:
        _DECLARED_AT.reset(token)


def caller() -> str:
    """The file and line of the nearest call from outside the model."""
    if place := _DECLARED_AT.get():
        return place
    frame = sys._getframe(1)
    while frame.f_back and ((file := frame.f_code.co_filename).startswith(_MODEL) or "contextlib" in file):
        frame = frame.f_back
    return f"{frame.f_code.co_filename}, line {frame.f_lineno}"


@contextmanager
def blamed_on(place: str) -> Iterator[None]:
    """Turns a failure of an author's code into an error that names its line, or else `place`."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        if isinstance(error, SyntaxError) and error.filename and not hasattr(error, "message"):
            raise InputError(f"{error.filename}, line {error.lineno}: {error.msg}.") from error
        raise InputError(f"{place_of(error, place)}: {_explained(error)}") from error


def place_of(error: BaseException, place: str) -> str:
    """The last line in the folder of `place` that the error came through, or else `place`."""
    folder = Path(place.rpartition(", line ")[0] or place).parent
    for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
        if Path(frame.f_code.co_filename).parent == folder:
            return f"{frame.f_code.co_filename}, line {line}"
    return place


def _explained(error: Exception) -> str:
    if isinstance(error, FileNotFoundError):
        fault = f"There is no file {error.filename}" if error.filename else str(error).rstrip(".")
        return f'{fault}. Name a file beside the question as Path(__file__).parent / "data.csv".'
    if isinstance(error, NameError) and error.name:
        *_, (frame, _line) = traceback.walk_tb(error.__traceback__)
        if error.name in sys.modules["generator.model"].__all__:
            return f"{error}. Import it from generator.model."
        advice = nearest(error.name, (n for n in (*frame.f_globals, *frame.f_locals) if n[0] != "_"))
        return f"{error}. {advice if advice.endswith('?') else 'Declare or import it first.'}"
    return str(error) if " " in str(error) else f"{type(error).__name__} {error}"
