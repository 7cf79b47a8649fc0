"""Total stress, pore pressure and effective stress against depth."""

from collections.abc import Sequence

from generator.drawing import Axis, Plot

Row = tuple[float, float, float]
"""A depth, with the total stress and the pore pressure there."""


def stress_diagram(
    rows: Sequence[Row], depth: float, stresses: tuple[float, float], units: tuple[str, str]
) -> Plot:
    """Straight lines through `rows`, or with none, graph paper. Two rows at one depth make a jump.

    The axes reach `depth` and hold both `stresses`. `units` are those of depth and of stress.
    """
    alt = "Total stress, pore pressure and effective stress against depth" if rows else "Graph paper"
    across = Axis(f"Stress ({units[1]})", cover=stresses)
    down = Axis(f"Depth ({units[0]})", 0, cover=[depth], reverse=True)
    plot = Plot(alt, across, down, width=300, height=170, grid="paper", x_on_top=True)
    if rows:
        for name, style, points in (
            (r"Total stress, $\sigma$", "solid", [(total, z) for z, total, _ in rows]),
            ("Pore pressure, $u$", "water dashed", [(u, z) for z, _, u in rows]),
            (r"Effective stress, $\sigma'$", "accent thick", [(total - u, z) for z, total, u in rows]),
        ):
            plot.line(points, style=style)
            plot.legend(name, style=style)
    return plot
