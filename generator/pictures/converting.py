"""Turns a picture's file into a figure, once: in a process, and among the processes of a build."""

import json
from base64 import b64decode, b64encode
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import lru_cache
from hashlib import sha256
from pathlib import Path

from generator.drawing.figure import Figure
from generator.errors import InputError
from generator.files.text import read_bytes
from generator.files.writing import write_atomic

_SHARED: ContextVar[Path | None] = ContextVar("shared_conversions", default=None)


@contextmanager
def conversions_shared_in(folder: Path) -> Iterator[None]:
    token = _SHARED.set(folder)
    try:
        yield
    finally:
        _SHARED.reset(token)


def converted(path: Path, kind: str, width: float | None, page: int | None) -> Figure:
    status = path.stat()
    return _converted(path, (status.st_mtime_ns, status.st_size), kind, width, page)


@lru_cache(maxsize=256)
def _converted(path: Path, _stamp: object, kind: str, width: float | None, page: int | None) -> Figure:
    content = read_bytes(path, path.stat().st_size)
    folder = _SHARED.get()
    shared = folder and folder / sha256(content + f"{width} {page}".encode()).hexdigest()
    if shared and shared.is_file():
        svg, across, down, raster = json.loads(shared.read_bytes())
        return Figure(svg, across, down, "", raster=b64decode(raster))
    figure = _figure_of(path, content, kind, width, page)
    if shared:
        fields = figure.svg, figure.width, figure.height, b64encode(figure.raster).decode()
        with suppress(InputError):  # Windows may not replace the copy of a quicker process.
            write_atomic(shared, json.dumps(fields).encode())
    return figure


def _figure_of(path: Path, content: bytes, kind: str, width: float | None, page: int | None) -> Figure:
    from generator.pictures import rasters, vectors

    points = width and width * rasters.POINTS_PER_MILLIMETRE
    try:
        if kind == "SVG":
            return vectors.from_svg(content, points)
        return (
            vectors.from_pdf(content, points, page) if kind == "PDF" else rasters.from_pixels(content, points)
        )
    except rasters.UnusableError as fault:
        raise InputError(f"{path} {fault}") from fault
