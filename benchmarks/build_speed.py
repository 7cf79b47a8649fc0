"""The whole `geoexam build` against two pdflatex passes over the .tex files that it wrote."""

import argparse
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measuring import geoexam, machine

from generator.exam.loading import bundled_exams
from generator.parallel import cores


def two_passes(source: Path) -> None:
    for _ in range(2):
        command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "-no-shell-escape", source.name]
        subprocess.run(command, cwd=source.parent, stdout=subprocess.DEVNULL, check=True)


def baseline(folder: Path, jobs: int) -> float:
    start = time.perf_counter()
    with ThreadPoolExecutor(jobs) as pool:
        list(pool.map(two_passes, sorted(folder.glob("*.tex"))))
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("exams", nargs="*", default=list(bundled_exams()))
    parser.add_argument("--variants", type=int, default=40)
    parser.add_argument("--jobs", type=int, default=cores())
    options = parser.parse_args()
    print(f"{machine()}; {options.variants} variants, {options.jobs} jobs\n")
    print("| Exam | `geoexam build` | pdflatex, two passes | Times faster |\n|---|---|---|---|")
    for exam in options.exams:
        with tempfile.TemporaryDirectory() as scratch:
            out = Path(scratch, "build")
            settings = ("--variants", options.variants, "--seed", 1, "--jobs", options.jobs, "--out", out)
            ours = geoexam("build", exam, *settings).seconds
            theirs = baseline(out / "tex", options.jobs)
        print(f"| `{exam}` | {ours:.1f} s | {theirs:.1f} s | {theirs / ours:.1f} |", flush=True)


if __name__ == "__main__":
    main()
