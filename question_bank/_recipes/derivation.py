"""A derivation

`state` is a premise, and `check` verifies each line that `follows`. A person marks it, and enters one number.
"""

from generator.model import Question, cos, sin, symbol, tan

q = Question("derivation", topic="slopes", title="A long slope of dry sand", marks=5)

gamma, z, beta, sigma, tau, F = map(symbol, ("gamma", "z", "beta", "sigma", "tau", "F"))
phi, strength = symbol("phi", tex=r"\phi'"), symbol("tau_f")

with q.part(r"""A long slope of dry sand, of unit weight $\gamma$, stands at an angle $\beta$. From the stresses on a plane
        parallel to its surface, at a depth $z$, find its factor of safety $F$ in terms of $\beta$ and $\phi'$.""", id="safety"):
    d = q.derivation("factor")
    normal = d.state(sigma, gamma * z * cos(beta) ** 2, marks=1, say="Resolve the weight of a column across the plane")
    shear = d.state(tau, gamma * z * sin(beta) * cos(beta), marks=1, say="Resolve it along the plane")
    friction = d.state(strength, sigma * tan(phi), marks=1, say="Sand has friction only")
    ratio = d.state(F, strength / tau, marks=1, say="The factor of safety is strength over stress")
    d.follows(F, tan(phi) / tan(beta), using=[ratio, friction, normal, shear], marks=1, say="The depth and the weight cancel")

q.script("The marker enters the marks of the lines that are right.", {"factor": "3"}, earns={"safety": 3})
