import csv
import json
import shutil

import pytest
from support import pdf
from support.builds import CLASS, contents, givens
from support.command import geoexam, geoexam_json

from generator.entries.store import Store
from generator.errors import InputError
from generator.marking.keys import Key
from generator.production.rekeying import rekey
from generator.record.saved_build import open_build

COPY = "out/source/questions/fill/fill.py"
DOUBLED = ("gamma * H", "2 * gamma * H")


def stress(paper):
    data = givens(paper)["fill"]
    return data["gamma"] * data["H"]


def saved_stress(course, paper):
    return open_build(course.out).paper(paper["code"]).items[0].variant.values["sigma"]


def change_record(course, change):
    record = course.record
    change(record)
    course.write("out/record.json", json.dumps(record, indent=2))


def test_a_moved_folder_needs_none_of_the_lecturers_files(course, tmp_path):
    course.write(
        "logo.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="9"/></svg>'
    )
    course.edit("quiz.toml", '["bank"]\n', '["bank"]\ncover.logo = "logo.svg"\n')
    course.build(CLASS, seed=3)
    papers = course.record["papers"]
    moved = shutil.move(course.out, tmp_path / "next year")
    shutil.rmtree(course.folder)
    saved = open_build(moved)
    assert (saved.exam.title, saved.seed, saved.warnings) == ("Quiz", 3, ())
    assert saved.exam.logo.is_file()
    assert [student.id for student in saved.roster.students] == ["003", "001", "002"]
    assert list(saved.codes) == [paper["code"] for paper in papers]
    for paper in papers:
        assert saved.paper(paper["code"]).summaries() == paper["questions"]
        assert saved.student(paper["code"]).name == paper["student"]["name"]


def test_codes_are_found_however_typed_and_slips_are_never_guessed(course):
    course.build(CLASS, seed=3)
    saved = open_build(course.out)
    code = saved.codes[0]
    assert saved.find(f" {code[:2].lower()} {code[2]}-{code[3:]}\n") == code
    for slip in (code[:4], code + "A", "O" + code[1:], code[1] + code[0] + code[2:]):
        with pytest.raises(InputError, match=rf"Did you mean {code} \(Cy Chen"):
            saved.find(slip)
    with pytest.raises(InputError, match="Copy the code"):
        saved.paper("")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda record: record.update(format=2), "format 2, from a newer geoexam"),
        (lambda record: record.pop("format"), "damaged: it has no format"),
        (lambda record: record.pop("sources"), "damaged: sources"),
        (lambda record: record["papers"][0].update(key="../x.pdf"), "damaged: papers.0.key"),
        (lambda record: record["papers"][0].pop("questions"), "damaged: papers.0"),
        (lambda record: record["papers"][0]["questions"].pop(), "damaged: paper .* for pond"),
        (lambda record: record["papers"][0]["questions"][0]["given"].pop("H"), "no value for H"),
        (lambda record: record["papers"].append(record["papers"][0]), "the same code"),
    ],
)
def test_a_damaged_or_newer_record_is_refused(course, change, message):
    code = course.build().added[0].code
    change_record(course, change)
    with pytest.raises(InputError, match=rf"record\.json.*{message}"):
        open_build(course.out).paper(code)


def test_a_cut_record_and_a_wrong_folder_are_refused(course):
    course.build()
    with pytest.raises(InputError, match=r"no record\.json here\. Did you mean .*out\?"):
        open_build(course.folder)
    course.write("out/record.json", json.dumps(course.record)[:300])
    with pytest.raises(InputError, match="not valid JSON"):
        open_build(course.out)


def test_the_saved_ranges_hold_and_an_answer_that_has_drifted_stops_marking(course):
    code = course.build().added[0].code
    change_record(course, lambda r: r["papers"][0]["questions"][0]["steps"]["sigma"].update(accept=[1, 999]))
    assert open_build(course.out).paper(code).items[0].variant.accepts("sigma", 998)
    change_record(course, lambda r: r["papers"][0]["questions"][0]["steps"]["sigma"].update(value=5))
    with pytest.raises(InputError, match=r"no longer gives the saved sigma.*geoexam rekey"):
        open_build(course.out).paper(code)
    assert {difference.what for difference in rekey(course.out).differences} == {"value", "accepted range"}
    assert open_build(course.out).paper(code).summaries() == course.record["papers"][0]["questions"]


def test_a_correction_changes_nothing_until_rekey_which_reports_it(course):
    course.build(CLASS)
    papers = course.record["papers"]
    entered = {Key(papers[0]["code"], "fill", "sigma"): "80"}
    Store(course.out).save(entered)
    before = contents(course.out)
    course.edit("bank/fill.py", *DOUBLED)
    assert "geoexam rekey" in open_build(course.out).warnings[0]
    assert saved_stress(course, papers[0]) == pytest.approx(stress(papers[0]))
    assert rekey(course.out, dry_run=True).differences
    assert contents(course.out) == before

    assert "fill, sigma, value, on 3 papers" in geoexam("rekey", course.out).stdout
    with (course.out / "markers/changes-1.csv").open(encoding="utf-8-sig") as file:
        rows = {row["paper"]: row for row in csv.DictReader(file) if row["what"] == "value"}
    for paper in papers:
        row = rows[paper["code"]]
        assert (float(row["before"]), float(row["after"])) == pytest.approx(
            (stress(paper), 2 * stress(paper)), rel=1e-3
        )
        assert saved_stress(course, paper) == pytest.approx(2 * stress(paper))
        assert row["after"] in pdf.text(course.out / paper["key"])
        assert (course.out / paper["paper"]).read_bytes() == before[paper["paper"]]
        assert (course.out / "backup/1" / paper["key"]).read_bytes() == before[paper["key"]]
    assert Store(course.out).entered(papers[0]["code"]) == entered
    assert open_build(course.out).warnings == ()
    assert rekey(course.out).backup is None
    assert len(course.build((*CLASS, "004,Abe Late")).added) == 1


def test_an_edited_copy_stops_marking_until_rekey_and_then_stands(course):
    course.build()
    course.edit(COPY, *DOUBLED)
    with pytest.raises(InputError, match=r"fill\.py has changed.*geoexam rekey"):
        open_build(course.out)
    rekey(course.out)
    assert rekey(course.out).backup is None
    course.build(variants=2)
    for paper in course.record["papers"]:
        assert saved_stress(course, paper) == pytest.approx(2 * stress(paper))


def test_entered_answers_are_marked_again_after_rekey(course):
    course.build()
    (paper,) = course.record["papers"]
    Store(course.out).save({Key(paper["code"], "fill", "sigma"): f"{2 * stress(paper):.4g}"})
    course.edit("bank/fill.py", *DOUBLED)

    def verdict():
        return next(row["verdict"] for row in geoexam_json("mark", course.out) if row["step"] == "sigma")

    assert verdict() == "wrong"
    rekey(course.out)
    assert verdict() == "correct"


def test_two_corrections_need_a_choice(course):
    course.build()
    (paper,) = course.record["papers"]
    course.edit(COPY, "gamma * H", "3 * gamma * H")
    own = course.edit("bank/fill.py", *DOUBLED)
    with pytest.raises(InputError, match=r"Both .* have changed.*--question"):
        rekey(course.out)
    rekey(course.out, [own])
    assert saved_stress(course, paper) == pytest.approx(2 * stress(paper))


def test_a_lost_copy_is_put_back_by_rekey(course):
    course.build()
    shutil.rmtree(course.out / "source")
    with pytest.raises(InputError, match="is missing"):
        open_build(course.out)
    assert rekey(course.out).differences == []
    assert open_build(course.out).codes


def test_a_correction_that_needs_a_new_given_is_refused(course):
    course.build()
    before = contents(course.out)
    course.edit("bank/fill.py", "with q.part", 'D = q.given("D", "m", 2)\nwith q.part')
    with pytest.raises(InputError, match="no value for D"):
        rekey(course.out)
    assert contents(course.out) == before
