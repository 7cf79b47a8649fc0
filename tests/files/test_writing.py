import os

import openpyxl
import pytest

from generator.errors import InputError
from generator.files.tables import read_tables
from generator.files.writing import csv_bytes, set_cell, write_atomic

FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)"]


@pytest.mark.parametrize(
    ("value", "written"),
    [
        *[(text, f"'{text}") for text in FORMULAS],
        ("\t=1", "' =1"),
        (-1.5, "-1.5"),
        ("-1.5", "-1.5"),
        (0.1 + 0.2, "0.3"),
        (-0.0, "0"),
        ("0071", "0071"),
        ("a\0b\rc\ud800", "a b c "),
        (None, ""),
    ],
)
def test_csv_cell(value, written):
    assert csv_bytes([["x", value]]) == f"\ufeffx,{written}\r\n".encode()


def test_protected_csv_reads_back_as_it_was(tmp_path):
    write_atomic(tmp_path / "a.csv", csv_bytes([FORMULAS]))
    assert read_tables(tmp_path / "a.csv")[0].rows[0].cells == FORMULAS


def test_workbook_cells_keep_their_type(tmp_path):
    book = openpyxl.Workbook()
    for column, value in enumerate([*FORMULAS, "#N/A", "0071", "a\0b", -1.5], start=1):
        set_cell(book.active.cell(1, column), value)
    book.save(tmp_path / "a.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "a.xlsx").active[1]
    assert [cell.value for cell in cells] == [*FORMULAS, "#N/A", "0071", "a b", -1.5]
    assert [cell.data_type for cell in cells] == [*"sssssss", "n"]
    assert cells[0].quotePrefix
    assert cells[5].number_format == "@"


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    path = tmp_path / "new" / "a.txt"
    write_atomic(path, "old é\n")

    def disk_full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(InputError, match=r"a\.txt cannot be written: No space"):
        write_atomic(path, b"new")
    assert list(path.parent.iterdir()) == [path]
    assert path.read_bytes() == "old é\n".encode()
