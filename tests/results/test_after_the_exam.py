"""`geoexam adjust`, absence, feedback and the list of changed marks, through the commands."""

import hashlib
import json
import shutil
import sqlite3
from contextlib import closing

import openpyxl
import pytest
from support import pdf
from support.marked_builds import BANK, CLASS, HEADINGS, build_class, run

from generator.entries.store import Store
from generator.errors import InputError
from generator.marking.keys import Key

PLACE = "paper TEXT NOT NULL, question TEXT NOT NULL, label TEXT NOT NULL, field TEXT NOT NULL"
VERSION_1 = f"""
CREATE TABLE entered ({PLACE}, value TEXT NOT NULL, source TEXT NOT NULL, PRIMARY KEY (paper, question, label, field));
CREATE TABLE history ({PLACE}, old TEXT NOT NULL, old_source TEXT NOT NULL, new TEXT NOT NULL, source TEXT NOT NULL,
    time TEXT NOT NULL);
CREATE TABLE files (source TEXT NOT NULL, {PLACE}, value TEXT NOT NULL,
    PRIMARY KEY (source, paper, question, label, field));
CREATE TABLE reported (paper TEXT PRIMARY KEY, outcome TEXT NOT NULL);
PRAGMA user_version = 1;
"""


def enter(build, code, *entries):
    """Each is (label, value) or (label, value, field), as the marking page saves it."""
    Store(build.folder).save(
        {Key(code, "pad-load", label, *field): value for label, value, *field in entries}
    )


def feedback(build, code):
    (path,) = (build.results / "feedback").glob(f"*{code}*")
    return pdf.squeezed(path.read_bytes())


def says(text, *phrases):
    return [phrase for phrase in phrases if phrase.replace(" ", "") not in text] == []


def upload(build):
    return {row["ID number"]: row["Quiz 1"] for row in build.table("upload-moodle.csv")}


def test_adjustments_reach_every_result_and_are_undone(build):
    zoe, li = build.codes["O'Varrin"], build.codes["Wang"]
    enter(build, zoe, ("part:pressure", "3", "override"), ("reason", "2"))
    enter(build, li, ("reason", "4"))
    run("mark", build.folder)
    run("adjust", build.folder, "give", "W", "--why", "The figure was misprinted.")
    run("adjust", build.folder, "drop", "1(b)")
    said = run("adjust", build.folder, "reweight", "pad-load/pressure", "--marks", 12).stdout
    assert "3. Question 1(a) counts for 12 in place of 6 marks." in said and "geoexam mark" in said
    said = run("mark", build.folder).stdout

    # Zoë has 6 of 12, 2 for the reason and 4 for W. The paper is out of 20 - 3 + 6.
    assert upload(build) == {"0041207": "12", "3": "8"}
    assert set(build.grades("Out of").values()) == {"23"} and build.grades("Q1 (out of 19)")[zoe] == "8"
    assert "5 of 20 to 12 of 23, as the adjustments changed" in said
    assert {(row["paper"], row["total now"]) for row in build.table("changed-marks.csv")} == {
        (zoe, "12"),
        (li, "8"),
    }
    told = "Question 1(b) is dropped, with its 3 marks.", "The figure was misprinted."
    assert says(feedback(build, zoe), "Total: 12 of 23", "(a) 6 of 12", "Given to everyone.", *told)
    assert says(
        pdf.squeezed((build.results / "class-report.pdf").read_bytes()), "out of 23", "6.0 of 19", *told
    )

    for number in (1, 2, 3):
        run("adjust", build.folder, "undo", number)
    assert "12 of 23 to 5 of 20" in run("mark", build.folder).stdout
    assert [bool(row["undone"]) for row in build.table("adjustments.csv")] == [True] * 3
    listed = json.loads(run("adjust", build.folder, "--json").stdout)
    assert [one["action"] for one in listed if one["undone"]] == ["give", "drop", "reweight"]


def test_the_uploads_maximum_follows(tmp_path):
    canvas = 'Student,ID,SIS User ID,SIS Login ID,Section\n    Points Possible,,,,\n"Wang, Li",7,3,lw,A\n'
    build = build_class(tmp_path, BANK / "quiz.toml", canvas)
    enter(build, build.codes["Wang"], ("question:1", "16", "override"), ("half", "2", "override"))
    run("adjust", build.folder, "drop", "2")
    run("mark", build.folder)
    assert [row["Quiz 1"] for row in build.table("upload-canvas.csv")] == ["16", "16"]


def test_adjustments_outlast_a_rekey_and_a_late_student(tmp_path):
    exam = shutil.copytree(BANK, tmp_path / "bank") / "quiz.toml"
    build = build_class(tmp_path, exam)
    run("adjust", build.folder, "widen", "W", "--percent", 20)
    run("adjust", build.folder, "give", "FS")
    question = tmp_path / "bank" / "pad_load.py"
    question.write_text(question.read_text(encoding="utf-8").replace("Verdict", "Decision"), encoding="utf-8")
    run("rekey", build.folder, "--jobs", 1)
    longer = build_class(tmp_path, exam, CLASS + "Ada,Late,4,n@x.edu\n")
    late = longer.codes["Late"]
    weight = longer.right(late, "wall-weight", "W")["W"]
    longer.mark(f"{late},wall-weight,W,{1.19 * weight:.2f}", f"{late},pad-load,reason,0")
    assert upload(longer) == {"4": "6"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("give nett", "Did you mean 'net'"),
        ("give", "Say what to give"),
        ("drop 1e", "no question, part or step '1e'"),
        ("drop a --marks 3", "drop does not take --marks"),
        ("reweight 1a", "reweight takes --marks"),
        ("reweight 1a --marks 0", "use drop"),
        ("reweight 1a --marks nan", "not above 0"),
        ("widen net --percent 5 --within 2", "takes --percent or --within"),
        ("widen safe --percent 5", "Those of question 1 are A, p, net"),
        ("widen 1a --within 5", "Only a step"),
        ("undo 4", "no adjustment 4. In force: 1"),
        ("undo net", "takes an adjustment's number"),
        ("drop wall-weight", "already in force, as adjustment 1"),
        ("drop 1", "no marks"),
    ],
)
def test_a_bad_adjustment_is_refused_with_its_cause(build, arguments, message):
    run("adjust", build.folder, "drop", "2")
    with pytest.raises(InputError, match=message):
        run("adjust", build.folder, *arguments.split())
    assert len(Store(build.folder).adjustments(with_undone=True)) == 1


def test_an_absent_student_gets_no_grade_and_no_feedback(build):
    zoe, li = build.codes["O'Varrin"], build.codes["Wang"]
    build.mark(f"{zoe},pad-load,reason,3", f"{li},pad-load,reason,0")
    said = build.mark(f"{zoe},pad-load,reason,3", f"{li},pad-load,reason,0", f"{li},pad-load,A,absent").stdout
    assert upload(build) == {"0041207": "3"}
    assert (build.grades("Status")[li], build.grades()[li]) == ("absent", "")
    assert (
        "0 to absent" in said and "1 absent. Mean 3.0" in said and "Left out, as absent: Li Wang (3)." in said
    )
    assert not list((build.results / "feedback").glob(f"*{li}*"))


def test_a_doubt_is_put_to_the_marker_until_a_pen_mark_settles_it(original):
    code = original.codes["spare"]
    said = original.mark(f"{code},pad-load,net,99", f"{code},pad-load,reason,1").stdout
    assert f"{code} pad-load A, p: The final answer does not vouch" in said
    assert [row["step"] for row in original.table("unreadable.csv")] == ["A", "p"]
    assert original.grades("Status") == {code: "incomplete"}
    assert "Notshown" not in feedback(original, code) and says(feedback(original, code), "provisional")
    enter(original, code, ("question:1", "9", "override"))
    run("mark", original.folder)
    assert (original.grades("Status")[code], original.grades()[code]) == ("marked", "9")
    assert original.table("unreadable.csv") == []
    headings, row = openpyxl.load_workbook(original.results / "gradebook.xlsx")["Parts"].values
    assert row[headings.index("Q1(a) (out of 6)")] is None


def test_steps_csv_carries_pen_marks_and_absence_to_another_copy(build, built, tmp_path):
    zoe, li = build.codes["O'Varrin"], build.codes["Wang"]
    enter(build, zoe, ("part:pressure", "3.5", "override"), ("reason", "2"))
    enter(build, li, ("A", "absent"))
    run("mark", build.folder)
    other = shutil.copytree(built.folder, tmp_path / "other")
    run("mark", other, build.results / "steps.csv")
    assert (other / "results/gradebook.csv").read_bytes() == (build.results / "gradebook.csv").read_bytes()


@pytest.mark.parametrize(
    ("marks", "ticks", "phrases"),
    [
        ("2", "2", ["margin. Missed 2", "settlement. Earned 2"]),
        ("0", "", ["margin. Missed 2", "settlement. Missed 2"]),
        ("3", "", ["margin. 2", "settlement. 2"]),
        ("3", "2", ["margin. 2", "settlement. 2"]),
    ],
)
def test_feedback_shows_a_rubrics_points(build, marks, ticks, phrases):
    code = build.codes["Wang"]
    enter(build, code, ("reason", marks), ("reason", ticks, "ticks"))
    run("mark", build.folder)
    assert says(feedback(build, code), *phrases)


def test_feedback_says_not_shown_only_where_the_marker_said_none(original):
    code = original.codes["spare"]
    enter(original, code, ("A", "none"), ("net", "99"), ("reason", "4"))
    run("mark", original.folder)
    assert feedback(original, code).count("Notshown") == 1


def test_a_version_1_store_is_migrated_and_what_the_new_rules_change_is_listed(build):
    """Zoë's earlier outcome is made up, so that it differs. Okoro was entered on the page, and has none."""
    zoe, li, okoro, spare = (build.codes[name] for name in ("O'Varrin", "Wang", "Okoro", "spare"))
    right = str(build.right(zoe, "wall-weight", "W")["W"])
    entries = {
        zoe: (Key(zoe, "wall-weight", "W"), right, 1),
        li: (Key(li, "pad-load", "A"), "absent", 0),
        spare: (Key(spare, "pad-load", "reason"), "2", 2),
        okoro: (Key(okoro, "pad-load", "reason"), "3", None),
    }
    store = Store(build.folder)
    with closing(sqlite3.connect(store.path)) as database, database:
        database.executescript(VERSION_1)
        for code, (key, value, marks) in entries.items():
            database.execute("INSERT INTO entered VALUES (?, ?, ?, ?, ?, 'the marking page')", (*key, value))
            database.execute(
                "INSERT INTO history VALUES (?, ?, ?, ?, '', '', ?, 'the marking page', 't')", (*key, value)
            )
            digest = hashlib.sha256(json.dumps([[key, value]]).encode()).hexdigest()
            outcome = {"entered": digest, "total": marks, "marks": {f"{key.question} {key.label}": marks}}
            if marks is not None:
                database.execute("INSERT INTO reported VALUES (?, ?)", (code, json.dumps(outcome)))
    before = store.path.read_bytes()
    entered, history = store.by_paper(), store.history()
    assert store.adjustments() == [] and store.path.read_bytes() == before

    said = run("mark", build.folder).stdout
    assert "1 to 4, as the marking rules changed (wall-weight W 1 to 4)" in said
    assert "0 to absent, as the marking rules changed" in said
    assert "were not recorded" in said and "Okoro (2): now 3" in said
    assert {row["paper"]: row["total before"] for row in build.table("changed-marks.csv")} == {
        zoe: "1",
        li: "0",
        okoro: "",
    }
    assert (store.by_paper(), store.history()) == (entered, history)
    assert "rules" not in run("mark", build.folder).stdout


def test_a_second_markers_copy_at_the_same_path_clears_nothing(build):
    zoe, li = build.codes["O'Varrin"], build.codes["Wang"]
    path = build.folder / "marking.xlsx"
    empty = path.read_bytes()
    build.type_in({(zoe, "reason"): 3})
    run("mark", build.folder)
    path.write_bytes(empty)
    build.type_in({(li, "reason"): 3})
    for _ in range(2):
        assert f"no longer has what it entered for {zoe} pad-load" in run("mark", build.folder).stdout
        assert upload(build) == {"0041207": "3", "3": "3"}
    build.mark(f"{zoe},pad-load,reason,-", headings=HEADINGS)
    assert upload(build) == {"3": "3"}


def test_a_rekey_is_named_beside_the_rules_when_the_earlier_marks_are_the_first_releases(original, tmp_path):
    code, store = original.codes["spare"], Store(original.folder)
    original.mark(f"{code},wall-weight,W,24")
    store.remember({code: {name: store.reported()[code][name] for name in ("entered", "total", "marks")}})
    question = tmp_path / "bank" / "wall_weight.py"
    question.write_text(
        question.read_text(encoding="utf-8").replace("H * t,", "H * t / 2,"), encoding="utf-8"
    )
    run("rekey", original.folder, "--jobs", 1)
    assert "0 to 4, as the marking rules and the key changed" in run("mark", original.folder).stdout
