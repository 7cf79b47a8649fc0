"""Lets a figure that is given plain numbers label them in the unit of the question's data."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

Choose = Callable[[str, Sequence[float]], str]

_CHOOSE: ContextVar[Choose | None] = ContextVar("choose", default=None)


@contextmanager
def units_from(choose: Choose) -> Iterator[None]:
    """While a question's figure is drawn, `choose` answers for `data_unit`."""
    token = _CHOOSE.set(choose)
    try:
        yield
    finally:
        _CHOOSE.reset(token)


def data_unit(usual: str, numbers: Iterable[float] = ()) -> str:
    """The printed unit of these numbers, which measure what `usual` does. Outside a question it is `usual`."""
    choose = _CHOOSE.get()
    return choose(usual, list(numbers)) if choose else usual
