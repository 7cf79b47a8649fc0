import math

from generator.drawing import panels
from generator.model import NOT_NEGATIVE, Limits, Question, USUnits, between, call, const, cos, deg, equals, number_of, sin, tan
from generator.soil.figures.slope_charts import SLOPE_CHARTS, chart_A, chart_B, curve_A, on_charts, slope_section
from generator.soil.symbols import SOIL

q = Question("infinite-slope", topic="slopes", title="An infinite slope with seepage", marks=10, symbols=SOIL,
    us=USUnits(c=("psf", 25)))

phi = q.given("phi", "deg", between(22, 36, step=1), original=20)
most_cohesion = const(1, "kPa") * (46 - number_of(phi, "deg"))  # A more clayey soil has less friction and more cohesion.
c = q.given("c", "kPa", between(0.4 * most_cohesion, most_cohesion, step=1), original=50)
beta = q.given("beta", "deg", between(17, phi + deg(4), step=1), original=30, possible=Limits(above=0, below=90),
    say="angle of the slope")
gamma = q.given("gamma", "kN/m^3", between(18, 21, step=0.5), original=20)
gamma_w = q.given("gamma_w", "kN/m^3", 9.81, original=10)
H = q.given("H", "m", between(2.5, 8, step=0.5), original=8, say="vertical depth of the slip plane")
X = q.given("X", "m", between(0.3 * H, 0.9 * H, step=0.1), original=4, possible=NOT_NEGATIVE,
    say="height of the water table above it")
q.possible(X <= H, "the water table is no higher than the ground")
q.possible((gamma > gamma_w) | equals(X, 0), "saturated soil is heavier than water")

q.text("""A long slope is inclined at {{ beta.eq }}. Its soil has {{ c.eq }}, {{ phi.eq }} and, both above and below the water
    table, {{ gamma.eq }}. The soil may slide on rock, along a plane parallel to the surface and {{ H.eq }} below it.
    {% if X == 0 %}The water table is no higher than that plane, so {{ X.eq }}.
    {% else %}Water seeps parallel to the surface, with its table {{ X.eq }} above that plane.
    {% endif %}Both $H$ and $X$ are measured vertically. Take {{ gamma_w.eq }}.""")

@q.figure("A length of the slope.")
def site(v):
    alt = f"A slope at {v.text('beta')}. The slip plane is {v.text('H')} deep, and the water table {v.text('X')} above it."
    s, (x, y) = slope_section(alt, v.beta, v.X / v.H, [v.label(name) for name in ("beta", "H", "X")], 220, 110)
    s.leader((0.68 * x, 0.68 * y), "Slip plane", side="below right", length=24)
    return s

def beyond_charts(v):
    """The paper may use the givens only, so the ratio is worked out again."""
    angle = math.radians(v.beta)
    if on_charts(1 / math.tan(angle), v.X / v.H * v.gamma_w / v.gamma * math.cos(angle) ** 2):
        return ""
    return r"These data lie beyond the charts: use $A = 1 - r_u/\cos^2\beta$ and $B = 1/(\sin\beta\cos\beta)$."

with q.part("""Find the pore pressure ratio $r_u$, read the parameters $A$ and $B$ from the attached charts, and find the factor
        of safety. Does the slope stand or slide?""", id="factor-of-safety", marks=10):
    q.attach(SLOPE_CHARTS)
    q.text(beyond_charts)
    ratio = q.step("cot_beta", 1 / tan(beta), marks=1, tex=r"\cot\beta", say="Slope ratio, with which to enter the charts")
    ru = q.step("ru", X / H * (gamma_w / gamma) * cos(beta) ** 2, marks=2, ask=True, possible=Limits(at_least=0, below=1),
        say="Pore pressure ratio, for seepage parallel to the face")
    ru.mistake("hydrostatic", X / H * (gamma_w / gamma), credit=1,
        say=r"The factor $\cos^2\beta$ was left out. The equipotentials are normal to the slope, so the head is less than $X$.")
    ru.mistake("water-at-surface", gamma_w / gamma * cos(beta) ** 2, credit=1, when=X < H,
        say="$X/H$ was left out, as if the water reached the ground.")
    A = q.step("A", 1 - ru * (1 + (1 / ratio) ** 2), marks=1.5, ask=True, tol_abs=0.03, possible=Limits(above=0, at_most=1),
        say="Read $A$ at this slope ratio, between the curves on either side of $r_u$",
        how="The chart is a plot of this expression, which candidates need not know.")
    A.mistake("dry-curve", 1, say="This is the curve for $r_u = 0$, a slope with no pore pressure.")
    B = q.step("B", ratio + 1 / ratio, marks=1.5, ask=True, tol_abs=0.1, say="Read $B$ at the same slope ratio",
        how="The chart is a plot of this expression.")

    @q.figure("The readings. The dashed curve is that for this slope's $r_u$.", on="key")
    def readings(v):
        charts = {"A": chart_A(165, 170, "major"), "B": chart_B(165, 170, "major")}
        if on_charts(v.cot_beta, v.ru):
            charts["A"].line(curve_A(v.ru), style="accent dashed")
            for name, plot in charts.items():
                plot.guide((v.cot_beta, v[name]), style="accent thin")
                plot.dot((v.cot_beta, v[name]), f"${name}$ = {v[name]:.2f}", side="below right", style="accent")
        return panels("The readings of A and B, marked on the charts", list(charts.values()))

    friction, cohesion = A * (tan(phi) / tan(beta)), B * (c / (gamma * H))
    FS = q.step("FS", friction + cohesion, marks=3, ask=True, say="Factor of safety, from friction and from cohesion")
    normal = q.interim("sigma_n", (gamma * H - gamma_w * X) * cos(beta) ** 2, "kPa", tex=r"\sigma'_n")
    shear = q.interim("tau", gamma * H * sin(beta) * cos(beta), "kPa")
    FS.route("equilibrium", (c + normal * tan(phi)) / shear, say="From the stresses on the slip plane")
    FS.mistake("no-cohesion", friction, credit=1, when=c > 0, say="The cohesion term was left out.")
    FS.mistake("buoyant-weight", replace={gamma: gamma - gamma_w}, credit=1.5,
        say="The cohesion term takes the total unit weight. The water is already allowed for in $A$.")
    q.require((FS >= 0.8) & (FS <= 2), "the factor of safety is one that a real slope might have")
    q.decision("verdict", call(lambda factor: "stands" if factor >= 1 else "slides", FS), ("stands", "slides"), marks=1, ask=True,
        synonyms={"stands": ["stand", "stable", "safe", "holds"], "slides": ["slide", "slips", "fails", "unstable", "unsafe"]},
        label="The slope", say="Compare the factor of safety with 1",
        how="""{% if FS < 1 %}It is below 1, so the strength on the plane cannot carry the soil.
        {% elif FS < 1.3 %}It is not below 1, but is short of the 1.3 to 1.5 that a design would ask for.
        {% else %}It is comfortably above 1.{% endif %}""")

q.script("The charts are read a little high, and the readings are used.", {"ru": 0.19, "A": 0.77, "B": 2.35, "FS": 1.22,
    "verdict": "stable"}, earns={"factor-of-safety": 10})
q.script("The student's own readings give 1.15, not 1.22.", {"ru": 0.19, "A": 0.73, "B": 2.22, "FS": 1.22}, earns={"FS": "none"})
q.script("The same readings, with the factor found from the stresses: (50 + 90 tan 20°)/69.3.",
    {"ru": 0.19, "A": 0.73, "B": 2.22, "FS": 1.19}, earns={"FS": "full"})
q.script("With no cohesion the slope slides, and that verdict follows.", {"ru": 0.188, "A": 0.75, "B": 2.3, "FS": 0.473,
    "verdict": "fails"}, earns={"FS": 1, "verdict": "full"})
