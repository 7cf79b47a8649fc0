"""Steps, with their mistakes, that any question on the USCS takes."""

from generator.model import ANY, NOT_NEGATIVE, Limits, Question, Term, call, maximum, percent
from generator.model.kinds import Kind
from generator.model.quantities import Step
from generator.soil.uscs import SYMBOL_NAMES, ZONES, a_line, chart_zone, u_line, zone_reason
from generator.soil.uscs_chart import plasticity_chart


def grading_coefficients(q: Question, D10: Term, D30: Term, D60: Term, *, marks: float) -> tuple[Step, Step]:
    """The final answers Cu and Cz. Each earns `marks`."""
    Cu = q.step(
        "Cu", D60 / D10, marks=marks, ask=True, possible=Limits(at_least=1), say="Coefficient of uniformity"
    )
    Cu.bounded(at_least=maximum(D60 / D30, D30 / D10), say="$D_{30}$ lies between the other two sizes.")
    Cu.mistake("uniformity-inverted", D10 / D60, say="The ratio is upside down: $C_u$ is never below 1.")
    Cz = q.step("Cz", D30**2 / (D10 * D60), marks=marks, ask=True, say="Coefficient of gradation (curvature)")
    Cz.mistake(
        "not-squared", D30 / (D10 * D60), when=(D30 < 0.7) | (D30 > 1.5), say="$D_{30}$ was not squared."
    )
    between = "With $D_{30}$ between the other two sizes, $C_z$ lies between $1/C_u$ and $C_u$."
    return Cu, Cz.bounded(at_least=D10 / D60, at_most=D60 / D10, say=between)


def plasticity_index(q: Question, LL: Term, PL: Term, *, marks: float, exact: bool = False) -> Step:
    """The final answer PI. It is `exact` where the limits are given, not measured."""
    kind: Kind = "exact" if exact else "calculated"
    PI = q.step(
        "PI", LL - PL, "%", marks=marks, ask=True, kind=kind, possible=NOT_NEGATIVE, say="Plasticity index"
    )
    return PI.bounded(at_most=LL, say="The plasticity index cannot exceed the liquid limit.")


def place_on_chart(q: Question, LL: Term, PI: Term, *, marks: float) -> Step:
    """The final answers PI_A (the A-line's height) and zone, and the key's figure. Each answer earns `marks`."""
    say = "Height of the A-line at this liquid limit, worked out or read from the chart"
    PI_A = q.step(
        "PI_A",
        a_line(LL),
        "%",
        marks=marks,
        ask=True,
        tex=r"\mathrm{PI}_A",
        tol_abs=0.5,
        possible=ANY,
        say=say,
    )
    say = "This is the U-line. It is the A-line that separates clays from silts."
    PI_A.mistake("u-line", u_line(LL), say=say)
    say = "The factor 0.73 applies to the 20 as well."
    PI_A.mistake("bracket-dropped", 0.73 * LL - percent(20), credit=marks / 2, say=say)
    zone = q.decision(
        "zone",
        call(chart_zone, LL, PI, PI_A),
        ZONES,
        marks=marks,
        ask=True,
        label="Zone",
        say="Place the point on the plasticity chart",
        how=lambda v: zone_reason(v.LL, v.PI, v.PI_A),
        synonyms={zone: _other_names(zone) for zone in ("CL", "ML", "CH", "MH")},
    )
    q.figure("The soil on the plasticity chart.", on="key")(lambda v: plasticity_chart((v.LL, v.PI)))
    return zone


def _other_names(zone: str) -> list[str]:
    """As the chart labels a zone, and in words."""
    soil, degree = "clay" if zone[0] == "C" else "silt", "low" if zone[1] == "L" else "high"
    in_words = [f"{soil} of {degree} plasticity", f"{degree} plasticity {soil}"]
    return [f"{zone} or O{zone[1]}", *in_words, *SYMBOL_NAMES.get(zone, ())]
