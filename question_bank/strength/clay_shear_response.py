import math

from generator.drawing import Axis, Plot, panels
from generator.model import Question, choice

q = Question("clay-shear-response", topic="strength", title="Stress history and shearing", marks=4)

q.given("drainage", "", choice("drained", "undrained"), original="drained")

def hardening(strain):
    return 1 - math.exp(-strain / 2)

def hump(strain, peak):
    return strain / peak * math.exp(1 - strain / peak)

def reversal(strain):
    """A little contraction, then dilation, which counts as negative."""
    return 0.25 * hump(strain, 1) - 0.8 * (1 - math.exp(-((strain / 3.2) ** 2)))

def both_clays(title, limits, normal, over, sides=("below", "above")):
    plot = Plot(title, Axis(r"$\varepsilon_a$", 0, 11), Axis(title, *limits), qualitative=True, width=170, height=120)
    plot.function(normal, 0, 10, "NC", side=sides[0], along=0.45, style="accent")
    plot.function(over, 0, 10, "OC", side=sides[1], along=0.55, style="dashed")
    return plot

with q.part(r"""Two specimens of one saturated clay are at the same effective stress. One is normally consolidated (NC) and the
        other heavily over-consolidated (OC). Both are sheared in {{ drainage }} triaxial compression. For both, sketch the
        deviator stress $q$ and the {{ "change of volume" if drainage == "drained" else "excess pore pressure" }} against
        the axial strain $\varepsilon_a$.""", id="sketches", marks=4, space=130, sketch=True):
    q.rubric("curves",
        (1, "NC: $q$ rises steadily and levels off at large strain, with little or no peak."),
        (1, """OC: it is stiffer, and {% if drainage == "drained" %}reaches a peak at small strain. It then softens
            towards the same critical-state strength as the NC clay.{% else %}levels off at a higher strength, since it
            is denser and its volume cannot change. A slight peak is also right.{% endif %}"""),
        (1, """NC: {% if drainage == "drained" %}it contracts throughout, ever more slowly.{% else %}it tries to contract, so the
            excess pore pressure is positive, and rises to a steady value.{% endif %}"""),
        (1, """OC: {% if drainage == "drained" %}it contracts a little, then dilates, fastest near the peak.{% else %}the excess
            pore pressure rises a little, then turns negative as the clay tries to dilate.{% endif %}"""))

    @q.figure("The two clays in {{ drainage }} shear.", on="key")
    def responses(v):
        if v.drainage == "drained":
            stress = both_clays("$q$", (0, 1.7), hardening, lambda x: hardening(x) + 0.75 * hump(x, 1.7))
            second = both_clays("Increase in volume", (-1.1, 1.1), lambda x: -0.85 * hardening(x), lambda x: -reversal(x))
        else:
            stress = both_clays("$q$", (0, 1.7), lambda x: 0.65 * hardening(1.5 * x), lambda x: 1.4 * hardening(1.3 * x))
            second = both_clays(r"$\Delta u$", (-1.1, 1.1), lambda x: 0.85 * hardening(x), reversal, ("above", "below"))
        return panels("The responses of normally consolidated and over-consolidated clay", [stress, second])
