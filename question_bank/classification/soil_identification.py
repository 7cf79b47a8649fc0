"""The limits and the group symbol. The givens, and the parts on the grading, are declared in the two helpers."""

from generator.model import call, const, mean, percent
from generator.soil.index_tests import liquid_limit
from generator.soil.uscs import FINES_SIEVE, GRAVEL_SIEVE, SYMBOLS, Sample
from generator.soil.uscs_chart import USCS_SHEET

from ._identification_data import blows, opening, q, w_cup, w_thread
from ._index_graphs import flow_graph, flow_reading, joined_curve
from ._particle_sizes import Cu, Cz, curves, finer
from ._uscs_steps import SHARE, place_on_chart


def finer_than(size, *readings):
    return joined_curve(*readings).finer(size)


def group_symbol(*values):
    return Sample(*values).symbol


def suspected_organic(v):
    return "landfill" in v.site and v.symbol == "CH"


with q.part(
    """
    The part of the soil that passes 0.425 mm was tested in the Casagrande cup, with the results below. Threads of it crumbled
    at a diameter of 3 mm with water contents of {{ w_thread }}. Plot the flow line, and find the liquid limit and the
    plastic limit, each to one decimal place.
    """,
    id="atterberg-limits",
    marks=10,
    space=25,
):
    q.table(blows, w_cup, headings={blows: "Blows", w_cup: "Water content"}, caption="Casagrande cup.", across=True)
    q.rubric(
        "flow_plot",
        (2, "The trials are plotted correctly, with the blows on the logarithmic scale."),
        (2, "One straight line of best fit is drawn, not a line from point to point."),
    )
    LL = q.step(
        "LL",
        call(liquid_limit, blows, w_cup),
        "%",
        marks=4,
        ask=True,
        tol=0.021,
        say="The liquid limit is the water content at which the groove closes in 25 blows",
        how=flow_reading,
    )
    q.graph("Flow line.")(flow_graph)
    PL = q.step("PL", mean(w_thread), "%", marks=2, ask=True, say="The plastic limit is the mean water content of the threads")
    q.possible(PL <= LL, "the plastic limit does not exceed the liquid limit")
    LL.mistake(
        "mean-of-trials",
        mean(w_cup),
        when=abs(mean(w_cup) - LL) > 0.025 * LL,
        say="The trials were averaged, not read at 25 blows.",
    )

with q.part(
    """
    From the grading and the Atterberg limits, find the soil's percentages of fines $F$, gravel $G$ and sand $S$, and its
    plasticity index. Then give its USCS group symbol, with your reasons. Use the attached table and chart.
    {% if "landfill" in site.value %}The soil's organic content was not tested.
    {% else %}The soil shows no sign of organic matter.{% endif %}
    """,
    id="group-symbol",
    marks=14,
    space=85,
):
    q.attach(USCS_SHEET)
    for regime, readings in curves:
        with regime:
            fines = q.step(
                "fines",
                call(finer_than, const(FINES_SIEVE, "mm"), *readings),
                "%",
                marks=1,
                ask=True,
                tex="F",
                possible=SHARE,
                say="Percentage of fines",
                how="Take the percentage finer than 0.075 mm from the grading.",
            )
    below_gravel = q.step(
        "below_gravel",
        call(finer_than, const(GRAVEL_SIEVE, "mm"), opening, finer),
        "%",
        marks=1,
        tex="P_{4.75}",
        possible=SHARE,
        say="Sand and fines together",
        how="Take the percentage finer than 4.75 mm from the grading.",
    )
    gravel = q.step(
        "gravel", percent(100) - below_gravel, "%", marks=1, ask=True, tex="G", possible=SHARE, say="Percentage of gravel"
    )
    sand = q.step("sand", below_gravel - fines, "%", marks=1, ask=True, tex="S", possible=SHARE, say="Percentage of sand")
    PI = q.step("PI", LL - PL, "%", marks=2, ask=True, say="Plasticity index")
    zone = place_on_chart(q, LL, PI, marks=2)
    symbol = q.decision(
        "symbol",
        call(group_symbol, gravel, sand, fines, zone, Cu, Cz),
        SYMBOLS,
        marks=4,
        ask=True,
        label="Group symbol",
        say="Go through the table of groups",
        how=lambda v: Sample(v.gravel, v.sand, v.fines, v.zone, v.Cu, v.Cz).decision_path(),
        also=lambda v: ["OH"] * suspected_organic(v),
    )
    q.text(
        lambda v: (
            suspected_organic(v)
            * """
        Credit OH too, where it is argued from the site's past as a landfill. An organic clay may plot above the A-line,
        but only a liquid limit after oven-drying, below 0.75 of the natural one, would prove it.
        """
        ),
        on="key",
    )

    sand.mistake("fines-left-in", below_gravel, say="The fines pass 4.75 mm too, and were not taken off.")
    symbol.mistake(
        "chart-only", zone, credit=1, when=fines < 50, say="The chart classifies the fines only. Most of this soil is coarse."
    )
    symbol.mistake(
        "grading-only",
        replace={fines: 0},
        credit=2,
        when=(fines >= 5) & (fines <= 12),
        say="From 5 to 12 % of fines, the fines need a symbol too.",
    )
