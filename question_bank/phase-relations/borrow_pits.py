from generator.model import (
    ANY,
    NOT_NEGATIVE,
    Limits,
    Question,
    USUnits,
    between,
    call,
    choice,
    column,
    const,
    derived,
    equals,
    maximum,
    minimum,
    percent,
    simulated,
)
from generator.soil.phases import dry_from_bulk, dry_unit_weight, saturated_unit_weight, void_ratio
from generator.soil.symbols import SOIL
from generator.soil.uscs import a_line

q = Question("borrow-pits", topic="phase-relations", title="Choice of a borrow pit", marks=20, symbols=SOIL,
    us=USUnits({"m^3": "yd^3", "currency/m^3": "currency/yd^3"}))

PITS = ("A", "B", "C")
CUBIC = q.either("cubic metre", "cubic yard")
PIT_LABELS = [f"Pit {pit}" for pit in PITS]


def bulk_unit_weight(Gs, w, Sr):
    return dry_unit_weight(Gs, w * Gs / Sr, gamma_w) * (1 + w)


def lowest(values):
    return PITS[values.index(min(values))]


def least(values):
    return minimum(minimum(values[0], values[1]), values[2])


def close_prices(v, rng):
    """Prices with which one pit wins by a modest margin. Where the soils differ enough, another has the lowest price."""
    per_solids = rng.uniform(3, 5)
    for _ in range(12):
        margins = rng.shuffled([1, rng.uniform(1.05, 1.08), rng.uniform(1.06, 1.2)])
        prices = [round(per_solids * margin * dry) for margin, dry in zip(margins, v.dry_in_pits, strict=True)]
        if prices[margins.index(1)] > min(prices):
            break
    return prices


gamma_w = q.given("gamma_w", "kN/m^3", 9.81, original=10)
Gs = q.given("Gs", "", between(2.64, 2.72, step=0.01), original=2.65, say="specific gravity of the solids in pit C")
e = q.given("e", "", between(0.5, 0.8, step=0.01), original=0.7, say="void ratio in pit C")

V_fill = q.given("V_fill", "m^3", between(8000, 90000, step=1000), original=20000, say="volume of the compacted fill")
w_fill = q.given("w_fill", "%", between(13, 21, step=0.5), original=22, possible=NOT_NEGATIVE, say="water content of the fill")
Sr_fill = q.hidden("Sr_fill", "", between(0.78, 0.9))
gamma_fill = q.given("gamma_fill", "kN/m^3", derived(bulk_unit_weight(Gs, w_fill, Sr_fill), step=0.1), original=20,
    say="bulk unit weight of the fill")

# The sand of pit A must be able to reach the fill's density.
least_maximum = maximum(dry_from_bulk(gamma_fill, w_fill) + const(0.4, "kN/m^3"), const(17.8, "kN/m^3"))
densest = q.given("gamma_d_max", "kN/m^3", between(least_maximum, least_maximum + const(0.9, "kN/m^3"), step=0.1),
    original=20, say="greatest dry unit weight of the sand in pit A")
loosest = q.given("gamma_d_min", "kN/m^3", between(densest - const(4.7, "kN/m^3"), densest - const(4, "kN/m^3"), step=0.1),
    original=16, say="least dry unit weight of the sand in pit A")
Dr = q.given("Dr", "", between(0.3, 0.6, step=0.05), original=0.7, possible=Limits(at_least=0, at_most=1),
    say="relative density in pit A")
dry_sand = densest * loosest / (densest - Dr * (densest - loosest))

LL = q.given("LL", "%", between(30, 50, step=1), original=50, say="liquid limit in pit B")
PL = q.given("PL", "%", between(LL - a_line(LL) - percent(8), LL - a_line(LL) - percent(2), step=1), original=30,
    say="plastic limit in pit B")
LI = q.given("LI", "", choice(-0.3, -0.25, -0.2, -0.15, 0.15, 0.2, 0.25, 0.3), original=-0.5, tex="I_L", possible=ANY,
    say="liquidity index in pit B")
w_pit = q.hidden("w_pit", "%", derived(PL + LI * (LL - PL)))
Sr_pit = q.hidden("Sr_pit", "", between(0.7 + 0.4 * LI, 0.85 + 0.4 * LI))
gamma_B = q.given("gamma_B", "kN/m^3", derived(bulk_unit_weight(2.7, w_pit, Sr_pit), step=0.1), original=19,
    say="bulk unit weight in pit B")

q.hidden("dry_in_pits", "kN/m^3", derived(column(dry_sand, dry_from_bulk(gamma_B, w_pit), dry_unit_weight(Gs, e, gamma_w))))
price = q.given("price", "currency/m^3", simulated(close_prices, step=1), original=[50, 45, 55], possible=NOT_NEGATIVE, tex="p",
    say=f"prices at pits A, B and C, per {CUBIC} measured in the pit")

q.possible(lambda v: len(v.price) == len(PITS), "there is one price for each of the three pits")
q.possible(densest > loosest, "the densest state is denser than the loosest")
q.possible(LL >= PL, "the plastic limit does not exceed the liquid limit")
# Only pit C's specific gravity is known, so this allows for the heaviest of common soils.
q.possible(gamma_fill <= bulk_unit_weight(maximum(Gs, 3), w_fill, 1), "the water in the fill fits in its voids")

q.text("""
    An embankment needs {{ V_fill }} of fill, compacted to a bulk unit weight of {{ gamma_fill }} at a water content of
    {{ w_fill }}. Any one of three borrow pits could supply it all. Each price covers digging, hauling, wetting or
    drying, and placing, and is per {{ unit.V_fill }} measured in the pit. No soil is lost on the way. Take {{ gamma_w.eq }}.
    The soils lie in the pits as follows.

    - **Pit A,** at {{ price[0] }}: a sand with a relative density of {{ Dr }}. Its loosest and densest
      states have dry unit weights of {{ gamma_d_min }} and {{ gamma_d_max }}.
    - **Pit B,** at {{ price[1] }}: a fine soil with a bulk unit weight of {{ gamma_B }} and a liquidity index of
      {{ LI }}. Its liquid limit is {{ LL }} and its plastic limit {{ PL }}.
    - **Pit C,** at {{ price[2] }}: a clayey sand with a void ratio of {{ e }}. Its solids have a specific
      gravity of {{ Gs }}.
""")

with q.part("Find the dry unit weight of the compacted fill, and of the soil in each pit.",
            id="dry-unit-weights", marks=12, space=140):
    gamma_d_fill = q.step("gamma_d_fill", dry_from_bulk(gamma_fill, w_fill), "kN/m^3", marks=2, ask=True,
        say="Dry unit weight of the fill")
    gamma_d_A = q.step("gamma_d_A", dry_sand, "kN/m^3", marks=3, ask=True,
        say="Dry unit weight in pit A, from the relative density",
        how=r"$D_r = (e_{\max} - e)/(e_{\max} - e_{\min})$ is linear in $e$, and so in $1/\gamma_d$.")
    PI = q.step("PI", LL - PL, "%", marks=1, kind="exact", say="Plasticity index in pit B")
    w_B = q.step("w_B", PL + LI * PI, "%", marks=2, say="Water content in pit B, from the liquidity index")
    q.possible(w_B >= 0, "the water content in pit B is not negative")
    gamma_d_B = q.step("gamma_d_B", dry_from_bulk(gamma_B, w_B), "kN/m^3", marks=2, ask=True, say="Dry unit weight in pit B")
    q.possible(gamma_d_B * w_B < gamma_w, "the water in pit B leaves room for solids")
    gamma_d_C = q.step("gamma_d_C", dry_unit_weight(Gs, e, gamma_w), "kN/m^3", marks=2, ask=True, say="Dry unit weight in pit C")

    e_max = q.interim("e_max", void_ratio(Gs, loosest, gamma_w), tex=r"e_{\max}")
    e_min = q.interim("e_min", void_ratio(Gs, densest, gamma_w), tex=r"e_{\min}")
    gamma_d_A.route("void-ratios", dry_unit_weight(Gs, q.interim("e_A", e_max - Dr * (e_max - e_min)), gamma_w),
        say="Through the void ratios, with any specific gravity, since it cancels")
    gamma_d_A.bounded(at_least=loosest, at_most=densest, say="The sand lies between its loosest and its densest state.")
    gamma_d_C.route("porosity", Gs * gamma_w * (1 - q.interim("n", e / (1 + e))), say="Through the porosity")
    gamma_d_C.bounded(at_most=Gs * gamma_w, say="A dry soil is lighter than its own solids.")
    for dry, bulk, w in ((gamma_d_fill, gamma_fill, w_fill), (gamma_d_B, gamma_B, w_B)):
        dry.bounded(at_most=bulk, say="A dry unit weight cannot exceed the bulk unit weight.")
        dry.mistake("water-on-total-weight", bulk * (1 - w), credit=0.5,
            say="The water content was taken as a share of the total weight, not of the solids.")
    gamma_d_fill.mistake("bulk-for-dry", gamma_fill, say="The fill's bulk unit weight was used as if it were dry.")
    gamma_d_B.mistake("pit-bulk-for-dry", gamma_B, say="The pit's bulk unit weight was used as if it were dry.")
    gamma_d_A.mistake("linear-in-unit-weight", loosest + Dr * (densest - loosest), credit=1,
        say="Relative density is linear in the void ratio, not in the dry unit weight.")
    w_B.mistake("sign-of-index", PL - LI * PI, credit=1, when=LI < 0,
        say="A negative liquidity index means drier than the plastic limit.")
    w_B.mistake("from-liquid-limit", LL - LI * PI, credit=0.5, when=LI > 0,
        say="The liquidity index is measured from the plastic limit.")
    gamma_d_C.mistake("saturated-for-dry", saturated_unit_weight(Gs, e, gamma_w), say="This is the saturated unit weight.")

with q.part("Find the volume that would be dug from each pit, in {{ units.volume }}, and its cost. Which pit is the cheapest?",
            id="cheapest-pit", marks=8, space=56):
    W_s = q.step("W_s", gamma_d_fill * V_fill, "kN", marks=1,
        say="Weight of solids in the fill, which is the weight of solids to be dug")
    in_pits = (gamma_d_A, gamma_d_B, gamma_d_C)
    volume = q.step("volume", column(*(W_s / dry for dry in in_pits)), "m^3", marks=3, ask=True, tex="V", labels=PIT_LABELS,
        say="Volume of each pit that holds those solids")
    cost = q.step("cost", price * volume, "currency", marks=3, ask=True, tex=r"\text{Cost}", labels=PIT_LABELS,
        say="Cost from each pit")
    q.require(lambda v: sorted(v.cost)[1] > 1.04 * min(v.cost), "the cheapest pit wins by at least 4 %")
    pit = q.decision("choice", call(lowest, cost), PITS, marks=1, ask=True, label="Cheapest pit",
        say="Compare the total costs, not the prices", how=lambda v: f"The lowest is {v.text('cost', PITS.index(v.choice))}.")

    ratios = q.interim("ratio", column(*(gamma_d_fill / dry for dry in in_pits)), tex="r")
    volume.route("ratio", ratios * V_fill, say="From the ratio of the dry unit weights")
    W_s.mistake("water-counted", gamma_fill * V_fill, say="This weight includes the water, which need not be dug.")
    volume.mistake("ratio-inverted", column(*(V_fill * dry / gamma_d_fill for dry in in_pits)), credit=0.75,
        say="The ratio of dry unit weights is upside down: a looser pit must give more volume.")
    volume.mistake("volume-unchanged", column(*(V_fill for _ in in_pits)), empties=True,
        say="The soil was taken to fill the same volume in the pit as in the embankment.")
    cost.mistake("priced-on-fill", price * V_fill, say=f"The prices are per {CUBIC} of pit, not of fill.")
    A_wins, B_wins, C_wins = (equals(price[i], least(price)) & equals(cost[i], least(cost)) for i in range(3))
    pit.mistake("lowest-price", call(lowest, price), when=~(A_wins | B_wins | C_wins),
        say=f"This pit has the lowest price per {CUBIC}, but more of it is needed.")

q.script("Three figures throughout, by the ratio of dry unit weights: 20 000 × 16.4 / 18.6, and so on.",
    {"gamma_d_fill": "16.4", "gamma_d_A": "18.6", "gamma_d_B": "15.8", "gamma_d_C": "15.6", "volume[1]": "17600",
     "volume[2]": "20800", "volume[3]": "21000", "cost[1]": "880,000", "cost[2]": "936,000", "cost[3]": "1,160,000",
     "choice": "Pit A"}, earns={"dry-unit-weights": "full", "cheapest-pit": "full"})
q.script("16 + 0.5 × 4 is charged once: 327 900 / 18 follows from it.", {"gamma_d_A": "18", "volume[1]": "18200"},
    given={"Dr": 0.5}, earns={"gamma_d_A": 1, "volume[1]": "full"})
q.script("A dry unit weight above the bulk one is impossible, and so is what follows from it.",
    {"gamma_d_B": "22.8", "volume[2]": "14380"}, earns={"gamma_d_B": "none", "volume[2]": "none"})
q.script("A letter may be a guess.", {"choice": "A"}, earns={"cheapest-pit": 1})
q.script("With the fill's own volume dug from each pit, only the prices are compared.",
    {f"volume[{n}]": "20000" for n in (1, 2, 3)}
    | {"cost[1]": "1000000", "cost[2]": "900000", "cost[3]": "1100000", "choice": "B"},
    earns={"volume[3]": "none", "cheapest-pit": 4})
