"""What `export --to site` and `--to scorm` write, say and leave alone."""

import json

import pytest
from support.command import ROOT, geoexam
from support.questions import write_question

from generator.errors import InputError
from generator.exam.loading import find_exam
from generator.export.site import folder, scorm
from generator.export.site.offer import single_questions

PERMEAMETER = ROOT / "tests/relations/questions/permeameter.py"
SITE = {"index.html": b"home", "questions/a/1.js": b"one", "questions/a/2.js": b"two"}
DRAWN = """
    H = q.given("H", "m", between(2, 9, step=0.01))
    with q.part("Double {{ H }}.", id="double"):
        q.step("twice", 2 * H, "m", marks=2, say="Twice")
    with q.part("A secret part.", id="secret"):
        q.rubric("why", (1, "A secret point."))
"""


def held(path):
    files = (file for file in path.rglob("*") if file.is_file() and file.name != folder.LIST)
    return {file.relative_to(path).as_posix(): file.read_bytes() for file in files}


def test_an_exam_file_chooses_the_questions_and_their_parts_and_the_seed_decides_all(tmp_path):
    write_question(tmp_path, DRAWN)
    exam = tmp_path / "week.toml"
    exam.write_text('title = "Week"\n[[question]]\nid = "trial.py"\nparts = ["double"]\n', encoding="utf-8")
    options = ("--to", "site", "--variants", 3, "--seed", 4)
    said = geoexam("export", exam, "sand-strength", *options, "--out", tmp_path / "one").stdout
    assert "trial: 3 variants" in said and "sand-strength: 1 variant\n" in said
    assert "can read its answers" in said and "an exam would have the same answers: sand-strength." in said
    files = held(tmp_path / "one")
    assert len({files[f"questions/trial/{number}.js"] for number in (1, 2, 3)}) == 3
    assert not [
        name for name, content in files.items() if b"A secret" in content or str(tmp_path).encode() in content
    ]
    geoexam("export", exam, "sand-strength", *options, "--out", tmp_path / "two", env={"PYTHONHASHSEED": "7"})
    assert held(tmp_path / "two") == files


@pytest.mark.parametrize(
    ("setting", "forms"),
    [
        ("", ["permeability", "time", "head"]),
        ('form = "permeability"', ["permeability"]),
        ('form = "time"', ["time"]),
        ("given = { L = 120 }", ["permeability"]),
    ],
)
@pytest.mark.parametrize("units", ["si", "us"])
def test_an_item_comes_in_every_form_unless_it_is_tied_to_one(tmp_path, setting, forms, units):
    item = f'[[question]]\nid = "{PERMEAMETER.as_posix()}"\nmarks = 10\n{setting}'
    (tmp_path / "week.toml").write_text(f'title = "Week"\nunits = "{units}"\n{item}', encoding="utf-8")
    (exams,) = single_questions([find_exam(str(tmp_path / "week.toml"))]).values()
    questions = [exam.questions["permeameter"] for exam in exams]
    assert [(question.form_name, question.units) for question in questions] == [
        (form, units) for form in forms
    ]
    assert {exam.sections[0].slots[0].marks for exam in exams} == {10}


def test_a_quiz_takes_one_exam(tmp_path):
    refusal = geoexam(
        "export", "strip-load", "fellenius", "--to", "moodle", "--out", tmp_path / "a.xml", status=2
    )
    assert "takes one exam" in refusal.stderr


def test_a_second_export_removes_only_its_own_unchanged_files(tmp_path):
    (tmp_path / "notes.txt").write_bytes(b"mine")
    folder.write_site(SITE | {"questions/b/1.js": b"other"}, tmp_path)
    (tmp_path / "questions/a/2.js").write_bytes(b"edited")
    folder.write_site({"index.html": b"new", "questions/a/1.js": b"one"}, tmp_path)
    assert held(tmp_path) == SITE | {
        "index.html": b"new",
        "questions/a/2.js": b"edited",
        "notes.txt": b"mine",
    }
    assert not (tmp_path / "questions/b").exists()


@pytest.mark.parametrize("name", ["index.html", "questions", "questions/a/2.js", folder.LIST])
def test_a_persons_file_in_the_way_stops_it_before_anything_is_written(tmp_path, name):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_bytes(b"mine")
    with pytest.raises(InputError, match=name.rpartition("/")[2]):
        folder.write_site(SITE, tmp_path)
    assert [file.read_bytes() for file in tmp_path.rglob("*") if file.is_file()] == [b"mine"]


def test_an_edited_page_is_replaced_only_by_force(tmp_path):
    folder.write_site(SITE, tmp_path)
    (tmp_path / "index.html").write_bytes(b"edited")
    with pytest.raises(InputError, match="--force"):
        folder.check_place(tmp_path, force=False)
    folder.write_site(SITE, tmp_path, force=True)
    assert held(tmp_path) == SITE


def test_a_list_cannot_reach_outside_its_folder(tmp_path):
    (tmp_path / "thesis.txt").write_bytes(b"mine")
    folder.write_site(SITE, tmp_path / "site")
    listed = {"written by geoexam": [["../thesis.txt", folder.digest(b"mine")]]}
    (tmp_path / "site" / folder.LIST).write_text(json.dumps(listed), encoding="utf-8")
    folder.write_site(SITE, tmp_path / "site")
    assert (tmp_path / "thesis.txt").exists()


def test_a_package_replaces_only_a_package(tmp_path):
    out = tmp_path / "week.zip"
    geoexam("export", "sand-strength", "--to", "scorm", "--out", out)
    scorm.check_place(out, force=False)
    out.write_bytes(b"photographs")
    for check, path in ((scorm, out), (scorm, tmp_path), (folder, out)):
        with pytest.raises(InputError, match="--out"):
            check.check_place(path, force=False)
