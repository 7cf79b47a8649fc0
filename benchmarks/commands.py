"""Start-up, own problems, previews, the rate of drawing and solving, and marking a class."""

import csv
import json
import random
import tempfile
import time
from pathlib import Path
from statistics import median

from measuring import geoexam, machine, median_of

from generator.variant.bank import Bank
from generator.variant.solver import draw

SCRIPTS, DRAWS, SLIP_RATE = 300, 500, 0.15
PROBLEMS = Path(__file__).parents[1] / "tests/bank/problems/published.json"


def variants_a_second(id: str) -> float:
    question = Bank().find(id)
    for regime in question.regime_names:
        draw(question, "warm-up", regime=regime)
    start = time.perf_counter()
    for seed in range(DRAWS):
        draw(question, seed)
    return DRAWS / (time.perf_counter() - start)


def own_problem_seconds(problem: dict) -> float:
    known = (f"{name}={value}" for name, value in problem["known"].items())
    return geoexam("solve", problem["question"], "--known", *known, "--find", *problem["find"]).seconds


def write_answers(build: Path, path: Path) -> None:
    """Every step of every script, with some of them slips."""
    rng = random.Random(1)
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["paper", "question", "step", "answer"])
        for paper in json.loads((build / "record.json").read_text(encoding="utf-8"))["papers"]:
            for question in paper["questions"]:
                for name, step in question["steps"].items():
                    is_column = isinstance(step["value"], list)
                    for cell, value in enumerate(step["value"] if is_column else [step["value"]], start=1):
                        answer = f"{value * (1.3 if rng.random() < SLIP_RATE else 1):.4g}"
                        rows.writerow(
                            [
                                paper["code"],
                                question["question"],
                                f"{name}[{cell}]" if is_column else name,
                                answer,
                            ]
                        )


def main() -> None:
    print(machine())
    print(f"--help: {median_of(9, lambda: geoexam('--help').seconds):.2f} s")
    print(f"list: {median_of(9, lambda: geoexam('list').seconds):.2f} s")
    times = sorted(map(own_problem_seconds, json.loads(PROBLEMS.read_text(encoding="utf-8"))))
    print(
        f"solve --known, {len(times)} published problems: median {median(times):.2f} s, slowest {times[-1]:.2f} s"
    )
    numeric = [question.id for question in Bank().questions() if question.plan().steps]
    with tempfile.TemporaryDirectory() as scratch:
        print("\n| Question | Variants a second | Preview |\n|---|---|---|")
        for id in numeric:
            preview = geoexam("preview", id, "--seed", 1, "--out", scratch).seconds
            print(f"| `{id}` | {variants_a_second(id):,.0f} | {preview:.1f} s |", flush=True)
        build, answers = Path(scratch, "build"), Path(scratch, "answers.csv")
        geoexam("build", "stress-and-settlement", "--variants", SCRIPTS, "--seed", 1, "--out", build)
        write_answers(build, answers)
        print(
            f"\nMarking {SCRIPTS} scripts, with all results: {geoexam('mark', build, answers).seconds:.1f} s"
        )


if __name__ == "__main__":
    main()
