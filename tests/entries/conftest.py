import shutil

import pytest
from support.marked_builds import BANK, Build, build_class
from support.questions import write_question

# On every paper: x = 12 m, K = 1/3, PI = 15 and the symbol is CL. The parts are 3(a), 3(b) and 3(c).
FIXED = """
    a = q.given("a", "m", 6)
    LL = q.given("LL", "", 35)
    with q.part("Find x and K.", id="lengths"):
        x = q.step("x", 2 * a, "m", marks=2, ask=True, say="Twice the length", tex=r"x_1\\ y")
        q.step("K", x / (6 * a), marks=2, ask=True, say="A long sentence that is never cut short. " * 3)
    with q.part("Explain and sketch.", id="theory"):
        q.rubric("why", (4, "A reason."))
        q.rubric("flow_net", (2, "A sketch."))
    with q.part("Classify it.", id="class"):
        PL = q.step("PL", LL - 15, marks=1, say="Plastic limit")
        PI = q.step("PI", LL - PL, marks=1, say="Plasticity index")
        symbol = call(lambda index: "CL" if index > 7 else "CL-ML", PI)
        q.decision("choice", symbol, ("CL", "CL-ML", "C"), marks=1, say="Symbol", how="From the chart.")
"""
CLASS = "ID,Name\n" + "".join(
    f"{n},Student {name}\n" for n, name in enumerate(("Ada", "Ben", "Cy", "Di"), start=11)
)


def build_in(root, roster=CLASS):
    shutil.copytree(BANK, root, dirs_exist_ok=True)
    write_question(root, FIXED)
    exam = (root / "quiz.toml").read_text(encoding="utf-8") + '\n[[question]]\nid = "trial.py"\n'
    (root / "exam.toml").write_text(exam, encoding="utf-8")
    return build_class(root, root / "exam.toml", roster)


@pytest.fixture(scope="package")
def built(tmp_path_factory):
    return build_in(tmp_path_factory.mktemp("built"))


@pytest.fixture
def build(built, tmp_path):
    return Build(shutil.copytree(built.folder, tmp_path / "build"))
