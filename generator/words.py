"""Small helpers for words and sentences."""

from collections.abc import Iterable


def counted(number: float, noun: str) -> str:
    """Such as "1 paper", "2.5 marks" or "1,200 rows"."""
    return f"{number:,.10g} {noun}" if number == 1 else f"{number:,.10g} {noun}s"


def join_present(separator: str, *pieces: str | None) -> str:
    """Joins the pieces that are not empty. It uses +, which keeps a phrase translatable."""
    text = ""
    for piece in filter(None, pieces):
        text = text + separator + piece if text else piece
    return text


def listed(items: Iterable[str], conjunction: str) -> str:
    """Such as "a, b or c"."""
    *others, last = items
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def one_slip_apart(one: str, other: str) -> bool:
    """Whether at most one character is wrong, missing, extra or out of place."""
    if abs(len(one) - len(other)) > 1:
        return False
    first, second = ({text[:at] + text[at + 1 :] for at in range(len(text) + 1)} for text in (one, other))
    return not first.isdisjoint(second)
