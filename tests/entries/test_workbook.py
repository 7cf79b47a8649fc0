"""The marking workbook: its headings, what is typed in it, and what a rebuild keeps."""

import re
import zipfile
from datetime import date

import openpyxl
import pytest
from support.calc import Calc
from support.marked_builds import HEADINGS, run

from generator.entries.importing import read_answers
from generator.entries.workbook import workbook_bytes
from generator.errors import InputError
from generator.marking.answers import read_number
from generator.marking.keys import Key, absent_key
from generator.record.saved_build import open_build

COMPLETED = "[text that may have been completed from another row: {}]".format


def address(build, sheet, code, label):
    cells = openpyxl.load_workbook(build.folder / "marking.xlsx")[sheet]
    column = next(cell.column_letter for cell in cells[7] if cell.value == label)
    return column + str(next(cell.row for cell in cells["A"] if cell.value == code))


def fill(build, sheet, cells):
    book = openpyxl.load_workbook(build.folder / "marking.xlsx")
    for (code, label), value in cells.items():
        book[sheet][address(build, sheet, code, label)] = value
    book.save(build.folder / "marking.xlsx")


def read(build, path=None):
    answers = read_answers(open_build(build.folder), path or build.folder / "marking.xlsx")
    return {key: value for key, value in answers.values.items() if value}, answers.notes


def column(build, label, field="answer"):
    """What is read for a label of the third question, down the sheet."""
    values, _ = read(build)
    return [values.get(Key(code, "trial", label, field)) for code in build.codes.values()]


def rebuild(build):
    saved, path = open_build(build.folder), build.folder / "marking.xlsx"
    path.write_bytes(workbook_bytes(saved.exam, [paper.summary() for paper in saved.record.papers], path))


def test_headings_are_whole_and_differ_and_colours_show_what_to_type(built):
    sheet = openpyxl.load_workbook(built.folder / "marking.xlsx")["Answers"]
    stacks = {cells[6].value: cells for cells in sheet.iter_cols(max_row=7)}
    words = {label: [(cell.value or "").strip() for cell in cells[2:6]] for label, cells in stacks.items()}
    assert words["K"][1] == ("A long sentence that is never cut short. " * 3).strip()
    assert words["why"] == ["3(b)", "Theory: marks from the key", "Why", "out of 4"]
    assert words["flow_net"][2:] == ["Flow net", "out of 2"]
    colours = [stacks[label][2].fill.fgColor.rgb for label in ("x", "choice", "PI", "PL", "p")]
    assert colours[0] == colours[1] != colours[2] != colours[3] == colours[4]


def test_no_run_of_rich_text_is_a_lone_space(built):
    with zipfile.ZipFile(built.folder / "marking.xlsx") as archive:
        xml = "".join(archive.read(name).decode() for name in archive.namelist() if name.endswith(".xml"))
    runs = re.findall(r"<r>.*?<t[^>]*>(.*?)</t>", xml)
    assert " y (m)" in runs and all(run.strip() for run in runs)


def test_pen_marks_and_absence_reach_the_grades(build):
    ada, ben, cy, di, spare = build.codes.values()
    fill(build, "Pen marks", {(ada, "question:1"): 9.5, (ada, "question:2"): 4, (ada, "part:theory"): 3})
    fill(build, "Pen marks", {(cy, "question:1"): "absent"})
    fill(build, "Answers", {(ben, "absent"): "yes"})
    run("mark", build.folder)
    assert build.grades() == {ada: "16.5", ben: "", cy: "", di: "", spare: ""}
    assert [build.grades("Status")[code] for code in (ben, cy, di)] == ["absent", "absent", "unmarked"]
    values, _ = read(build, build.results / "steps.csv")
    assert values[absent_key(ben)] == "absent" and values[Key(ada, "trial", "part:theory", "override")] == "3"


@pytest.mark.parametrize(
    ("row", "place", "value"),
    [
        ("trial,(b),,5", ("trial", "part:theory", "override"), "5"),
        ("trial,3b,5", ("trial", "part:theory", "override"), "5"),
        ("trial,total,12", ("trial", "question:3", "override"), "12"),
        ("trial,,,12", ("trial", "question:3", "override"), "12"),
        ("trial,,absent", ("trial", "question:3", "override"), "absent"),
        (",,absent", ("", "", "answer"), "absent"),
        ("absent", ("", "", "answer"), "absent"),
    ],
)
def test_pen_marks_and_absence_in_a_long_table(built, tmp_path, row, place, value):
    code = built.codes["Ada"]
    (tmp_path / "a.csv").write_text(f"{HEADINGS},override\n{code},{row}\n", encoding="utf-8")
    assert read(built, tmp_path / "a.csv")[0] == {Key(code, *place): value}


def test_a_pen_mark_over_the_maximum_is_refused(build):
    fill(build, "Pen marks", {(build.codes["Ada"], "part:theory"): 7})
    with pytest.raises(InputError, match=r"sheet 'Pen marks', row 8: .*3\(b\) takes 0 to 6 marks"):
        read(build)


def test_a_typed_name_is_reported_and_outlasts_a_rebuild(build):
    ada, ben, *_, spare = build.codes.values()
    fill(
        build, "Answers", {(spare, "name"): "Student Di", (ben, "name"): "Cy", (ada, "name"): "ADA, student"}
    )
    for _ in range(2):
        for_ben, for_spare = read(build)[1]
        assert f"paper {ben}, which is under Student Ben (12)" in for_ben and for_ben.endswith(f'{ben} "Cy"')
        assert for_spare.endswith(f'geoexam assign {build.folder} {spare} "Student Di"')
        rebuild(build)


def test_giving_the_spare_to_the_typed_name_settles_it(build):
    spare = build.codes["spare"]
    fill(build, "Answers", {(spare, "name"): "Di", (spare, "why"): 3})
    run("assign", build.folder, spare, "Student Di")
    assert read(build) == ({Key(spare, "trial", "why"): "3"}, [])
    run("mark", build.folder)
    assert (build.grades("ID")[spare], build.grades()[spare]) == ("14", "3")


def test_a_name_in_a_long_table_is_reported(built, tmp_path):
    spare = built.codes["spare"]
    (tmp_path / "a.csv").write_text(f"{HEADINGS},Student ID\n{spare},trial,x,12,14\n", encoding="utf-8")
    (note,) = read(built, tmp_path / "a.csv")[1]
    assert note.endswith(f'{spare} "14"')


def test_what_a_spreadsheet_changed_is_put_right_or_doubted_and_a_rebuild_keeps_it_all(build):
    ada, ben, cy, di, spare = codes = list(build.codes.values())
    typed = {
        "x": ["125 mm", "125 mm", "12 m", "12 m", 12.5],
        "K": [date(2027, 1, 3), date(2027, 3, 1), date(2027, 1, 2), 333, "0.50"],
    }
    fill(
        build,
        "Answers",
        {(code, label): texts[n] for label, texts in typed.items() for n, code in enumerate(codes)},
    )
    fill(build, "Answers", {(ada, "absent"): "no", (ben, "(comment)"): "=Good", (cy, "choice"): "CL"})
    fill(build, "Pen marks", {(di, "part:theory"): 2.5})
    build.type_in({}, overrides=[(spare, "trial", "x", 1, "Half.")])
    before = read(build)
    assert column(build, "x") == [COMPLETED("125 mm"), COMPLETED("125 mm"), "12 m", "12 m", "12.5"]
    lost_comma = "[a number that may have lost its decimal comma: 333]"
    assert column(build, "K") == ["1/3", "1/3", "[a date: 2027-01-02]", lost_comma, "0.50"]
    rebuild(build)
    assert read(build) == before and len(before[0]) == 16
    run("mark", build.folder)
    reasons = [row["reason"] for row in build.table("unreadable.csv") if row["step"] == "x"]
    assert len(reasons) == 2 and "may have been completed" in reasons[0]
    fill(build, "Answers", {(ada, "x"): "125 mm."})
    assert column(build, "x")[0] == "125 mm."


def test_a_second_markers_copy_at_the_same_path_clears_nothing(build):
    ada, ben, *_ = build.codes.values()
    empty = (build.folder / "marking.xlsx").read_bytes()
    for code, marks in ((ada, 3), (ben, 1)):
        (build.folder / "marking.xlsx").write_bytes(empty)
        fill(build, "Answers", {(code, "why"): marks})
        run("mark", build.folder)
    assert (build.grades()[ada], build.grades()[ben]) == ("3", "1")


@pytest.mark.calc
def test_real_keystrokes_in_libreoffice(build, tmp_path):
    first, *_, last = build.codes.values()
    # This one is carried over as text, as all of an older workbook's cells are.
    fill(build, "Answers", {(last, "A"): "62.5"})
    rebuild(build)
    typed = {
        "why": ["0.5", "0", "3", "none"],
        "PI": ["125", "12", "1", "1-2", "15"],
        "K": ["1/3", "0,333", "0.33", "0.3"],
        "choice": ["CL-ML", "CL", "C", "cl", "none"],
        "x": ["125 mm", "12", "'-48 mm"],
    }
    places = {label: address(build, "Answers", first, label) for label in (*typed, "A", "flow_net")}
    pen = address(build, "Pen marks", first, "part:theory")
    with Calc(build.folder / "marking.xlsx", tmp_path / "home") as calc:
        for label, texts in typed.items():
            calc.type(f"Answers.{places[label]}", *texts)
        calc.type(f"Answers.{places['A']}", "6")
        calc.type(f"'Pen marks'.{pen}", "3.5", "3")
        calc.type("Overrides.A3", f"{first}\ttrial\tPI\t0.5", f"{last}\tpad-load\tp\t0")
        calc.type(f"Answers.{places['flow_net']}", "2/2")
        calc.dismiss("Marks")
        calc.save()
    for label in ("why", "PI", "choice"):
        assert list(filter(None, column(build, label))) == typed[label]
    assert column(build, "part:theory", "override")[:2] == ["3.5", "3"]
    assert not any(column(build, "flow_net"))
    values, notes = read(build)
    assert (values[Key(first, "pad-load", "A")], values[Key(last, "pad-load", "A")], notes) == (
        "6",
        "62.5",
        [],
    )
    assert (
        values[Key(first, "trial", "PI", "override")],
        values[Key(last, "pad-load", "p", "override")],
    ) == ("0.5", "0")
    assert column(build, "K")[:4] == [
        "1/3",
        "[a number that may have lost its decimal comma: 333]",
        "0.33",
        "0.3",
    ]
    # The 12 was completed, which shows that completion was on. No layout stops this one, so it is doubted.
    assert column(build, "x")[:2] == [COMPLETED("125 mm"), COMPLETED("125 mm")]
    assert read_number(column(build, "x")[2], "mm") == -48
