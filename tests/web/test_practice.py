"""The practice routes, without a browser."""

import re
from concurrent.futures import ThreadPoolExecutor
from itertools import takewhile

import pytest
from support import pdf
from support.questions import write_question
from support.site import words

from generator.exam.paper import Sitting
from generator.practice.exercise import practice_paper
from generator.web.app import create_app
from generator.web.catalogue import Catalogue

HERE = "/question/clay-stress/abc"
RESULTS = re.compile(r"\b(133|70|63|38|57)\b")


def post(client, path, answers=None, **more):
    reply = client.post(f"{HERE}/{path}", json={"question": "clay-stress", "answers": answers or {}, **more})
    assert reply.status_code == 200, reply.text
    return reply.json


def test_an_address_gives_its_own_variant_on_any_server(client, bank):
    first, second = (client.get("/question/strip-load").location for _ in range(2))
    assert first != second
    elsewhere = create_app(Catalogue([bank]), "127.0.0.1").test_client()
    assert elsewhere.get(first).text == client.get(first).text
    assert client.get("/topic/a-first-topic").location.startswith("/question/clay-stress/")


def test_another_like_a_theory_question_is_another_question_on_its_topic(client):
    link = re.search(r'href="([^"]+)">Another like this', client.get("/question/sand-strength/abc").text)[1]
    assert link.startswith("/topic/strength")
    assert not any("sand-strength" in client.get(link).location for _ in range(40))


def test_no_seed_reproduces_an_exams_paper(catalogue):
    exam = catalogue.exams["stress-and-settlement"]
    for seed in (1, 7, 2024):
        practice = practice_paper(exam, str(seed))
        for who in ("variant:1", "student:0041207", "practice"):
            real = Sitting(exam, seed).paper(who)
            assert practice.code != real.code
            assert [p.variant.values for p in practice.items] != [p.variant.values for p in real.items]


def test_practice_draws_every_regime(catalogue):
    question = max(catalogue.questions.values(), key=lambda q: len(q.regimes))
    exam, unseen = catalogue.find("question", question.id), set(question.regimes)
    assert len(unseen) > 1
    for seed in takewhile(lambda _: unseen, range(300)):
        unseen.discard(practice_paper(exam, str(seed)).items[0].variant.regime)
    assert not unseen


def test_the_page_holds_no_result_hint_or_rubric_and_keeps_text_as_text(client):
    page = client.get(HERE).text
    assert not RESULTS.search(words(page))
    assert not re.search("Total stress|governs|buried", page)
    assert "Stress in a &lt;b&gt;clay" in page
    assert "Water carries no shear." in page


@pytest.mark.parametrize(
    ("answers", "marks", "verdict"),
    [
        ({"effective": "63"}, 4, "correct"),
        ({"effective": "0.063 MPa"}, 4, "correct"),
        ({"sigma": "140", "u": "70", "effective": "70"}, 3, "follow-through"),
        ({"effective": "133"}, 1, "known-mistake"),  # The pore pressure was never found.
        ({"effective": "63 m"}, 0, "unreadable"),
        ({"effective": "__import__('os')"}, 0, "unreadable"),
        ({"effective": "5"}, 0, "wrong"),
    ],
)
def test_a_check_marks_as_the_marker_does(client, answers, marks, verdict):
    reply = post(client, "check", answers)
    assert reply["parts"]["stress"] == {"marks": marks, "out_of": 4}
    assert reply["verdicts"]["effective"] == verdict


def test_a_check_names_the_mistake_but_not_the_answer_or_the_closed_steps(client):
    reply = post(client, "check", {"effective": "133"})
    assert "This is the total stress, not …." in words(reply["notes"]["effective"])
    assert not re.search("63|sigma", str(reply))


def test_what_a_student_types_comes_back_as_text(client):
    assert "&lt;img" in post(client, "check", {"effective": "<img src>"})["notes"]["effective"]


def test_no_hint_before_the_solution_shows_a_result(client):
    paths = ("steps", "idea", "formula", "substitution")
    shown = {
        (part, path): words(post(client, f"{part}/{path}")["html"])
        for part in ("stress", "table")
        for path in paths
    }
    assert not any(RESULTS.search(text) or "buried" in text or "large" in text for text in shown.values())
    assert "Pore pressure, a part of …" in shown["stress", "idea"]
    assert "σ = γ z" in shown["stress", "formula"]
    assert "σ = 19 × 7" in shown["stress", "substitution"]
    assert "= 63" in words(post(client, "stress/solution")["html"])


def test_the_substitution_takes_in_only_results_that_the_student_has(client):
    def hint(answers, **more):
        return words(post(client, "stress/substitution", answers, **more)["html"])

    assert "133 − u" in hint({"sigma": "133", "u": "12"})
    assert "133" not in hint({"effective": "133"}).replace("19 × 7", "")
    assert "133 − 70" in hint({}, revealed=["stress"])


def test_a_constructions_hint_is_its_method_without_the_readings(tmp_path):
    body = """
        a = q.given("a", "m", between(20, 30, step=1))
        def how(v):
            return [f"Read it at $N = 25$, which gives {v.a + 1:g}.", f"So $b = {v.b:g}$, or {100 / 2:g} %."]
        with q.part("Read the graph at {{ a }}.", id="read"):
            q.step("b", call(lambda a: 2 * a, a), "m", marks=1, say="Reading", how=how)
    """
    write_question(tmp_path, body)
    client = create_app(Catalogue([tmp_path]), "127.0.0.1").test_client()
    # Among these are readings of 25 and 50, which the method's own numbers must not let through.
    for seed in range(40):
        reply = client.post(f"/question/trial/{seed}/read/formula", json={"question": "trial"})
        assert "at N = 25 , which gives …. So b = … , or 50 %." in words(reply.json["html"])


def test_a_rubric_comes_on_request(client):
    assert "Any 2 of these earn full marks. It governs strength." in words(post(client, "why/points")["html"])


def test_the_pdfs_are_of_the_same_variant_and_only_the_key_has_results(client):
    paper, key = (pdf.text(client.get(f"{HERE}/{which}.pdf").data) for which in ("paper", "key"))
    colour = re.search(r"A \w+ clay", client.get(HERE).text)[0]
    assert colour in paper and colour in key
    assert "133" in key and "133" not in paper
    assert "practice-abc" in paper


def test_threads_get_what_one_request_at_a_time_gets(client, bank):
    app = create_app(Catalogue([bank]), "127.0.0.1")
    paths = [
        f"/question/{id}/t{end}" for id in ("strip-load", "water-table-drop") for end in ("", "/key.pdf")
    ] * 3
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(lambda path: app.test_client().get(path).data, paths))
    assert together == [client.get(path).data for path in paths]


@pytest.mark.parametrize(
    ("path", "status", "message"),
    [
        ("/question/strip-lod/abc", 404, "Did you mean 'strip-load'?"),
        ("/question/strip_load.py/abc", 404, "There is no question"),
        ("/question/strip-load/" + "9" * 5000, 404, "1 to 20 small letters or digits"),
        ("/question/strip-load/variant:1", 404, "1 to 20 small letters or digits"),
        ("/exam/strip-load/abc", 404, "There is no exam"),
        ("/topic/%00", 404, "There is no topic"),
        ("/static/../base.html", 404, "There is no page"),
        ("/marking", 404, "There is no page"),
        (f"{HERE}/check", 405, "does not take"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_address_gets_a_page_that_says_why(client, path, status, message):
    reply = client.get(path, headers={"Accept": "text/html"})
    assert reply.status_code == status
    assert message in words(reply.text)


@pytest.mark.parametrize(
    ("path", "sent", "status", "message"),
    [
        ("check", "{", 400, "Invalid JSON"),
        ("check", "[" * 5000, 400, "Invalid JSON"),
        ("check", b"\xff\xfe", 400, "Invalid JSON"),
        ("check", "[]", 400, "should be an object"),
        ("check", '{"question": "other"}', 400, "no question 'other'"),
        ("check", '{"question": "clay-stress", "answers": {"u": 7}}', 400, "answers.u"),
        ("check", '{"question": "clay-stress", "answers": {"u": "\\ud800"}}', 400, "Invalid JSON"),
        ("check", '{"question": "clay-stress", "answers": {"w": "7"}}', 400, "does not have"),
        ("check", '{"question": "clay-stress", "answers": {"u": "' + "9" * 101 + '"}}', 400, "at most 100"),
        ("check", " " * 70000, 413, "over 64 kB"),
        ("nowhere/idea", '{"question": "clay-stress"}', 404, "no such part"),
        ("why/formula", '{"question": "clay-stress"}', 404, "no such hint"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_nonsense_is_refused_with_a_reason(client, path, sent, status, message):
    reply = client.post(f"{HERE}/{path}", data=sent, content_type="application/json")
    assert reply.status_code == status
    assert message in reply.json["error"]


def test_a_form_is_not_taken_for_json(client):
    assert client.post(f"{HERE}/check", data={"question": "clay-stress"}).status_code == 415


def test_practice_answers_to_any_name_only_when_it_serves_a_class(client, catalogue):
    named = {"Host": "soil.example:8000"}
    assert client.get("/", headers=named).status_code == 403
    assert create_app(catalogue, "0.0.0.0").test_client().get("/", headers=named).status_code == 200


def test_a_step_that_keeps_its_marks_is_not_called_the_mistake(tmp_path):
    (tmp_path / "twice.py").write_text(
        "from generator.model import Question\n"
        'q = Question("twice", topic="sums", title="Twice")\n'
        'a = q.given("a", "", 5)\n'
        'with q.part("Find z."):\n'
        '    y = q.step("y", 2 * a, marks=1, say="Double")\n'
        '    y.mistake("trebled", 3 * a, say="It is doubled.")\n'
        '    q.step("z", y + a, marks=1, say="Add")\n',
        encoding="utf-8",
    )
    client = create_app(Catalogue([tmp_path]), "127.0.0.1").test_client()

    def note(step, answer):
        reply = client.post("/question/twice/a/check", json={"question": "twice", "answers": {step: answer}})
        return words(reply.json["notes"][step])

    assert "A common mistake (0 of 1)" in note("y", "15")
    assert "Follows from a mistake in an earlier step (1 of 1)" in note("z", "20")


def test_a_doubt_is_put_to_the_student_in_a_students_words(client):
    note = words(post(client, "check", {"effective": "63000"})["notes"]["effective"])
    assert note == "Not marked yet. This is right if it is in Pa. Type it again with the unit that you mean."
    reply = post(client, "check", {"effective": "5", "sigma": ""})
    assert reply["working_wanted"] == ["stress"] and "script" not in str(reply)
    assert post(client, "check", {"effective": "63"})["working_wanted"] == []


def test_a_part_that_ends_in_a_word_offers_boxes_for_the_values_behind_it(tmp_path):
    body = """
        with q.part("Is it safe?", id="safe"):
            load = q.step("load", 2 * q.given("a", "kN", 5), "kN", marks=1, say="The load")
            FS = q.step("FS", q.given("R", "kN", 30) / load, marks=2, say="Factor of safety")
            verdict = call(lambda factor: "yes" if factor > 2 else "no", FS)
            q.decision("safe", verdict, ("yes", "no"), marks=1, say="Verdict", how="Compare with 2.")
    """
    write_question(tmp_path, body)
    client = create_app(Catalogue([tmp_path]), "127.0.0.1").test_client()
    page = client.get("/question/trial/a").text
    assert (
        re.findall(r'<(?:input|select) name="([^"]+)"', page) == ["FS", "safe"] and "Factor of safety" in page
    )
    sent = {"question": "trial", "answers": {"FS": "3", "safe": "yes"}}
    assert client.post("/question/trial/a/check", json=sent).json["parts"]["safe"]["marks"] == 4
