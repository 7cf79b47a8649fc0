"""Students who share no code with the engine sit every numeric question.

Each module beside this one is named after a question, with _ for -, and has:

    HONEST = [student, ...]
    ERRING = [(part's id, student), ...]

For a question with forms, each of the two is a dict of such lists by form, and `g.form` names the form.

A student is a function of `g`, whose attributes are the givens, and a `random.Random`. It returns what it writes
down, by step: a number in the step's unit, a list of them, or text. It leaves out what its route does not use. An
erring one returns None where its error cannot be made. `pencil.py` has what they share.

GEOEXAM_STUDENT_SEEDS sets the number of papers.
"""

import importlib
import os
import random
import re
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import pytest
from support.bank import bundled_forms
from support.students import finals, labelled, lost, marked

from generator.variant.bank import Bank
from generator.variant.solver import draw

SEEDS = range(1, int(os.environ.get("GEOEXAM_STUDENT_SEEDS", "12")) + 1)
NUMERIC = sorted(form.reference for form in bundled_forms() if form.plan().steps)
HERE = Path(__file__).parent


def students_of(reference, kind):
    id, _, form = reference.partition("/")
    students = getattr(importlib.import_module(f"students.{id.replace('-', '_')}"), kind)
    return students[form] if form else students


@cache
def papers(id):
    """The regimes take turns."""
    question = Bank().find(id)
    regimes = question.regime_names
    variants = (draw(question, seed, regime=regimes[seed % len(regimes)]) for seed in SEEDS)
    return [
        (seed, question.plan(variant.regime), variant) for seed, variant in zip(SEEDS, variants, strict=True)
    ]


def sat(student, seed, plan, variant):
    """All that the student wrote, and the final answers alone, as a marker would type them."""
    givens = SimpleNamespace(**{"form": plan.form, **{name: variant.values[name] for name in plan.givens}})
    values = student(givens, random.Random(f"{seed} {student.__name__}"))
    if values is None:
        return None

    def typed(names):
        found = (labelled(name, values[name]) for name in names if values.get(name) is not None)
        return {
            label: x if isinstance(x, str) else f"{x:.10g}" for cells in found for label, x in cells.items()
        }

    # One student may serve several forms, and work out more than this one asks.
    wanted = [name for name in values if name in plan.steps or not plan.form]
    return typed(wanted), typed(step.name for step in finals(plan))


def test_students_import_nothing_of_the_product():
    sources = {
        path.name: path.read_text(encoding="utf-8")
        for path in HERE.glob("*.py")
        if not path.name.startswith("test_")
    }
    assert len(sources) > len({reference.partition("/")[0] for reference in NUMERIC})
    assert [
        name
        for name, text in sources.items()
        if re.search(r"(from|import) (generator|question_bank|support)", text)
    ] == []


@pytest.mark.parametrize("id", NUMERIC)
def test_no_honest_student_loses_a_mark(id):
    losses, scripts = [], 0
    for seed, plan, variant in papers(id):
        for student in students_of(id, "HONEST"):
            everything, final_answers = sat(student, seed, plan, variant)
            scripts += 1
            marks = marked(plan, variant, final_answers)
            # A word vouches for no working, so the marker is asked for that.
            asked = {
                label: everything[label]
                for label, mark in marks.items()
                if mark.doubt and label in everything
            }
            short = {label: marks[label] for label in lost(marks) if label in final_answers}
            for answers in (everything, final_answers | asked):
                marks = marked(plan, variant, answers)
                short |= {label: marks[label] for label in lost(marks)}
            losses += [
                f"seed {seed}, {student.__name__}: {label} = {everything.get(label)} is {mark.verdict}. {mark.reason}"
                for label, mark in short.items()
            ]
    print(f"{id}: {scripts} honest scripts")
    assert scripts
    assert not losses, f"{len(losses)} losses:\n" + "\n".join(losses[:15])


@pytest.mark.parametrize("id", NUMERIC)
def test_no_erring_student_gets_full_marks_for_the_part(id):
    passes, scripts = [], dict.fromkeys(students_of(id, "ERRING"), 0)
    for seed, plan, variant in papers(id):
        for part, student in scripts:
            written = sat(student, seed, plan, variant) if part in plan.parts else None
            if written is None:
                continue
            scripts[part, student] += 1
            for entered, answers in zip(("all working", "final answers"), written, strict=True):
                marks, names = marked(plan, variant, answers), {step.name for step in plan.parts[part].steps}
                # Marks that are lost only for want of an entry prove nothing.
                if not any(
                    marks[label].entry.name in names and (label in answers or not marks[label].doubt)
                    for label in lost(marks)
                ):
                    passes.append(f"seed {seed}, {student.__name__}, {entered}: full marks for {part}")
    print(f"{id}: {sum(scripts.values())} erring scripts")
    assert scripts
    assert [student.__name__ for (_, student), count in scripts.items() if not count] == []
    assert not passes, f"{len(passes)} passes:\n" + "\n".join(passes[:15])
