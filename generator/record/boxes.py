"""markers/boxes.json, which says where on its paper each answer is written."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from generator.errors import InputError
from generator.record.format import packed

BOXES = "markers/boxes.json"

Rectangle = tuple[float, float, float, float]
"""Left, top, width and height, in points from the page's top left corner."""


class Box(NamedTuple):
    """`page` counts from 1. `step` is a marker's label, such as S_t[2] for a column's second value."""

    paper: str
    page: int
    question: str
    step: str
    box: Rectangle


def write_boxes(boxes: Iterable[Box], folder: Path) -> None:
    """Each box takes one line."""
    with (folder / BOXES).open("w", encoding="utf-8", newline="\n") as file:
        file.write("[")
        file.writelines(f"{',' if n else ''}\n {packed(box._asdict())}" for n, box in enumerate(boxes))
        file.write("\n]\n")


def read_boxes(folder: Path) -> dict[str, list[Box]]:
    """By paper."""
    by_paper: dict[str, list[Box]] = {}
    try:
        for box in json.loads((folder / BOXES).read_text(encoding="utf-8-sig"), object_hook=_as_box):
            by_paper.setdefault(box.paper, []).append(box)
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        raise InputError(
            f"{folder / BOXES} is missing or damaged. Run the same `geoexam build` again, which makes it anew."
        ) from None
    return by_paper


def _as_box(row: dict[str, Any]) -> Box:
    left, top, width, height = map(float, row["box"])
    return Box(row["paper"], int(row["page"]), row["question"], row["step"], (left, top, width, height))
