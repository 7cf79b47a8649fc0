"""`geoexam mark` on real builds of a small exam."""

import json
from datetime import date

import openpyxl
import pytest
from support import pdf
from support.command import geoexam
from support.marked_builds import BANK, CLASS, HEADINGS, Build, build_class, run

from generator.entries.store import Store, has_marks
from generator.entries.workbook import has_entries
from generator.errors import InputError
from generator.marking.keys import Key


def test_the_contract_through_the_real_command(original, tmp_path):
    code = original.codes["spare"]
    rows = [
        f"{code},pad-load,{row}"
        for row in ("A,5", "net,160 kPa", "added[2],80", "FS,1;2", "reason,3", "half,450")
    ]
    (tmp_path / "a.csv").write_text("\n".join((HEADINGS, *rows)), encoding="utf-8")
    done = geoexam("mark", original.folder, tmp_path / "a.csv", "--json")
    fields = ("paper", "question", "step", "marks", "out_of", "verdict")
    assert [tuple(entry[field] for field in fields) for entry in json.loads(done.stdout)] == [
        (code, "pad-load", "A", 0, 1, "wrong"),
        (code, "pad-load", "p", 2, 2, "follow-through"),
        (code, "pad-load", "net", 3, 3, "follow-through"),
        (code, "pad-load", "added[1]", 0, 1, "blank"),
        (code, "pad-load", "added[2]", 1, 1, "follow-through"),
        (code, "pad-load", "added[3]", 0, 1, "blank"),
        (code, "pad-load", "FS", 0, 2, "unreadable"),
        (code, "pad-load", "safe", 0, 1, "blank"),
        (code, "pad-load", "reason", 3, 4, "manual"),
        (code, "pad-load", "half", 2, 2, "correct"),
        (code, "wall-weight", "W", 0, 4, "blank"),
    ]
    assert f"{code} pad-load FS: '1;2' is not one number" in done.stderr
    assert [row["typed"] for row in original.table("unreadable.csv")] == ["1;2"]
    (row,) = original.table("gradebook.csv")
    assert [row[name] for name in ("Status", "Total", "Out of", "Bonus")] == ["incomplete", "9", "20", "2"]


def test_a_filled_workbook_becomes_grades_an_upload_feedback_and_a_report(build):
    zoe, okoro, li, spare = (build.codes[name] for name in ("O'Varrin", "Okoro", "Wang", "spare"))
    assert not has_entries(build.folder / "marking.xlsx")
    net, p = (build.right(zoe, "pad-load", name)[name] for name in ("net", "p"))
    build.type_in(
        {
            (zoe, "p"): f"{p:.2f}",
            (zoe, "net"): f"{p + 20:.2f}",
            (zoe, "reason"): 3.5,
            (zoe, "(comment)"): "Mind #signs & * \U0010fffd",
            (okoro, "net"): "none",
            (okoro, "reason"): 0,
            (spare, "reason"): 1,
        },
        overrides=[(zoe, "wall-weight", "W", 2.5, "Right method.")],
    )
    assert has_entries(build.folder / "marking.xlsx")
    said = run("mark", build.folder).stdout

    assert build.grades() == {zoe: "10", okoro: "0", li: "", spare: "1"}
    assert {row["ID number"]: row["Quiz 1"] for row in build.table("upload-moodle.csv")} == {
        "0041207": "10",
        "2": "0",
    }
    assert f"not on the class list, so not in the upload: {spare}" in said
    assert build.grades("Name")[okoro] == "'=cmd Okoro"
    sheet = openpyxl.load_workbook(build.results / "gradebook.xlsx")["Grades"]
    assert {cell.data_type for row in sheet for cell in row} <= {"s", "n"}
    assert {"0041207", "=cmd Okoro", 10} <= {cell.value for row in sheet for cell in row}

    assert len(list((build.results / "feedback").iterdir())) == 3
    (feedback,) = (build.results / "feedback").glob(f"*{zoe}*")
    text = pdf.squeezed(feedback.read_bytes())
    for words in (
        "Zoë",
        "Total: 10 of 20",
        "The overburden was added.",
        "Right method.",
        "Mind #signs & *",
        f"{net:.4g}",
    ):
        assert words.replace(" ", "") in text
    assert pdf.scan(feedback.read_bytes()) == []
    report = (build.results / "class-report.pdf").read_bytes()
    for words in ("3 of 4 papers marked", "3.7", "The overburden was added.", "Discrimination"):
        assert words.replace(" ", "") in pdf.squeezed(report)


def test_marking_again_corrects_clears_and_leaves_other_files(build):
    zoe, li = build.codes["O'Varrin"], build.codes["Wang"]
    build.type_in({(zoe, "reason"): 1, (li, "reason"): 2})
    run("mark", build.folder)
    (build.results / "notes.txt").write_text("mine", encoding="utf-8")
    Store(build.folder).save({Key(zoe, "wall-weight", "W", "override"): "4"})
    build.type_in({(zoe, "reason"): 3, (li, "reason"): None})
    said = run("mark", build.folder).stdout
    assert f"{zoe} pad-load reason: '1' is now '3'" in said
    assert (build.grades()[zoe], build.grades()[li]) == ("7", "")
    assert {(row["was"], row["became"]) for row in build.table("history.csv")} == {("1", "3"), ("2", "")}
    assert [zoe in path.name for path in (build.results / "feedback").iterdir()] == [True]
    assert (build.results / "notes.txt").exists()


def test_json_lists_the_papers_of_the_file_only(build):
    zoe, li = build.codes["O'Varrin"], build.codes["Wang"]
    build.mark(f"{zoe},pad-load,reason,1")
    listed = json.loads(build.mark(f"{li.lower()},Pad_Load,REASON,2", options=["--json"]).stdout)
    assert {entry["paper"] for entry in listed} == {li}
    assert (build.grades()[zoe], build.grades()[li]) == ("1", "2")


def test_cells_that_a_spreadsheet_converted_are_unreadable(build):
    zoe = build.codes["O'Varrin"]
    build.type_in({(zoe, "FS"): date(2026, 3, 1), (zoe, "net"): "=130", (zoe, "reason"): date(2026, 3, 4)})
    run("mark", build.folder)
    reasons = {row["step"]: row["reason"] for row in build.table("unreadable.csv")}
    assert reasons.keys() == {"FS", "net", "reason"}
    assert "holds a date" in reasons["FS"] and "holds a formula" in reasons["net"]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("{slip},pad-load,net,1", "Did you mean {code}"),
        (",pad-load,net,1", "code is missing"),
        ("{code},pad-lode,net,1", "Did you mean 'pad-load'"),
        ("{code},pad-load,nett,1", "Did you mean 'net'"),
        ("{code},pad-load,added,1", r"Write added\[1\] to added"),
        ("{code},pad-load,,1", "step's name is missing"),
        ("{code},pad-load,A,7", "is '7' here, but '6' at line 2"),
        ("{code},pad-load,reason,4.5", "takes 0 to 4 marks"),
        ("{code},pad-load,net,,3.5", "takes 0 to 3 marks"),
        ("{code},pad-load,net,1,2,3", "more cells than headings"),
    ],
)
def test_a_faulty_row_is_named_and_nothing_is_imported(build, row, message):
    code = build.codes["Wang"]
    with pytest.raises(InputError, match=f"answers.csv, line 3: .*{message.format(code=code)}"):
        build.mark(
            f"{code},pad-load,A,6", row.format(code=code, slip=code[:-1]), headings=f"{HEADINGS},override"
        )
    assert not has_marks(build.folder) and not build.results.exists()


@pytest.mark.parametrize(
    ("headings", "message"), [("paper,question,answer", "no column 'step'"), ("a,b", "neither")]
)
def test_a_file_without_the_headings_is_refused(build, headings, message):
    with pytest.raises(InputError, match=message):
        build.mark("x,y", headings=headings)


def test_a_long_table_is_read_as_spreadsheets_save_it(build, tmp_path):
    code = build.codes["Wang"]
    text = f"Quiz marks\r\n\r\nComment;Answer;Step;Question;Paper Code\r\nTrès bien;2,5;reason;pad-load;{code}\r\n;;;;\r\n"
    (tmp_path / "saved.txt").write_bytes(text.encode("utf-16"))
    run("mark", build.folder, tmp_path / "saved.txt")
    assert Store(build.folder).entered(code) == {
        Key(code, "pad-load", "reason"): "2,5",
        Key(code, "pad-load", "reason", "comment"): "Très bien",
    }
    assert build.grades()[code] == "2.5"


def test_after_a_rekey_marking_says_whose_marks_changed(original, tmp_path):
    code, question = original.codes["spare"], tmp_path / "bank" / "wall_weight.py"
    original.type_in({(code, "W"): "24", (code, "reason"): 1})
    run("mark", original.folder)
    question.write_text(
        question.read_text(encoding="utf-8").replace("H * t,", "H * t / 2,"), encoding="utf-8"
    )
    assert "geoexam rekey" in run("mark", original.folder).stdout
    assert original.grades() == {code: "1"}
    run("rekey", original.folder, "--jobs", 1)
    assert f"{code}: 1 to 5, as the key changed (wall-weight W 0 to 4)" in run("mark", original.folder).stdout
    assert "Marks changed" not in run("mark", original.folder).stdout
    assert [(row["total before"], row["total now"]) for row in original.table("changed-marks.csv")] == [
        ("1", "5")
    ]


def test_a_late_enrolment_keeps_what_is_typed(build, tmp_path):
    zoe = build.codes["O'Varrin"]
    build.type_in({(zoe, "reason"): 3}, overrides=[(zoe, "wall-weight", "W", 2, "Nearly.")])
    longer = build_class(tmp_path, BANK / "quiz.toml", CLASS + "Ada,Late,4,n@x.edu\n")
    longer.type_in({(longer.codes["Late"], "reason"): 1})
    run("mark", longer.folder)
    assert (longer.grades()[zoe], longer.grades()[longer.codes["Late"]]) == ("5", "1")


def test_a_markers_own_column_is_neither_read_nor_overwritten(build):
    path, zoe = build.folder / "marking.xlsx", build.codes["O'Varrin"]
    book = openpyxl.load_workbook(path)
    book["Answers"].insert_cols(1)
    book["Answers"]["A8"] = "ask Sam"
    book.save(path)
    assert has_entries(path)
    run("mark", build.folder)
    assert build.grades()[zoe] == ""
    book["Answers"].delete_rows(2)
    book.save(path)
    with pytest.raises(InputError, match="hidden row of questions"):
        run("mark", build.folder)


def test_pools_and_columns_of_varying_length(tmp_path):
    files = [(BANK / name).as_posix() for name in ("pad_load.py", "wall_weight.py")]
    exam = f'title = "Pool"\n[[question]]\npool = {json.dumps(files)}\nmarks = 16\n'
    (tmp_path / "pool.toml").write_text(exam, encoding="utf-8")
    run(
        "build",
        tmp_path / "pool.toml",
        "--variants",
        32,
        "--seed",
        1,
        "--jobs",
        1,
        "--out",
        tmp_path / "build",
    )
    build = Build(tmp_path / "build")
    typed, expected = {}, {}
    for code, questions in build.steps.items():
        question, name = ("pad-load", "added") if "pad-load" in questions else ("wall-weight", "W")
        typed |= {(code, label): value for label, value in build.right(code, question, name).items()}
        expected[code] = "3" if name == "added" else "16"
    sheet = openpyxl.load_workbook(build.folder / "marking.xlsx")["Answers"]
    headings, *rows = sheet.iter_rows(min_row=7, values_only=True)
    greyed = {
        tuple(row[headings.index(label)] is not None for label in ("added[2]", "added[3]", "W"))
        for row in rows
        if row[0] in build.steps
    }
    assert greyed == {(False, False, True), (False, True, True), (True, True, False)}
    assert sheet.cell(6, headings.index("added[1]") + 1).value == "out of 1 or 1.5"
    build.type_in(typed)
    run("mark", build.folder)
    assert build.grades() == expected
