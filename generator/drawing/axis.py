"""An axis as the author asks for it, and the limits and divisions that it gets."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal

from generator.drawing.text import typeset
from generator.errors import InputError
from generator.plain_values import plain_value

TICK_SIZE = 8.0
_FINEST = 3.4
"""Points. Closer lines run together on a photocopy."""
_MOST_STEPS = 200


@dataclass(frozen=True)
class Axis:
    """`low` and `high` are exact limits. One left out is a round number beyond the data and `cover`."""

    label: str = ""
    low: float | None = None
    high: float | None = None
    _: KW_ONLY
    log: bool = False
    reverse: bool = False
    cover: Sequence[float] = ()
    step: float | None = None
    ticks: Sequence[float] | Mapping[float, str] | None = None

    def __post_init__(self) -> None:
        vars(self).update({name: plain_value(value) for name, value in vars(self).items()})
        typeset(self.label)
        given = [value for value in (self.low, self.high, self.step, *self.cover) if value is not None]
        if not all(map(math.isfinite, given)):
            raise InputError(f"The axis '{self.label}' needs finite numbers.")
        if self.low is not None and self.high is not None and self.low >= self.high:
            raise InputError(
                f"The axis '{self.label}' needs low below high. To turn it round, use reverse=True."
            )
        if self.step is not None and self.step <= 0:
            raise InputError(f"The axis '{self.label}' needs a step above zero.")

    def span(self, data: Sequence[float]) -> tuple[float, float]:
        """The range that must show, as logarithms on a log axis."""
        values = [self.measure(v) for v in (*data, *self.cover, self.low, self.high) if v is not None]
        low = min(values, default=0) if self.low is None else self.measure(self.low)
        high = max(values, default=1) if self.high is None else self.measure(self.high)
        if high - low > 1e-9 * abs(high):
            return low, high
        room = abs(high) / 10 or 1
        return low - room if self.low is None else low, high + room if self.high is None else high

    def measure(self, value: float) -> float:
        if not self.log:
            return value
        if value <= 0:
            raise InputError(f"The log axis '{self.label}' cannot show {value:g}. Leave that point out.")
        return math.log10(value)


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is at least this large."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(digit * power for digit in (1, 2, 5, 10) if digit * power >= least * (1 - 1e-9))


class Scale:
    """An axis with its limits settled. `low` and `high` are logarithms on a log axis."""

    def __init__(
        self, axis: Axis, span: tuple[float, float], step: float, length: float, numbered: bool
    ) -> None:
        self.axis, self.length = axis, length
        self.step = 1.0 if axis.log else axis.step or step
        self.low, self.high = low, high = span
        if (high - low) / self.step > _MOST_STEPS:
            raise InputError(
                f"The axis '{axis.label}' would have over {_MOST_STEPS} divisions. Use a larger step."
            )
        spare = 0.06 * (high - low)
        if axis.low is None and low != 0:
            self.low = math.floor(low / self.step + 1e-9) * self.step if numbered else low - spare
        if axis.high is None:
            self.high = math.ceil(high / self.step - 1e-9) * self.step if numbered else high + spare

    def position(self, value: float) -> float:
        fraction = (self.axis.measure(value) - self.low) / (self.high - self.low)
        return self.length * (1 - fraction if self.axis.reverse else fraction)

    def limits(self) -> tuple[float, float]:
        return (10**self.low, 10**self.high) if self.axis.log else (self.low, self.high)

    def zero(self) -> float | None:
        return self.position(0) if not self.axis.log and self.low <= 0 <= self.high else None

    def _step_length(self) -> float:
        return self.length * self.step / (self.high - self.low)

    def _multiples(self, step: float) -> list[float]:
        first, last = math.ceil(self.low / step - 1e-6), math.floor(self.high / step + 1e-6)
        return [i * step for i in range(first, last + 1)]

    def _in_each_decade(self, digits: Sequence[float]) -> list[float]:
        decades = range(math.floor(self.low), math.floor(self.high + 1e-9) + 1)
        return self.shown([digit * 10.0**decade for decade in decades for digit in digits])

    def shown(self, values: Sequence[float]) -> list[float]:
        return [value for value in values if -0.01 <= self.position(value) <= self.length + 0.01]

    def major(self) -> list[float]:
        if not self.axis.log:
            return self._multiples(self.step)
        room = self._step_length()
        if room > 230:
            return self._in_each_decade(range(1, 10) if room > 380 else (1, 2, 3, 4, 5, 7))
        return self._in_each_decade((1, 2, 5) if room > 95 else (1,))

    def minor(self) -> list[float]:
        room = self._step_length()
        if self.axis.log:
            parts = 10 if room > 400 else 2 if room > 150 else 1
            fine = [digit / parts for digit in range(parts, 5 * parts)]
            return self._in_each_decade([*fine, 5, 6, 7, 8, 9] if room > 25 else [1, 2, 5])
        fine_step = round_step(self.step * _FINEST / room)
        while fine_step < self.step and abs(math.remainder(self.step / fine_step, 1)) > 1e-6:
            fine_step = round_step(fine_step * 1.1)
        return self._multiples(min(fine_step, self.step))

    def numbers(self) -> dict[float, str]:
        ticks = self.axis.ticks
        if isinstance(ticks, Mapping):
            return {value: ticks[value] for value in self.shown(list(ticks))}
        if ticks is not None:
            return {value: _plain(value) for value in self.shown(ticks)}
        if self.axis.log:
            return {value: _plain(value) for value in self.major() or self.limits()}
        decimals = max(0, -int(Decimal(f"{self.step:.6g}").as_tuple().exponent))
        return {value: f"{value:.{decimals}f}".replace("-", "−") if value else "0" for value in self.major()}


def _plain(value: float) -> str:
    mantissa, _, exponent = f"{value:.7g}".partition("e")
    if exponent:
        factor = "" if mantissa == "1" else mantissa + r" \times "
        return f"${factor}10^{{{int(exponent)}}}$"
    return mantissa.replace("-", "−")
