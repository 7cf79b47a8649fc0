"""Released names, arguments, commands, flags and routes may gain company, but never go or change."""

import json
from pathlib import Path

import pytest
from release import interface

from generator.exam.record import open_build

RELEASED = json.loads((Path(__file__).parent / "data" / "interface.json").read_text(encoding="utf-8"))


def test_every_released_call_still_fits():
    faults = []
    for name, released in RELEASED["python"].items():
        found = interface.find(name)
        if released is None:
            continue
        now = interface.parameters(found)
        by_position = [p[0] for p in released if p[1]]
        if [p[0] for p in now if p[1]][: len(by_position)] != by_position:
            faults.append(f"{name}: the order of its arguments has changed")
        before, after = ({p[0]: p[2] for p in parameters} for parameters in (released, now))
        if "options" not in before and after.pop("options", "") is None:
            # Keywords that **options takes cannot be seen here, and every_figure.py passes each of them.
            after = {p: default for p, default in before.items() if p not in by_position} | after
        for parameter, default in before.items():
            # None may come to stand for a default that is worked out. The questions' values hold those.
            if parameter not in after or (default and after[parameter] not in (default, "None")):
                faults.append(f"{name}: {parameter} has gone, or has another default")
        faults += [f"{name} now needs {p}" for p, default in after.items() if p not in before and not default]
    assert faults == []


@pytest.mark.parametrize("name", RELEASED["commands"])
def test_a_released_command_line_still_fits(name):
    released, now = RELEASED["commands"][name], interface.commands()[name]
    for (required, count), (needed, takes) in zip(released["arguments"], now["arguments"], strict=False):
        assert needed <= required and takes in (count, -1)
    assert len(now["arguments"]) >= len(released["arguments"])
    assert not any(needed for needed, _ in now["arguments"][len(released["arguments"]) :])
    for flag, option in released["flags"].items():
        assert now["flags"][flag]["value"] == option["value"], flag
        assert set(option["choices"]) <= set(now["flags"][flag]["choices"]), flag


def test_the_released_routes_are_served(release):
    assert set(RELEASED["routes"]) <= set(interface.routes(open_build(release / "course" / "build")))
