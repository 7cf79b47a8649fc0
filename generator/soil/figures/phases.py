"""The phase diagram of a soil, and figures of its state between two extremes.

A paper's diagram is not to scale, as the heights would give answers away. The key's has the true proportions, unless
a phase would be too thin to label.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from generator.drawing import Axis, Plot, Sketch
from generator.drawing.text import typeset

_FILLS = {"Solids": "sand", "Water": "water", "Air": "white"}
_HEIGHT, _BREADTH, _THINNEST = 112, 62, 15  # points
_SCHEMATIC = (0.5, 0.28, 0.22)


def phase_diagram(
    alt: str,
    volumes: Mapping[str, str],
    masses: Mapping[str, str],
    *,
    shares: Sequence[float] = _SCHEMATIC,
    headings: tuple[str, str] = ("Volume", "Mass"),
) -> Sketch:
    """`volumes` and `masses` hold labels, by "Solids", "Water", "Air" and "Total".

    `shares` are the volumes of the solids, the water and the air, in any unit. A phase with none is left out.
    """
    whole = sum(shares)
    heights = {
        phase: max(_THINNEST, _HEIGHT * share / whole)
        for phase, share in zip(_FILLS, shares, strict=True)
        if share > 1e-9 * whole
    }
    top = sum(heights.values())
    s = Sketch(alt, width=_BREADTH, height=top)
    bottom = 0.0
    for phase, height in heights.items():
        s.rectangle((0, bottom), (_BREADTH, bottom + height), phase, fill=_FILLS[phase])
        for x, side, labels in ((0, "left", volumes), (_BREADTH, "right", masses)):
            if phase in labels:
                s.dimension((x, bottom), (x, bottom + height), labels[phase], side=side, offset=8)
        bottom += height
    for x, side, labels, heading in zip(
        (0, _BREADTH), ("left", "right"), (volumes, masses), headings, strict=True
    ):
        widest = max((typeset(text).width for phase, text in labels.items() if phase in heights), default=0)
        s.dimension((x, 0), (x, top), labels["Total"], side=side, offset=widest + 22)
        s.label((x, top + 6), heading, side=f"above {side}", bold=True, fixed=True)
    return s


def state_scale(
    alt: str,
    marks: Sequence[tuple[float, str]],
    states: Sequence[str],
    point: tuple[float, str] | None = None,
) -> Sketch:
    """A scale that rises to the right, cut into `states` at `marks`, each a value and its label.

    With one state more than marks it is open at both ends, as for Atterberg limits. With one fewer it is closed, as
    for the loosest and densest states of a sand. `point` is the soil's own value, with its label.
    """
    cuts = [value for value, _ in marks]
    values = [*cuts, point[0]] if point else cuts
    low, high = min(values), max(values)
    span = (high - low) or 1
    if len(states) > len(marks):
        cuts = [low - 0.4 * span, *cuts, high + 0.4 * span]
    unit = 1.8 * span / 330  # one point, on the scale
    s = Sketch(alt, width=330, height=60)
    for number, (state, (start, end)) in enumerate(zip(states, pairwise(cuts), strict=True)):
        if end > start:
            s.rectangle((start, 0), (end, 18 * unit), state, fill="light" if number % 2 else "white")
    for value, label in marks:
        s.leader((value, 0), label, side="below", length=7)
    if point:
        s.force((point[0], 18 * unit), -90, point[1], length=16, style="accent")
    return s


def shrinkage_plot(SL: float, w: float, V_dry: float, V_wet: float, unit: str, label: str) -> Plot:
    """The volume of a pat against its water content in per cent, as it dries from `w`. `label` is the limit's."""
    x, y = Axis("Water content (%)", low=0), Axis(f"Volume ({unit})", cover=[0.8 * V_dry, 1.1 * V_wet])
    plot = Plot(
        "The pat shrinks as it dries, but only down to the shrinkage limit", x, y, width=210, height=110
    )
    plot.line([(0, V_dry), (SL, V_dry), (w, V_wet)], style="thick")
    plot.dot((0, V_dry), "Oven-dry", side="above right")
    plot.dot((w, V_wet), "Wet", side="above left")
    plot.dot((SL, V_dry), label, side="below right", style="accent")
    return plot
