"""Who may reach the keys and marks, and what the routes save."""

import os

import pytest

from generator.entries.store import Store
from generator.marking.keys import Key
from generator.record.saved_build import open_build
from generator.web import marking
from generator.web.app import create_app

TOKEN = {"Authorization": "Bearer right"}
SECRETS = ("Varrin", "0041207", "governs")


@pytest.fixture
def code(built):
    build = open_build(built)
    return next(code for code in build.codes if build.student(code).id == "0041207")


def serving(catalogue, built, host="127.0.0.1"):
    return create_app(catalogue, host, marking.blueprint(open_build(built), "right", host)).test_client()


@pytest.fixture
def opened_build(catalogue, built):
    return serving(catalogue, built)


def edit(label, value, field="answer", was=""):
    return {"question": "clay-stress", "label": label, "field": field, "value": value, "was": was}


@pytest.mark.parametrize("host", ["127.0.0.1", "0.0.0.0"])
@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 401),
        ({"Authorization": "Bearer wrong"}, 401),
        ({"Authorization": "Bearer é"}, 401),
        ({**TOKEN, "Origin": "https://other.example"}, 403),
        ({**TOKEN, "Origin": "http://localhost:9999"}, 403),
        ({**TOKEN, "Origin": "null"}, 403),
        ({**TOKEN, "Sec-Fetch-Site": "same-site"}, 403),
        ({**TOKEN, "Host": "rebound.example", "Origin": "http://rebound.example"}, 403),
        ({**TOKEN, "Host": "localhost.rebound.example"}, 403),
    ],
)
def test_every_route_but_the_empty_page_is_guarded(catalogue, built, code, host, headers, status):
    opened_build = serving(catalogue, built, host)
    rules = [
        rule for rule in opened_build.application.url_map.iter_rules() if rule.rule.startswith("/marking/")
    ]
    assert len(rules) > 5
    for rule in rules:
        path = rule.rule.replace("<code>", code) + f"?typed={code}"
        for method in rule.methods:
            reply = opened_build.open(path, method=method, headers=headers, json=edit("u", "70"))
            assert reply.status_code == status, (method, path)
            assert "Access-Control-Allow-Origin" not in reply.headers
    assert Store(built).by_paper() == {}


def test_nothing_of_the_build_is_reachable_without_the_token(opened_build, code):
    paths = (
        "/",
        "/marking",
        "/record.json",
        "/static/../../record.json",
        "/exam/test/7",
        f"/question/clay-stress/{code}",
    )
    for path in paths:
        assert not any(secret in opened_build.get(path).text for secret in SECRETS)
    assert all(
        secret in opened_build.get(f"/marking/scripts/{code}", headers=TOKEN).json["html"]
        for secret in SECRETS
    )


def test_replies_are_not_cached_framed_or_referred_to(opened_build, code):
    for path in ("/marking", f"/marking/scripts/{code}"):
        headers = opened_build.get(path, headers=TOKEN).headers
        assert (headers["Cache-Control"], headers["Referrer-Policy"]) == ("no-store", "no-referrer")
        assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]
        assert "Set-Cookie" not in headers


def test_an_entry_reaches_the_store_and_a_stale_one_does_not_replace_it(opened_build, built, code):
    address = f"/marking/scripts/{code}/marks"
    assert opened_build.post(address, headers=TOKEN, json=edit("effective", "63")).json["total"] == 4
    stale = opened_build.post(address, headers=TOKEN, json=edit("effective", "5"))
    assert (stale.status_code, stale.json["current"]) == (409, "63")
    assert Store(built).entered(code) == {Key(code, "clay-stress", "effective"): "63"}


@pytest.mark.parametrize(
    ("sent", "status", "message"),
    [
        (edit("u", "9", "override"), 400, "0 to 1 marks"),
        (edit("u", "nan", "override"), 400, "0 to 1 marks"),
        (edit("reasons", "-1"), 400, "0 to 2 marks"),
        (edit("uu", "1"), 400, "no step 'uu'"),
        (edit("u", "1", "grade"), 400, "field"),
        (edit("u", "1" * 101), 400, "at most 100"),
        (edit("u", "x" * 2001, "comment"), 400, "at most 2000"),
        (edit("u", "x" * 70000, "comment"), 413, "over 64 kB"),
        ({**edit("u", "1"), "question": "other"}, 400, "no question 'other'"),
    ],
)
def test_nonsense_is_refused_and_not_saved(opened_build, built, code, sent, status, message):
    reply = opened_build.post(f"/marking/scripts/{code}/marks", headers=TOKEN, json=sent)
    assert reply.status_code == status
    assert message in reply.json["error"]
    assert Store(built).by_paper() == {}


def test_nothing_is_marked_against_keys_that_have_been_rebuilt(opened_build, built, code):
    os.utime(built / "record.json", (1, 1))
    reply = opened_build.post(f"/marking/scripts/{code}/marks", headers=TOKEN, json=edit("u", "70"))
    assert reply.status_code == 503
    assert "Start geoexam serve again" in reply.json["error"]
    assert Store(built).by_paper() == {}


def test_a_damaged_store_is_named(opened_build, built, code):
    Store(built).path.write_bytes(b"not a database" * 100)
    reply = opened_build.post(f"/marking/scripts/{code}/marks", headers=TOKEN, json=edit("u", "70"))
    assert reply.status_code == 503
    assert "marks.sqlite is damaged" in reply.json["error"]
