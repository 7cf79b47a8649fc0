import json
import shutil
import subprocess
import sys

import pytest
from support.command import ROOT, geoexam, geoexam_json
from support.site import CLAY_STRESS

from generator.exam.listing import INDEX, index_text, listing


def ids(*words, topic=""):
    return {question.id for question in listing().matching(" ".join(words), topic).questions}


def test_the_index_is_what_the_questions_give():
    assert INDEX.read_text(encoding="utf-8") == index_text(), "Run `make catalogue`."


def test_a_topic_has_only_its_own_questions():
    found = geoexam_json("list", "--topic", "Earth pressure")
    assert {question["topic"] for question in found["questions"]} == {"earth-pressure"}
    exams = {exam["id"] for exam in found["exams"]}
    assert "walls-footings-slopes" in exams and "index-properties" not in exams
    assert "Did you mean 'slopes'?" in geoexam("list", "--topic", "sloped", status=2).stderr


def test_every_word_must_be_found_in_the_name_or_the_wording():
    assert "strip-load" in ids("mohr") and "borrow-pits" not in ids("mohr")
    assert "strip-load" in ids("MOHR'S", "strip") < ids("mohr")
    assert "water-table-drop" in ids("pumping")  # In its text alone.
    assert ids("centers") == ids("centre") != set()
    assert ids("oedo") >= ids("oedometer") > ids("oedometer", "tank")
    assert ids("mohr", topic="compaction") == set()
    assert geoexam("list", "zeppelin").stdout.startswith("Nothing has all of these words.")


def test_own_questions_are_searched_with_their_forms(tmp_path):
    (tmp_path / "clay_stress.py").write_text(CLAY_STRESS, encoding="utf-8")
    shutil.copy(ROOT / "tests/relations/questions/permeameter.py", tmp_path)
    found = {one["id"]: one for one in geoexam_json("list", "--bank", tmp_path)["questions"]}
    assert (found["clay-stress"]["marks"], found["clay-stress"]["forms"]) == (9, {})
    assert any(len(one["forms"]) > 1 for one in found.values())


@pytest.fixture
def installed(tmp_path):
    """The package as the wheel lays it out, with an index that fits it."""
    package = tmp_path / "generator"
    for name, place in {
        "generator": package,
        "question_bank": package / "question_bank",
        "templates": package / "templates",
    }.items():
        shutil.copytree(ROOT / name, place, ignore=shutil.ignore_patterns("__pycache__"))
    (package / "question_bank/index.json").write_text(index_text(), encoding="utf-8")
    return package


def titles_and_imports(package):
    script = (
        "import json, sys; from generator.exam.listing import listing;"
        "print(json.dumps([{q.id: q.title for q in listing().questions}, list(sys.modules)]))"
    )
    return json.loads(subprocess.check_output([sys.executable, "-B", "-c", script], cwd=package.parent))


def test_the_index_spares_the_engine_until_a_question_changes(installed):
    before = set(installed.rglob("*"))
    titles, imports = titles_and_imports(installed)
    assert titles["strip-load"] == "Stresses under a strip load"
    assert not {"sympy", "pint", "numpy", "pydantic", "generator.model"} & set(imports)
    assert set(installed.rglob("*")) == before

    file = installed / "question_bank/stress/strip_load.py"
    file.write_text(file.read_text("utf-8").replace("Stresses under a strip load", "Under a strip"), "utf-8")
    assert titles_and_imports(installed)[0]["strip-load"] == "Under a strip"
