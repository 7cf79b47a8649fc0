"""Turns the numbers and arrays of numpy and sympy into Python's own.

An author may work with either library. All that comes from a question passes through here, so the engine and
the record meet only numbers, words and tuples. Neither library is imported for that.
"""

from numbers import Number
from typing import Any

_PLAIN = frozenset((float, int, str, bool, type(None)))


def is_sympy(value: object) -> bool:
    return any(kind.__module__.startswith("sympy.") for kind in type(value).__mro__)


def plain_value(value: Any) -> Any:
    """Lists and arrays become tuples. What is no number or list, such as a formula, is left as it is."""
    kind = type(value)
    if kind in _PLAIN or (kind is tuple and _PLAIN.issuperset(map(type, value))):
        return value
    if kind is tuple or isinstance(value, list | range):
        return tuple(map(plain_value, value))
    if is_sympy(value):
        return _from_sympy(value)
    if hasattr(kind, "dtype"):
        if value.dtype.kind == "f" and value.dtype.itemsize < 8:
            value = value.astype(str).astype(float)  # Otherwise 0.1 would gain a tail of false digits.
        return plain_value(value.tolist())
    return float(value) if isinstance(value, Number) and not isinstance(value, int | complex) else value  # type: ignore[arg-type]


def _from_sympy(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return plain_value(list(value) if 1 in value.shape else value.tolist())
    if getattr(value, "is_Boolean", False) and value.is_Atom and not value.free_symbols:
        return bool(value)
    if not getattr(value, "is_number", False):
        return value
    if value.is_Integer:
        return int(value)
    number = complex(value)
    return number if number.imag else number.real
