"""Whether the same seed always gives the same paper, as a late student, `rekey` and marking all assume.

The question is run afresh and its variants are drawn in the opposite order, which shows stray randomness and state
that is kept between calls. The clock is watched for. The order of a set changes only from one process to the next,
so a question that may depend on it is also drawn in other processes.
"""

import ast
import json
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from types import FrameType
from typing import Any

from generator.checking.audit import Fault, pages_of
from generator.errors import InputError
from generator.files.text import read_text
from generator.model.forms import FormChoice
from generator.model.question import Question
from generator.model.reads import is_questions_code
from generator.model.sampling import Sampler
from generator.model.unit_systems import Units
from generator.variant.bank import load, run_afresh, sources
from generator.variant.forms import as_chosen
from generator.variant.solver import draw
from generator.variant.us_units import in_units

# For each seed, the values by name, and the pages.
Drawn = dict[str, dict[str, str]]
Samplers = Mapping[str, Sampler] | None

_SEEDS = 4
_SEEDS_IF_RANDOM_IS_NAMED = 100
# Between them, these put two words in both orders fifteen times in sixteen.
_HASH_SEEDS = range(1, 6)
_RANDOM = {"random", "secrets", "uuid", "urandom", "default_rng"}
_UNORDERED = {"set", "frozenset", "hash", "id", "keys"}
_ORDERLESS = {"sorted", "len", "min", "max", "any", "all"}
_CLOCKS = {"datetime.now", "datetime.utcnow", "datetime.today", "date.today"}
_PAGES = "wording or figures"


def repeat_faults(question: Question, regimes: Sequence[str], samplers: Samplers) -> Iterator[Fault]:
    try:
        yield from _compared(question, regimes, samplers)
    except InputError as error:
        yield Fault("repeat", "", f"It ran once, but not a second time: {error}")


def _compared(question: Question, regimes: Sequence[str], samplers: Samplers) -> Iterator[Fault]:
    code = list(_syntax_of(question))
    names = {name for node in code for name in _names_in(node)}
    seeds = range(1, 1 + (_SEEDS_IF_RANDOM_IS_NAMED if names & _RANDOM else _SEEDS))
    trials = [(seed, regimes[seed % len(regimes)]) for seed in seeds]
    first = _drawn(question, trials, samplers)
    with _clock_readings(wanted=bool(names & {"time", "datetime"})) as places:
        afresh = in_units(run_afresh(question.path, choice=question.choice), question.units)
        again = _drawn(afresh, trials[::-1], samplers)
    if places:
        yield Fault("repeat", "", f"{places[0]}: this reads the clock, so the paper could not be made again.")
    elif difference := _difference(question, first, again):
        yield Fault(
            "repeat",
            "",
            f"{difference} when the same seed is drawn again. Take all chance from the rng that simulated() "
            "passes, not from random or numpy.random, and keep nothing from one call of a function to the next.",
        )
    elif _may_depend_on_order(code):
        task = pickle.dumps((question.path, question.choice, question.units, trials[:_SEEDS], samplers))
        one, *others = (_drawn_elsewhere(task, hash_seed) for hash_seed in _HASH_SEEDS)
        if difference := next(filter(None, (_difference(question, one, other) for other in others)), ""):
            mend = "The order of a set, and hash(), change with each run: use a list, or sorted()."
            yield Fault("repeat", "", f"{difference} when geoexam is run again. {mend}")


def _syntax_of(question: Question) -> Iterator[ast.AST]:
    files = {*sources(question.path), *(question.path.parent / name for name in question.files.names)}
    for file in (file for file in files if file.suffix == ".py"):
        with suppress(SyntaxError):
            yield from ast.walk(ast.parse(read_text(file)))


def _names_in(node: ast.AST) -> list[str]:
    if isinstance(node, ast.alias):
        return node.name.split(".")
    if isinstance(node, ast.ImportFrom):
        return (node.module or "").split(".")
    if isinstance(node, ast.Attribute):
        return [node.attr]
    return [node.id] if isinstance(node, ast.Name) else []


def _may_depend_on_order(code: Sequence[ast.AST]) -> bool:
    """A set does not matter where it is only compared, as in `x in {...}`, or goes straight into `sorted` or the like."""
    harmless: set[ast.AST] = set()
    for node in code:
        if isinstance(node, ast.Compare):
            harmless.update((node.left, *node.comparators))
        elif _called(node) in _ORDERLESS and isinstance(node, ast.Call) and not node.keywords:
            harmless.update(node.args)
    rest = (node for node in code if node not in harmless)
    return any(isinstance(node, ast.Set | ast.SetComp) or _called(node) in _UNORDERED for node in rest)


def _called(node: ast.AST) -> str:
    return ast.unparse(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else ""


def _drawn(question: Question, trials: Sequence[tuple[int, str]], samplers: Samplers) -> Drawn:
    drawn: Drawn = {}
    for seed, regime in trials:
        try:
            variant = draw(question, seed, regime=regime, samplers=samplers)
            found = {name: repr(value) for name, value in variant.values.items()}
            found["accepted answers"] = repr(
                (variant.ranges, variant.words, [p.values for p in variant.wrong])
            )
            if seed <= _SEEDS:
                pages = pages_of(question, variant)
                found[_PAGES] = sha256(repr((pages.paper().blocks, pages.key().blocks)).encode()).hexdigest()
        except InputError as error:
            found = {"outcome": str(error)}
        drawn[str(seed)] = found
    return drawn


def _difference(question: Question, first: Drawn, again: Drawn) -> str:
    for seed, values in first.items():
        for name in (name for name in values if values[name] != again[seed].get(name)):
            plans = map(question.plan, question.regime_names)
            if place := next((plan.quantities[name].place for plan in plans if name in plan.quantities), ""):
                other = again[seed].get(name, "nothing")
                return f"{place}: {name} is {values[name]:.60} and then {other:.60}"
            return f"{question.place}: there is a change in its {name}"
    return ""


@contextmanager
def _clock_readings(*, wanted: bool) -> Iterator[list[str]]:
    """Collects the author's lines that ask for the time."""
    places: list[str] = []

    def watch(frame: FrameType, event: str, function: Any) -> None:
        if event == "c_call" and is_questions_code(frame):
            is_time = function.__module__ == "time" and function.__name__ != "sleep"
            if is_time or function.__qualname__ in _CLOCKS:
                places.append(f"{frame.f_code.co_filename}, line {frame.f_lineno}")

    profiler = sys.getprofile()
    sys.setprofile(watch if wanted else profiler)
    try:
        yield places
    finally:
        sys.setprofile(profiler)


def _drawn_elsewhere(task: bytes, hash_seed: int) -> Drawn:
    settings = {"PYTHONHASHSEED": str(hash_seed), "PYTHONPATH": os.pathsep.join(sys.path)}
    command = [sys.executable, "-m", __name__]
    done = subprocess.run(command, input=task, env=os.environ | settings, capture_output=True, check=False)
    if done.returncode:
        last_line = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise InputError(last_line)
    return dict(json.loads(done.stdout.splitlines()[-1]))


def _draw_here(
    path: Path, choice: FormChoice, units: Units, trials: Sequence[tuple[int, str]], samplers: Samplers
) -> None:
    drawn = _drawn(in_units(as_chosen(load(path), choice), units), trials, samplers)
    print(f"\n{json.dumps(drawn)}")


if __name__ == "__main__":
    _draw_here(*pickle.load(sys.stdin.buffer))
