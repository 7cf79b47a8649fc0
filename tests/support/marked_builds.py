"""Builds of a small exam, and what a marker does with them."""

import csv
import json
from pathlib import Path

import openpyxl
from support.students import labelled
from typer.testing import CliRunner

from generator.cli.app import app

BANK = Path(__file__).parents[1] / "data" / "small_bank"
CLASS = "First name,Last name,ID number,Email address\nZoë,O'Varrin,0041207,z@x.edu\n=cmd,Okoro,2,a@x.edu\nLi,Wang,3,l@x.edu\n"
HEADINGS = "paper,question,step,answer"


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


class Build:
    def __init__(self, folder):
        self.folder, self.results = folder, folder / "results"
        papers = json.loads((folder / "record.json").read_text(encoding="utf-8"))["papers"]
        self.steps = {p["code"]: {q["question"]: q["steps"] for q in p["questions"]} for p in papers}
        self.codes = {
            p["student"]["name"].split()[-1] if p["student"] else "spare": p["code"] for p in papers
        }

    def right(self, code, question, name):
        return labelled(name, self.steps[code][question][name]["value"])

    def mark(self, *rows, headings=HEADINGS, options=()):
        path = self.folder.parent / "answers.csv"
        path.write_text("\n".join((headings, *rows)), encoding="utf-8")
        return run("mark", self.folder, path, *options)

    def table(self, name):
        with (self.results / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def grades(self, column="Total"):
        return {row["Paper"]: row[column] for row in self.table("gradebook.csv")}

    def type_in(self, cells, overrides=()):
        """`cells` are by (code, label), as a marker finds them."""
        book = openpyxl.load_workbook(self.folder / "marking.xlsx")
        sheet = book["Answers"]
        rows = {cell.value: cell.row for cell in sheet["A"]}
        for (code, label), value in cells.items():
            column = next(cell.column for cell in sheet[rows["paper"]] if cell.value == label)
            sheet.cell(rows[code], column).value = value
        for row in overrides:
            book["Overrides"].append(row)
        book.save(self.folder / "marking.xlsx")


def build_class(root, exam, roster=CLASS):
    (root / "class.csv").write_text(roster, encoding="utf-8")
    run(
        "build",
        exam,
        "--roster",
        root / "class.csv",
        "--spares",
        1,
        "--seed",
        1,
        "--jobs",
        1,
        "--out",
        root / "build",
    )
    return Build(root / "build")
