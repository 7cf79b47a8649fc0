"""A second opinion on each digit, from a small convolutional network that has seen only handwriting.

The line model learned mostly from print, so the two seldom err alike. benchmarks/train_digit_model.py makes the weights,
from MNIST (Yann LeCun, Corinna Cortes and Christopher J. C. Burges).
"""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

WEIGHTS = Path(__file__).with_name("digit_model.npz")
SIDE, _DIGIT = 24, 20
LAYERS = ((16, 1), (32, 2), (32, 1), (48, 2), (48, 1))
"""The channels and the stride of each 3 by 3 convolution. One dense layer follows."""


def centred(ink: np.ndarray) -> np.ndarray:
    """One glyph, cut to its ink, as the network takes it."""
    down, across = (max(1, round(side * _DIGIT / max(ink.shape))) for side in ink.shape)
    small = cv2.resize(ink, (across, down), interpolation=cv2.INTER_AREA)
    square = np.zeros((SIDE, SIDE), np.float32)
    top, left = (SIDE - down) // 2, (SIDE - across) // 2
    square[top : top + down, left : left + across] = small / max(small.max(), 1e-3)
    return square


def digit_likelihoods(glyphs: Sequence[np.ndarray]) -> np.ndarray:
    """A row for each glyph, and a column for each of 0 to 9."""
    values, weights = np.stack([centred(glyph) for glyph in glyphs])[..., None], _weights()
    for layer, (_, stride) in enumerate(LAYERS):
        padded = np.pad(values, ((0, 0), (1, 1), (1, 1), (0, 0)))
        windows = sliding_window_view(padded, (3, 3), axis=(1, 2))[:, ::stride, ::stride]
        # Row by row, the products are too small for numpy to start threads, which would hinder the pages' own.
        patches = windows.transpose(0, 1, 2, 4, 5, 3).reshape(*windows.shape[:3], -1)
        values = np.maximum(patches @ weights[f"kernel{layer}"] + weights[f"bias{layer}"], 0)
    scores = values.reshape(len(glyphs), -1) @ weights["dense"] + weights["bias"]
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    return odds / odds.sum(axis=1, keepdims=True)


@cache
def _weights() -> dict[str, np.ndarray]:
    with np.load(WEIGHTS) as saved:
        return {name: np.ascontiguousarray(saved[name], np.float32) for name in saved.files}
