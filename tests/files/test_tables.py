import datetime
import zipfile

import openpyxl
import pytest
from openpyxl.xml.constants import REL_NS, SHARED_STRINGS, SHEET_MAIN_NS, XLSX

from generator.errors import InputError
from generator.files.headers import find_header
from generator.files.rows import Kind
from generator.files.tables import read_tables


@pytest.fixture
def path(tmp_path):
    return tmp_path / "table.xlsx"


def read(path, text, **options):
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return read_tables(path, **options)[0]


def write_sheet_xml(path, rows, strings="", *, before="", doctype="", sheets=1, namespace=SHEET_MAIN_NS):
    """A workbook as other programs write it, with no styles, around the given rows."""
    listed = "".join(f'<sheet name="A{n}" sheetId="{n + 1}" r:id="a"/>' for n in range(sheets))
    parts = {
        "[Content_Types].xml": f'<Types><Override PartName="/xl/workbook.xml" ContentType="{XLSX}"/>'
        f'<Override PartName="/xl/strings.xml" ContentType="{SHARED_STRINGS}"/></Types>',
        "xl/workbook.xml": f'<workbook xmlns="{namespace}" xmlns:r="{REL_NS}">'
        f"<workbookPr/><sheets>{listed}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": f'<r><Relationship Id="a" Type="{REL_NS}/worksheet" Target="a.xml"/></r>',
        "xl/strings.xml": f'<sst xmlns="{namespace}">{strings}</sst>',
        "xl/a.xml": f'{doctype}<worksheet xmlns="{namespace}">{before}<sheetData>{rows}</sheetData></worksheet>',
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)


@pytest.mark.parametrize(
    "text",
    [
        'name,mark\n"Okoro, Ada","1,5"\n',
        'name, mark\n"Okoro, Ada", "1,5"\n',
        "name;mark\r\nOkoro, Ada;1,5\r\n",
        "name\tmark\n Okoro, Ada \t1,5",
        "sep=:\nname:mark\nOkoro, Ada:1,5\n",
        'name;mark\n;\n\n"=""Okoro, Ada""";1,5\n',
        "Soils, year 3\nMay, 2031\nname;mark\nOkoro, Ada;1,5\n",
    ],
)
def test_delimited_text_whatever_its_name(path, text):
    assert [row.cells for row in read(path, text).rows[-2:]] == [["name", "mark"], ["Okoro, Ada", "1,5"]]


def test_line_numbers_count_empty_and_wrapped_lines(path):
    table = read(path, 'sep=,\na,b\n\n"c\nd",e\nf,g\n')
    assert [row.line for row in table.rows] == [2, 4, 6]
    assert table.where(table.rows[2]) == f"{path}, line 6"
    assert table.rows[0][9] == table.rows[0][None] == ""


@pytest.mark.parametrize(
    ("value", "number_format", "text", "kind"),
    [
        ("0071", "General", "0071", Kind.TEXT),
        (71, "000000", "000071", Kind.NUMBER),
        (7105, "000\\-000", "007-105", Kind.NUMBER),
        (203100451234, "General", "203100451234", Kind.NUMBER),
        (0.1 + 0.2, "0.00", "0.3", Kind.NUMBER),
        (1234.5, "#,##0", "1234.5", Kind.NUMBER),
        (0.07, "0%", "7%", Kind.NUMBER),
        (7, '0"%"', "7", Kind.NUMBER),
        (1.2e-9, "0.00E+00", "1.2e-09", Kind.NUMBER),
        (datetime.date(2031, 3, 1), "d-mmm", "2031-03-01", Kind.DATE),
        ("=1/3", "General", "=1/3", Kind.FORMULA),
        ("#DIV/0!", "General", "#DIV/0!", Kind.ERROR),
        (True, "General", "TRUE", Kind.TEXT),
    ],
)
def test_workbook_cells(path, value, number_format, text, kind):
    book = openpyxl.Workbook()
    book.active.cell(3, 2, value).number_format = number_format
    book.save(path)
    (row,) = read_tables(path)[0].rows
    assert (row.line, row.cells, row.kind(1)) == (3, ["", text], kind)


def test_computed_formulas_rich_text_and_cells_with_no_address(path):
    cells = '<c><f>1/4</f><v>0.25</v></c><c t="str"><f>""</f><v></v></c><c t="s"><v>0</v></c>'
    cells += '<c t="inlineStr"><is><t>x</t></is></c><c><f>1/3</f></c>'
    strings = "<si><r><t>Ada </t></r><r><t>Okoro_x000D_</t></r><rPh sb='0' eb='3'><t>ada</t></rPh></si>"
    write_sheet_xml(path, f"<row>{cells}</row>", strings)
    assert read_tables(path)[0].rows[0].cells == ["0.25", "", "Ada Okoro", "x", "=1/3"]


def test_sheets_by_name(path):
    book = openpyxl.Workbook()
    book.create_sheet("Marks").append(["a"])
    book.create_sheet("Notes").append(["b"])
    book["Notes"].sheet_state = "hidden"
    book.save(path)
    assert [(table.sheet, table.hidden) for table in read_tables(path)] == [("Marks", False), ("Notes", True)]
    assert [table.rows[0][0] for table in read_tables(path, sheet="notes")] == ["b"]
    with pytest.raises(InputError, match="Did you mean 'Marks'"):
        read_tables(path, sheet="Mark")


def test_declared_size_and_far_formatting_cost_nothing(path):
    rows = '<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576" s="1"/></row>'
    write_sheet_xml(path, rows, before='<dimension ref="A1:XFD1048576"/>')
    assert [row.cells for row in read_tables(path)[0].rows] == [["1"]]


@pytest.mark.parametrize(
    ("xml", "repeats", "message"),
    [
        ("<row/>", 4_000_000, "unpacks to 22 MB"),
        ('<row><c r="XFD1"><v>1</v></c></row>', 1, "2,000 columns"),
        ("<row><c><v>1</v></c></row>", 11, "10 rows"),
        ('<row r="99999999999"><c><v>1</v></c></row>', 1, "1,048,576 rows"),
        ("<row>", 1, "damaged"),
        ('<row><c t="s"><v>5</v></c></row>', 1, "damaged"),
    ],
)
def test_workbook_refusals(path, xml, repeats, message):
    write_sheet_xml(path, xml * repeats)
    with pytest.raises(InputError, match=message):
        read_tables(path, max_rows=10)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sheets": 501}, "500 sheets"),
        ({"sheets": 2}, "damaged"),
        ({"namespace": "http://purl.oclc.org/ooxml/spreadsheetml/main"}, "Strict Open XML"),
    ],
)
def test_too_many_sheets_shared_sheets_and_the_strict_format(path, options, message):
    write_sheet_xml(path, "<row><c><v>1</v></c></row>", **options)
    with pytest.raises(InputError, match=message):
        read_tables(path)


def test_a_declared_size_that_is_too_small_loses_no_row(path):
    write_sheet_xml(path, "<row><c><v>1</v></c><c><v>2</v></c></row>" * 2, before='<dimension ref="A1"/>')
    assert [row.cells for row in read_tables(path)[0].rows] == [["1", "2"], ["1", "2"]]


def test_entities_are_not_expanded(path):
    write_sheet_xml(path, "<row><c><v>&a;</v></c></row>", doctype='<!DOCTYPE w [<!ENTITY a "1">]>')
    with pytest.raises(InputError, match="damaged"):
        read_tables(path)


def test_opendocument_is_named(path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", "<x/>")
    with pytest.raises(InputError, match=r"\.ods.*Save the table as \.xlsx"):
        read_tables(path)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"old Excel workbook \(\.xls\)"),
        (b"PK\x03\x04 cut short", "damaged"),
        ("<html><table>", "web page"),
        ("\n,,\n", "is empty"),
        ('a,b\n"c,d\ne,f\n', "line 2: a cell does not end"),
        ("a\n" * 11, "limit of 10 rows"),
        ("a," * 2001, "2,000 columns"),
    ],
)
def test_other_refusals(path, content, message):
    with pytest.raises(InputError, match=message):
        read(path, content, max_rows=10)


def test_header_under_a_title_in_any_spelling(path):
    table = read(path, "Paper,2\n\nnote,PAPER_Code ,Réponse\n,K7QF,1\n")
    header = find_header(
        table, {"paper": ["paper code", "paper"], "answer": ["answer", "reponse"], "step": ["step"]}
    )
    assert [header.column(field) for field in ("paper", "answer", "step")] == [1, 2, None]
    assert ([row.line for row in header.above], header.row.line, [row.line for row in header.body]) == (
        [1],
        3,
        [4],
    )
    assert find_header(table, {"step": ["step"]}) is None
