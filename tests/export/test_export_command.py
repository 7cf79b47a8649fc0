import re

import pytest
from support.command import geoexam, geoexam_json
from support.lms import read_moodle


@pytest.mark.parametrize(("to", "name"), [("moodle", "exam.xml"), ("qti", "exam.zip")])
def test_the_printed_seed_gives_the_same_file_again(tmp_path, to, name):
    first, second = tmp_path / "new" / name, tmp_path / name
    common = ("export", "strip-load", "--to", to, "--variants", 2, "--out")
    said = geoexam(*common, first, env={"PYTHONHASHSEED": "1"}).stdout
    geoexam(*common, second, "--seed", re.search(r"seed (\d+)", said)[1], env={"PYTHONHASHSEED": "2"})
    assert first.read_bytes() == second.read_bytes()
    assert "could not carry" in said and list(first.parent.iterdir()) == [first]


def test_variant_1_is_what_solve_prints(tmp_path):
    geoexam(
        "export", "strip-load", "--to", "moodle", "--variants", 1, "--seed", 5, "--out", tmp_path / "a.xml"
    )
    steps = geoexam_json("solve", "strip-load", "--seed", 5)["steps"]
    asked, solved = [name for name, step in steps.items() if step["final"]], steps["sigma_1"]
    major = read_moodle((tmp_path / "a.xml").read_bytes())[0].questions[0].boxes[asked.index("sigma_1")]
    for typed in (solved["value"], *solved["accept"]):
        assert (major.mark(typed).percent, major.mark(typed).feedback.text) == (100, "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["stress-and-setlement", "--to", "moodle", "--out", "old.xml"], "Did you mean"),
        (["strip-load", "--to", "blackboard", "--out", "old.xml"], "moodle"),
        (["strip-load", "--to", "moodle", "--variants", "0", "--out", "old.xml"], "--variants"),
        (["strip-load", "--to", "qti", "--out", "old.xml"], "not a .zip"),
        (["strip-load", "--to", "qti", "--out", "."], "is a folder"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(tmp_path, arguments, message):
    old = tmp_path / "old.xml"
    old.write_text("kept", encoding="utf-8")
    assert message in geoexam("export", *arguments, cwd=tmp_path, status=2).stderr
    assert list(tmp_path.iterdir()) == [old] and old.read_text(encoding="utf-8") == "kept"
