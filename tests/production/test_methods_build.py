"""The recipes with roots, integrals, iterations, fits and look-ups, from the exam file to the marks."""

import shutil

import pytest
from support import pdf
from support.marked_builds import build_class, run
from support.questions import write_question
from support.site import words

from generator.errors import InputError
from generator.resources import BANK
from generator.variant.bank import load
from generator.variant.solver import draw
from generator.variant.us_units import in_units
from generator.web.app import create_app
from generator.web.catalogue import Catalogue

EXAM = 'title = "Methods"\nbanks = ["bank"]\n[[question]]\nid = "root-and-iteration"\n[[question]]\nid = "table-look-up"\n'


@pytest.fixture
def exam(tmp_path):
    (tmp_path / "bank").mkdir()
    for name in ("root_and_iteration.py", "table_look_up.py"):
        shutil.copy(BANK / "_recipes" / name, tmp_path / "bank")
    (tmp_path / "exam.toml").write_text(EXAM, encoding="utf-8")
    return tmp_path / "exam.toml"


def test_it_is_built_and_marked_from_its_folder_alone(exam, tmp_path):
    build = build_class(tmp_path, exam, "ID,Name\n1,Li Wang\n")
    shutil.rmtree(tmp_path / "bank")
    paper, key = (pdf.text(min((build.folder / kind).glob("*.pdf"))) for kind in ("papers", "keys"))
    assert "33.3" in paper and "Data:" not in paper
    for said in ("Check, by putting", "Any sensible first trial", "By least squares", "read from the chart"):
        assert said in key
    assert "rounded up to a multiple of 0.5" in pdf.text(build.folder / "markers" / "scheme.pdf")
    code = build.codes["Wang"]
    rows = [
        f"{code},{question},{name},{step['value']:.4g}"
        for question, steps in build.steps[code].items()
        for name, step in steps.items()
    ]
    assert build.mark(*rows).exit_code == 0
    assert build.grades()[code] == "15"


@pytest.mark.tex
def test_latex_prints_the_working(exam, tmp_path):
    run("build", exam, "--original", "--engine", "latex", "--jobs", 1, "--out", tmp_path / "build")
    assert "Any sensible first trial" in pdf.text(tmp_path / "build" / "markers" / "all-keys.pdf")


def test_hints_give_the_equation_and_keep_back_its_root(exam, tmp_path):
    catalogue = Catalogue([tmp_path / "bank"])
    client = create_app(catalogue, "127.0.0.1").test_client()
    for id in ("root-and-iteration", "table-look-up"):
        (placed,) = catalogue.exercise(kind="question", id=id, seed="abc").paper.items
        for part in placed.parts:
            early, solution = (
                words(
                    "".join(
                        client.post(f"/question/{id}/abc/{part.id}/{stage}", json={"question": id}).json[
                            "html"
                        ]
                        for stage in stages
                    )
                )
                for stages in (("idea", "formula", "substitution"), ("solution",))
            )
            result = str(part.steps[0].numeral(placed.variant.values[part.steps[0].name]))
            assert result in solution and result not in early
            assert "=" in early and "\\" not in early + solution


def test_in_us_units_limits_are_converted_and_a_size_needs_a_us_form(tmp_path):
    body = """
    q.us = USUnits()
    H, d = q.given("H", "m", between(4, 8, step=0.5)), symbol("d")
    with q.part("Find them."):
        d = q.step("d", root((d - H) * (d - 9 * H), d, between=(0, 10)), "m", marks=1, say="It", ask=True)
        q.step("L", rounded_up(1.23 * d, to=SIZE), "m", marks=1, say="It", ask=True)
    """
    path = write_question(tmp_path, body.replace("SIZE", "q.either(const(0.5, 'm'), const(2, 'ft'))"))
    values = draw(in_units(load(path), "us"), 1).values
    assert values["d"] == pytest.approx(values["H"]) and values["H"] > 10
    assert values["L"] % 2 == 0 and 0 <= values["L"] - 1.23 * values["H"] < 2
    with pytest.raises(InputError, match="a size in its SI unit"):
        in_units(load(write_question(tmp_path, body.replace("SIZE", "0.5"))), "us")
