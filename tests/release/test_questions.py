"""Released question files, which builds hold copies of, run with the values that they had."""

import json
import tarfile
from pathlib import Path

import pytest
from release import soil_calls

from generator.document.pages import Pages
from generator.exam.definition import exam_of
from generator.exam.loading import find_exam, load_exam
from generator.exam.paper import Sitting, original_paper
from generator.record.saved_build import same
from generator.variant.bank import Bank, load
from generator.variant.question_faults import require_sound
from generator.variant.solver import solve
from generator.writers.pdf import Typesetter

with tarfile.open(Path(__file__).parent / "data" / "release.tar.xz") as archive:
    VALUES = json.load(archive.extractfile("values.json"))
    SOIL = json.load(archive.extractfile("soil.json"))
BUNDLED = [file for file in VALUES if file.startswith("question_bank/")]


def agree(now, released):
    if isinstance(released, dict):
        return all(agree(now[key], value) for key, value in released.items())
    if isinstance(released, list):
        return not isinstance(now, str) and len(now) == len(released) and all(map(agree, now, released))
    return same(now, released)


@pytest.mark.parametrize("group", SOIL)
def test_the_soil_functions_keep_their_values(group):
    for now, released in zip(soil_calls.GROUPS[group](), SOIL[group], strict=True):
        assert agree(now, released), (now, released)


@pytest.mark.parametrize("file", VALUES)
def test_a_released_question_keeps_its_answers_and_can_be_drawn_and_shown(release, file):
    question = load(release / file)
    require_sound(question)
    for case in VALUES[file]:
        variant = solve(question, case["given"], regime=case["regime"])
        assert variant.regime == case["regime"]
        assert [n for n, value in case["steps"].items() if not same(variant.values[n], value)] == []
    pages = Pages(Sitting(exam_of(question), 1).paper("variant:1"))
    assert pages.paper().blocks and pages.key().blocks


@pytest.mark.parametrize("name", ["every_formula", "every_figure"])
def test_every_authoring_name_reaches_a_pdf(release, name):
    pages = Pages(original_paper(exam_of(load(release / "course" / "bank" / f"{name}.py"))))
    for document in (pages.paper(), pages.key()):
        assert Typesetter().pdf(document).startswith(b"%PDF")


@pytest.mark.parametrize("file", BUNDLED)
def test_a_bundled_question_keeps_its_id_and_its_names(file):
    question = Bank().find(Path(file).stem.replace("_", "-"))
    for case in VALUES[file]:
        assert case["regime"] in question.regime_names
        plan = question.plan(case["regime"])
        assert set(case["given"]) <= set(plan.givens)
        for kind, names in case["names"].items():
            routes = {route.id for step in plan.steps.values() for route in getattr(step, "routes", ())}
            assert set(names) - routes <= set(getattr(plan, kind)), kind


@pytest.mark.parametrize("file", BUNDLED)
def test_a_bundled_question_solves_the_givens_of_released_papers(file):
    question = Bank().find(Path(file).stem.replace("_", "-"))
    for case in VALUES[file]:
        added = {name: g.original for name, g in question.plan().givens.items() if name not in case["given"]}
        assert None not in added.values()
        assert solve(question, added | case["given"], regime=case["regime"]).regime == case["regime"]


def test_the_released_exam_files_load_with_todays_questions(release):
    assert original_paper(load_exam(release / "course" / "midterm.toml")).total == 51
    files = list((release / "question_bank" / "exams").glob("*.toml"))
    assert len(files) == 5
    for file in files:
        assert original_paper(load_exam(file)).total == original_paper(find_exam(file.stem)).total
