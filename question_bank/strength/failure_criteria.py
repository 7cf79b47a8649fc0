import math

from generator.drawing import panels
from generator.model import Question
from generator.soil.figures import Circle, mohr_circles

q = Question("failure-criteria", topic="strength", title="Two failure criteria", marks=6)

def envelope(cohesion, phi, centres, x_label, equation, intercept):
    """Circles that touch the envelope."""
    radii = [cohesion * math.cos(math.radians(phi)) + centre * math.sin(math.radians(phi)) for centre in centres]
    circles = [Circle(centre - radius, centre + radius) for centre, radius in zip(centres, radii, strict=True)]
    plot = mohr_circles(equation, circles, envelope=(cohesion, phi), envelope_label=equation, half=True, qualitative=True,
        x_label=x_label, y_label=r"$\tau$", width=190)
    plot.include((10, 5))
    plot.dot((0, cohesion), intercept, side="left")
    return plot

with q.part("""Compare the Tresca and Mohr–Coulomb failure criteria for soil. For each, give its equation, say which stresses it
        uses and when it applies, and sketch its envelope with Mohr circles at failure.""",
        id="comparison", marks=6, space=115, sketch=True):
    q.rubric("criteria",
        (1, r"**Tresca:** $\tau_f = s_u$, in total stress. The strength does not depend on the normal stress."),
        (1, """It applies to saturated clay loaded without drainage, in the short term: more confining stress then
            only raises the pore pressure."""),
        (1, "Its sketch has a horizontal envelope, touched by total-stress circles of one size."),
        (1, r"""**Mohr–Coulomb:** $\tau_f = c' + \sigma' \tan\phi'$, in effective stress. The strength is frictional,
            and grows with $\sigma'$."""),
        (1, """It applies to any soil whose pore pressure is known. That usually means drained or long-term loading,
            but it also holds without drainage."""),
        (1, r"""Its sketch has a line at $\phi'$ with the intercept $c'$, touched by effective-stress circles that grow with
            the stress."""))

    @q.figure("The two envelopes, with circles at failure.", on="key")
    def envelopes(v):
        tresca = envelope(1.6, 0, (2.6, 5, 7.6), r"$\sigma$", r"$\tau_f = s_u$", "$s_u$")
        coulomb = envelope(0.7, 22, (2.4, 6.2), r"$\sigma'$", r"$\tau_f = c' + \sigma' \tan\phi'$", "$c'$")
        alt = "A horizontal envelope over equal circles, and a sloping one over growing circles"
        return panels(alt, [tresca, coulomb], ["Tresca", "Mohr–Coulomb"])
