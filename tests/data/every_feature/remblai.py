"""Written in SI units and set in US ones: a data file, cases per cell, a correlation, and a value in a figure."""

from pathlib import Path

import numpy as np

from generator.drawing import Sketch
from generator.model import Question, USUnits, between, cases, empirical, ln, log10

DEPTHS = np.loadtxt(Path(__file__).parent / "data" / "piezometres.csv", skiprows=1)

q = Question("remblai", topic="consolidation", title="Tassement sous un remblai", us=USUnits(Sc="in"))

H = q.given("H", "m", between(7, 9, step=0.5), say="Épaisseur de l'argile")
zw = q.given("zw", "m", between(1.5, 3, step=0.5), tex="z_w")
z = q.given("z", "m", DEPTHS, say="Profondeur")
gamma_w = q.given("gamma_w", "kN/m^3", np.float64(9.81), say="Poids volumique de l'eau")
LL = q.given("LL", "%", between(np.int64(40), np.int64(70), step=1), tex="w_L")
e0 = q.given("e0", "", between(0.9, 1.3, step=0.01))
s0 = q.given("s0", "kPa", between(50, 80, step=5), tex=r"\sigma'_0")
ds = q.given("ds", "kPa", between(30, 60, step=5), tex=r"\Delta\sigma")

q.text("""
    L'argile de la {{ coupe }} a {{ LL.eq }} et {{ e0.eq }}. La nappe est à {{ zw.eq }}. À mi-couche,
    {{ s0.eq }}, et un large remblai ajoute {{ ds.eq }}.
""")


@q.figure("La couche d'argile", name="coupe")
def coupe(v):
    s = Sketch("Une couche d'argile", width=160)
    s.polygon([(0, 0), (2 * v.H, 0), (2 * v.H, -v.H), (0, -v.H)], fill="grey")
    s.dimension((0, 0), (0, -v.H), v.label("H"), side="left")
    return s


with q.part("Calculez la pression interstitielle à chaque piézomètre.", id="pression"):
    u = q.step("u", cases((z > zw, gamma_w * (z - zw)), otherwise=0), "kPa", marks=3, say="Pression")
    q.table(z, u, caption="Les piézomètres")

with q.part("Estimez l'indice de compression par $C_c = 0.009 (w_L - 10)$.", id="indice"):
    Cc = q.step("Cc", empirical(0.009 * (LL - 10)), marks=2, say="Indice de compression")
    Cc.mistake("sans-dix", empirical(0.009 * LL), credit=0.5, say="Il faut retrancher 10.")

with q.part("Calculez le tassement final.", id="tassement"):
    sf = q.step("sf", s0 + ds, "kPa", marks=1, tex=r"\sigma'_f", say="Contrainte finale")
    Sc = q.step("Sc", H / (1 + e0) * Cc * log10(sf / s0), "mm", marks=4, say="Tassement")
    Sc.mistake("ln", replace={log10: ln}, credit=1, say="$C_c$ va avec le logarithme décimal.")
