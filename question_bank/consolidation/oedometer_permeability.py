from generator.model import Question, symbol

q = Question("oedometer-permeability", topic="consolidation", title="Permeability from an oedometer", marks=10)

k, cv, gamma_w, mv, av, e0 = map(symbol, ("k", "cv", "gamma_w", "mv", "av", "e0"))
T50, t50, H_dr = symbol("T50", "T_{50}"), symbol("t50", "t_{50}"), symbol("H_dr")
e1, added_stress = symbol("e1", "e_1"), symbol("d_sigma", r"\Delta\sigma'")

with q.part("""An oedometer measures no flow of water, yet one of its load steps gives the permeability $k$ of a clay.
    Say what you would read from the test, and derive an expression for $k$ in terms of those readings.""", id="route", marks=10):
    q.rubric("readings",
        (2, """Plot the step's compression against the logarithm of time, and read the time $t_{50}$ at which half of the
        primary consolidation is over. The root-time plot, with $t_{90}$ and $T_{90} = 0.848$, earns the same marks."""),
        (1, r"The specimen drains through both faces, so $H_{\mathrm{dr}}$ is half of its mean height during the step."),
        (1, "Find the void ratio at the start of the step, $e_0$, and at its end, $e_1$, from the specimen's heights."))
    d = q.derivation("expression")
    rate = d.state(cv, T50 * H_dr**2 / t50, marks=2,
                   say="The time factor at 50 % is $T_{50} = 0.197$, which gives the coefficient of consolidation")
    slope = d.state(av, (e0 - e1) / added_stress, marks=1,
                    say="The compressibility is the step's fall in void ratio over its rise in stress")
    volume = d.state(mv, av / (1 + e0), marks=1, say="Compressibility per unit of volume")
    definition = d.state(cv, k / (mv * gamma_w), marks=1, say="By the definition of $c_v$")
    d.follows(k, cv * mv * gamma_w, T50 * H_dr**2 / t50 * ((e0 - e1) * gamma_w / ((1 + e0) * added_stress)),
              using=[definition.solved_for(k), rate, volume, slope], marks=1, say="Permeability, from the lines above")
