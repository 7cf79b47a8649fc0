"""The timed step of oedometer-tank: the rate of consolidation, and creep."""

from generator.model import NOT_NEGATIVE, call, const, log10
from generator.soil.oedometer import TAYLOR_STRETCH, ends_of_step, taylor

from ._oedometer_data import H0, d, dz, q, stress, t, timed
from ._oedometer_figures import taylor_construction
from ._oedometer_test import e0


def taylor_reading(v):
    found = taylor(v.t, v.d)
    return rf"""
        The readings up to {v.text("t", found.last)} lie on a straight line, which meets the axis at the corrected zero,
        {found.initial.intercept:.3f} mm. From there, draw a line with abscissae {TAYLOR_STRETCH} times as great. It
        cuts the curve at $\sqrt{{t_{{90}}}} = {found.root_t90:.3f}$, which is then squared.
    """


def mean_compression(stresses, readings, timed_stress):
    return sum(ends_of_step(stresses, readings, timed_stress)) / 2


def ends_reading(v):
    before, after = ends_of_step(v.stress, v.dz, v.stress_timed)
    return f"Take the mean of the total compressions before and after it, {before:.3f} mm and {after:.3f} mm."


with q.part(
    r"""
    For the timed step, find $t_{90}$ by Taylor's construction from the corrected zero. Find the coefficient of consolidation
    $c_v$, with $T_{90} = 0.848$ and the specimen's mean height in that step. Find the secondary compression index
    $C_\alpha = -\Delta e / \Delta\log_{10} t$ between {{ t[-3] }} and {{ t[-1] }}.
    """,
    id="rate-and-creep",
    marks=3.5,
    space=50,
):
    t90 = q.step(
        "t90",
        call(lambda minutes, readings: taylor(minutes, readings).root_t90 ** 2, t, d),
        "min",
        marks=1.5,
        tex="t_{90}",
        tol=0.15,
        figures=3,
        ask=True,
        say="Time for 90 % of the primary consolidation",
        how=taylor_reading,
    )
    q.require(lambda v: 3 * v.t[3] < v.t90 < v.t[-5], "three readings are on the straight part, and two are plotted after t90")
    q.figure("Taylor's construction.", on="key")(taylor_construction)
    dz_mean = q.step(
        "dz_mean",
        call(mean_compression, stress, dz, timed),
        "mm",
        tex=r"\Delta z_m",
        possible=NOT_NEGATIVE,
        say="Total compression midway through the timed step",
        how=ends_reading,
    )
    H_lab = q.step(
        "H_dr_lab",
        (H0 - dz_mean) / 2,
        "mm",
        marks=0.5,
        tex=r"H_{\mathrm{lab}}",
        say="Drainage path: the specimen drains through both faces",
    )
    cv = q.step(
        "cv",
        const(0.848, "", "T_{90}") * H_lab**2 / t90,
        "mm^2/min",
        marks=1,
        figures=3,
        ask=True,
        say="Coefficient of consolidation",
    )
    C_alpha = q.step(
        "C_alpha",
        (1 + e0) * (d[-1] - d[-3]) / (H0 * log10(t[-1] / t[-3])),
        marks=0.5,
        tol=0.02,
        figures=3,
        ask=True,
        possible=NOT_NEGATIVE,
        say="Fall in void ratio per log cycle of time, where $n$ is the last reading",
    )
    H_lab.mistake("whole-specimen", H0 - dz_mean, say="This is the specimen's whole height, but it drains through both faces.")
    C_alpha.mistake(
        "creep-strain",
        (d[-1] - d[-3]) / (H0 * log10(t[-1] / t[-3])),
        say="This is the strain per log cycle: it was not multiplied by $1 + e_0$.",
    )
