"""One exam with every kind of question, in French and US units. `by_hand` solves a paper from its data alone."""

import json
import math
import shutil
from pathlib import Path

import pytest
from support import pdf
from support.builds import givens, record_in
from support.lms import read_moodle, read_qti
from support.marked_builds import Build, run
from support.typesetters import engine  # noqa: F401

from generator.errors import InputError

EXAM = Path(__file__).parents[1] / "data" / "every_feature"
CLASS = "First name,Last name,ID\nZoé,Dupont,1\n"


def comma(value, form=".4g"):
    return format(value, form).replace(".", ",")


def tan(degrees):
    return math.tan(math.radians(degrees))


def by_hand(data, Ka=None):
    """By question and step, in the paper's units. `Ka` is a student's own."""
    clay, wall, piles, slope = (data[id] for id in ("remblai", "rideau", "semelle", "talus"))
    Cc = 0.009 * (clay["LL"] - 10)
    Sc = 12 * clay["H"] / (1 + clay["e0"]) * Cc * math.log10(1 + clay["ds"] / clay["s0"])
    u = {f"u[{n}]": 62.4 * max(0, z - clay["zw"]) for n, z in enumerate((3.3, 13, 20), start=1)}
    Ka = Ka or tan(45 - wall["phi"] / 2) ** 2
    d = wall["H"] / (Ka ** (-2 / 3) - 1)
    phi = math.degrees(math.atan(sum(n * tau for n, tau in enumerate(piles["tau"], start=1)) / 14_000))
    Nq = 18.4 + (phi - 30) / 5 * (14.9 if phi > 30 else 7.7)
    Ns = 0.191 + (slope["beta"] - 60) / 30 * (0.070 if slope["beta"] > 60 else 0.035)
    # With one slice, Bishop's iteration settles on the factor of a block on a plane.
    sine, cosine = math.sin(math.radians(25)), math.cos(math.radians(25))
    return {
        "remblai": {**u, "Cc": Cc, "Sc": Sc},
        "rideau": {
            "Ka": Ka,
            "P": Ka * wall["gamma"] * wall["H"] ** 2 / 2000,
            "d": d,
            "D": math.ceil(2.4 * d) / 2,
        },
        "semelle": {"phi": phi, "n": math.ceil(piles["Q"] / (Nq * piles["p"] * piles["A"]))},
        "talus": {
            "F": (slope["C"] + slope["W"] * cosine * tan(slope["phi"])) / (slope["W"] * sine),
            "Hc": slope["cu"] / (slope["gamma"] * Ns),
            "k": 1000 * slope["W"] * cosine * math.pi / 180,
        },
    }


def built(root, engine):  # noqa: F811
    """A build for one student, whose exam file, questions, data and pictures are then deleted."""
    source = shutil.copytree(EXAM, root / "exam")
    (root / "class.csv").write_text(CLASS, encoding="utf-8")
    options = ("--roster", root / "class.csv", "--seed", 7, "--jobs", 1, "--engine", engine)
    run("build", source / "exam.toml", *options, "--out", root / "build")
    shutil.rmtree(source)
    return root / "build"


@pytest.fixture(scope="module")
def typst_build(tmp_path_factory):
    return built(tmp_path_factory.mktemp("typst"), "typst")


@pytest.fixture
def build(typst_build, tmp_path):
    return Build(shutil.copytree(typst_build, tmp_path / "build"))


def test_the_pages(engine, request, tmp_path):  # noqa: F811
    folder = request.getfixturevalue("typst_build") if engine == "typst" else built(tmp_path, engine)
    [entry] = record_in(folder)["papers"]
    paths = (entry["paper"], entry["key"], "markers/scheme.pdf", "markers/short-keys.pdf")
    assert [fault for path in paths for fault in pdf.scan(folder / path, padding=True)] == []
    paper, key, scheme, short_key = (pdf.squeezed(folder / path) for path in paths)
    data = givens(entry)
    for words in (
        "Traitez3questions",
        "62,4pcf",
        "0,009(",
        "Sableséché",
        "Lacarotte",
        "enfonctionde",
        "par1,5",
    ):
        assert words in paper
    assert paper.count(f"H={data['remblai']['H']:g}ft") == 1  # In the figure alone.
    assert "Inclinaison" not in paper and "piézocône" not in paper and "piézocône" in key
    for steps in by_hand(data).values():
        for value in steps.values():
            assert comma(value) in key and comma(value) in short_key
    assert "delafigure" in scheme and "dutableau" in scheme and "6.1:" not in scheme
    [page] = (page for page in pdf.page_texts(folder / entry["key"]) if "Traitez 3" in page)
    assert "Question 2" in page


def test_it_is_marked_from_a_table_and_the_workbook(build):
    [entry] = record_in(build.folder)["papers"]
    code, data = entry["code"], givens(entry)
    right, slipped = by_hand(data), by_hand(data, Ka=0.5)
    typed = {
        "remblai": {**right["remblai"], "tassement_option": comma(right["remblai"]["Sc"], ".3g") + " in."},
        "rideau": {**slipped["rideau"], "p": comma(data["rideau"]["gamma"] / 2) + " z"},
        "semelle": right["semelle"],
        "talus": {**right["talus"], "pluie": "Elle multiplie F par 1,5."},
    }
    del typed["remblai"]["Sc"]
    build.mark(
        *(
            f'{code},{id},{step},"{value if isinstance(value, str) else comma(value)}"'
            for id, steps in typed.items()
            for step, value in steps.items()
        )
    )
    build.type_in({(code, "answer_a"): 3, (code, "answer_b"): "2,5"})
    run("mark", build.folder)
    [row] = build.table("gradebook.csv")
    assert [float(row[f"Q{number} (out of 10)"]) for number in range(1, 6)] == [10, 9, 10, 8, 5.5]
    assert (row["Status"], row["Not counted"], float(row["Total"])) == ("marked", "Q5", 37)
    feedback = pdf.text(next((build.results / "feedback").iterdir()))
    assert "37 sur 40" in feedback and "La pression interstitielle monte." in feedback
    assert "Answer" not in feedback


def test_it_is_corrected_and_given_a_late_student_from_its_folder_alone(build, tmp_path):
    [first] = record_in(build.folder)["papers"]
    printed = (build.folder / first["paper"]).read_bytes()
    question = build.folder / "source" / "questions" / "rideau" / "rideau.py"
    question.write_bytes(question.read_bytes().replace(b"y, 0, H)", b"y, 0, H / 2)"))
    run("rekey", build.folder, "--jobs", 1)
    (tmp_path / "class.csv").write_text(CLASS + "Léa,Tard,2\n", encoding="utf-8")
    adding = ("build", build.folder, "--roster", tmp_path / "class.csv", "--jobs", 1)
    for refused in (["--force"], ["--out", tmp_path / "other"]):
        with pytest.raises(InputError, match="can only be added to"):
            run(*adding, *refused)
    assert "Kept 1 paper and added 1" in run(*adding).stdout
    assert (build.folder / first["paper"]).read_bytes() == printed
    steps = Build(build.folder).steps
    for entry in record_in(build.folder)["papers"]:
        thrust = by_hand(givens(entry))["rideau"]["P"] / 4
        assert steps[entry["code"]]["rideau"]["P"]["value"] == pytest.approx(thrust)
        assert comma(thrust) in pdf.squeezed(build.folder / entry["key"])


@pytest.mark.parametrize(("to", "read"), [("moodle", read_moodle), ("qti", read_qti)])
def test_it_is_exported(tmp_path, to, read):
    done = run(
        "export", EXAM / "exam.toml", "--to", to, "--variants", 1, "--seed", 7, "--out", tmp_path / "quiz"
    )
    assert "any 3 of" in done.output and "cannot test for equivalence" in done.output
    questions = [group.questions[0] for group in read((tmp_path / "quiz").read_bytes())]
    boxes = [box for question in questions for box in question.boxes]
    data = {}
    for id in ("remblai", "rideau", "semelle", "talus"):
        units = ("--units", "us") if id == "remblai" else ()
        solved = json.loads(run("solve", EXAM / f"{id}.py", "--seed", 7, "--json", *units).stdout)
        data[id] = {name: given["value"] for name, given in solved["given"].items()}
    values = [v for steps in by_hand(data).values() for name, v in steps.items() if name not in ("Sc", "Ka")]
    numeric = [box for box in boxes if box.answers[0].word is None]
    assert [box.mark(value).percent for box, value in zip(numeric, values, strict=True)] == [100] * 12
    assert len(boxes) - len(numeric) == 4
    # Four pictures of the author's, a sketch, a chart, and the bundled question's two figures.
    assert len({name for question in questions for name in question.files if name.endswith(".png")}) == 8
