"""The page stays inside its folder, takes no Python, and answers only its own tab."""

import io
import tomllib

import pytest
from PIL import Image
from support.lecturer import CLASS, QUIZ
from support.site import CLAY_STRESS, words


@pytest.fixture
def outside(page):
    """A question beside the folder, which leaves a file if it is ever run."""
    (folder := page.folder.with_name("outside")).mkdir()
    (folder / "clay_stress.py").write_text(
        f"open({str(folder / 'ran')!r}, 'w').close()\n{CLAY_STRESS}", "utf-8"
    )
    (folder / "exam.toml").write_text(QUIZ, encoding="utf-8")
    Image.new("RGB", (40, 40), "red").save(folder / "photo.png")
    before = set(folder.iterdir())
    yield folder
    assert set(folder.iterdir()) == before


def png():
    Image.new("RGB", (40, 40), "blue").save(content := io.BytesIO(), "PNG")
    return content.getvalue()


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Authorization": "Bearer other"}, 401),
        ({"Origin": "http://localhost:1"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
        ({"Host": "exams.example"}, 403),
        ({"X-Forwarded-For": "192.0.2.1"}, 403),
    ],
)
def test_every_route_has_the_marking_pages_guards(page, headers, status):
    rules = [rule for rule in page.client.application.url_map.iter_rules() if rule.rule.startswith("/api")]
    assert len(rules) > 20
    for rule in rules:
        path = rule.build({"name": "quiz.toml", "step": "cover"}, append_unknown=False)[1]
        method = "POST" if "POST" in rule.methods else "GET"
        assert page.client.open(path, method=method, headers=headers).status_code == status, path


@pytest.mark.parametrize(
    "at",
    [
        ["banks"], ["templates"], ["id"], ["question"], ["cover"], ["cover", "logo"], ["question", 1, "id"],
        ["question", 1, "pool"], ["question", 1, "given"], ["question", 1, "form"], ["question", 1], [],
        ["question", "title"], ["question", 9, "title"], ["question", 0, "points", "text"], ["title", 0], ["language"],
    ],
)  # fmt: skip
def test_no_key_that_names_a_file_can_be_set(page, at):
    reply = page.client.post(
        "/api/exam/quiz.toml/set", json={"version": page.version, "at": at, "value": "../x.py"}
    )
    assert reply.status_code in (400, 422)
    assert page.text == QUIZ


def test_only_a_question_of_the_bank_can_be_added(page, outside):
    page.change("add", 404, id="../outside/clay_stress.py")
    assert page.client.get("/api/sample/question?id=../outside/clay_stress.py").status_code == 404
    assert page.client.post("/api/start", json={"like": "../outside/exam.toml"}).status_code == 404


def test_typed_text_stays_text(page):
    typed = '{{ 6*7 }} {% if 1 %}x{% endif %} << 6*7 >> #(6*7) <script>"\n[[question]]\nid = "x.py'
    for at in (
        ["title"],
        ["cover", "course"],
        *(["question", 0, *key] for key in (["title"], ["text"], ["points", 0, "text"])),
    ):
        page.set(at, typed)
    assert len(tomllib.loads(page.text)["question"]) == 2
    assert (
        "<script>"
        not in page.html("questions") + page.html("cover") + page.client.get("/api/view/").json["html"]
    )
    key = page.client.get("/api/sample/exam/quiz.toml?question=1&key=yes").json["html"]
    assert words(key).count("{{ 6") >= 4 and "42" not in words(key) and "<script>" not in key


@pytest.mark.parametrize(
    ("top", "question"),
    [
        ('banks = ["../outside"]', 'id = "clay-stress"'),
        ('banks = ["link"]', 'id = "clay-stress"'),
        ('banks = ["bank"]', 'id = "clay-stress"'),
        ("", 'id = "../outside/clay_stress.py"'),
        ("", 'pool = ["strip-load", "link/clay_stress.py"]'),
        ("", 'id = "link/exam.toml#piping"'),
        ("", '[[question.item]]\nid = "bank/clay_stress.py"'),
        ("", 'text = "![A photo](link/photo.png)"\npoints = ["So."]'),
        ('templates = "../outside"', 'id = "strip-load"'),
        ('language = "link/exam.toml"', 'id = "strip-load"'),
        ('cover.logo = "../outside/photo.png"', 'id = "strip-load"'),
    ],
)
def test_an_exam_that_reaches_outside_is_not_loaded(page, outside, top, question):
    (page.folder / "link").symlink_to(outside)
    (page.folder / "bank").mkdir()
    (page.folder / "bank" / "clay_stress.py").symlink_to(outside / "clay_stress.py")
    (page.folder / "quiz.toml").write_text(
        f'title = "T"\n{top}\n[[question]]\n{question}\n', encoding="utf-8"
    )
    assert "is outside this folder" in page.get("questions").json["error"]
    assert "is outside this folder" in page.post("build", 422, version="")["error"]


def test_a_picture_from_outside_cannot_be_typed_in(page, outside):
    (page.folder / "link").symlink_to(outside)
    for name in ("link/photo.png", "../outside/photo.png"):
        assert "outside this folder" in page.set(["question", 0, "text"], f"![A photo]({name})", 422)["error"]
    assert page.text == QUIZ


def test_links_lead_no_file_out(page, outside):
    version = page.version
    for name in ("class-lists", "output", "exports", "pictures", "questions"):
        (page.folder / name).symlink_to(outside)
    (page.folder / "other.toml").symlink_to(outside / "exam.toml")
    (page.folder / "mine.py").symlink_to(outside / "clay_stress.py")
    assert "other.toml" not in page.client.get("/api/view/").json["html"]
    assert page.client.get("/api/view/exam/other.toml/cover").status_code == 404
    assert "clay</b>" not in page.words("bank")
    for kind, name, content in (("class-list", "class.csv", CLASS), ("picture", "a.png", png())):
        assert (
            page.client.post(f"/api/exam/quiz.toml/upload/{kind}?file={name}", data=content).status_code
            == 422
        )
    page.post("build", 422, version=version)
    page.post("export", 422, version=version, to="moodle", variants="1")


def test_uploads_get_plain_names_and_replace_nothing(page):
    for name in ("../../Class of '27.CSV", r"C:\lists\class of 27.csv", "NUL.csv", "..csv"):
        page.upload("class-list", name, CLASS)
    page.upload("class-list", "class-of-27.csv", CLASS + "0041209,Ed East\n")
    kept = {file.name for file in (page.folder / "class-lists").iterdir()}
    assert kept == {"class-of-27.csv", "class-of-27-2.csv", "nul-file.csv", "file.csv"}
    assert "3 students will each get a paper" in page.words("class")
    page.post("class", 400, name="file", value="quiz.toml")


@pytest.mark.parametrize("kind", ["class-list", "logo", "picture"])
@pytest.mark.parametrize("name", ["q.py", "q.csv.py", "q.png.PY ", "exam.toml", "cover.typ"])
def test_no_code_can_be_uploaded(page, kind, name):
    assert "cannot be used here" in page.upload(kind, name, CLAY_STRESS, 422)["error"]
    assert [file.name for file in page.folder.rglob("*")] == ["quiz.toml"]


def test_a_logo_must_be_a_picture(page):
    assert "is damaged" in page.upload("logo", "crest.png", CLAY_STRESS, 422)["error"]
    assert "damaged" in page.upload("logo", "crest.png", png()[:60], 422)["error"]
    page.upload("logo", "Our crest.png", png())
    assert tomllib.loads(page.text)["cover"] == {"logo": "pictures/our-crest.png"}
