"""Gives a key's graph the axes and size of the paper's, so that a marker can lay one over the other."""

from generator.drawing.layout import Panels
from generator.drawing.plot import Plot


def plots_of(drawing: object) -> list[Plot]:
    members = drawing.drawings if isinstance(drawing, Panels) else [drawing]
    return [member for member in members if isinstance(member, Plot)]


def pairs(blank: object, solved: object) -> list[tuple[Plot, Plot]]:
    """Each plot of the paper's graph with the key's: by position, or else by the titles of their axes."""
    empty, full = plots_of(blank), plots_of(solved)
    if len(empty) == len(full):
        return list(zip(empty, full, strict=True))
    return [(one, other) for one in empty for other in full if one.titles == other.titles]
