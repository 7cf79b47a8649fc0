"""Simulates the readings of an oedometer test from the true properties of a clay."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from generator.model import Rng
from generator.soil.consolidation import degree_of_consolidation
from generator.soil.yield_stress import casagrande_on_curve

_DIAL_SCATTER = 0.001  # mm


@dataclass(frozen=True)
class Specimen:
    """Lengths are in millimetres, times in minutes and stresses in kPa.

    The recompression and virgin lines meet at the stress `corner`, which the curve rounds off over a `bend_width` in
    log cycles. Casagrande's construction gives a higher stress than that, the more so the wider the bend.
    """

    height: float
    e0: float
    Cr: float
    Cc: float
    C_alpha: float
    cv: float
    corner: float
    bend_width: float

    def compression(self, stress: float, seating: float) -> float:
        """From the seating load to the end of the step to `stress`."""

        def fall_in_void_ratio(load: float) -> float:
            cycles = math.log10(load / self.corner)
            beyond_bend = self.bend_width * math.log1p(math.exp(cycles / self.bend_width))
            return self.Cr * cycles + (self.Cc - self.Cr) * beyond_bend

        return self.height / (1 + self.e0) * (fall_in_void_ratio(stress) - fall_in_void_ratio(seating))

    def compressions(self, stresses: Sequence[float], rng: Rng) -> list[float]:
        """The total compression at the end of each load step. The seating load is half the first."""
        return [self.compression(stress, stresses[0] / 2) + rng.scatter(_DIAL_SCATTER) for stress in stresses]

    def yielding_at(self, pc: float, stresses: Sequence[float]) -> "Specimen":
        """This specimen, with its corner moved to where Casagrande's construction on these loads gives about `pc`."""
        moved = self
        for _ in range(2):
            curve = [-moved.compression(stress, stresses[0]) for stress in stresses]
            moved = replace(moved, corner=moved.corner * pc / casagrande_on_curve(stresses, curve).stress)
        return moved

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
