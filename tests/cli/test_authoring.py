"""The tutorial, step by step."""

import math
import re

import pytest
from pypdf import PdfReader
from support.command import ROOT, geoexam, geoexam_json
from support.questions import write_question

from generator.checking.report import check_file
from generator.errors import InputError
from generator.exam.loading import load_exam
from generator.variant.bank import load
from generator.variant.solver import solve

TUTORIAL = (ROOT / "docs" / "authors.md").read_text(encoding="utf-8")


def listings(language):
    return re.findall(rf"```{language}\n(.*?)```", TUTORIAL, re.S)


def test_a_new_question_solves_checks_and_previews(tmp_path):
    geoexam("new", "mes questions/wide-fill", cwd=tmp_path)
    path = tmp_path / "mes questions" / "wide_fill.py"
    assert path.read_text(encoding="utf-8") == listings("python")[0]
    assert check_file(path, 30).faults == []
    data = [f"--set={s}" for s in ("H=4", "e0=1", "Cc=0.3", "sigma_0=100", "d_sigma=100")]
    assert geoexam_json("solve", path, *data)["steps"]["Sc"]["value"] == pytest.approx(600 * math.log10(2))

    geoexam("preview", path, *data, cwd=tmp_path)
    paper, key = (
        PdfReader(tmp_path / "output/preview" / f"wide-fill-{kind}.pdf") for kind in ("paper", "key")
    )
    assert "180.6" in key.pages[0].extract_text() and "180.6" not in paper.pages[0].extract_text()


def test_a_new_exam_file_starts_from_a_bundled_one(tmp_path):
    geoexam("new", "midterm.toml", "--like", "walls-footings-slopes", cwd=tmp_path)
    exam = load_exam(tmp_path / "midterm.toml")
    assert exam.id == "midterm" and "rankine-wall" in exam.questions


def test_new_never_overwrites(tmp_path):
    (tmp_path / "mine.py").write_text("precious")
    assert "already exists" in geoexam("new", "mine", cwd=tmp_path, status=2).stderr
    assert (tmp_path / "mine.py").read_text() == "precious"


def test_the_beam_needs_no_soil(tmp_path):
    source = listings("python")[1]
    assert all(len(listing.splitlines()) <= 40 for listing in listings("python")) and "soil" not in source
    path = tmp_path / "simple_beam.py"
    path.write_text(source, encoding="utf-16")
    assert check_file(path, 30).faults == []
    values = solve(load(path), {"L": 6, "w": 10, "E": 200, "Iy": 10000}).values
    assert (values["M"], values["delta"]) == pytest.approx((45, 5 * 10 * 6000**4 / (384 * 200e3 * 1e8)))


def test_the_tutorials_exam_loads(tmp_path):
    (tmp_path / "wide_fill.py").write_text(listings("python")[0], encoding="utf-8")
    (tmp_path / "quiz.toml").write_text(listings("toml")[0], encoding="utf-8")
    assert list(load_exam(tmp_path / "quiz.toml").questions) == ["wide-fill", "strip-load"]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('a = q.given("a", "m", 1\n', "line 3: '(' was never closed"),
        (
            'a = q.given("a", "m", 1)\nb = q.given("b", "m", betwen(1, 2))',
            "line 4: name 'betwen' is not defined",
        ),
        ('a = q.given("a", "m", 1)\nq.step("y", a, "m", say="It")', "line 4: y must be declared inside"),
        ('a = q.given("a", "m", 1)\nq.given("a", "m", 2)', "line 4: The name a is used twice"),
        (
            'a = q.hidden("a", "", 1)\nwith q.part("It"):\n    q.step("y", a, say="It")',
            "line 5: a is not on the paper",
        ),
        ('a = q.given("a", "m", 1)', "line 2: the question has no part"),
    ],
)
def test_an_error_in_a_question_points_to_its_line(tmp_path, source, message):
    with pytest.raises(InputError, match=re.escape(f"trial.py, {message}")):
        load(write_question(tmp_path, source))
