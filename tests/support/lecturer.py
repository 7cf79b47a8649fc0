"""The lecturer's page, called as its script calls it."""

import io
import zipfile

from support.site import words

from generator.web.lecturer.app import create_app
from generator.web.lecturer.jobs import Jobs

TOKEN = "a-token"
QUIZ = """# Agreed with Dr Berg.
title = "Quiz"

# Always asked.
[[question]]
id = "piping"
text = "Why does sand boil?"
points = [[2, "Seepage force."], [1, "No effective stress."]]

[[question]]
id = "oedometer-permeability"
marks = 7  # not more
"""
CLASS = "id,name\n0041207,Zoë O'Varrin\n0041208,Abebe <i>Bekele</i>\n"


class LecturerPage:
    def __init__(self, folder, exam="quiz.toml"):
        self.folder, self.exam, self.jobs = folder, exam, Jobs(folder)
        self.client = create_app(folder, TOKEN, self.jobs).test_client()
        self.client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {TOKEN}"

    @property
    def text(self):
        return (self.folder / self.exam).read_text(encoding="utf-8")

    @property
    def version(self):
        return self.html("online").partition('data-version="')[2].partition('"')[0]

    def get(self, step):
        return self.client.get(f"/api/view/exam/{self.exam}/{step}")

    def html(self, step):
        reply = self.get(step)
        assert reply.status_code == 200, reply.json
        return reply.json["html"]

    def words(self, step):
        return words(self.html(step))

    def post(self, action, status=200, **sent):
        reply = self.client.post(f"/api/exam/{self.exam}/{action}", json=sent)
        assert reply.status_code == status, reply.json
        return reply.json

    def change(self, action, status=200, **sent):
        return self.post(action, status, **({"version": self.version} | sent))

    def set(self, at, value, status=200, **sent):
        return self.change("set", status, at=at, value=value, **sent)

    def upload(self, kind, name, content, status=200):
        query = {"file": name, "version": self.version}
        reply = self.client.post(f"/api/exam/{self.exam}/upload/{kind}", query_string=query, data=content)
        assert reply.status_code == status, reply.json
        return reply.json

    def finished(self):
        """The exit status of the job."""
        job = self.jobs.latest[self.exam]
        job.wait()
        return job.status

    def build(self, **sent):
        self.change("build", **sent)
        return self.finished()

    def download(self, **query):
        return self.client.get(f"/api/exam/{self.exam}/download", query_string=query)

    def zipped(self, **query):
        return zipfile.ZipFile(io.BytesIO(self.download(**query).data))
