"""The text recogniser PP-OCRv6, from the rapidocr package, with its alphabet cut to the signs that a box can hold.

It gives each thin slice of a line a likelihood for each sign, or for none. A text's likelihood is the sum over all the ways
in which the slices can spell it (connectionist temporal classification).
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from threading import Lock

import cv2
import numpy as np
import onnxruntime

from generator.errors import InputError
from generator.scanning.aligning import Pixels

_MODEL = "models/PP-OCRv6_rec_small.onnx"
_HEIGHT, _WIDEST = 48, 960
# The writing's height in pixels, and how much it is widened. The later looks are taken only if the first leaves doubt.
_LOOKS = ((32, 1.0), (25, 1.25), (38, 1.0))
_BEYOND_DOUBT = 0.93
_KEPT, _NEGLIGIBLE = 24, 1e-4
_LOADING = Lock()

Alphabet = Mapping[str, str]
"""Each sign, with the characters that are taken for it."""


def texts_in(ink: Pixels, alphabet: Alphabet, ignoring: str = "") -> dict[str, float]:
    """The likeliest few, with their likelihoods. `ink` is cut to the writing.

    They add up to well under 1 if it holds characters that are not in the alphabet.
    """
    columns, starts = _columns(" " + ignoring, *alphabet.values())
    looks = []
    for height, stretch in _LOOKS:
        slices = np.add.reduceat(_slices(ink, height, stretch)[:, columns], starts, axis=1)
        looks.append(_texts(slices, "".join(alphabet)))
        if max(looks[0].values()) > _BEYOND_DOUBT:
            break
    return {text: sum(look.get(text, 0) for look in looks) / len(looks) for look in looks for text in look}


def _slices(ink: Pixels, height: int, stretch: float) -> np.ndarray:
    width = min(max(round(ink.shape[1] * height / ink.shape[0] * stretch), 2), _WIDEST)
    line = np.ones((_HEIGHT, max(-(-(width + 24) // 8) * 8, _HEIGHT)), np.float32)
    top, left = (_HEIGHT - height) // 2, (line.shape[1] - width) // 2
    line[top : top + height, left : left + width] = 1 - 2 * cv2.resize(
        ink, (width, height), interpolation=cv2.INTER_AREA
    )
    return _loaded()[0].run(None, {"x": np.repeat(line[None, None], 3, axis=1)})[0][0]


def _texts(slices: np.ndarray, signs: str) -> dict[str, float]:
    """`slices` has a column for no sign, and then one for each of `signs`."""
    # For each start of a text, how likely it is with a gap after it, and with its last sign still going on.
    starts = {"": [1.0, 0.0]}
    for gap, *row in slices.tolist():
        longer: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0])
        likely = [(sign, p) for sign, p in zip(signs, row, strict=True) if p > _NEGLIGIBLE]
        for text, (ended, going) in starts.items():
            longer[text][0] += (ended + going) * gap
            for sign, p in likely:
                is_repeat = text[-1:] == sign
                longer[text][1] += going * p * is_repeat
                longer[text + sign][1] += (ended if is_repeat else ended + going) * p
        ranked = sorted(((ended + going, text) for text, (ended, going) in longer.items()), reverse=True)
        starts = {text: longer[text] for p, text in ranked[:_KEPT] if p >= _NEGLIGIBLE * ranked[0][0]}
    return {text: sum(both) for text, both in starts.items()}


@lru_cache(maxsize=256)
def _columns(*groups: str) -> tuple[list[int], list[int]]:
    """The model's columns for each group of characters, and where each group starts. Column 0 joins the first."""
    _, known = _loaded()
    found = [[known[c] for c in dict.fromkeys(group) if c in known] or [known["?"]] for group in groups]
    found[0].append(0)
    return [column for group in found for column in group], [0, *np.cumsum(list(map(len, found)))[:-1]]


def _loaded() -> tuple[onnxruntime.InferenceSession, dict[str, int]]:
    with _LOADING:
        return _model()


@cache
def _model() -> tuple[onnxruntime.InferenceSession, dict[str, int]]:
    """The package is not imported, since it would fetch whatever it lacks."""
    spec = find_spec("rapidocr")
    path = Path(spec.origin if spec and spec.origin else "rapidocr").parent / _MODEL
    if not path.is_file():
        raise InputError(f"{path} is missing. Install the scan extra again: pip install 'geoexam[scan]'")
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.enable_mem_pattern, options.log_severity_level = 1, False, 3
    session = onnxruntime.InferenceSession(str(path), options, providers=["CPUExecutionProvider"])
    characters = [*session.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    return session, {character: column for column, character in enumerate(characters, start=1)}
