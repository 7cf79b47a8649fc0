"""One step on fixed data, with its value and its printed working."""

from textwrap import indent

from support.trials import Trial

from generator.checking.audit import number_faults, page_faults
from generator.variant.working import PrintedStep, Statement, lines_of

DATA = """
import math
import numpy as np
import sympy
H, h, L = q.given("H", "m", 6), q.given("h", "m", 1.5), q.given("L", "mm", 120)
s, Q, gamma = q.given("s", "kPa", 64), q.given("Q", "kN", 500), q.given("gamma", "kN/m^3", 18)
phi, w, e, K = q.given("phi", "deg", 32), q.given("w", "%", 20), q.given("e", "", 0.7), q.given("K", "", 0.3)
x = q.given("x", "m", [1, 2, 3])
sigma, tau = q.given("sigma", "kPa", [50, 100, 200]), q.given("tau", "kPa", [40, 70, 136])
d, z = symbol("d"), symbol("z")
"""


def in_a_part(folder, steps, before=""):
    return Trial(folder, f'{DATA}{before}\nwith q.part("Find it."):\n{indent(steps, "    ")}\n')


def one_step(folder, formula, unit="", options="", before=""):
    """It must pass the calculator, and print."""
    trial = in_a_part(folder, f'y = q.step("y", {formula}, "{unit}", marks=3, say="It", {options})', before)
    assert not [*number_faults(trial.plan, trial.variant), *page_faults(trial.question, trial.variant)]
    return trial


def value(trial, name="y"):
    return trial.variant.values[name]


def lines(trial, cell=None):
    return lines_of(trial.plan, trial.plan.steps["y"], trial.variant.values, cell)


def printed(trial, cell=None):
    """Each piece of maths in the working."""
    found = []
    for line in lines(trial, cell):
        if isinstance(line, PrintedStep):
            found += [line.definition, line.formula, line.substitution]
        elif isinstance(line, Statement):
            found.append(line.chunks)
    return [" ".join(chunks) for chunks in found if chunks]
