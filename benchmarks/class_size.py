"""Time and memory of a build for a class, and for one ten times as large."""

import argparse
import tempfile
from pathlib import Path

from measuring import geoexam, machine


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("exam", nargs="?", default="stress-and-settlement")
    parser.add_argument("--students", type=int, default=300)
    options = parser.parse_args()
    print(f"{machine()}; {options.exam}\n\n| Students | Time | Largest process |\n|---|---|---|")
    runs = []
    for count in (options.students, 10 * options.students):
        with tempfile.TemporaryDirectory() as scratch:
            roster = Path(scratch, "class.csv")
            roster.write_text(
                "Name,ID\n" + "".join(f"Student {n},{n:07}\n" for n in range(count)), encoding="utf-8"
            )
            runs.append(
                geoexam(
                    "build", options.exam, "--roster", roster, "--seed", 1, "--out", Path(scratch, "build")
                )
            )
        print(f"| {count:,} | {runs[-1].seconds:.0f} s | {runs[-1].megabytes:.0f} MB |", flush=True)
    print(f"\nTen times the class takes {runs[1].seconds / runs[0].seconds:.1f} times as long.")


if __name__ == "__main__":
    main()
