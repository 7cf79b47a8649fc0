"""`check` faults a question that would not give the same paper twice."""

import pytest
from support.questions import write_question

from generator.checking.report import check_file

QUESTION = """
{top}
a = q.given("a", "m", simulated(lambda v, rng: {sampled}, step=0.001))
q.text(lambda v: {wording})
with q.part("Find it."):
    q.step("y", call(lambda a: {called}, a), "m", marks=2, say="It", how="So.")
"""
SOUND = {"top": "pass", "sampled": "rng.uniform(1, 9)", "wording": '"A rod."', "called": "3 * a"}
WORDS = 'WORDS = {"sand", "clay", "silt", "peat", "till"}'
BROKEN = {
    "random": ({"top": "import random", "sampled": "random.uniform(1, 9)"}, "line 4: a is"),
    "seeded once": ({"top": "import random; random.seed(1)", "sampled": "random.uniform(1, 9)"}, "a is"),
    "as it loads": ({"top": "import random; K = random.uniform(1, 9)", "called": "K * a"}, "y is"),
    "numpy": ({"top": "import numpy", "sampled": "float(numpy.random.uniform(1, 9))"}, "a is"),
    "in a call": ({"top": "import random", "called": "a + random.random()"}, "line 7: y is"),
    "in words": ({"top": "import random", "wording": 'f"Rod {random.random()}."'}, "wording or figures"),
    "state": ({"top": "seen = []", "called": "seen.append(a) or a + len(seen)"}, "y is"),
    "state in a sampler": ({"top": "seen = []", "sampled": "seen.append(1) or len(seen)"}, "a is"),
    "date": (
        {"top": "from datetime import date", "called": "a * date.today().year"},
        "line 7: this reads the clock",
    ),
    "time": ({"top": "import time; K = time.localtime().tm_year"}, "line 3: this reads the clock"),
    "runs once": (
        {"top": "from pathlib import Path; Path(__file__).with_name('made').mkdir()"},
        "It ran once, but not a second time",
    ),
    "set": ({"top": WORDS, "wording": '", ".join(WORDS)'}, "The order of a set"),
}


def faults_of(folder, changes):
    path = write_question(folder, QUESTION.format(**SOUND | changes))
    return check_file(path, 3, trial_build=False).faults


@pytest.mark.parametrize("name", BROKEN)
def test_a_draw_that_does_not_repeat_is_caught(name, tmp_path):
    changes, message = BROKEN[name]
    assert any(fault.kind == "repeat" and message in fault.message for fault in faults_of(tmp_path, changes))


@pytest.mark.parametrize(
    "changes",
    [
        {"top": "import random", "sampled": "random.Random(rng.integer(1, 999)).uniform(1, 9)"},
        {"top": "from datetime import date", "called": "a * date(2020, 3, 1).month"},
        {"top": WORDS, "wording": '", ".join(sorted(WORDS))'},
    ],
)
def test_a_repeatable_use_of_the_same_things_is_no_fault(changes, tmp_path):
    assert faults_of(tmp_path, changes) == []
