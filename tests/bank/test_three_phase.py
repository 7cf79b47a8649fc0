"""Any independent set of knowns fixes a soil, and no other set does. GEOEXAM_PHASE_SETS says how many to try."""

import itertools
import os
import random

import numpy as np
import pytest

from generator.errors import InputError
from generator.soil.phase_amounts import phase_amounts
from generator.variant.bank import Bank
from generator.variant.own_numbers import solve_known

AMOUNTS = np.array([600.0, 270, 130, 1620])  # cm³ of solids, water and air, and grams of solids
SIZES = {"V", "M", "M_dry", "W", "W_dry", "V_air"}


def soil(solids, water, air, dry):
    """By the definitions, in the question's units."""
    V, M, voids = solids + water + air, dry + water, water + air
    sizes = {"V": V, "M": M, "M_dry": dry, "W": M * 0.00981, "W_dry": dry * 0.00981, "V_air": air}
    ratios = {
        "w": 100 * water / dry,
        "Gs": dry / solids,
        "e": voids / solids,
        "n": voids / V,
        "Sr": 100 * water / voids,
    }
    weights = {"gamma": M, "gamma_d": dry, "gamma_sat": dry + voids, "gamma_sub": dry - solids}
    return (
        sizes
        | ratios
        | {"rho": M / V, "rho_d": dry / V}
        | {name: 9.81 * x / V for name, x in weights.items()}
    )


TRUE = soil(*AMOUNTS)
NUDGED = [soil(*(AMOUNTS * (1 + 1e-7 * row))) for row in np.eye(4)]


def rank(names):
    slopes = [[(nudged[name] / TRUE[name] - 1) / 1e-7 for nudged in NUDGED] for name in names]
    return np.linalg.matrix_rank(np.array(slopes), tol=1e-4)


STATES = [names for names in itertools.combinations(sorted(TRUE.keys() - SIZES), 3) if rank(names) == 3]
SAMPLES = [names for names in itertools.combinations(sorted(TRUE), 4) if rank(names) == 4]
COUNT = int(os.environ.get("GEOEXAM_PHASE_SETS", "6"))


def solved(known, find):
    typed = {name: f"{TRUE[name]:.9g}" for name in known}
    return solve_known(Bank().find("three-phase"), typed, find).variant.values


@pytest.mark.parametrize("sets", [STATES, SAMPLES], ids=["states", "samples"])
def test_an_independent_set_gives_all_the_rest(sets):
    faults = []
    for known in random.Random(1).sample(sets, min(COUNT, len(sets))):
        find = [name for name in TRUE if name not in known and (len(known) == 4 or name not in SIZES)]
        try:
            values = solved(known, find)
        except InputError as error:
            faults.append(f"{known}: {error}")
            continue
        assert {name: values[name] for name in find} == pytest.approx(
            {name: TRUE[name] for name in find}, rel=1e-5
        ), known
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    ("known", "sought"),
    [(("gamma", "gamma_d", "w"), "e"), (("Gs", "e", "gamma_sat"), "w"), (("Gs", "e", "w"), "V")],
)
def test_a_set_that_repeats_itself_is_too_little(known, sought):
    with pytest.raises(InputError, match="too little"):
        solved(known, [sought])


def test_the_amounts_in_a_diagram_follow_from_any_four_independent_values():
    assert phase_amounts({"M": 1890, "V_air": 130, "Gs": 2.7, "e": 2 / 3}) == pytest.approx(AMOUNTS)
    assert phase_amounts({"V": 1000, "rho": 1.89, "rho_d": 1.62, "w": 0.1667}) is None
