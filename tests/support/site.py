"""A real `geoexam serve` on loopback, and what the tests of its pages share."""

import os
import re
import subprocess
import sys
from html import unescape
from urllib.parse import urlsplit

from support.command import ROOT

# Every number below is worked by hand from its fixed givens.
CLAY_STRESS = """
from generator.model import Aid, Question, call, choice

q = Question("clay-stress", topic="a-first-topic", title="Stress in a <b>clay</b>")
z = q.given("z", "m", 7)
gamma = q.given("gamma", "kN/m^3", 19)
gamma_w = q.given("gamma_w", "kN/m^3", 10)
depths = q.given("depths", "m", [2, 3], tex="d")
colour = q.given("colour", "", choice("grey", "blue", "brown", "red"))
q.text("A {{ colour }} clay with {{ gamma.eq }} lies under water with {{ gamma_w.eq }}.")

with q.part("Find the effective stress at {{ z.eq }}.", id="stress"):
    q.attach(Aid("Terzaghi's principle", "Water carries no shear."))
    sigma = q.step("sigma", gamma * z, "kPa", marks=1, say="Total stress")
    u = q.step("u", gamma_w * z, "kPa", marks=1, say="Pore pressure, a part of {{ sigma }}")
    effective = q.step("effective", sigma - u, "kPa", marks=2, tex=r"\\sigma'", say="Effective stress")
    effective.mistake("total", sigma, say="This is the total stress, not {{ effective }}.")

with q.part("Complete the table, and say whether the point is deep.", id="table"):
    stresses = q.step("stresses", gamma * depths, "kPa", marks=2, ask=True, say="Stress at each depth")
    q.table(depths, stresses)
    q.step("halves", stresses / 2, "kPa", marks=0, labels=stresses, say="Half of each")
    q.decision(
        "depth", call(lambda stress: "deep" if stress > 30 else "shallow", effective), ("shallow", "deep"), marks=1,
        ask=True, say="Compare{% if effective > 30 %} this large stress{% endif %}", how="So it is buried far down.",
    )

with q.part("Why does it matter?", id="why"):
    q.rubric("reasons", (1, "It governs strength."), (1, "It governs volume."), (1, "It governs stiffness."), best=2)
"""
EXAM = 'title = "A short test"\nbanks = ["bank"]\n[[question]]\nid = "clay-stress"\n'
ROSTER = "id,name\n0041207,Zoë O'Varrin\n0041208,Abebe <i>Bekele</i>\n"


def words(fragment):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", fragment)).split())


class Site:
    def __init__(self, *arguments, port=0):
        self.process = subprocess.Popen(
            [sys.executable, "-m", "generator", "serve", "--port", str(port), *map(str, arguments)],
            env={**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"},
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )
        printed = ""
        while "Ctrl+C" not in printed:
            line = self.process.stdout.readline()
            assert line, f"The server stopped after printing: {printed}"
            printed += line
        self.address = re.search(r"Practice: (\S+)/", printed)[1]
        self.port = urlsplit(self.address).port
        self.marking = "".join(re.findall(r"Marking: +(\S+)", printed))

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.communicate()
