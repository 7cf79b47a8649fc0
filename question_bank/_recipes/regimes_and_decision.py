"""Cases with their own steps, and an answer in words

All papers of an exam get one regime, so they have the same steps. A decision may differ from paper to paper.
"""

from generator.model import Question, between, cases, log10

q = Question("regimes-and-decision", topic="consolidation", title="Settlement of an overconsolidated clay", marks=5)

H = q.given("H", "m", between(3, 8, step=0.5), original=4)
e0 = q.given("e0", "", between(0.8, 1.3, step=0.01), original=1)
Cc = q.given("Cc", "", between(0.28 * e0, 0.4 * e0, step=0.01), original=0.3)
Cr = q.given("Cr", "", between(Cc / 7, Cc / 5, step=0.001), original=0.05)
s0 = q.given("s0", "kPa", between(50, 90, step=5), original=50, tex=r"\sigma'_0")
sf = q.given("sf", "kPa", between(1.8 * s0, 3.5 * s0, step=5), original=200, tex=r"\sigma'_f")
pc = q.given("pc", "kPa", between(1.3 * s0, 4 * s0, step=5), original=100, tex=r"\sigma'_c")
limit = q.given("limit", "mm", between(25, 200, step=25), original=100)
below = q.regime("recompression", when=sf <= pc, say="the stress stays below the preconsolidation stress")
beyond = q.regime("yielding", when=sf > pc, say="the stress passes it")

q.text("""A clay layer has {{ H.eq }}, {{ e0.eq }}, {{ Cc.eq }}, {{ Cr.eq }} and {{ pc.eq }}. A wide fill raises the effective
    stress at its middle from {{ s0.eq }} to {{ sf.eq }}.""")

with q.part("Find the settlement in millimetres. Is it acceptable or excessive, if {{ limit }} is allowed?", id="settlement"):
    with below:
        de = q.step("de", Cr * log10(sf / s0), marks=2, tex=r"\Delta e", say="The clay only recompresses")
        de.mistake("wrong-index", replace={Cr: Cc}, say="The stress never reaches the virgin line.")
    with beyond:
        de = q.step("de", Cr * log10(pc / s0) + Cc * log10(sf / pc), marks=2, tex=r"\Delta e", say="It recompresses, then yields")
        de.mistake("all-virgin", Cc * log10(sf / s0), credit=0.5, say="The clay is stiffer until it yields.")
    Sc = q.step("Sc", H * de / (1 + e0), "mm", marks=2, ask=True, say="Settlement")
    q.decision("verdict", cases((Sc <= limit, "acceptable"), otherwise="excessive"), ["acceptable", "excessive"],
               marks=1, ask=True, say="Against the limit")

q.script("Two doublings give 2 m × 0.35 × 0.301.", {"Sc": "211", "verdict": "excessive"}, earns={"settlement": "full"})
q.script("Below yield, it is 2 m × 0.05 × 0.301.", {"Sc": "30.1", "verdict": "acceptable"}, given={"sf": 100, "pc": 150},
         earns={"settlement": "full"})
