"""Small helpers for putting sentences together."""


def counted(number: float, noun: str) -> str:
    """Such as "1 paper", "2.5 marks" or "1,200 rows"."""
    return f"{number:,.10g} {noun}" if number == 1 else f"{number:,.10g} {noun}s"


def join_present(separator: str, *pieces: str | None) -> str:
    """Joins the pieces that are not empty."""
    return separator.join(filter(None, pieces))
