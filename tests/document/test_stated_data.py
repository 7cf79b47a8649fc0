"""A datum that the wording does not really state is listed under "Data"."""

import pytest
from support.questions import write_question

from generator.checking.audit import pages_of
from generator.variant.bank import load
from generator.variant.solver import solve

QUESTION = """
qs = q.given("qs", "kPa", choice(0, 20), say="the surcharge", possible=NOT_NEGATIVE)
p = q.given("p", "kPa", 20, say="the pressure")
soil = q.given("soil", "", choice("sand", "clay"), say="the soil")
q.text({wording})
with q.part("Find it."):
    q.step("y", cases((equals(soil, "sand"), qs + p), otherwise=qs + 2 * p), "kPa", marks=1, say="It")
"""


@pytest.mark.parametrize(
    ("wording", "qs", "stated"),
    [
        ("{% if qs == 0 %}Unloaded.{% endif %}", 0, ["the surcharge"]),
        ("{% if qs == 0 %}Unloaded.{% endif %}", 20, []),
        ("{% if qs == 0 %}Unloaded.{% else %}Loaded.{% endif %}", 20, []),
        ("{% if qs == 0 %}Unloaded.{% else %}Loaded by {{ qs }}.{% endif %}", 20, ["the surcharge"]),
        ("{% if qs == 0 %}Unloaded.{% elif qs == 20 %}Twenty.{% endif %}", 20, ["the surcharge"]),
        ("{% if qs != 0 %}Loaded.{% else %}Unloaded.{% endif %}", 0, ["the surcharge"]),
        ("{{ 'Unloaded.' if qs.value == 0 else 'Loaded.' }}", 0, ["the surcharge"]),
        ("{% if qs == 20 and p > 50 %}Twenty.{% endif %}", 20, []),
        ("{% if qs in (10, 20) %}Loaded.{% endif %}", 20, []),
        ("{% if qs == p %}They are equal.{% endif %}", 20, []),
        ("{% if soil == 'sand' %}Sand.{% endif %}", 0, []),
        ("{% if soil == 'sand' %}Sand.{% else %}Clay.{% endif %}", 0, ["the soil"]),
        ("{{ {'sand': 'Sandy', 'clay': 'Clayey'}[soil.value] }}", 0, ["the soil"]),
        (lambda: '"Loaded." if v.qs else "Unloaded."', 20, []),
        (lambda: 'f"Loaded by {v.qs:.1f} kPa."', 20, ["the surcharge"]),
        (lambda: 'v.in_other_words("qs") or "Twenty."', 20, ["the surcharge"]),
        (lambda: 'v.text("qs")', 20, ["the surcharge"]),
    ],
)
def test_what_the_wording_does_not_tell_is_listed(tmp_path, wording, qs, stated):
    source = f"lambda v: {wording()}" if callable(wording) else repr(wording)
    question = load(write_question(tmp_path, QUESTION.format(wording=source)))
    paper = repr(pages_of(question, solve(question, {"qs": qs, "p": 20, "soil": "clay"})).paper().blocks)
    assert [say for say in ("the surcharge", "the pressure", "the soil") if say not in paper] == stated


@pytest.mark.parametrize(
    ("formula", "is_listed"), [("cases((equals(n, 1), p), otherwise=2 * p)", False), ("n * p", True)]
)
def test_the_other_branch_tells_a_number_only_if_it_just_picks_a_case(tmp_path, formula, is_listed):
    source = f"""
        n = q.given("n", "", choice(1, 4), say="the ratio")
        p = q.given("p", "kPa", 20)
        q.text("{{% if n == 1 %}}Normally consolidated.{{% else %}}Overconsolidated.{{% endif %}}")
        with q.part("Find it."):
            q.step("y", {formula}, "kPa", marks=1, say="It")
    """
    question = load(write_question(tmp_path, source))
    paper = repr(pages_of(question, solve(question, {"n": 4, "p": 20})).paper().blocks)
    assert ("the ratio" in paper) == is_listed
