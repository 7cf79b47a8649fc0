"""The key's table of likely wrong answers."""

import pytest
from support.questions import write_question

from generator.checking.audit import pages_of
from generator.document.amounts import as_text
from generator.variant.bank import load
from generator.variant.solver import solve

QUESTION = """
u = q.given("u", "kPa", [1, 2, 3, 4, 5, 6], say="the pore pressure", possible=NOT_NEGATIVE)
p = q.given("p", "kPa", 77, say="the total stress")
with q.part("Find the effective stresses."):
    q.step("s", p - u, "kPa", marks=3, say="It").mistake("added", p + u, say="It is taken off.")
"""


@pytest.mark.parametrize(
    ("last", "shown", "which"), [(0, "127", "(value 5)"), (60, "137", "(last value)")], ids=["dry", "wet"]
)
def test_a_long_column_shows_a_value_that_the_mistake_changes(tmp_path, last, shown, which):
    question = load(write_question(tmp_path, QUESTION))
    variant = solve(question, {"u": [10, 20, 30, 40, 50, last], "p": 77})
    table = repr(pages_of(question, variant).key().blocks).split("Likely wrong answers")[1]
    assert shown in table and which in table


TWO_PARTS = """
p = q.given("p", "", 20, say="the count")
with q.part("Find both."):
    a = q.step("a", 2 * p, marks=1, say="First")
    b = q.step("b", 3 * p, marks=1, say="Second")
    a.mistake("short", 2 * p - 10, say="Ten short.")
    b.mistake("short", 3 * p - 10, say="Ten short.")
with q.part("Go on."):
    q.step("c", 2 * b, marks=1, say="Third")
"""


def test_a_result_follows_through_from_the_wrong_value_that_it_uses(tmp_path):
    question = load(write_question(tmp_path, TWO_PARTS))
    (item,) = pages_of(question, solve(question, {"p": 20})).views
    ((answer, cause, _),) = item.parts[1].wrong_answers[0].blocks[0].rows
    assert as_text(answer).split() == ["c", "=", "100"]
    assert as_text(cause).split() == ["Follows", "through", "from", "b", "=", "50."]
