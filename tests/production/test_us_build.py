"""An exam in US units, from its build to its marks. By hand: T = (2 + 2π) × 4 ft × 1.5 ksf = 49.70 kip/ft."""

import json
import re

import pytest
from support import pdf
from support.command import geoexam
from support.marked_builds import CLASS, Build, build_class, run
from support.site import CLAY_STRESS

from generator.web.app import create_app
from generator.web.catalogue import Catalogue

EXAM = """title = "Anchors"
units = "US"
[[question]]
id = "plate-anchor"
parts = ["lower-bound"]
given = { width = 4, su = 1.5 }
[[question]]
id = "water-table-drop"
parts = ["final-settlement"]
given = { H_clay = { min = 20, max = 24, step = 2 } }
"""


@pytest.fixture
def exam(tmp_path):
    (tmp_path / "exam.toml").write_text(EXAM, encoding="utf-8")
    return tmp_path / "exam.toml"


def text_of(folder):
    return " ".join(pdf.text(path.read_bytes()) for path in sorted(folder.rglob("*.pdf")))


def test_it_is_built_marked_rekeyed_and_takes_a_late_student(exam, tmp_path):
    build_class(tmp_path, exam)
    build = build_class(tmp_path, exam, CLASS + "Late,Comer,4,c@x.edu\nAlso,Later,5,d@x.edu\n")
    assert {"Comer", "Later"} <= build.codes.keys()
    record = json.loads((build.folder / "record.json").read_text(encoding="utf-8"))
    clays = [paper["questions"][1]["given"]["H_clay"] for paper in record["papers"]]
    assert all(clay["unit"] == "ft" and clay["value"] in (20, 22, 24) for clay in clays)

    exam.unlink()
    saved = next(build.folder.rglob("plate_anchor.py"))
    saved.write_text(
        saved.read_text(encoding="utf-8").replace("on the force", "on the pull"), encoding="utf-8"
    )
    run("rekey", build.folder, "--jobs", 1)
    text = text_of(build.folder)
    assert "on the pull" in text and "62.4 pcf" in text and "kip/ft" in text
    assert not re.search(r"kPa|kN|\d m\b|metre|in\.\.", text)

    build = Build(build.folder)
    typed = {"Wang": "49.7", "Okoro": "49,700 lb/ft", "Comer": "725 kN/m", "Later": "49.7 kN/m"}
    build.mark(*(f'{build.codes[name]},plate-anchor,T_lower,"{answer}"' for name, answer in typed.items()))
    totals = [float(build.grades()[build.codes[name]]) for name in typed]
    assert totals == [2.5, 2.5, 2.5, 0]


@pytest.mark.tex
def test_latex_prints_us_units(exam, tmp_path):
    run(
        "build",
        exam,
        "--variants",
        1,
        "--seed",
        1,
        "--jobs",
        1,
        "--engine",
        "latex",
        "--out",
        tmp_path / "out",
    )
    text = text_of(tmp_path / "out" / "keys")
    assert "pcf" in text and "in." in text and "in.." not in text


def test_the_sources_data_are_si(exam, tmp_path):
    for arguments in (("build", exam, "--out", tmp_path / "out"), ("solve", "strip-load", "--units", "us")):
        assert "which are SI" in geoexam(*arguments, "--original", status=2).stderr
    assert run("solve", "inclined-load-fan", "--units", "us", "--original").exit_code == 0


def test_practice_is_in_us_units_and_leaves_out_what_cannot_be(tmp_path):
    (tmp_path / "clay_stress.py").write_text(CLAY_STRESS, encoding="utf-8")
    catalogue = Catalogue([tmp_path], "us")
    assert [reason.partition(".")[0] for reason in catalogue.left_out] == [
        "clay-stress cannot be set in US units"
    ]
    client = create_app(catalogue, "127.0.0.1", None).test_client()
    for address in ("/question/rankine-wall", "/exam/stress-and-settlement"):
        page = client.get(address, follow_redirects=True).text
        assert "psf" in page and "kPa" not in page


def test_set_takes_us_values():
    result = run("solve", "plate-anchor", "--units", "us", "--set", "width=4", "--set", "su=1.5", "--json")
    assert json.loads(result.stdout)["steps"]["T_lower"]["value"] == pytest.approx(49.70, abs=0.005)
