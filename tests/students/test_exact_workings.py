"""With no rounding, every honest working of `workings.py` gives the key's own final answers."""

import importlib
from types import SimpleNamespace

import pytest
from students.test_students import NUMERIC, papers
from support.students import finals


def workings_of(reference):
    id, _, form = reference.partition("/")
    module = importlib.import_module(f"students.{id.replace('-', '_')}")
    return module.FORMS[form][0] if hasattr(module, "by_form") else []


@pytest.mark.parametrize("reference", [reference for reference in NUMERIC if workings_of(reference)])
def test_the_key_agrees_with_an_independent_calculation(reference):
    for seed, plan, variant in papers(reference):
        givens = SimpleNamespace(**{name: variant.values[name] for name in plan.givens})
        key = {step.name: variant.values[step.name] for step in finals(plan)}
        key = {name: x if isinstance(x, str) else pytest.approx(x, rel=1e-6) for name, x in key.items()}
        for work in workings_of(reference):
            found = work(givens, r=lambda number: number)
            assert {name: found[name] for name in key} == key, (seed, work.__name__)
