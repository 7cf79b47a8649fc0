"""A lecturer's own readings, given in an exam file, reach every paper and are solved as they stand."""

import json

import pytest

from generator.checking.audit import number_faults
from generator.exam.loading import load_exam
from generator.exam.paper import Sitting

SIEVES = {"opening": [4.75, 2, 0.6, 0.15, 0.075], "mass_empty": [410.2, 395.7, 350.1, 330.4, 321.9, 300.3]}
# 500 g, of which 100, 60, 30, 10 and 4 % pass the sieves.
SAND = SIEVES | {"mass_full": [410.2, 595.7, 500.1, 430.4, 351.9, 320.3]}
# 500 g, of which 100, 96, 90, 80 and 60 % pass.
CLAY = SIEVES | {"mass_full": [410.2, 415.7, 380.1, 380.4, 421.9, 600.3]}
HYDROMETER = {"size_hyd": [0.02, 0.006, 0.002], "pan_finer": [75, 50, 30]}
CUP = {"blows": [13, 20, 25, 40], "w_cup": [49.7, 45.9, 44, 39.9]}
# Dry densities of 1800 - 4 (w - 14.2)², so the highest reading is all but the peak.
PROCTOR = {"w": [8, 10, 12, 14, 16, 18], "rho": [1778, 1902, 1994, 2052, 2073, 2056]}
# The height falls by 0.2 mm for each doubling up to 100 kPa, and then by 0.8 mm.
OEDOMETER = {"stress": [25, 50, 100, 200, 400, 800], "h": [20, 19.8, 19.6, 18.8, 18, 17.2]}

CASES = {
    "clean sand": ("soil-identification", SAND, {"fines": 4, "D10": 0.15, "Cu": 2 / 0.15}),
    "clay": ("soil-identification", CLAY, {"fines": 60, "D60": 0.075}),
    "hydrometer": ("soil-identification", CLAY | HYDROMETER, {"finer_hyd": (45, 30, 18), "D30": 0.006}),
    "cup": ("soil-identification", CUP, {"LL": 44}),
    "limits": ("soil-identification", CUP | {"w_thread": [27.9, 28.1, 28.3]}, {"PL": 28.1}),
    "threads": ("soil-identification", {"w_thread": [30, 31]}, {"PL": 30.5}),
    "proctor": ("compaction-embankment", PROCTOR, {"w_opt": 14.2, "rho_d_max": 1800}),
    "oedometer": ("compaction-embankment", OEDOMETER, {"sigma_c": 100}),
    "both": ("compaction-embankment", PROCTOR | OEDOMETER | {"Gs_fill": 2.7}, {"e_opt": 0.5, "sigma_c": 100}),
}


def variants(folder, id, given, seed):
    settings = "\n".join(f"{name} = {json.dumps(value)}" for name, value in given.items())
    path = folder / "exam.toml"
    path.write_text(f'title = "Test"\n[[question]]\nid = "{id}"\n[question.given]\n{settings}\n')
    exam = load_exam(path)
    sitting, question = Sitting(exam, seed), exam.sections[0].slots[0].pool[0]
    return question, [sitting.variant(question, f"variant:{number}") for number in (1, 2)]


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize(("id", "given", "expected"), CASES.values(), ids=CASES)
def test_own_readings_are_solved_as_they_stand(tmp_path, id, given, expected, seed):
    question, papers = variants(tmp_path, id, given, seed)
    for variant in papers:
        for name, value in (given | expected).items():
            assert variant.values[name] == pytest.approx(value, rel=4e-3), name
        assert not list(number_faults(question.plan(variant.regime), variant))
        if given is SAND:
            assert variant.regime == "sieves-only"
