import csv
from pathlib import Path

import openpyxl
import pytest

from generator.errors import InputError
from generator.roster.reading import read_roster

EXPORTS = Path(__file__).parent / "exports"
SYSTEMS = ["moodle", "canvas", "blackboard", "brightspace", "classroom"]
NAMES = ["Noémi D'Arvel", "Wim ter Haske, Jr.", "Ada Okoro"]
IDS = ["00710", "00711", ""]


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "class.csv").write_text(text, encoding="utf-8")
        return read_roster(tmp_path / "class.csv", **options)

    return read


def names(roster):
    return [student.name for student in roster.students]


def ids(roster):
    return [student.id for student in roster.students]


def keys(roster):
    return [student.key for student in roster.students]


def save(path, rows, form):
    if form == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    else:
        with path.open("w", encoding=form[1:], newline="") as file:
            csv.writer(file, delimiter=form[0]).writerows(rows)


@pytest.mark.parametrize("form", [",utf-8", ";utf-8-sig", "\tutf-16", ";cp1252", "xlsx"])
@pytest.mark.parametrize("change", ["none", "title", "capitals", "reversed columns"])
@pytest.mark.parametrize("system", SYSTEMS)
def test_every_export_however_it_is_saved(tmp_path, system, change, form):
    header, *body = csv.reader((EXPORTS / f"{system}.csv").read_text(encoding="utf-8").splitlines())
    rows = {
        "none": [header, *body],
        "title": [["Students"], ["Soils, year 3"], [], header, [""] * 3, *body, []],
        "capitals": [[f" {cell.upper()} " for cell in header], *body],
        "reversed columns": [row[::-1] for row in (header, *body)],
    }[change]
    save(tmp_path / "class.xls", rows, form)
    roster = read_roster(tmp_path / "class.xls")
    assert roster.shape.system == system
    assert names(roster) == NAMES
    assert ids(roster) == (["", "", ""] if system == "classroom" else IDS)
    assert roster.students[1].sort_name == "ter Haske, Jr., Wim"


def test_notes_name_the_columns_and_the_skipped_rows():
    notes = "\n".join(read_roster(EXPORTS / "canvas.csv").notes)
    for expected in (
        "'Student'",
        "IDs from 'SIS User ID'",
        "line 2 ",
        "line 3 ",
        "line 7 ",
        "no ID: Ada Okoro",
    ):
        assert expected in notes


@pytest.mark.parametrize(
    "text",
    [
        "Noémi D'Arvel\nWim ter Haske, Jr.\n\nAda  Okoro",
        "D'Arvel, Noémi\nter Haske, Jr., Wim\nOkoro, Ada\n",
        "Name\nD'Arvel, Noémi\nter Haske, Wim, Jr.\nAda Okoro\n",
        "Soils, 301\n1. Noe\u0301mi D'Arvel\n2. Wim ter Haske, Jr.\n3. Ada\u00a0Okoro\n-\n3 students",
        "Name;Vorname\nD'Arvel;Noémi\nter Haske, Jr.;Wim\nOkoro;Ada\n",
        "Name;Surname\nNoémi;D'Arvel\nWim;ter Haske, Jr.\nAda;Okoro\n",
        "Name;Surname\nNoémi D'Arvel;D'Arvel\nWim ter Haske, Jr.;ter Haske\nAda Okoro;Okoro\n",
        "Name;Role\nNoémi D'Arvel;Student\nWim ter Haske, Jr.;Student\nEva Lind;Teacher\nAda Okoro;Student\n",
    ],
)
def test_lists_of_names(read, text):
    assert names(read(text)) == NAMES


@pytest.mark.parametrize(
    "header",
    [
        "No.;Reg. No;Student's Name\n",
        "#;student_id;FULL NAME\n",
        "Nro;Tunnus;Nimi\n",
        "Students\n",
        ";;Name\n",
        "",
    ],
)
def test_ids_and_names_under_any_header_or_none(read, header):
    roster = read(f"{header}1;00710;Noémi D'Arvel\n2;'00711;Wim ter Haske, Jr.\n3;;Ada Okoro\n")
    assert (names(roster), ids(roster)) == (NAMES, IDS)


def test_names_stay_as_typed(read):
    typed = [
        "Ann & 100% _x_ #1 $ \\ {b} @ < =",
        "=Bo Li",
        "ሰላም ተስፋ",
        "سلمى نور",
        "王小明",
        "Cy; Dee",
        'Ed "Ted" Fox',
    ]
    assert names(read("Name\n" + "\n".join(typed))) == typed
    assert names(read("\n".join(typed[::-1]))) == typed[::-1]


def test_three_part_names_and_a_footer(read):
    roster = read("ID No,Name,Father's Name,Grandfather's Name\nUGR/1234/15,Hana,Bekele,Tola\nTotal,1\n")
    assert (names(roster), ids(roster)) == (["Hana Bekele Tola"], ["UGR/1234/15"])


def test_canvas_number_is_never_the_students_id(read):
    roster = read('Student,ID,Section,Quiz (3)\n    Points Possible,,,5\n"Li, Bo",51,A,\n"Li, Bo",52,A,\n')
    assert (ids(roster), keys(roster)) == (["", ""], ["lms:51", "lms:52"])


def test_an_export_with_no_names(read):
    roster = read("OrgDefinedId,Username,End-of-Line Indicator\n#007,#bli,#\n")
    assert (names(roster), ids(roster)) == (["bli"], ["007"])
    assert "No name" in roster.notes[-1]


def test_keys_ignore_order_classmates_and_lost_zeros(read):
    rows = ["007,Bo Li,", "008,Bo Li,", "n/a,Bo Li,BO@example.org", ",Bo Li,"]
    expected = ["id:7", "id:8", "email:bo@example.org", "name:bo li"]
    assert keys(read("\n".join(["ID,Name,Email", *rows]))) == expected
    assert keys(read("\n".join(["ID,Name,Email", "9,Al Roe,", *rows[::-1]])))[1:] == expected[::-1]
    assert keys(read("ID,Name\n7,Bo Li")) == expected[:1]
    assert keys(read("ID,Name\n7,Bo Li\n007,Al Roe")) == ["id:7", "id:007"]


def test_equal_names_are_two_students_but_a_repeated_id_is_one(read):
    assert len(set(keys(read("Bo Li\nBo Li\nbo li\n")))) == 3
    roster = read("ID,Name,Group\n7,Bo Li,A\nID,Name,Group\n7,Bo Li,B\n")
    assert names(roster) == ["Bo Li"]
    assert "line 4 ('7, Bo Li'): a student who is already listed" in roster.notes[-1]


@pytest.mark.parametrize(
    ("text", "message", "options"),
    [
        (
            "Name,Student ID,Exam ID,Reg No\nBo Li,7,1,8",
            "'Student ID'.*'Reg No'.*--id-column",
            {"id_column": "student id"},
        ),
        ("ID,Name,Name\n7,Bo Li,Soils", "column 2.*column 3.*--name-column", {"name_column": "2"}),
        ("ID,Etunimi,Sukunimi\n7,Bo,Li", "--name-column.*'Etunimi'", {"name_column": "Etunimi+Sukunimi"}),
        ("Li,Bo,7", "--name-column", {"name_column": "2+1"}),
        ("Bo Li,7,2031", "columns 2 and 3.*--id-column", {"id_column": "2"}),
    ],
)
def test_an_ambiguity_names_the_option_that_settles_it(read, text, message, options):
    with pytest.raises(InputError, match=message):
        read(text)
    roster = read(text, **options)
    assert (names(roster), ids(roster)) == (["Bo Li"], ["7"])


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("ID,Name\n7,Bo Li\n7,Al Roe", {}, "line 3: Al Roe has the ID 7, as has Bo Li on line 2"),
        ("ID,Name\n2.03E+11,Bo Li", {}, "line 2: a spreadsheet has rounded the ID"),
        ("Name,ID\nLi, Bo,7\nAl Roe,8", {}, "line 2: there are more cells than headings"),
        ('ID,Name\n7,"Bo Li\n8,"Al Roe\n', {}, "line 2: a cell runs on"),
        ("ID,Name\n", {}, "lists no students"),
        ("ID,Name\n7,Bo Li", {"name_column": "Nmae"}, "Did you mean 'Name'"),
        ("Bo Li\nAl Roe", {"skip": ["Bo Lee"]}, "Did you mean 'Bo Li'"),
        ("Bo Li\nBo Li", {"skip": ["Bo Li"]}, "matches line 1; line 2"),
        ("Bo Li", {"sheet": "A"}, "Leave out --sheet"),
    ],
)
def test_refusals(read, text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


@pytest.mark.parametrize("who", ["00711", "WHASKE@example.org", "Wim ter Haske, Jr.", "line 3"])
def test_skip(who):
    roster = read_roster(EXPORTS / "moodle.csv", skip=[who])
    assert names(roster) == [NAMES[0], NAMES[2]]
    assert any("line 3" in note and "--skip" in note for note in roster.notes)


def test_workbook_sheets_zeros_and_dates(tmp_path):
    path, book = tmp_path / "class.xlsx", openpyxl.Workbook()
    book.active.append(["Read me first"])
    for title, number_format in {"Lab 1": "00000", "Lab 2": "d-mmm"}.items():
        sheet = book.create_sheet(title)
        sheet.append(["ID", "Name"])
        sheet.append([710, "Bo Li"])
        sheet["A2"].number_format = number_format
    book.save(path)
    with pytest.raises(InputError, match=r"'Lab 1'; 'Lab 2'.*--sheet"):
        read_roster(path)
    assert ids(read_roster(path, sheet="lab 1")) == ["00710"]
    with pytest.raises(InputError, match="sheet 'Lab 2', row 2: 'ID' holds the date"):
        read_roster(path, sheet="Lab 2")


def test_twenty_thousand_students_in_twenty_megabytes_and_the_limit(read):
    rows = "".join(f"{n:06},Student {n},{'x' * 1050}\n" for n in range(20_000))
    assert len(set(keys(read(f"ID,Name,Remark\n{rows}")))) == 20_000
    with pytest.raises(InputError, match="limit of 50,"):
        read("Bo Li\n" * 60_000)
