"""Finds the line of a question file that something comes from."""

import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from generator.errors import InputError

_MODEL = str(Path(__file__).parent)


def caller() -> str:
    """The file and line of the nearest call from outside the model."""
    frame = sys._getframe(1)
    while frame.f_back and (
        frame.f_code.co_filename.startswith(_MODEL) or "contextlib" in frame.f_code.co_filename
    ):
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
        file = place.rpartition(", line ")[0] or place
        folder = str(Path(file).parent)
        frames = [
            f for f in traceback.extract_tb(error.__traceback__) if str(Path(f.filename).parent) == folder
        ]
        if isinstance(error, SyntaxError) and error.filename and not hasattr(error, "message"):
            raise InputError(f"{error.filename}, line {error.lineno}: {error.msg}.") from error
        if frames:
            place = f"{frames[-1].filename}, line {frames[-1].lineno}"
        kind = "" if " " in str(error) else f"{type(error).__name__} "
        raise InputError(f"{place}: {kind}{error}") from error
