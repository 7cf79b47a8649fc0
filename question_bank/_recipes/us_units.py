"""One question in SI and in US units

Declare it in SI units, and name units in its words only through `{{ units.NAME }}`. With `units = "us"` it is drawn in
round feet and pcf, with water at 62.4 pcf. For US units alone, simply declare "ft", "pcf" and "lb/ft".
"""

from generator.model import Question, USUnits, between, choice, deg, tan
from generator.soil.figures import Layer, WaterTable, soil_profile

q = Question("us-units", topic="earth-pressure", title="Thrust of a flooded backfill", us=USUnits(P="kip/ft"))

H = q.given("H", "m", between(3, 7, step=0.5), original=5)
gamma = q.given("gamma_sat", "kN/m^3", between(19, 21, step=0.1), original=20, us=choice(120, 125, 130, 135))
phi = q.given("phi", "deg", between(28, 36, step=1), original=30, tex=r"\phi'")
gamma_w = q.given("gamma_w", "kN/m^3", 9.81)

q.text("""A smooth wall retains {{ H.eq }} of sand, with {{ gamma_sat.eq }} and {{ phi.eq }}. The water table is at the
    top of the sand, and {{ gamma_w.eq }}.""")
q.figure("The backfill.")(lambda v: soil_profile("Flooded sand", [Layer(v.H, "sand", "Sand")], [WaterTable(0)], height=80))

with q.part("Find the active thrust of sand and water on each {{ unit.H }} of the wall, in {{ units.P }}.", id="thrust"):
    Ka = q.step("Ka", tan(deg(45) - phi / 2) ** 2, marks=1, say="Active coefficient")
    base = q.step("sigma_h", Ka * (gamma - gamma_w) * H + gamma_w * H, "kPa", marks=2, say="Pressure at the base")
    base.mistake("coefficient-on-water", Ka * gamma * H, say="Water presses equally in all directions.")
    q.step("P", base * H / 2, "kN/m", marks=1, say="The thrust is the area of the triangle")

q.script("A third of 50.95, and 49.05 of water, make 66.0 kPa.", {"sigma_h": "66.0", "P": "165"}, earns={"thrust": "full"})
