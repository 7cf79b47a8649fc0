"""The one kind of error that users see, and help with wording its mends."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches


class InputError(Exception):
    """Bad input. The message names the file, the place and the mend, and is shown with no traceback."""


def nearest(name: str, valid: Iterable[str]) -> str:
    """A sentence that offers the closest valid name, or lists them when none is close."""
    names = sorted(valid)
    by_lower = {candidate.lower(): candidate for candidate in names}
    close = get_close_matches(name.lower(), by_lower, n=1, cutoff=0.5)
    if close:
        return f"Did you mean '{by_lower[close[0]]}'?"
    return f"Choose from: {', '.join(names)}." if names else "There are none to choose from."


def as_typed(path: object) -> str:
    """A path as it is typed in a suggested command."""
    return f'"{path}"' if " " in str(path) else str(path)


def some_of(items: Sequence[object]) -> str:
    """The first few items for a sentence, and how many more there are."""
    shown = "; ".join(map(str, items[:10]))
    return f"{shown} and {len(items) - 10:,} more" if len(items) > 10 else shown
