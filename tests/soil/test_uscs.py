import pytest

from generator.marking.answers import read_choice
from generator.model import Rng
from generator.soil.index_soils import random_limits
from generator.soil.uscs import SYMBOL_NAMES, SYMBOLS, ZONES, Sample, chart_zone, zone_reason
from generator.soil.uscs_chart import plasticity_chart


def zone(LL, PI):
    return chart_zone(LL, PI, 0.73 * (LL - 20))


@pytest.mark.parametrize(
    ("LL", "PI", "expected"),
    [
        (40, 20, "CL"),
        (40, 14.6, "CL"),
        (40, 14.5, "ML"),
        (49.9, 30, "CL"),
        (50, 30, "CH"),
        (50, 21.9, "CH"),
        (50, 21.8, "MH"),
        (22, 7.1, "CL"),
        (22, 7, "CL-ML"),
        (22, 4, "CL-ML"),
        (22, 3.9, "ML"),
        (29, 6, "ML"),
        (0, 0, "ML"),
    ],
)
def test_zones_and_their_edges(LL, PI, expected):
    assert zone(LL, PI) == expected


GROUPS = [
    (Sample(73, 23, 4, "", 12.4, 2.7), "GW", "well-graded gravel with sand"),
    (Sample(90, 8, 2, "", 3.9, 1.5), "GP", "poorly graded gravel"),
    (Sample(60, 35, 5, "ML", 4, 1), "GW-GM", "well-graded gravel with silt and sand"),
    (Sample(80, 8, 12, "CL-ML", 50, 3), "GW-GC", "well-graded gravel with silty clay"),
    (Sample(60, 32, 8, "MH", 50, 3.1), "GP-GM", "poorly graded gravel with silt and sand"),
    (Sample(60, 32, 8, "CH", 50, 0.9), "GP-GC", "poorly graded gravel with clay and sand"),
    (Sample(46, 30, 24, "ML"), "GM", "silty gravel with sand"),
    (Sample(46, 30, 24, "CL"), "GC", "clayey gravel with sand"),
    (Sample(77, 10, 13, "CL-ML"), "GC-GM", "silty, clayey gravel"),
    (Sample(48, 48, 4, "", 0.6 / 0.1, 1.2), "SW", "well-graded sand with gravel"),
    (Sample(0, 97, 3, "", 5, 1.2), "SP", "poorly graded sand"),
    (Sample(5, 88, 7, "ML", 8, 2), "SW-SM", "well-graded sand with silt"),
    (Sample(22, 70, 8, "CL", 15.6, 1.6), "SW-SC", "well-graded sand with clay and gravel"),
    (Sample(5, 88, 7, "ML", 3, 1), "SP-SM", "poorly graded sand with silt"),
    (Sample(5, 88, 7, "CL", 3, 1), "SP-SC", "poorly graded sand with clay"),
    (Sample(10, 60, 30, "ML", LL_ratio=0.6), "SM", "silty sand with organic fines"),
    (Sample(0, 50.1, 49.9, "CH"), "SC", "clayey sand"),
    (Sample(0, 70, 30, "CL-ML"), "SC-SM", "silty, clayey sand"),
    (Sample(0, 14, 86, "CL", LL_ratio=0.75), "CL", "lean clay"),
    (Sample(0, 15, 85, "CL-ML"), "CL-ML", "silty clay with sand"),
    (Sample(25, 15, 60, "ML"), "ML", "gravelly silt with sand"),
    (Sample(0, 50, 50, "CH"), "CH", "sandy fat clay"),
    (Sample(15, 5, 80, "MH"), "MH", "elastic silt with gravel"),
    (Sample(0, 0, 100, "ML", LL_ratio=0.74), "OL", "organic silt"),
    (Sample(0, 30, 70, "CH", LL_ratio=0.5), "OH", "sandy organic clay"),
    (Sample(0, 30, 70, "MH", peat=True), "PT", "peat"),
]


@pytest.mark.parametrize(("sample", "symbol", "name"), GROUPS, ids=[symbol for _, symbol, _ in GROUPS])
def test_group(sample, symbol, name):
    assert (sample.symbol, sample.name) == (symbol, name)
    assert "nan" not in " ".join(sample.decision_path()).split()


@pytest.mark.parametrize(("symbol", "name"), [(symbol, name) for _, symbol, name in GROUPS])
def test_a_symbol_is_read_with_its_name_beside_it(symbol, name):
    assert read_choice(f"{symbol} ({name})", SYMBOLS, SYMBOL_NAMES) == symbol


def test_the_cases_above_are_all_the_symbols():
    assert sorted(symbol for _, symbol, _ in GROUPS) == sorted(SYMBOLS)


def test_the_path_gives_the_test_that_a_grading_fails():
    path = " ".join(Sample(0, 97, 3, "", 5, 1.2).decision_path())
    assert "$C_u$ = 5 is below 6" in path
    assert "$C_z$ = 1.2 is within 1 to 3" in path


@pytest.mark.parametrize("wanted", ZONES)
def test_random_limits_are_clear_inside_their_zone(wanted):
    for seed in range(200):
        LL, PL = random_limits(Rng(seed), wanted)
        assert {zone(LL, LL - PL + nudge) for nudge in (-0.9, 0, 0.9)} == {wanted}
        assert 0 < LL - PL < 0.9 * (LL - 8)


@pytest.mark.parametrize("point", [None, (0, 0), (19, 5), (42, 22), (46, 5), (65, 44), (88, 61), (280, 120)])
def test_the_chart_holds_any_point_without_clashes(point):
    assert not plasticity_chart(point).render().faults


def test_a_near_miss_is_not_printed_as_the_boundary():
    path = " ".join(Sample(0, 97, 3, "", 5.999, 3.0004).decision_path())
    assert "5.999 is below 6" in path
    assert "3.0004 is outside 1 to 3" in path


def test_a_point_above_the_u_line_is_doubted():
    assert "U-line" in zone_reason(30, 25, 7.3)
    assert "U-line" not in zone_reason(30, 19.8, 7.3)
