"""Peck's envelopes of apparent pressure, and the loads that they put on a braced wall.

The wall is hinged at each inner strut, which cuts it into simple beams. The first and the last overhang their struts.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from generator.model import Values

ENVELOPES = {
    "sand": ((0, 1), (1, 1)),
    "soft clay": ((0, 0), (0.25, 1), (1, 1)),
    "stiff clay": ((0, 0), (0.25, 1), (0.75, 1), (1, 0)),
}
"""The corners of each, as shares of the cut's depth and of the peak pressure."""


class Piece(NamedTuple):
    """A rectangle or a triangle of pressure on a beam. Its `arm` is its height above the beam's lower strut."""

    mean_pressure: float
    height: float
    arm: float

    @property
    def force(self) -> float:
        """Per length of cut."""
        return self.mean_pressure * self.height


def envelope_corners(envelope: str, peak: float, depth: float) -> list[tuple[float, float]]:
    """As (depth, pressure), from the top down."""
    return [(down * depth, share * peak) for down, share in ENVELOPES[envelope]]


def beam_ends(depth: float, struts: Sequence[float]) -> list[tuple[float, float]]:
    """The depths of the top and the bottom of each beam."""
    return list(pairwise((0, *struts[1:-1], depth)))


def beam_pieces(envelope: str, peak: float, depth: float, struts: Sequence[float]) -> list[list[Piece]]:
    """The pressure on each beam, cut into rectangles and triangles."""
    depths, pressures = zip(*envelope_corners(envelope, peak, depth), strict=True)
    beams = []
    for (top, bottom), strut in zip(beam_ends(depth, struts), struts[1:], strict=True):
        pieces = []
        for start, end in pairwise((top, *(z for z in depths if top < z < bottom), bottom)):
            first, last = map(float, np.interp((start, end), depths, pressures))
            height, heavy_third = end - start, 2 / 3 if last > first else 1 / 3
            pieces.append(Piece(min(first, last), height, strut - start - height / 2))
            pieces.append(Piece(abs(last - first) / 2, height, strut - start - heavy_third * height))
        beams.append([piece for piece in pieces if piece.force])
    return beams


def beam_loads(envelope: str, peak: float, depth: float, struts: Sequence[float]) -> list[float]:
    """The whole load on each beam, per length of cut."""
    return [sum(piece.force for piece in beam) for beam in beam_pieces(envelope, peak, depth, struts)]


def beam_moments(envelope: str, peak: float, depth: float, struts: Sequence[float]) -> list[float]:
    """The moment of each beam's load about its lower strut."""
    return [
        sum(piece.force * piece.arm for piece in beam) for beam in beam_pieces(envelope, peak, depth, struts)
    ]


def strut_reactions(upper: Sequence[float], lower: Sequence[float]) -> list[float]:
    """Each strut takes the `lower` reaction of the beam above it and the `upper` one of the beam below."""
    return [above + below for above, below in zip((0, *lower), (*upper, 0), strict=True)]


def loads_in_words(v: Values) -> list[str]:
    """The key's lines for `beam_loads`, from a question's p, H, z_struts and, in clay, envelope."""
    return _in_words(v, "mean pressure × height", r"{mean_pressure:.5g} \times {height:.4g}")


def moments_in_words(v: Values) -> list[str]:
    """The key's lines for `beam_moments`."""
    return _in_words(
        v, "mean pressure × height × arm", r"{mean_pressure:.5g} \times {height:.4g} \times {arm:.5g}"
    )


def reactions_in_words(v: Values) -> list[str]:
    """The key's lines for `strut_reactions`, from a question's R_upper and R_lower."""
    above, below = ([v.text(name, beam) for beam in range(len(v[name]))] for name in ("R_lower", "R_upper"))
    inner = [
        f"{up} from the beam above, and {down} from the beam below"
        for up, down in zip(above, below[1:], strict=False)
    ]
    return [f"{below[0]} from the top beam", *inner, f"{above[-1]} from the bottom beam"]


def _in_words(v: Values, words: str, term: str) -> list[str]:
    beams = beam_pieces(v.get("envelope", "sand"), v.p, v.H, v.z_struts)
    sums = (" + ".join(term.format(**piece._asdict()) for piece in beam) for beam in beams)
    return [
        f"Beam {number}, from {top:g} to {bottom:g} {v.unit_of('H')} deep, as {words}: ${text}$"
        for number, ((top, bottom), text) in enumerate(zip(beam_ends(v.H, v.z_struts), sums, strict=True), 1)
    ]
