"""The plasticity chart, and the sheet that gives it with the table of USCS groups."""

import math

from generator.drawing import Axis, Plot
from generator.model import Aid


def plasticity_chart(point: tuple[float, float] | None = None, *, width: float = 380) -> Plot:
    """The chart, with a soil's (LL, PI) if one is given. It grows to hold that point."""
    LL, PI = point or (0, 0)
    right = max(100, 50 * math.ceil(max(LL / 0.95, PI / 0.57) / 50))
    top = 0.6 * right
    plot = Plot(
        "Plasticity chart, with the A-line and the U-line" + (", and the soil's point" if point else ""),
        Axis("Liquid limit, LL (%)", 0, right),
        Axis("Plasticity index, PI (%)", 0, top),
        width=width,
        height=0.6 * width,
    )
    a_end = min(right, 20 + top / 0.73)
    plot.polygon([(4, 4), (20 + 4 / 0.73, 4), (20 + 7 / 0.73, 7), (7, 7)], fill="light", style="thin")
    plot.line(
        [(20 + 4 / 0.73, 4), (a_end, 0.73 * (a_end - 20))], "A-line", along=0.85, sloped=True, style="thick"
    )
    plot.line([(16, 0), (16, 7.2), (8 + top / 0.9, top)], "U-line", along=0.85, sloped=True, style="dashed")
    plot.line([(50, 0), (50, top)])
    plot.label((0.65 * right, 0.435 * right), "CH or OH")
    plot.label((0.8 * right, 0.15 * right), "MH or OH")
    if right == 100:  # A wider chart has no room for these.
        plot.label((41.5, 22), "CL or OL", size=8)
        plot.label((41, 4.5), "ML or OL", size=8)
        plot.leader((11, 6), "CL-ML", side="above", length=20)
    if point:
        plot.guide(point, style="accent thin dashed")
        plot.dot(point, f"({LL:.1f}, {PI:.1f})".replace(".0", ""), side="above left", style="accent")
    return plot


_GROUPS = r"""
| Soil | Fines | Test | Symbol |
|:--|:--|:--|:--|
| Gravel: more gravel than sand | below 5 % | $C_u \ge 4$ and $1 \le C_z \le 3$ | GW |
| | | otherwise | GP |
| | 5 to 12 % | graded as GW or GP; fines ML or MH | GW-GM, GP-GM |
| | | graded as GW or GP; fines CL, CH or CL-ML | GW-GC, GP-GC |
| | above 12 % | fines ML or MH; CL or CH; CL-ML | GM; GC; GC-GM |
| Sand: no more gravel than sand | below 5 % | $C_u \ge 6$ and $1 \le C_z \le 3$ | SW |
| | | otherwise | SP |
| | 5 to 12 % | graded as SW or SP; fines ML or MH | SW-SM, SP-SM |
| | | graded as SW or SP; fines CL, CH or CL-ML | SW-SC, SP-SC |
| | above 12 % | fines ML or MH; CL or CH; CL-ML | SM; SC; SC-SM |
| Silt or clay, LL below 50 % | 50 % or more | PI above 7 %, on or above the A-line | CL |
| | | PI from 4 to 7 %, on or above the A-line | CL-ML |
| | | PI below 4 %, or below the A-line | ML |
| | | organic | OL |
| Silt or clay, LL 50 % or more | 50 % or more | on or above the A-line; below it | CH; MH |
| | | organic | OH |
| Peat | any | mainly plant tissue, dark, with an organic smell | PT |
"""

USCS_SHEET = Aid(
    "Unified Soil Classification System",
    """
    Groups after ASTM D2487. Gravel is retained on the 4.75 mm sieve, and fines pass the 0.075 mm sieve. A soil with
    less than 50 % of fines is a gravel or a sand. $C_u$ is the coefficient of uniformity, and $C_z$ that of gradation
    (curvature). A soil is organic if oven-drying lowers its liquid limit to less than 0.75 of the natural value.
    """,
    _GROUPS,
    r"In per cent, the A-line is $\mathrm{PI} = 0.73\,(\mathrm{LL} - 20)$. "
    r"Natural soils lie below the U-line, $\mathrm{PI} = 0.9\,(\mathrm{LL} - 8)$.",
    plasticity_chart,
)
