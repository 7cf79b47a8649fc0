"""The parts of soil-identification on the grading: the sieve table, the curve and its coefficients."""

from generator.model import NOT_NEGATIVE, call, cumulative, percent, total

from ._identification_data import hydrometer, mass_empty, mass_full, opening, pan_finer, q, sieves_only, size_hyd
from ._index_graphs import SHARES, caution, continuation, grading_graph, joined_curve, size_reading
from ._uscs_steps import SHARE, grading_coefficients

ONE_DECIMAL = 0.05


def size_at(share, *readings):
    return joined_curve(*readings).size(share)


q.text("A sample of soil from the site of {{ site }} is to be classified.")

with q.part(
    """
    A specimen was washed through a stack of sieves, and all that passed was kept in the pan. Each sieve and the pan were then
    dried and weighed with their soil. Find the percentage finer than each sieve, working in the table to
    at least one decimal place.
    """,
    id="sieve-table",
    marks=14,
    space=0,
):
    rows = (opening, "Pan")
    retained = q.step(
        "retained",
        mass_full - mass_empty,
        "g",
        marks=3,
        tex="m",
        labels=rows,
        possible=NOT_NEGATIVE,
        say="Mass of soil on each sieve and, last, in the pan",
    )
    mass = q.step("total_mass", total(retained), "g", marks=1, tex="M", say="Dry mass of the specimen, with the pan's soil")
    share = q.step(
        "percent_retained",
        retained / mass,
        "%",
        marks=3,
        tex="R",
        labels=rows,
        tol_abs=ONE_DECIMAL,
        possible=SHARE,
        say="Percentage retained",
    )
    coarser = q.step(
        "cumulative",
        cumulative(share),
        "%",
        marks=3,
        tex="C",
        labels=rows,
        possible=NOT_NEGATIVE,
        say="Cumulative percentage retained, from the top sieve down",
    )
    finer = q.step(
        "finer",
        percent(100) - coarser[:-1],
        "%",
        marks=4,
        ask=True,
        tex="P",
        labels=opening,
        possible=SHARE,
        say="Percentage finer than each sieve",
    )
    q.table(
        opening,
        mass_empty,
        mass_full,
        retained,
        share,
        coarser,
        finer,
        caption="Sieve analysis.",
        headings={
            opening: "Opening",
            mass_empty: "Empty",
            mass_full: "With soil",
            retained: "Soil",
            share: "Retained",
            coarser: "Cumulative",
            finer: "Finer",
        },
        padding={opening: "Pan"},
    )
    mass.mistake("pan-left-out", total(retained[:-1]), say="The soil in the pan was left out of the total.")
    finer.mistake(
        "not-cumulative",
        percent(100) - share[:-1],
        credit=1,
        say="Only each sieve's own percentage was taken from 100, not all above it too.",
    )

with sieves_only, q.part("Plot the grading curve. Join the points with straight lines.", id="grading-curve", marks=6, space=0):
    q.rubric(
        "grading_plot",
        (2, "Percentage finer is plotted against the sieve's opening, and the logarithmic scale is used correctly."),
        (3, "The points agree with the candidate's own table. Take off half a mark for each that does not."),
        (1, "The points are joined in order, and the pan, which has no size, is not plotted as a reading."),
    )
    q.graph("Grading curve.")(grading_graph)

with (
    hydrometer,
    q.part(
        """
    A hydrometer test on the soil in the pan gave the percentages $P'$ **of that soil** that are finer than the sizes below.
    Turn them into percentages of the whole specimen. Then plot the whole grading curve, joining the points with straight lines.
    """,
        id="grading-curve",
        marks=6,
        space=0,
    ),
):
    finer_hyd = q.step(
        "finer_hyd",
        pan_finer * finer[-1],
        "%",
        marks=3,
        ask=True,
        tex="P_h",
        tol_abs=ONE_DECIMAL,
        labels=size_hyd,
        possible=SHARE,
        say="Scale each reading by $P_n$, the share of the specimen that passed the finest sieve",
    )
    finer_hyd.mistake(
        "not-scaled", pan_finer, say="The hydrometer's percentages are of the pan's soil, not of the whole specimen."
    )
    q.table(
        size_hyd,
        pan_finer,
        finer_hyd,
        headings={size_hyd: "Size", pan_finer: "Of the pan", finer_hyd: "Of the whole"},
        caption="Hydrometer test.",
        across=True,
    )
    q.rubric(
        "grading_plot",
        (1, "Percentage finer is plotted against size, and the logarithmic scale is used correctly."),
        (2, "The sieve and hydrometer points agree with the candidate's own tables, and are joined in one curve."),
    )
    q.graph("Grading curve.")(grading_graph)

curves = ((sieves_only, (opening, finer)), (hydrometer, (opening, finer, size_hyd, finer_hyd)))

with q.part(
    "From the grading curve, find $D_{10}$, $D_{30}$ and $D_{60}$, the coefficient of uniformity $C_u$, and the coefficient "
    "of gradation (curvature) $C_z$.",
    id="grading-coefficients",
    marks=10,
    space=40,
):
    q.text(continuation)
    for regime, readings in curves:
        with regime:
            sizes = [
                q.step(
                    f"D{p}",
                    call(size_at, p, *readings),
                    "mm",
                    marks=2,
                    ask=True,
                    tex=f"D_{{{p}}}",
                    tol=0.1 if regime is sieves_only else 0.12,  # Half a millimetre on the paper, where the curve is flattest.
                    figures=3,
                    say=f"Size than which {p} % of the soil is finer",
                    how=size_reading(p),
                )
                for p in SHARES
            ]
            for p, size in zip(SHARES, sizes, strict=True):
                size.mistake(
                    "retained-for-finer",
                    call(size_at, 100 - p, *readings),
                    credit=0.5,
                    say="The sizes were read at 10, 30 and 60 % retained, not finer.",
                )
    Cu, Cz = grading_coefficients(q, *sizes, marks=2, ask=True)
    q.text(caution, on="key")
