import re
import zipfile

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


def names(*paths):
    groups = (group for path in paths for group in read_moodle(path.read_bytes()))
    return [(group.name, question.name) for group in groups for question in group.questions]


def test_a_large_file_stays_whole_and_also_comes_in_parts(tmp_path):
    out, common = tmp_path / "quiz.xml", ("export", "strip-load", "--to", "moodle", "--seed", 1, "--out")
    said = geoexam(*common, out, "--variants", 4, "--upload-limit", 0.25).stdout
    parts = sorted(tmp_path.glob("quiz-part-*.xml"))
    assert len(parts) > 1 and all(part.stat().st_size <= 250_000 and str(part) in said for part in parts)
    assert names(*parts) == names(out)

    # Parts of the earlier export go, but not a whole export that is named like one.
    kept = tmp_path / "quiz-part-77.xml"
    kept.write_bytes(out.read_bytes())
    said = geoexam(*common, out, "--variants", 1).stdout
    assert set(tmp_path.iterdir()) == {out, kept} and "in place of the file that was there" in said

    said = geoexam(*common, out, "--variants", 1, "--upload-limit", 0.001).stdout
    assert "cannot be split" in said


@pytest.mark.parametrize(("to", "name"), [("moodle", "bank.xml"), ("qti", "bank.zip")])
def test_only_an_earlier_export_is_replaced_without_force(tmp_path, to, name):
    out = tmp_path / name
    if to == "qti":
        with zipfile.ZipFile(out, "w") as archive:
            archive.writestr("imsmanifest.xml", '<manifest identifier="course"/>')
    else:
        out.write_text('<?xml version="1.0"?>\n<quiz><question type="essay"/></quiz>', encoding="utf-8")
    own, command = out.read_bytes(), ("export", "soil-as-material", "--to", to, "--variants", 1, "--out", out)
    assert "--force" in geoexam(*command, status=2).stderr and out.read_bytes() == own
    geoexam(*command, "--force")
    assert out.read_bytes() != own
    geoexam(*command)


def test_a_file_in_the_way_of_a_part_stops_the_whole_export(tmp_path):
    other = tmp_path / "quiz-part-1.xml"
    other.write_text("kept", encoding="utf-8")
    arguments = ("--variants", 1, "--upload-limit", 0.01, "--out", tmp_path / "quiz.xml")
    assert other.name in geoexam("export", "strip-load", "--to", "moodle", *arguments, status=2).stderr
    assert list(tmp_path.iterdir()) == [other] and other.read_text(encoding="utf-8") == "kept"
