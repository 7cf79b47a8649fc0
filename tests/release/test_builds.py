"""Builds that the release made are marked, rekeyed and added to, after an upgrade has changed the bank."""

import csv
import json
import shutil
from pathlib import Path

import pytest
from support import pdf
from support.builds import contents, givens, record_in
from support.command import ROOT, geoexam

from generator.entries.store import Store
from generator.exam.loading import bundled_exams
from generator.exam.record import open_build
from generator.marking.keys import Key
from generator.marking.script import mark_script
from generator.parallel import WorkerPool
from generator.production.building import build
from generator.production.rekeying import rekey
from generator.production.request import BuildRequest

ADA, BO, CY, DEE = "PCFWT", "PAQ9H", "YPJWH", "VHPYC"
EXAMS = [
    "consolidation-and-plasticity",
    "index-properties",
    "settlement-and-strength",
    "stress-and-settlement",
    "walls-footings-slopes",
]
WATER = "consolidation/water_table_drop.py"


class Upgraded:
    """Today's program with a bank of its own, which starts as the released one."""

    def __init__(self, folder, release, course):
        self.folder, self.course = folder, course
        for name in ("generator", "templates"):
            shutil.copytree(ROOT / name, folder / name)
        shutil.copytree(release / "question_bank", folder / "question_bank")

    def edit(self, file, old, new):
        edit(self.folder / "question_bank" / file, old, new)

    def rewrite_the_bank(self):
        """Other wording, a new given, a new step, other marks for a part, and a helper that is gone."""
        self.edit(WATER, "Pumping lowers", "A new well lowers")
        self.edit(
            WATER,
            "q.possible(z_w1",
            'wells = q.given("wells", "", choice(2, 3), original=1)\nq.possible(z_w1',
        )
        self.edit(WATER, '"S_t", U * Sc, "m", marks=3', '"S_t", U * Sc, "m", marks=2')
        self.edit(
            WATER, "    q.require((Tv", '    q.step("Q", 2 * wells, marks=1, say="Flow")\n    q.require((Tv'
        )
        helper = self.folder / "question_bank/stress/_strip_figures.py"
        line = "from ._strip_figures import initial_circle, loaded_circle, notation, strip"
        self.edit("stress/strip_load.py", line, helper.read_text(encoding="utf-8"))
        helper.unlink()
        self.edit("stress/strip_load.py", 'id="initial", marks=11', 'id="initial", marks=12')
        self.edit("stress/strip_load.py", "marks=3,\n", "marks=4,\n")
        self.edit("stress/strip_load.py", "marks=33", "marks=34")
        self.edit("exams/stress-and-settlement.toml", "total = 99", "total = 100")
        self.edit("exams/stress-and-settlement.toml", "90 minutes", "Two hours")

    def run(self, *arguments):
        return geoexam(*arguments, "--jobs", 1, cwd=self.course, env={"PYTHONPATH": str(self.folder)})

    def marks(self):
        marks = {}
        for row in json.loads(self.run("mark", "build", "--json").stdout):
            marks.setdefault(row["paper"], {})[f"{row['question']} {row['step']}"] = [
                row["marks"],
                row["verdict"],
            ]
        return marks

    def enrol_late(self):
        with (self.course / "class.csv").open("a", encoding="utf-8") as file:
            file.write("0045,Ed East,A,ed@example.edu\n")
        said = self.run("build", "midterm.toml", "--roster", "class.csv", "--out", "build").stdout
        return said, record_in(self.course / "build")["papers"][-1]


@pytest.fixture
def upgraded(tmp_path, release, course):
    return Upgraded(tmp_path / "installed", release, course)


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def expected_marks(course):
    return json.loads((course / "marks.json").read_text(encoding="utf-8"))


def assert_marks_hold(marks, course):
    """All are as released, but for Dee Dunn's heave: it now earns nothing, and at most half of its part."""
    expected = expected_marks(course)
    heave = [f"water-table-drop {step}" for step in ("Sc", "S_t[1]", "S_t[2]", "S_t[3]")]
    stresses = [f"water-table-drop {step}" for step in ("sigma_0", "sigma_f")]
    assert [marks[DEE][place][0] for place in heave] == [0, 0, 0, 0]
    # The part has 24 marks, of which her unit weights earn 9.
    assert sum(marks[DEE][place][0] for place in stresses) == 24 / 2 - 9
    expected[DEE] |= {place: marks[DEE][place] for place in heave + stresses}
    assert marks == expected


def assert_papers_unchanged(folder, released):
    printed = contents(released / "papers")
    assert printed and printed.items() <= contents(folder / "papers").items()


def test_the_class_build_opens_with_its_entries_and_the_same_marks(upgraded, course):
    upgraded.rewrite_the_bank()
    store = Store(course / "build")
    entered, history = store.by_paper(), store.history()
    assert set(entered) == {ADA, BO, CY, DEE}
    assert [change.old for change in history if change.old] == ["1"]
    said = upgraded.run("mark", "build").stdout
    assert "another version of water-table-drop; strip-load. Marking goes by the saved copies" in said
    assert "0 new values, 0 changed" in said and str(upgraded.folder) not in said
    assert "Dee Dunn (0044): 49 to 40, as the marking rules changed" in said
    assert not any(name in said for name in ("Ada Okoro", "Bo Berg", "Cy Chen"))
    assert_marks_hold(upgraded.marks(), course)
    assert (store.by_paper(), store.history()) == (entered, history)
    with (course / "build/results/gradebook.csv").open(encoding="utf-8-sig") as file:
        totals = {row["ID"]: row["Total"] for row in csv.DictReader(file)}
    assert [totals[id] for id in ("0041", "0042", "0043")] == ["51", "45", "46"]


def test_a_late_student_gets_the_saved_questions(upgraded, course, release):
    upgraded.rewrite_the_bank()
    before = record_in(course / "build")
    said, late = upgraded.enrol_late()
    assert "Kept 5 papers and added 1" in said and "keep to the one that was built" in said
    assert str(upgraded.folder) not in said
    assert_papers_unchanged(course / "build", release / "course/build")
    after = record_in(course / "build")
    assert [paper["questions"] for paper in after["papers"][:-1]] == [
        p["questions"] for p in before["papers"]
    ]
    assert after["sources"] == before["sources"]
    assert "Pumping lowers" in pdf.text(course / "build" / late["paper"])
    data = givens(late)["water-table-drop"]
    assert data["H_clay"] in (6, 8, 10) and data["cv"] in (1.5, 2, 3) and data["drained_faces"] == 2
    assert open_build(course / "build").paper(late["code"]).total == 51
    assert_marks_hold(upgraded.marks(), course)


def test_the_class_build_takes_a_swap_and_a_mended_cover(upgraded, course):
    upgraded.rewrite_the_bank()
    geoexam("assign", "build", ADA, "0042", BO, "0041", cwd=course, env={"PYTHONPATH": str(upgraded.folder)})
    edit(course / "midterm.toml", "60 minutes", "One hour")
    _, late = upgraded.enrol_late()
    for paper in (late, record_in(course / "build")["papers"][0]):
        text = pdf.text(course / "build" / paper["paper"])
        assert "One hour" in text and "Pumping lowers" in text
    assert_marks_hold(upgraded.marks(), course)
    with (course / "build/results/gradebook.csv").open(encoding="utf-8-sig") as file:
        totals = {row["Name"]: row["Total"] for row in csv.DictReader(file)}
    assert (totals["Ada Okoro"], totals["Bo Berg"]) == ("45", "51")


def test_a_late_variant_keeps_to_the_saved_version_of_a_bundled_exam(upgraded, course, release):
    upgraded.rewrite_the_bank()
    folder = Path(shutil.copytree(release / "exams/stress-and-settlement", course / "variants"))
    upgraded.run("build", "stress-and-settlement", "--variants", 2, "--out", folder)
    assert_papers_unchanged(folder, release / "exams/stress-and-settlement")
    late = record_in(folder)["papers"][1]
    text = pdf.text(folder / late["paper"])
    assert "90 minutes" in text and "Pumping lowers" in text
    assert open_build(folder).paper(late["code"]).total == 99


def test_rekey_takes_the_lecturers_correction_and_leaves_questions_that_no_longer_fit(
    upgraded, course, release
):
    upgraded.rewrite_the_bank()
    edit(course / "bank/surcharge.py", "gamma * H,", "1.25 * gamma * H,")
    said = upgraded.run("rekey", "build").stdout
    assert "their saved copies stand: water-table-drop; strip-load" in said
    assert_papers_unchanged(course / "build", release / "course/build")
    assert "Pumping lowers" in pdf.text(course / "build/markers/all-keys.pdf")
    marks, expected = upgraded.marks(), expected_marks(course)
    # Bo Berg's slip was that very factor.
    assert (marks[BO]["surcharge sigma"], marks[ADA]["surcharge sigma"]) == ([3.5, "correct"], [0, "wrong"])
    for place in (place for place in expected[CY] if "surcharge" not in place):
        assert marks[CY][place] == expected[CY][place]


def test_rekey_takes_an_upgrade_that_only_corrects_the_key(upgraded, course):
    upgraded.edit(WATER, "U * Sc,", "0.5 * U * Sc,")
    assert "water-table-drop, S_t, value, on 5 papers" in upgraded.run("rekey", "build").stdout
    assert upgraded.marks()[ADA]["water-table-drop S_t[1]"] == [0, "wrong"]


def test_rekey_takes_a_reworded_question_when_asked_and_says_what_may_not_fit(upgraded, course, release):
    upgraded.rewrite_the_bank()
    said = upgraded.run("rekey", "build", "--question", "water-table-drop").stdout
    assert "printed with another version of water-table-drop" in said
    assert "may not ask for them: water-table-drop Q." in said
    assert_papers_unchanged(course / "build", release / "course/build")
    assert givens(record_in(course / "build")["papers"][0])["water-table-drop"]["wells"] == 1


def test_a_corrected_copy_outlasts_an_upgrade_and_serves_a_late_student(upgraded, course):
    edit(course / "build/source/questions/water-table-drop/water_table_drop.py", "U * Sc,", "0.5 * U * Sc,")
    upgraded.edit(WATER, "Degrees of consolidation", "Degree of consolidation")
    upgraded.run("rekey", "build")
    upgraded.edit(WATER, "Time factors", "Time factor")
    assert "No question has changed" in upgraded.run("rekey", "build").stdout
    steps = upgraded.enrol_late()[1]["questions"][0]["steps"]
    assert steps["S_t"]["value"][0] == pytest.approx(0.5 * steps["U"]["value"][0] * steps["Sc"]["value"])


@pytest.mark.parametrize("exam", EXAMS)
def test_each_bundled_exam_takes_a_late_paper_and_todays_questions(release, tmp_path, exam):
    assert exam in bundled_exams()
    folder = Path(shutil.copytree(release / "exams" / exam, tmp_path / exam))
    (before,) = record_in(folder)["papers"]
    (late,) = build(BuildRequest(exam, folder, variants=2), WorkerPool(1)).added
    saved = open_build(folder)
    assert record_in(folder)["papers"][0]["questions"] == before["questions"]
    assert {id: list(q["steps"]) for id, q in late.questions.items()} == {
        q["question"]: list(q["steps"]) for q in before["questions"]
    }
    assert [d for d in rekey(folder, dry_run=True).differences if d.what in ("value", "marks")] == []
    rekey(folder, list(saved.record.sources), jobs=1)
    after = record_in(folder)["papers"][0]
    for id, data in givens(before).items():
        assert data.items() <= givens(after)[id].items()
    assert open_build(folder).warnings == ()


def test_a_late_paper_brings_the_markers_pack_and_keeps_the_equal_shares_of_the_printed_keys(course, release):
    folder = Path(shutil.copytree(release / "exams/index-properties", course / "variants"))
    build(BuildRequest("index-properties", out=folder, variants=2), WorkerPool(1))
    saved = open_build(folder)
    assert saved.exam.currency == "ETB" and "Choice of a borrow pit" in pdf.text(
        folder / "markers/scheme.pdf"
    )
    for code in saved.codes:
        assert f"Short key {code}" in pdf.text(folder / "markers/short-keys.pdf")
        override = Key(code, "soil-identification", "retained[11]", "override")
        script = mark_script(saved.paper(code), {override: "0.27"})
        (line,) = (line for line in script.lines if line.label == "retained[11]")
        assert line.mark.marks == line.mark.entry.out_of == 3 / 11
