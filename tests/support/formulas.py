"""One-step questions made from the text of a formula."""

import math
import re

from generator import model
from generator.expression.units import UnitError
from generator.variant.solver import solve
from generator.variant.unit_doubts import unit_doubts

DATA = {
    "deg": {"phi": 32, "beta": 10, "delta": 20, "slices": [10, 25, 40]},
    "rad": {"theta": 0.5},
    "%": {
        "LL": 55, "PL": 25, "PI": 30, "U": 80, "Dr": 60, "w": 20, "FC": 15, "clay": 40, "CBR": 8, "strain": 0.1,
        "n": 40, "Sr": 75, "ws": [10, 20, 40],
    },
    "": {"N": 20, "Gs": 2.7, "e": 0.8, "OCR": 4, "Tv": 0.5, "a": 0.009},
    "m": {"H": 6, "B": 2, "x": [1, 2, 3]},
    "mm": {"D10": 0.2, "Se": 25},
    "kPa": {"s": 64, "cu": 40},
    "MPa": {"qc": 5},
    "kN": {"P": 50},
    "kN/m^3": {"gamma": 18},
    "m/s": {"k": 1e-4},
    "year": {"t": 2},
}  # fmt: skip
VALUES = {name: value for values in DATA.values() for name, value in values.items()}


def question_of(formula, unit="", then="", **names):
    """The step is `y`. `then` is a statement that follows it."""
    q = model.Question("trial", topic="test", title="Trial")
    used = re.findall(r"\w+", f"{formula} {then}")
    givens = {
        n: q.given(n, own, value) for own, values in DATA.items() for n, value in values.items() if n in used
    }
    scope = vars(model) | givens | {"q": q, "math": math, "z": model.symbol("z")} | names
    with q.part("Find it."):
        scope["y"] = q.step("y", eval(formula, scope), unit, marks=1, say="It", how="So.")
        exec(then, scope)
    return q


def solved(q):
    return solve(q, {name: given.original for name, given in q.plan().givens.items()})


def value_of(formula, unit="", **names):
    return solved(question_of(formula, unit, **names)).values["y"]


def objections(formula, unit="", then="", **names):
    """What stops the file from loading, or else what `check` faults in its units."""
    try:
        return unit_doubts(question_of(formula, unit, then, **names))
    except UnitError as error:
        return [str(error)]
