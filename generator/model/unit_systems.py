"""What a question in SI units declares about US customary ones."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Literal

from generator.expression.units import parse, respelt

Units = Literal["si", "us"]

_WANTED: ContextVar[Units] = ContextVar("units", default="si")


@contextmanager
def declaring_for(units: Units) -> Iterator[None]:
    """A question file that runs inside this makes its `q.either` choices for these units."""
    token = _WANTED.set(units)
    try:
        yield
    finally:
        _WANTED.reset(token)


def wanted_units() -> Units:
    return _WANTED.get()


class USUnits:
    """Says that a question's words and figures suit both systems, and lists the units that are not the usual ones.

    `USUnits({"kPa": "ksf"}, Sc="in", dz=("in", 0.0001))` sets one for all values in kPa, and two by name. The second
    of a pair is the given's step, or the step's `rounded_to` or `round_up`.
    """

    def __init__(
        self, by_unit: Mapping[str, str] | None = None, /, **by_name: str | tuple[str, float]
    ) -> None:
        self.by_unit = {respelt(si): respelt(us) for si, us in (by_unit or {}).items()}
        self.by_name = {name: respelt(us[0] if isinstance(us, tuple) else us) for name, us in by_name.items()}
        self.steps = {name: us[1] for name, us in by_name.items() if isinstance(us, tuple)}
        for unit in (*self.by_unit, *self.by_unit.values(), *self.by_name.values()):
            parse(unit)


@dataclass(frozen=True)
class SIOnly:
    """Says why a question makes no sense in US units."""

    reason: str
