"""Simulates the readings of an oedometer test from the true properties of a clay."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from generator.model import Rng
from generator.soil.consolidation import degree_of_consolidation

_BEND_WIDTH = 0.03  # log cycles of stress
_DIAL_SCATTER = 0.001  # mm


@dataclass(frozen=True)
class Specimen:
    """Lengths are in millimetres, times in minutes and stresses in kPa."""

    height: float
    e0: float
    Cr: float
    Cc: float
    C_alpha: float
    cv: float
    pc: float

    def compressions(self, stresses: Sequence[float], rng: Rng) -> list[float]:
        """The total compression at the end of each load step. The seating load is half the first."""

        def fall_in_void_ratio(stress: float) -> float:
            beyond_bend = _BEND_WIDTH * math.log1p(math.exp(math.log10(stress / self.pc) / _BEND_WIDTH))
            return self.Cr * math.log10(2 * stress / stresses[0]) + (self.Cc - self.Cr) * beyond_bend

        solids = self.height / (1 + self.e0)
        return [solids * fall_in_void_ratio(stress) + rng.scatter(_DIAL_SCATTER) for stress in stresses]

    def time_scale(self, start: float, end: float) -> float:
        """The time that makes a time factor of 1, in the step between two total compressions."""
        return ((self.height - (start + end) / 2) / 2) ** 2 / self.cv

    def dial_readings(self, times: Sequence[float], start: float, end: float, rng: Rng) -> list[float]:
        """Bedding, Terzaghi's curve, and creep that sets in as it ends. The last reading is the whole step."""
        whole, scale = end - start, self.time_scale(start, end)

        def creep(time: float) -> float:
            cycles = math.log10(1 + (time / (1.5 * scale)) ** 4) / 4
            return self.C_alpha * self.height / (1 + self.e0) * cycles

        bedding = whole * rng.uniform(0.02, 0.06)
        primary = whole - bedding - creep(times[-1])
        exact = [bedding + primary * degree_of_consolidation(t / scale) + creep(t) for t in times[1:-1]]
        return [0, *(reading + rng.scatter(_DIAL_SCATTER) for reading in exact), whole]
