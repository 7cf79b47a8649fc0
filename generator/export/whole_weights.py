"""Moodle weighs a box by a whole number, and shows the sum as the question's mark. This keeps that sum small.

Working that several boxes rest on may be shared among them in any way. So it is shared in whole marks where that
can be done, or else in halves, and so on. No box has less than its own steps, and no part's total moves.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from generator.export.boxes import Box

_SCALES = (1, 2, 4, 10, 20, 100)
# Moodle stores a question's mark with five digits before the point.
_LARGEST_SUM = 99_999
_ROUNDED_SUM = 10_000


def reshared(boxes: Sequence[Box]) -> tuple[Box, ...]:
    parts = [[box for box in boxes if box.part is part] for part in dict.fromkeys(box.part for box in boxes)]
    for scale in _SCALES:
        found = tuple(box for part in parts for box in _in_units(part, Fraction(1, scale)))
        if len(found) == len(boxes):
            return found
    return tuple(boxes)


def _in_units(boxes: Sequence[Box], unit: Fraction) -> list[Box]:
    """One part's boxes, each worth a multiple of `unit`. None if they cannot be."""
    shared = [
        {name for name, marks in box.carried.items() if marks and _is_shared(name, box, boxes)}
        for box in boxes
    ]
    own = [box.marks - sum(box.carried[n] for n in names) for box, names in zip(boxes, shared, strict=True)]
    marks = [max(math.ceil(least / unit), 1) * unit for least in own]
    total = sum(box.marks for box in boxes)
    heirs = [index for index, names in enumerate(shared) if names]
    while heirs and sum(marks) < total:
        marks[max(heirs, key=lambda index: boxes[index].marks - marks[index])] += unit
    found = []
    for box, names, least, worth in zip(boxes, shared, own, marks, strict=True):
        if worth - least > sum(other.carried.get(name, 0) for other in boxes for name in names):
            return []
        ratio = (worth - least) / (box.marks - least) if names else 1
        carried = {name: share * ratio if name in names else share for name, share in box.carried.items()}
        found.append(replace(box, carried=carried))
    return found if sum(marks) == total else []


def _is_shared(name: str, box: Box, boxes: Sequence[Box]) -> bool:
    return name != box.step.name and sum(name in other.carried for other in boxes) > 1


def weights(marks: Sequence[Fraction]) -> list[int]:
    """Whole numbers in the proportion of `marks`: the marks themselves where they are whole."""
    scale = Fraction(math.lcm(*(share.denominator for share in marks)))
    if sum(marks) * scale > _LARGEST_SUM:
        scale = _ROUNDED_SUM / sum(marks, Fraction())
    return [max(round(share * scale), 1) for share in marks]
