"""A lecturer's folder with a small exam of their own, which builds quickly."""

import json
from pathlib import Path

from generator.parallel import WorkerPool
from generator.production.building import build
from generator.production.request import BuildRequest
from generator.roster.reading import read_roster

FILL = """
from generator.model import Question, between
from ._weights import HEAVIEST

q = Question("fill", topic="stress", title="A fill")
H = q.given("H", "m", between(2, 9, step=0.1))
gamma = q.given("gamma", "kN/m^3", between(16, HEAVIEST, step=0.1))
with q.part("Find the stress under the fill."):
    q.step("sigma", gamma * H, "kPa", marks=2, say="Vertical stress")
"""
POND = """
from generator.model import Question, choice

q = Question("pond", topic="stress", title="A pond")
h = q.given("h", "m", choice(1, 2, 3))
gamma_w = q.given("gamma_w", "kN/m^3", 9.81)
with q.part("Find the pressure on the bed."):
    q.step("u", gamma_w * h, "kPa", marks=1, say="Water pressure")
"""
CLASS = ("003,Cy Chen", "001,Ada Okoro", "002,Bo Berg")


class Course:
    def __init__(self, folder: Path):
        self.folder, self.exam, self.out = folder, folder / "quiz.toml", folder / "out"
        (folder / "bank").mkdir(parents=True)
        self.write("bank/fill.py", FILL)
        self.write("bank/_weights.py", "HEAVIEST = 21\n")
        self.write("bank/pond.py", POND)
        self.set_questions("fill", "pond")

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def edit(self, name, old, new):
        text = (self.folder / name).read_text(encoding="utf-8")
        assert old in text
        return self.write(name, text.replace(old, new))

    def set_questions(self, *ids):
        tables = "".join(f'[[question]]\nid = "{id}"\n' for id in ids)
        self.write("quiz.toml", f'title = "Quiz"\nbanks = ["bank"]\n{tables}')

    def class_list(self, rows=CLASS, header="ID,Name"):
        return self.write("class.csv", "\n".join((header, *rows)))

    def build(self, rows=None, *, header="ID,Name", **options):
        roster = read_roster(self.class_list(rows, header)) if rows else None
        return build(
            BuildRequest(str(self.exam), **{"out": self.out, "roster": roster, **options}), WorkerPool(1)
        )

    @property
    def record(self):
        return record_in(self.out)


def record_in(folder):
    return json.loads((folder / "record.json").read_text(encoding="utf-8"))


def contents(folder):
    """Every file's bytes, by its path inside the folder."""
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def givens(paper):
    return {q["question"]: {name: g["value"] for name, g in q["given"].items()} for q in paper["questions"]}
