import pytest

from generator.soil.aashto import AASHTO_GROUPS, aashto_chart, aashto_group, aashto_reasons

# P10, P40, P200, LL and PI, at the edges of each group in the table of M 145.
SOILS = [
    ("A-1-a", (50, 30, 15, 25, 6)),
    ("A-1-b", (51, 30, 15, 25, 6)),
    ("A-1-b", (50, 31, 15, 25, 6)),
    ("A-1-b", (100, 50, 25, 0, 0)),
    ("A-3", (100, 51, 10, 0, 0)),
    ("A-2-4", (100, 51, 11, 0, 0)),
    ("A-2-4", (100, 51, 10, 20, 1)),
    ("A-2-4", (50, 30, 15, 25, 7)),
    ("A-2-4", (90, 60, 35.4, 40.4, 10.4)),
    ("A-2-5", (90, 60, 35, 41, 10)),
    ("A-2-6", (90, 60, 35, 40, 11)),
    ("A-2-7", (90, 60, 35, 40.5, 10.5)),
    ("A-4", (90, 60, 35.5, 40, 10)),
    ("A-5", (90, 60, 36, 41, 10)),
    ("A-6", (90, 60, 36, 40, 11)),
    ("A-7-5", (100, 99, 95, 60, 30)),
    ("A-7-6", (100, 99, 95, 60, 31)),
]


@pytest.mark.parametrize(("group", "results"), SOILS)
def test_a_soil_takes_the_first_group_whose_limits_it_meets(group, results):
    assert aashto_group(*results) == group
    assert aashto_reasons(*results)[-1].endswith(f"{group}.")


def test_every_group_is_an_option():
    assert set(AASHTO_GROUPS) == {group for group, _ in SOILS}


def test_the_key_says_why_each_earlier_group_fails():
    assert aashto_reasons(90, 60, 20, 30, 5)[1:4] == [
        "It is not A-1-a, as $P_{200}$ = 20 % (15 max).",
        "It is not A-1-b, as $P_{40}$ = 60 % (50 max).",
        "It is not A-3, as PI = 5 % (non-plastic).",
    ]


@pytest.mark.parametrize("limits", [(22, 4), (45, 22), (95, 65), (140, 90)])
def test_the_chart_holds_the_soil(limits):
    assert aashto_chart(*limits).render().faults == ()
