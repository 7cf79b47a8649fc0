"""A correlation in per cent or degrees

Inside `empirical`, each quantity is its bare number in its declared unit, as in the textbook.
"""

from generator.model import Question, between, empirical, ln, log10

q = Question("correlation", topic="classification", title="Estimates from index tests")

LL = q.given("LL", "%", between(40, 80, step=1), original=55)
PI = q.given("PI", "%", between(0.45 * LL, 0.6 * LL, step=1), original=30)
s = q.given("s", "kPa", between(40, 150, step=2), tex=r"\sigma'_v", original=64)

q.text(r"""
    A normally consolidated clay has {{ LL.eq }} and {{ PI.eq }}, and is under {{ s.eq }}. With both limits in
    per cent, take $C_c = 0.009 (\mathrm{LL} - 10)$, $c_u / \sigma'_v = 0.11 + 0.0037 \, \mathrm{PI}$ and, in degrees,
    $\phi' = 43 - 10 \log_{10} \mathrm{PI}$.
""")

with q.part("Estimate the compression index, the undrained strength and the friction angle.", id="estimates"):
    Cc = q.step("Cc", empirical(0.009 * (LL - 10)), marks=1, ask=True, say="Compression index")
    cu = q.step("cu", s * empirical(0.11 + 0.0037 * PI), "kPa", marks=2, ask=True, say="Undrained strength")
    cu.mistake("liquid-limit", replace={PI: LL}, credit=0.5, say="The correlation takes the plasticity index.")
    phi = q.step("phi", empirical(43 - 10 * log10(PI)), "deg", marks=2, ask=True, tex=r"\phi'", say="Friction angle")
    phi.mistake("natural-log", replace={log10: ln}, credit=0.5, say="The logarithm is to base 10.")

q.script(
    "The liquid limit in place of the plasticity index costs most of one step.",
    {"Cc": "0.405", "cu": "20.1 kPa", "phi": "28.2"},
    earns={"Cc": "full", "cu": 0.5, "phi": "full"},
)
