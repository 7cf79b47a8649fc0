"""The practice site under another name and path, in a frame, and behind a real nginx on loopback."""

import http.client
import re
import shlex
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

import pytest
from support.command import ROOT, geoexam
from support.site import Site

from generator.errors import InputError
from generator.record.saved_build import open_build
from generator.web import marking
from generator.web.app import create_app
from generator.web.catalogue import Catalogue
from generator.web.hosting import Hosting

NAME = "soil.example.edu"
RECIPE = (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8")
LOCATION = re.search(r"```nginx\n(.*?)```", RECIPE, re.S)[1]
OPTIONS = shlex.split(re.search(r"geoexam serve --port 8100 (.*)", RECIPE)[1])


def test_pasted_addresses_are_cut_to_what_is_meant():
    hosting = Hosting.from_options(
        ["https://Soil.Example.edu:8443/x"], "a/b/", ["lms.example.edu", "http://b.example:81/view.php?id=2"]
    )
    assert hosting == Hosting((NAME,), "/a/b", ("https://lms.example.edu", "http://b.example:81"))
    assert not Hosting.from_options([], "/", []).is_public


@pytest.mark.parametrize(
    ("names", "prefix", "sites", "option"),
    [
        (["*"], "", [], "--allow-host"),
        (["a.example,b.example"], "", [], "--allow-host"),
        ([], "/a b", [], "--prefix"),
        ([], "/a/../b", [], "--prefix"),
        ([], f"https://{NAME}/a", [], "--prefix"),
        ([], "", ["*"], "--allow-frame"),
        ([], "", ["https://a.example; script-src *"], "--allow-frame"),
        ([], "", [""], "--allow-frame"),
    ],
)
def test_a_bad_option_is_named(names, prefix, sites, option):
    with pytest.raises(InputError, match=option):
        Hosting.from_options(names, prefix, sites)


@pytest.mark.parametrize("host", ["127.0.0.1", "0.0.0.0"])
def test_only_the_allowed_names_are_answered(catalogue, host):
    client = create_app(catalogue, host, hosting=Hosting((NAME,))).test_client()
    names = (NAME, f"{NAME}:8443", "localhost", f"x.{NAME}")
    assert [client.get("/", headers={"Host": name}).status_code for name in names] == [200, 200, 200, 403]


def test_every_link_has_the_prefix_whether_or_not_the_proxy_passes_it_on(catalogue):
    client = create_app(catalogue, "127.0.0.1", hosting=Hosting(prefix="/a/b")).test_client()
    for path in ("/a/b", "/a/b/", "/", "/a/b/question/clay-stress/1", "/a/b/nowhere"):
        page = client.get(path, headers={"Accept": "text/html"})
        links = re.findall(r'(?:href|src|data-address)="(/[^"]*)"', page.text)
        assert page.status_code == (404 if "nowhere" in path else 200)
        assert links and all(link.startswith("/a/b/") for link in links)
    assert client.get("/a/b/question/clay-stress").location.startswith("/a/b/question/clay-stress/")


def test_a_hosted_site_refuses_a_build(built):
    for option in (("--allow-host", NAME), ("--prefix", "/a"), ("--allow-frame", NAME)):
        assert "no marking page" in geoexam("serve", built, "--port", 0, *option, status=2).stderr


@pytest.mark.parametrize("header", ["Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP"])
def test_the_marking_routes_refuse_a_relayed_request(catalogue, built, header):
    routes = marking.blueprint(open_build(built), "right", "127.0.0.1")
    client, token = (
        create_app(catalogue, "127.0.0.1", routes).test_client(),
        {"Authorization": "Bearer right"},
    )
    assert client.get("/marking/token", headers=token).status_code == 200
    for path, status in (("/marking", 403), ("/marking/token", 403), ("/", 200)):
        assert client.get(path, headers={**token, header: "127.0.0.1"}).status_code == status


def test_a_hidden_exams_questions_are_nowhere(bank, built):
    catalogue = Catalogue([bank], hide=["stress-and-settlement", str(built)])
    client = create_app(catalogue, "127.0.0.1").test_client()
    for id in ("strip-load", "clay-stress"):
        assert id not in client.get("/").text
        assert all(id not in exam.questions for exam in catalogue.exams.values())
        for path in (f"/question/{id}", f"/question/{id}/1", f"/question/{id}/1/key.pdf"):
            assert client.get(path).status_code == 404
    assert client.get("/exam/stress-and-settlement/1").status_code == 404
    assert "index-properties" in catalogue.exams


def test_only_takes_questions_topics_and_exam_files_and_hide_wins(bank, built):
    exam = str(built.with_name("test.toml"))
    catalogue = Catalogue([bank], only=["a-first-topic", "strip-load"])
    assert set(catalogue.questions) == {"clay-stress", "strip-load"}
    assert "Mock exams" not in create_app(catalogue, "127.0.0.1").test_client().get("/").text
    assert list(Catalogue([bank], only=[exam, "strip-load"], hide=["strip-load"]).questions) == [
        "clay-stress"
    ]
    for choice, message in (
        ({"hide": ["strip-lod"]}, "strip-load"),
        ({"only": [exam]}, "--bank"),
        ({"only": ["strip-load"], "hide": ["strip-load"]}, "No question is left"),
    ):
        with pytest.raises(InputError, match=message):
            Catalogue(**choice)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as spare:
        return spare.getsockname()[1]


@contextmanager
def nginx(folder, locations):
    """Yields its port, once it listens: it then writes its process id."""
    port, kinds = free_port(), ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    temporary = "".join(f"{kind}_temp_path {kind};" for kind in kinds)
    (folder / "nginx.conf").write_text(
        "daemon off; master_process off; pid nginx.pid; events {} "
        f"http {{ access_log off; {temporary} server {{ listen 127.0.0.1:{port}; {locations} }} }}",
        encoding="utf-8",
    )
    program = shutil.which("nginx") or "/usr/sbin/nginx"
    with subprocess.Popen([program, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as process:
        try:
            while not (folder / "nginx.pid").exists():
                assert process.poll() is None, "nginx stopped"
                time.sleep(0.05)
            yield port
        finally:
            process.kill()


def status(port, path, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request("GET", path, headers=headers)
        return connection.getresponse().status
    finally:
        connection.close()


@pytest.mark.nginx
@pytest.mark.browser
def test_the_recipe_serves_a_student_inside_the_named_lms_and_no_other(tmp_path, bank, browser):
    # Chromium takes every name under localhost for loopback.
    frame = "<iframe width=900 height=700 src='http://soil.localhost:$server_port/practice/'></iframe>"
    course = f'location = /course {{ default_type text/html; return 200 "{frame}"; }}'
    own = free_port()
    with nginx(tmp_path, LOCATION.replace("8100", str(own)) + course) as port:
        names = {NAME: "soil.localhost", "https://moodle.example.edu": f"http://lms.localhost:{port}"}
        options = [names.get(option, option) for option in OPTIONS]
        with Site(*options, "--bank", bank, "--only", "clay-stress", port=own), browser.new_page() as page:
            failed = []
            page.on("response", lambda response: response.status < 400 or failed.append(response.url))
            page.goto(f"http://lms.localhost:{port}/course")
            site = page.frame_locator("iframe")
            site.get_by_role("link", name="Start this question").click()
            box = site.get_by_label("effective, in kPa")
            box.fill("63")
            with page.expect_response("**/practice/question/clay-stress/*/check") as checked:
                box.press("Enter")
            assert checked.value.json()["parts"]["stress"] == {"marks": 4, "out_of": 4}
            assert not [url for url in failed if "favicon" not in url]

            with page.expect_console_message(lambda message: "frame-ancestors" in message.text):
                page.goto(f"http://other.localhost:{port}/course")
            assert status(port, "/practice/", Host="other.localhost") == 403
            assert status(port, "/practice/marking", Host="soil.localhost") == 404


@pytest.mark.nginx
def test_a_marking_server_on_the_proxys_port_is_not_reached_through_it(tmp_path, built):
    with Site(built, "--only", "strip-load") as site:
        token = {"Authorization": f"Bearer {site.marking.partition('=')[2]}"}
        upstream = f"proxy_pass http://127.0.0.1:{site.port}/;"
        locations = f"""
            location /bare/ {{ {upstream} }}
            location /named/ {{ {upstream} proxy_http_version 1.1; proxy_set_header Host {NAME}; }}
            location /told/ {{ {upstream} proxy_http_version 1.1; proxy_set_header X-Forwarded-For $remote_addr; }}
        """
        with nginx(tmp_path, locations) as port:
            assert status(site.port, "/marking/token", **token) == status(port, "/bare/") == 200
            for way in ("bare", "named", "told"):
                assert (
                    status(port, f"/{way}/marking") == status(port, f"/{way}/marking/token", **token) == 403
                )
