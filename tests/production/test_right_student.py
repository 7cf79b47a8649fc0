"""Marks stay with whoever earned them, through changed class lists and `assign`."""

import csv

import openpyxl
import pytest
from support import pdf
from support.builds import contents, givens
from support.command import geoexam

from generator.entries.store import Store
from generator.errors import InputError
from generator.marking.keys import Key, absent_key
from generator.parallel import WorkerPool
from generator.production.assigning import assign, history
from generator.production.recognition import Recognition
from generator.production.rekeying import rekey
from generator.results.marking_run import mark_build
from generator.roster.reading import Student

NUMBERED = ("1,Ada Okoro", "2,Bo Berg", "3,Cy Chen")
RENUMBERED = ("1,Abe Late", "2,Ada Okoro", "3,Bo Berg", "4,Cy Chen")
REGISTERED = ("1234567,Ada Okoro", "1234568,Ben Okoro", "2200431,Cy Chen")


def code_of(course, name):
    papers = course.record["papers"]
    return next(p["code"] for p in papers if name in ((p["student"] or {}).get("name"), p["who"]))


def give(course, name, marks):
    """Marks of up to 2 that tell this script from the others."""
    code = code_of(course, name)
    Store(course.out).save({Key(code, "fill", "sigma", "override"): str(marks)})
    return code


def type_in_workbook(course, name):
    book = openpyxl.load_workbook(course.out / "marking.xlsx")
    rows = list(book["Answers"].iter_rows())
    column = next(cell.column for row in rows for cell in row if cell.value == "sigma")
    next(row for row in rows if row[0].value == code_of(course, name))[column - 1].value = 77.7
    book.save(course.out / "marking.xlsx")


def mark(course):
    said = []
    mark_build(course.out, lambda _: None, None, WorkerPool(1), said.extend)
    return "\n".join(said)


def table(course, name):
    with (course.out / "results" / name).open(encoding="utf-8-sig") as file:
        return list(csv.reader(file))[1:]


def uploaded(course):
    mark(course)
    return {f"{row[0]} {row[1]}": row[-1] for row in table(course, "upload.csv")}


def marked_class(course, rows=NUMBERED, **options):
    course.build(rows, seed=1, **options)
    return [give(course, row.split(",")[1], marks) for row, marks in zip(rows, (2, 1, 0.5), strict=True)]


@pytest.mark.parametrize("where", ["store", "workbook"])
def test_a_renumbered_list_is_refused_once_anything_is_entered(course, where):
    course.build(NUMBERED)
    give(course, "Bo Berg", 1) if where == "store" else type_in_workbook(course, "Bo Berg")
    before = contents(course.out)
    with pytest.raises(InputError, match=r"(?s)2 was Bo Berg and is now Ada Okoro.*--new-ids"):
        course.build(RENUMBERED)
    assert contents(course.out) == before


def test_with_new_ids_the_marks_stay_with_the_names(course):
    marked_class(course)
    (late,) = course.build(RENUMBERED, new_ids=True).added
    assert late.student.name == "Abe Late"
    assert len({str(givens(paper)) for paper in course.record["papers"]}) == 4
    expected = {"1 Abe Late": "", "2 Ada Okoro": "2", "3 Bo Berg": "1", "4 Cy Chen": "0.5"}
    assert uploaded(course) == expected
    assert course.build(RENUMBERED).added == ()
    assert uploaded(course) == expected


def test_papers_that_may_have_been_sat_stay_with_their_names_when_the_list_is_renumbered(course):
    course.build(NUMBERED)
    codes = {name: code_of(course, name) for name in ("Ada Okoro", "Bo Berg", "Cy Chen")}
    assert "Each paper stays with the name on it" in " ".join(course.build(RENUMBERED).notes)
    assert {name: code_of(course, name) for name in codes} == codes


@pytest.mark.parametrize("options", [{}, {"new_ids": True}])
@pytest.mark.parametrize("marked", [False, True])
def test_another_class_numbered_alike_is_refused(course, marked, options):
    marked_class(course) if marked else course.build(NUMBERED)
    before = contents(course.out)
    with pytest.raises(InputError, match="--out"):
        course.build(("1,Di Dunn", "2,Ed East", "3,Flo Fay"), **options)
    assert contents(course.out) == before


def test_the_marks_of_a_leaver_do_not_go_to_the_next_holder_of_their_id(course):
    marked_class(course)
    course.build(NUMBERED[:2])
    rows = (*NUMBERED[:2], "3,Di Dunn")
    with pytest.raises(InputError, match="3 was Cy Chen and is now Di Dunn"):
        course.build(rows)
    course.build(rows, new_ids=True)
    assert course.build(rows).added == ()
    assert uploaded(course) == {"1 Ada Okoro": "2", "2 Bo Berg": "1", "3 Di Dunn": ""}


def test_a_corrected_spelling_goes_through_and_a_new_surname_is_confirmed(course):
    marked_class(course)
    rows = ("1,Ada Smith", "2,Bo Bergh", "3,Cy Chen")
    with pytest.raises(InputError, match=r"(?s)list: 1 was Ada Okoro and is now Ada Smith\. .*--renamed 1,"):
        course.build(rows)
    with pytest.raises(InputError, match="--renamed '9' is not in the class list"):
        course.build(rows, renamed=("9",))
    geoexam("build", course.exam, "--roster", course.class_list(rows), "--out", course.out, "--renamed", 1)
    assert uploaded(course) == {"1 Ada Smith": "2", "2 Bo Bergh": "1", "3 Cy Chen": "0.5"}
    assert "Ada Okoro (1) -> Ada Smith (1) (by the class list)" in history(course.out)[0]


def test_a_new_surname_with_the_same_address_needs_no_confirming(course):
    course.build(("1,Ada Okoro,ada@example.edu",), header="ID,Name,Email")
    code = give(course, "Ada Okoro", 2)
    course.build(("1,Ada Smith,ada@example.edu",), header="ID,Name,Email")
    assert code_of(course, "Ada Smith") == code


ALIKE = ("Maria Rossi", "Mario Rossi", "Marta Rossi", "Jan Berg", "Jon Berg", "Wei Zhang", "Wei Zhang")


@pytest.mark.parametrize(
    ("names", "emails"), [(ALIKE, True), (ALIKE[::-1], True), (ALIKE[::-1], False), (ALIKE[:5], False)]
)
def test_no_renumbering_gives_anyone_anothers_paper(names, emails):
    """Someone joins, or leaves, at each place in turn. An LMS cell, which no matching reads, says who is who."""

    def numbered(people):
        return [
            Student(str(n), name, name, f"id:{n}", "", f"{who}@x.edu" if emails else "", lms={"who": who})
            for n, (who, name) in enumerate(people, 1)
        ]

    people = list(enumerate(names))
    old = {student.key: student for student in numbered(people)}
    for place in range(len(people)):
        before, after = people[:place], people[place:]
        for listed in ([*before, (9, "Zed Zane"), *after], before + after[1:]):
            found = Recognition(old, (), numbered(listed), (), new_ids=False).found
            assert {key: now.lms for key, now in found.items()} == {key: old[key].lms for key in found}
            distinct = {who for who, name in listed if who != 9 and (emails or names.count(name) == 1)}
            assert distinct <= {now.lms["who"] for now in found.values()}


def test_a_name_that_is_respelt_in_a_list_with_no_ids_is_offered_its_paper(course):
    course.build(("Ada Okoro", "Bo Berg", "Dee Smyth"), header="Name")
    code = give(course, "Dee Smyth", 2)
    notes = course.build(("Ada Okoro", "Bo Berg", "Dee Smith"), header="Name").notes
    assert any(note.endswith(f'{code} "Dee Smith"') for note in notes)
    assign(course.out, [(code, "Dee Smith")])
    mark(course)
    assert ["Dee Smith", "2"] in table(course, "upload.csv")


def test_an_id_with_a_slip_is_corrected_in_the_list(course):
    marked_class(course, REGISTERED)
    assert course.build((*REGISTERED[:2], "2200341,Cy Chen")).added == ()
    assert uploaded(course)["2200341 Cy Chen"] == "0.5"


def test_a_marked_name_with_quite_another_id_is_asked_about(course):
    marked_class(course, REGISTERED)
    rows = (*REGISTERED[:2], "9987001,Cy Chen")
    with pytest.raises(InputError, match=r"(?s)Cy Chen \(2200431\) is now Cy Chen \(9987001\).*--new-ids"):
        course.build(rows)
    assert course.build(rows, new_ids=True).added == ()
    assert uploaded(course)["9987001 Cy Chen"] == "0.5"


def test_an_id_that_assign_corrects_reaches_the_lms_and_outlasts_the_old_list(course):
    header = "First name,Last name,ID number,Institution,Department,Email address"
    rows = ("Ada,Okoro,1234567,,,", "Ben,Okoro,1234568,,,")
    course.build(rows, header=header)
    code = give(course, "Ada Okoro", 2)
    with pytest.raises(InputError, match="That is the ID of Ben Okoro"):
        assign(course.out, [(code, "")], id="1234568")
    geoexam("assign", course.out, code.lower(), "--id", "0777")
    outcome = course.build(rows, header=header)
    assert outcome.added == () and "still has an ID that you corrected" in " ".join(outcome.notes)
    mark(course)
    assert table(course, "upload-moodle.csv") == [["0777", "2"]]
    notes = course.build(("Ada,Okoro,0777,,,", rows[1]), header=header).notes
    # The pond has three sets of data, so two papers may share one.
    assert [note for note in notes if not note.startswith("pond has")] == []


def test_a_spare_reaches_every_result_and_outlasts_builds_and_rekeys(course):
    course.build(NUMBERED, spares=1)
    own, spare = code_of(course, "Bo Berg"), give(course, "spare:1", 1.5)
    type_in_workbook(course, "spare:1")
    Store(course.out).save({absent_key(own): "absent"})
    assert f'geoexam assign "{course.out}" {spare}' in mark(course)
    printed = contents(course.out / "papers")
    assert f"{spare}: Spare 1 -> Bo Berg (2)" in geoexam("assign", course.out, spare, "berg, bo").stdout
    assert contents(course.out / "backup/1/papers") == printed

    assert len(course.build((*NUMBERED, "4,Di Dunn"), spares=1).added) == 1
    course.edit("bank/pond.py", "Water pressure", "Pressure of the water")
    rekey(course.out)
    assert uploaded(course) == {"1 Ada Okoro": "", "2 Bo Berg": "1.5", "3 Cy Chen": "", "4 Di Dunn": ""}
    names = {row[0]: row[2] for row in table(course, "gradebook.csv")}
    assert (names[spare], names[own]) == ("Bo Berg", "")
    (feedback,) = (course.out / "results/feedback").iterdir()
    assert feedback.name == f"Bo-Berg-2-{spare}-feedback.pdf" and "Bo Berg" in pdf.text(feedback)
    rows = {row[0]: row for row in openpyxl.load_workbook(course.out / "marking.xlsx")["Answers"].values}
    assert "Bo Berg" in rows[spare] and 77.7 in rows[spare] and "Bo Berg" not in rows[own]
    assert [path.name for path in (course.out / "keys").glob("Bo*")] == [f"Bo-Berg-2-{spare}-key.pdf"]
    listing = geoexam("assign", course.out).stdout
    assert f"{spare}: nobody -> Bo Berg (2)" in listing and f"{own}: Bo Berg (2) -> nobody" in listing


def test_a_swap_is_made_in_one_command_and_can_be_undone(course):
    ada, bo, _ = marked_class(course)
    before = contents(course.out)
    with pytest.raises(InputError, match=f"Ada Okoro .* has paper {ada}, which has marks.*adding: {ada} WHO"):
        assign(course.out, [(bo, "1")])
    assert contents(course.out) == before
    geoexam("assign", course.out, bo, 1, ada, "Bo Berg")
    assert course.build(NUMBERED).added == ()
    assert uploaded(course) == {"1 Ada Okoro": "1", "2 Bo Berg": "2", "3 Cy Chen": "0.5"}
    assign(course.out, [(ada, "1"), (bo, "2")])
    assert uploaded(course) == {"1 Ada Okoro": "2", "2 Bo Berg": "1", "3 Cy Chen": "0.5"}
    assert len(history(course.out)) == 4


def test_someone_whose_paper_a_neighbour_sat_stays_on_the_list_with_no_grade(course):
    course.build(NUMBERED)
    ada, bo = code_of(course, "Ada Okoro"), give(course, "Bo Berg", 2)
    assert "Bo Berg (2) now has no paper" in " ".join(assign(course.out, [(bo, "Ada Okoro")]))
    outcome = course.build(NUMBERED)
    assert outcome.added == () and "with no paper" in " ".join(outcome.notes)
    assert uploaded(course) == {"1 Ada Okoro": "2", "2 Bo Berg": "", "3 Cy Chen": ""}
    assert ["", "2", "Bo Berg", "no paper"] in [row[:4] for row in table(course, "gradebook.csv")]
    # The other half of the swap comes to light when that script is marked.
    Store(course.out).save({Key(ada, "fill", "sigma", "override"): "1"})
    assert uploaded(course)["2 Bo Berg"] == ""
    assign(course.out, [(ada, "2")])
    assert uploaded(course)["2 Bo Berg"] == "1"
    assert course.record["roster"]["without_paper"] == []


def test_someone_on_no_list_keeps_a_spare_before_and_after_they_are_listed(course):
    course.build(NUMBERED, spares=1)
    spare = give(course, "spare:1", 2)
    with pytest.raises(InputError, match=r"(?s)no student 'Ed East'.*--new"):
        assign(course.out, [(spare, "Ed East")])
    geoexam("assign", course.out, spare, "Ed East", "--new", "--id", "045")
    for rows in (NUMBERED, (*NUMBERED, "45,Ed East")):
        assert course.build(rows).added == ()
        assert [total for who, total in uploaded(course).items() if "Ed East" in who] == ["2"]


def test_the_marks_of_someone_on_no_list_do_not_go_to_a_listed_holder_of_their_id(course):
    course.build(NUMBERED, spares=1)
    assign(course.out, [(give(course, "spare:1", 2), "Ed East")], new=True, id="4")
    assert "Ed East (4)" in " ".join(course.build((*NUMBERED, "4,Di Dunn"), new_ids=True).notes)
    assert uploaded(course)["4 Di Dunn"] == ""


def test_the_only_paper_of_a_class_can_be_taken_back_and_given_again(course):
    (entry,) = course.build(NUMBERED[:1]).added
    assign(course.out, [(entry.code, "nobody")])
    assert course.record["papers"][0]["student"] is None
    assign(course.out, [(entry.code, "1")])
    assert code_of(course, "Ada Okoro") == entry.code


def test_an_unnamed_variant_can_be_given_a_name(course):
    course.build(variants=2)
    code = give(course, "variant:2", 2)
    assign(course.out, [(code, "Ed East")], new=True)
    assert len(course.build(variants=3).added) == 1
    mark(course)
    assert [code, "Ed East"] in [row[:2] for row in table(course, "gradebook.csv")]


def test_a_paper_that_is_entered_as_absent_is_pointed_out(course):
    course.build(NUMBERED)
    bo = code_of(course, "Bo Berg")
    Store(course.out).save({absent_key(bo): "absent"})
    assert f"{bo} is entered as absent" in " ".join(assign(course.out, [(bo, "1")]))


def test_slips_in_the_command_change_nothing(course):
    course.build((*NUMBERED, "4,Cy Chen"), spares=1)
    spare, ada, before = code_of(course, "spare:1"), code_of(course, "Ada Okoro"), contents(course.out)
    for pairs, options, message in [
        ([(spare, "Cy Chen")], {}, r"fits several students: Cy Chen \(3\); Cy Chen \(4\)"),
        ([(spare, "Okoro")], {}, r"Did you mean Ada Okoro \(1\)"),
        ([(spare, "Ada Okoor")], {}, r"Did you mean Ada Okoro \(1\)"),
        ([(spare[:4], "1")], {}, f"Did you mean {spare}"),
        ([(spare, "1"), (ada, "Ada Okoro")], {}, "named twice"),
        ([(spare, "")], {"id": "9"}, "has no student"),
        ([(spare, "Ed East")], {"new": True, "id": "2"}, r"Bo Berg \(2\) is here already"),
    ]:
        with pytest.raises(InputError, match=message):
            assign(course.out, pairs, **options)
    assert "in quotes" in geoexam("assign", course.out, spare, "Ada", "Okoro", status=2).stderr
    assert "Nothing has changed" in assign(course.out, [(ada, "1")])[0]
    assert contents(course.out) == before


def test_the_cover_and_the_title_are_mended_with_the_same_data_and_marks(course):
    course.edit("quiz.toml", '["bank"]\n', '["bank"]\ncover.course = "Siol Mechanics"\n')
    marked_class(course)
    type_in_workbook(course, "Cy Chen")
    before, printed = course.record["papers"], contents(course.out / "papers")
    course.edit("quiz.toml", "Siol", "Soil")
    course.edit("quiz.toml", '"Quiz"', '"First quiz"\npaper = "letter"')
    outcome = course.build(NUMBERED)
    assert any("title and cover and paper size changed" in note for note in outcome.notes)
    assert course.record["papers"] == before and course.record["look"]["paper"] == "letter"
    assert contents(outcome.backup / "papers") == printed
    for path in (before[0]["paper"], before[0]["key"], "print/all-papers.pdf", "markers/short-keys.pdf"):
        text = pdf.text(course.out / path)
        assert "First quiz" in text and "Siol" not in text, path
    assert uploaded(course) == {"1 Ada Okoro": "2", "2 Bo Berg": "1", "3 Cy Chen": "0.5"}
    assert 77.7 in [
        cell for row in openpyxl.load_workbook(course.out / "marking.xlsx")["Answers"].values for cell in row
    ]


def test_the_cover_of_a_bundled_exam_is_mended_in_a_copy(tmp_path):
    geoexam("build", "stress-and-settlement", "--out", "out", cwd=tmp_path)
    record = (tmp_path / "out/record.json").read_text(encoding="utf-8")
    geoexam("new", "mine.toml", "--like", "stress-and-settlement", cwd=tmp_path)
    line = 'id = "stress-and-settlement"'
    assert line in geoexam("build", "mine.toml", "--out", "out", cwd=tmp_path, status=2).stderr
    text = (tmp_path / "mine.toml").read_text(encoding="utf-8").replace("90 minutes", "Two hours")
    (tmp_path / "mine.toml").write_text(f"{line}\n{text}", encoding="utf-8")
    geoexam("build", "mine.toml", "--out", "out", cwd=tmp_path)
    assert "Two hours" in pdf.text(tmp_path / "out/print/all-papers.pdf")
    assert (tmp_path / "out/record.json").read_text(encoding="utf-8") == record.replace(
        "90 minutes", "Two hours"
    )


@pytest.mark.parametrize(
    ("id", "name", "is_found"),
    [
        ("", "1234567 Okoro", True),
        ("", "Okoro:Ada:1234567:ada@example.edu", True),
        ("ada_okoro", "Ada Okoro", True),
        ("", "1234567 Berg", False),
        ("ada_okoro", "Bo Berg", False),
    ],
)
def test_a_student_whose_row_an_older_geoexam_misread_is_found(id, name, is_found):
    was = Student(id, name, name, f"id:{id}" if id else f"name:{name}")
    now = Student("1234567", "Ada Okoro", "Okoro, Ada", "id:1234567", username="ada_okoro")
    assert Recognition({"K": was}, (), [now], (), new_ids=False).found == ({"K": now} if is_found else {})
