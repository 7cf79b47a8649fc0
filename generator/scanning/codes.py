"""Reads a page's QR code, even one that is too blurred for the decoder to find.

The squares then say where its modules are. A blur mixes each module with its neighbours in a known way, which least squares
undoes, and the decoder gets a clean copy. The code's own error correction refuses a wrong guess.
"""

from collections.abc import Iterator
from functools import cache
from itertools import product
from math import erf, sqrt
from typing import NamedTuple

import cv2
import numpy as np
import zxingcpp

from generator.record.page_marks import MODULE, MODULES, PageName, page_named

_BORDER, _PIXELS = 2, 4
BORDER, SCALE = _BORDER * MODULE, _PIXELS / MODULE
"""The points of paper round a blurred code, and the pixels to the point, that `unblurred_name` takes."""
# In modules.
_BLURS, _SHIFTS = (0.45, 0.6, 0.75), (0, -0.25, 0.25, -0.5, 0.5)


class Code(NamedTuple):
    """`corners` are pixels, clockwise from its top left."""

    name: PageName
    corners: np.ndarray


def codes_in(grey: np.ndarray) -> list[Code]:
    found = {}
    for code in zxingcpp.read_barcodes(grey, formats=zxingcpp.BarcodeFormat.QRCode):
        if name := page_named(code.text):
            at = code.position
            corners = [(p.x, p.y) for p in (at.top_left, at.top_right, at.bottom_right, at.bottom_left)]
            found[name] = Code(name, np.array(corners, np.float64))
    return list(found.values())


def clearer(grey: np.ndarray) -> Iterator[np.ndarray]:
    """The picture with its noise smoothed, and then sharpened to several degrees."""
    smooth = cv2.GaussianBlur(grey, (0, 0), 1)
    yield smooth
    for radius, strength in ((3, 2), (5, 2), (4, 5)):
        yield cv2.addWeighted(smooth, 1 + strength, cv2.GaussianBlur(smooth, (0, 0), radius), -strength, 0)


def unblurred_name(grey: np.ndarray) -> PageName | None:
    """`grey` is the code, upright, with its border."""
    dark = np.percentile(grey, 90) - grey.astype(np.float64)
    for down, across, blur in product(_SHIFTS, _SHIFTS, _BLURS):
        modules = _unmixing(blur, down) @ dark @ _unmixing(blur, across).T
        clean = np.where(modules > modules.mean(), 0, 255).astype(np.uint8)
        for code in codes_in(np.pad(_with_finders(clean), 4, constant_values=255).repeat(3, 0).repeat(3, 1)):
            return code.name
    return None


@cache
def _unmixing(blur: float, shift: float) -> np.ndarray:
    """From a line of pixels to the modules that a Gaussian blur would have made it from."""
    pixels = (np.arange((MODULES + 2 * _BORDER) * _PIXELS) + 0.5) / _PIXELS - _BORDER + shift
    past_edges = np.vectorize(erf)((pixels[:, None] - np.arange(MODULES + 1)) / (blur * sqrt(2))) / 2
    mixing = past_edges[:, :-1] - past_edges[:, 1:]
    return np.linalg.solve(mixing.T @ mixing + 0.03 * np.eye(MODULES), mixing.T)


def _with_finders(modules: np.ndarray) -> np.ndarray:
    """The three corner patterns are the same in every code, and have no error correction."""
    rings = np.abs(np.indices((8, 8)) - 3).max(axis=0)
    for corner in (modules, modules[::-1], modules[:, ::-1]):
        corner[:8, :8] = np.where((rings == 2) | (rings == 4), 255, 0)
    return modules
