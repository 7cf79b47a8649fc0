"""Every bundled question and exam, through the practice routes."""

import re

import pytest
from support.bank import bundled_forms
from support.site import words

from generator.exam.loading import bundled_exams
from generator.expression.numbers import cells
from generator.practice.hints import stages

FORMS = {(q.id, q.form_name and f"{q.form_name}-"): q for q in bundled_forms()}
EVERYTHING = [*(("question", *form) for form in FORMS), *(("exam", id, "") for id in bundled_exams())]
CALCULATED = [form for form, q in FORMS.items() if any(not s.options for s in q.plan().steps.values())]
RAW = re.compile(r"\\[A-Za-z,;]|\$|[_^]\{|\{\{|\{%|\*\*|[\ue000-\ue003]")


def numbers(fragment):
    return set(re.findall(r"\d+(?:\.\d+)?", words(fragment)))


@pytest.mark.parametrize(("kind", "id", "form"), EVERYTHING)
def test_it_renders_with_no_raw_latex_and_its_boxes_take_full_marks(client, catalogue, kind, id, form):
    address = f"/{kind}/{id}/{form}abc"
    page = client.get(address)
    assert page.status_code == 200
    assert not RAW.findall(words(page.text))
    assert all(
        re.search(r'alt="[^"]{10,}"', image) for image in re.findall(r'<img src="data:[^>]*>', page.text)
    )
    boxes = set(re.findall(r'<(?:input|select)[^>]* name="([^"]+)"', page.text))
    for placed in catalogue.exercise(kind=kind, id=id, seed=f"{form}abc").paper.items:
        values, answers = placed.variant.values, {}
        for part in placed.parts:
            for wanted in (*stages(part, placed.variant), "steps", "points"):
                reply = client.post(f"{address}/{part.id}/{wanted}", json={"question": placed.question.id})
                assert not RAW.findall(words(reply.json["html"])), (part.id, wanted)
            form = f"{placed.question.id}--{part.id}"
            inside = re.search(f'<form id="{form}".*?</form>', page.text, re.S)[0]
            offered = set(re.findall(r'data-step="([^"]+)"', inside))
            assert {step.name for step in part.finals} <= offered
            for step in (step for step in part.steps if step.name in offered):
                column = isinstance(values[step.name], tuple)
                for cell, value in enumerate(cells(values[step.name]), start=1):
                    answers[f"{step.name}[{cell}]" if column else step.name] = str(value)
        assert answers.keys() <= boxes
        reply = client.post(
            f"{address}/check", json={"question": placed.question.id, "answers": answers}
        ).json
        for part in placed.parts:
            calculated = sum(placed.marks[step.name] for step in part.steps)
            assert reply["parts"][part.id]["marks"] == pytest.approx(calculated)


@pytest.mark.parametrize(("id", "form"), CALCULATED)
def test_no_early_hint_shows_a_result(client, catalogue, id, form):
    """A result may equal a given or a constant by chance, but not in each of three variants."""
    leaks = []
    for seed in (f"{form}abc", f"{form}def", f"{form}ghi"):
        (placed,) = catalogue.exercise(kind="question", id=id, seed=seed).paper.items
        early = ""
        for part in placed.parts:
            for wanted in ("steps", *stages(part, placed.variant)[:-1]):
                early += client.post(f"/question/{id}/{seed}/{part.id}/{wanted}", json={"question": id}).json[
                    "html"
                ]
        given = {
            str(quantity.numeral(cell)) for name, quantity in placed.plan.givens.items()
            for cell in cells(placed.variant.values[name]) if not isinstance(cell, str)
        }  # fmt: skip
        shown = {number for number in numbers(early) - given if len(number) > 3}
        leaks.append(
            {
                name
                for name, step in placed.plan.steps.items()
                for cell in cells(placed.variant.values[name])
                if not step.options and step.numeral(cell).digits.lstrip("-") in shown
            }
        )
    assert not set.intersection(*leaks)
