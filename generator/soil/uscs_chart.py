"""The plasticity chart, and the sheet that gives it with the table of USCS groups."""

import math

from generator.drawing import Axis, Plot
from generator.model import Aid


def plasticity_chart(point: tuple[float, float] | None = None) -> Plot:
    """The chart, with a soil's (LL, PI) if one is given. It grows to hold that point."""
    LL, PI = point or (0, 0)
    right = max(100, 50 * math.ceil(max(LL / 0.95, PI / 0.57) / 50))
    top = 0.6 * right
    alt = "Plasticity chart, with the A-line and the U-line" + (", and the soil's point" if point else "")
    x, y = Axis("Liquid limit, LL (%)", 0, right), Axis("Plasticity index, PI (%)", 0, top)
    plot = Plot(alt, x, y, width=330, height=198)
    a_start, a_end = (20 + 4 / 0.73, 4), min(right, 20 + top / 0.73)
    plot.polygon([(4, 4), a_start, (20 + 7 / 0.73, 7), (7, 7)], fill="light", style="thin")
    plot.line([a_start, (a_end, 0.73 * (a_end - 20))], "A-line", along=0.85, sloped=True, style="thick")
    plot.line([(16, 0), (16, 7.2), (8 + top / 0.9, top)], "U-line", along=0.85, sloped=True, style="dashed")
    plot.line([(50, 0), (50, top)])
    plot.label((0.68 * right, 0.445 * right), "CH or OH")
    plot.label((0.8 * right, 0.15 * right), "MH or OH")
    if right == 100:  # A wider chart has no room for these.
        plot.label((41.5, 22), "CL or OL", size=8)
        plot.label((41, 4.5), "ML or OL", size=8)
        plot.leader((11, 6), "CL-ML", side="above", length=20)
    if point:
        plot.dot(point, f"({LL:.1f}, {PI:.1f})".replace(".0", ""), side="above left", style="accent")
    return plot


_COARSE_GROUPS = """
| Fines | Grading | Fines plot as | Gravel | Sand |
|:--|:--|:--|:-:|:-:|
| below 5 % | well graded | any | GW | SW |
| | poorly graded | any | GP | SP |
| 5 to 12 % | well graded | ML or MH | GW-GM | SW-SM |
| | well graded | CL, CH or CL-ML | GW-GC | SW-SC |
| | poorly graded | ML or MH | GP-GM | SP-SM |
| | poorly graded | CL, CH or CL-ML | GP-GC | SP-SC |
| above 12 % | any | ML or MH | GM | SM |
| | any | CL or CH | GC | SC |
| | any | CL-ML | GC-GM | SC-SM |
"""

_FINE_GROUPS = """
| Place on the chart | LL below 50 % | LL 50 % or more |
|:--|:-:|:-:|
| On or above the A-line, PI above 7 % | CL | CH |
| On or above the A-line, PI 4 to 7 % | CL-ML | – |
| Below the A-line, or PI below 4 % | ML | MH |
| Anywhere, if organic | OL | OH |
"""

USCS_SHEET = Aid(
    "Unified Soil Classification System",
    r"""
    After ASTM D2487. Gravel is retained on 4.75 mm, and fines pass 0.075 mm. **With less than 50 % of fines,** a
    soil is a gravel if it has more gravel than sand, and otherwise a sand. It is well graded if
    $C_z$ (also written $C_c$) is from 1 to 3, and $C_u$ is at least 4 for a gravel or 6 for a sand.
    """,
    _COARSE_GROUPS,
    """
    **With 50 % of fines or more,** a soil is a silt or a clay. It is organic if oven-drying lowers its liquid
    limit to less than 0.75 of the natural value. A soil that is mainly plant tissue is peat, PT.
    """,
    _FINE_GROUPS,
    r"The A-line is $\mathrm{PI} = 0.73\,(\mathrm{LL} - 20)$, and the U-line $\mathrm{PI} = 0.9\,(\mathrm{LL} - 8)$.",
    plasticity_chart,
)
