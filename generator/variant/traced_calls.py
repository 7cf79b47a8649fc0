"""Runs an author's Python function on numbers that remember their units, to see what it does with them.

A function gets bare numbers, so the check of dimensions cannot see inside it. Here each number carries its unit through
the arithmetic, and a copy of the function runs with versions of sin, radians and the like that look at it. Once the
function multiplies by a factor that may be a conversion, or hands a number to a library, the unit is lost and nothing
more is said of it. So this finds slips, but does not prove a function right.
"""

import math
import operator
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from itertools import combinations
from types import CellType, FunctionType, ModuleType
from typing import Any

from generator.expression.numbers import cells
from generator.expression.units import ONE, Unit, parse

_DEGREE = Unit(math.pi / 180)
_LIBRARIES = ("math", "numpy", "sympy")
_DIRECT = ("sin", "cos", "tan")
_INVERSE = ("asin", "acos", "atan", "atan2", "arcsin", "arccos", "arctan", "arctan2")
# These shifts leave the tangent of an angle, or of two thirds of it, as it was if the angle is taken in radians.
_WHOLE_TURNS = (2 * math.pi, 600 * math.pi)
_PLAIN_NUMBERS = (0, 0.5, 1, 2, 3, 4, math.pi)
_USUAL_FACTORS = (12, 24, 60, 144, 365, 1440, 3600, 86_400, 25.4, 0.3048, 180, 180 / math.pi)

DEGREES_AS_RADIANS = "takes a sine, cosine or tangent of an angle in degrees, and Python works in radians"


class Trace:
    """What one run has shown of a function.

    It `converts` if it has a factor that may be a conversion, `is_fitted` if it has the numbers of a correlation, and
    `inverts` if it takes an inverse sine, cosine or tangent.
    """

    def __init__(self, units: Sequence[Unit]) -> None:
        self.slips: list[str] = []
        self.converts = self.is_fitted = self.inverts = False
        ratios = (a.scale / b.scale for a, b in combinations(units, 2) if a.dimension == b.dimension)
        self._factors = (*_USUAL_FACTORS, *ratios)

    def may_convert(self, factor: float) -> bool:
        size = abs(factor)
        if size in (0, 1) or not math.isfinite(size):
            return False
        is_known = any(
            math.isclose(s, usual, rel_tol=0.002) for s in (size, 1 / size) for usual in self._factors
        )
        return is_known or math.isclose(math.log10(size), round(math.log10(size)))


def _arithmetic(rule: Callable[..., Unit | None], apply: Callable[..., Any]) -> tuple[Any, Any]:
    """A method and its reflection. `rule` gives the unit of the result from the two operands."""

    def work(traced: "Traced", left: Any, right: Any) -> Any:
        if not isinstance(left, int | float) or not isinstance(right, int | float):
            return NotImplemented
        value = apply(float(left), float(right))
        if any(not isinstance(x, Traced) and abs(x) not in _PLAIN_NUMBERS for x in (left, right)):
            traced.trace.is_fitted = True
        unit = rule(traced.trace, left, right)
        return Traced(value, unit, traced.trace) if type(value) is float else value

    return lambda self, other: work(self, self, other), lambda self, other: work(self, other, self)


def _unit_as_factor(trace: Trace, number: float) -> Unit | None:
    if isinstance(number, Traced):
        return number.unit
    if trace.may_convert(number):
        trace.converts = True
        return None
    return ONE


def _product(power: int) -> Callable[[Trace, float, float], Unit | None]:
    def rule(trace: Trace, left: float, right: float) -> Unit | None:
        first, second = _unit_as_factor(trace, left), _unit_as_factor(trace, right)
        return None if first is None or second is None else first * second**power

    return rule


def _power(trace: Trace, base: float, power: float) -> Unit | None:
    unit = getattr(base, "unit", None)
    return None if unit is None or isinstance(power, Traced) else unit**power


def _sum(trace: Trace, left: float, right: float) -> Unit | None:
    if not (isinstance(left, Traced) and isinstance(right, Traced)):
        unit: Unit | None = getattr(left if isinstance(left, Traced) else right, "unit", None)
        if not (unit and unit.same_as(parse("%"))):
            return unit
        if not isinstance(left, Traced) and left == 1:
            trace.slips.append("adds a number of per cent to 1, or takes it from 1, as if it were a fraction")
        return None if left and right else unit  # What follows may be any correlation.
    if left.unit is None or right.unit is None or left.unit.dimension != right.unit.dimension:
        return None
    if not left.unit.same_as(right.unit):
        # A correlation may well add a number of per cent to a plain number.
        if left.unit.dimension:
            trace.slips.append(
                f"adds or compares two values, each {left.unit.describe()}, in different units"
            )
        return None
    return left.unit


def _comparison(apply: Callable[..., Any]) -> Any:
    def compare(self: "Traced", other: Any) -> Any:
        if isinstance(other, Traced):
            _sum(self.trace, self, other)
        return apply(float(self), other)

    return compare


class Traced(float):
    """A number with its unit, or None once that is lost."""

    unit: Unit | None
    trace: Trace

    def __new__(cls, value: float, unit: Unit | None, trace: Trace) -> "Traced":
        traced = super().__new__(cls, value)
        traced.unit, traced.trace = unit, trace
        return traced

    def __reduce__(self) -> tuple[Any, ...]:
        return float, (float(self),)

    __add__, __radd__ = _arithmetic(_sum, operator.add)
    __sub__, __rsub__ = _arithmetic(_sum, operator.sub)
    __mul__, __rmul__ = _arithmetic(_product(1), operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(_product(-1), operator.truediv)
    __pow__, __rpow__ = _arithmetic(_power, operator.pow)
    __lt__, __le__, __gt__, __ge__ = map(_comparison, (operator.lt, operator.le, operator.gt, operator.ge))

    def __neg__(self) -> "Traced":
        return Traced(-float(self), self.unit, self.trace)

    def __abs__(self) -> "Traced":
        return Traced(abs(float(self)), self.unit, self.trace)


def _watched(name: str, function: Callable[..., Any], trace: Trace) -> Callable[..., Any]:
    """A library's function. What it returns has lost its unit, unless that is known."""

    def watch(*arguments: Any, **options: Any) -> Any:
        unit = getattr(arguments[0], "unit", None) if arguments else None
        if name in _DIRECT and unit and unit.same_as(_DEGREE):
            trace.slips.append(DEGREES_AS_RADIANS)
        value = function(*arguments, **options)
        if not isinstance(value, float):
            return value
        trace.inverts |= name in _INVERSE
        if name == "sqrt" and unit:
            return Traced(value, unit**0.5, trace)
        return Traced(value, ONE if name in (*_DIRECT, *_INVERSE) else None, trace)

    return watch


class _WatchedLibrary:
    def __init__(self, library: ModuleType, trace: Trace) -> None:
        self._library, self._trace = library, trace

    def __getattr__(self, name: str) -> Any:
        return _stand_in(getattr(self._library, name), self._trace)


def _stand_in(value: Any, trace: Trace) -> Any:
    if isinstance(value, ModuleType) and value.__name__ in _LIBRARIES:
        return _WatchedLibrary(value, trace)
    is_library_function = type(value).__name__ == "ufunc" or getattr(value, "__self__", None) is math
    return _watched(value.__name__, value, trace) if is_library_function else value


def _watched_copy(function: Any, trace: Trace, *, is_wrapped: bool = False) -> Any:
    """The function, those of its module and any that it wraps, with watched libraries. No module is changed."""
    if not isinstance(function, FunctionType):
        return _stand_in(function, trace)
    names: dict[str, Any] = {}

    def copy(own: FunctionType, closure: Any) -> FunctionType:
        twin = FunctionType(own.__code__, names, own.__name__, own.__defaults__, closure)
        twin.__kwdefaults__ = own.__kwdefaults__
        return twin

    for name, value in function.__globals__.items():
        is_own = isinstance(value, FunctionType) and value.__globals__ is function.__globals__
        names[name] = copy(value, value.__closure__) if is_own else _stand_in(value, trace)
    closure = tuple(
        CellType(_watched_copy(cell.cell_contents, trace, is_wrapped=True))
        if callable(cell.cell_contents) and not is_wrapped
        else cell
        for cell in function.__closure__ or ()
    )
    return copy(function, closure)


def _each(change: Callable[[Any], Any], value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(_each(change, cell) for cell in value)
    return value if isinstance(value, str) else change(value)


def slips_of(
    function: Callable[..., Any],
    values: Sequence[Any],
    units: Sequence[Unit],
    gives: Unit | None,
    run: Callable[[Any, Sequence[Any]], Any] = lambda function, values: function(*values),
) -> tuple[list[str], bool]:
    """What the function does wrongly with values in these units, and whether it seems to convert any.

    `gives` is the unit that its result is taken in. `run` calls it on a list of values.
    """
    trace = Trace([*units, *([gives] if gives else [])])
    traced = [
        _each(partial(Traced, unit=unit, trace=trace), v) for v, unit in zip(values, units, strict=True)
    ]
    # The function runs well on plain numbers, so a failure here only ends the trace.
    with suppress(Exception):
        result = run(_watched_copy(function, trace), traced)
        unit = getattr(result[0] if isinstance(result, list | tuple) else result, "unit", None)
        if gives and unit and (slip := _result_slip(unit, gives, trace)):
            trace.slips.append(slip)
    for index, unit in enumerate(units):
        if unit.same_as(_DEGREE) and _repeats_in_radians(lambda v: run(function, v), values, index):
            trace.slips.append(DEGREES_AS_RADIANS)
    return list(dict.fromkeys(trace.slips)), trace.converts


def _result_slip(have: Unit, want: Unit, trace: Trace) -> str:
    if trace.inverts and have.same_as(ONE) and want.same_as(_DEGREE):
        return "returns an angle in radians, which is taken as degrees"
    may_be_correlation = have.dimension != want.dimension or (trace.is_fitted and not want.dimension)
    if may_be_correlation or have.same_as(want):
        return ""
    return f"returns a value that needs a factor of {have.scale / want.scale:.4g} to be in the unit that it is taken in"


def _repeats_in_radians(run: Callable[[Sequence[Any]], Any], values: Sequence[Any], index: int) -> bool:
    """Whether the result depends on an angle, yet comes round again after 2 pi. This sees through any library."""

    def is_unmoved(shift: float) -> bool:
        shifted = [*values[:index], _each(lambda x: x + shift, values[index]), *values[index + 1 :]]
        before, after = (_numbers(run(given)) for given in (values, shifted))
        return all(math.isclose(x, y, rel_tol=1e-9) for x, y in zip(before, after, strict=True))

    with suppress(Exception):
        # Steps, such as those of a table, are unmoved by a tiny shift.
        return not is_unmoved(1e-3) and not is_unmoved(-1e-3) and any(map(is_unmoved, _WHOLE_TURNS))
    return False


def _numbers(result: Any) -> list[float]:
    return [float(cell) for cell in (result if hasattr(result, "__len__") else cells(result))]
