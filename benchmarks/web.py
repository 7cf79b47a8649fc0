"""Times the practice site over loopback: python benchmarks/web.py [--students N] [--rounds N]

Exits with 1 if a request fails or a median misses its target.
"""

import argparse
import json
import os
import platform
import re
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from threading import Barrier

TARGET_MS = {"new question": 500, "answer check": 50}
ASSETS = ("/document.css", "/static/site.css", "/static/served.js", "/static/fonts/stix-two-math.woff2")


class Student:
    """One connection, and the milliseconds that each kind of request took on it."""

    def __init__(self, port):
        self.connection = HTTPConnection("127.0.0.1", port, timeout=120)
        self.times = {}

    def close(self):
        self.connection.close()

    def fetch(self, path, body=None):
        sent = body and json.dumps(body)
        self.connection.request("POST" if body else "GET", path, sent, {"Content-Type": "application/json"})
        reply = self.connection.getresponse()
        content = reply.read()
        if reply.status == 302:
            return self.fetch(reply.headers["Location"])
        if reply.status != 200:
            raise HTTPException(f"{path}: status {reply.status}")
        return path, content.decode(errors="replace")

    def timed(self, kind, path, body=None):
        start = time.perf_counter()
        reply = self.fetch(path, body)
        self.times.setdefault(kind, []).append(1000 * (time.perf_counter() - start))
        return reply

    def practise(self, question, *, pdf=False):
        address, page = self.timed("new question", f"/question/{question}")
        # Wrong answers in every box: the marker then tries follow-through and each declared mistake.
        answers = dict.fromkeys(re.findall(r'<input name="([^"]+)"', page), "12.5")
        attempt = {"question": question, "answers": answers}
        self.timed("answer check", f"{address}/check", attempt)
        part = re.search(r'data-part="([^"]+)" data-stages="idea', page)[1]
        self.timed("worked solution", f"{address}/{part}/solution", attempt)
        if pdf:
            self.timed("key as PDF", f"{address}/key.pdf")


def calculations(port):
    """The questions with boxes to fill. Opening each once also warms the server."""
    with closing(Student(port)) as student:
        ids = re.findall(r'data-question="([^"]+)"', student.fetch("/")[1])
        return [id for id in ids if "<input name=" in student.fetch(f"/question/{id}")[1]]


def alone(port, questions, rounds):
    with closing(Student(port)) as student:
        for question in questions:
            student.practise(question, pdf=question == questions[0])
        student.times = {}
        for turn in range(rounds):
            for question in questions:
                student.practise(question, pdf=turn == 0)
        return student.times


def together(port, questions, students, rounds):
    start, times, errors = Barrier(students), {}, []

    def visit(number):
        with closing(Student(port)) as student:
            start.wait()
            try:
                for path in ("/", *ASSETS):
                    student.timed("home and assets", path)
                for turn in range(rounds):
                    student.practise(questions[(number + turn) % len(questions)], pdf=turn == 0)
            except (OSError, HTTPException) as error:
                errors.append(error)
            return student.times

    with ThreadPoolExecutor(students) as pool:
        for own in pool.map(visit, range(students)):
            for kind, taken in own.items():
                times.setdefault(kind, []).extend(taken)
    return times, errors


def report(title, times):
    print(f"\n{title:40}{'count':>7}{'median':>9}{'95th':>9}{'worst':>9}  (ms)")
    for kind, taken in times.items():
        figures = statistics.median(taken), sorted(taken)[int(0.95 * len(taken))], max(taken)
        print(f"  {kind:38}{len(taken):7}" + "".join(f"{figure:9.1f}" for figure in figures))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=50)
    parser.add_argument("--rounds", type=int, default=3)
    asked = parser.parse_args()
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    command = [sys.executable, "-m", "generator", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            port = int(re.search(r":(\d+)/", server.stdout.readline())[1])
            questions = calculations(port)
            single = alone(port, questions, asked.rounds)
            report(f"One student, {len(questions)} questions", single)
            times, errors = together(port, questions, asked.students, asked.rounds)
            report(f"{asked.students} students at once, with no pauses", times)
        finally:
            server.kill()
    print(f"\n{len(errors)} errors", *errors[:5], sep="\n")
    missed = [kind for kind, target in TARGET_MS.items() if statistics.median(single[kind]) >= target]
    for kind in missed:
        print(f"The median {kind} misses its target of {TARGET_MS[kind]} ms.")
    return 1 if errors or missed else 0


if __name__ == "__main__":
    sys.exit(main())
