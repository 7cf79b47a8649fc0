"""How well and how quickly `geoexam scan` files and reads pages that were filled with handwritten digits and then spoiled.

python benchmarks/scanning.py [--pages 1000] [--exam ID] [--only-boxes] [--seed N]

A fifth of the answers are wrong. Half of those differ from the right one by one digit, the point or the sign, as these are
the ones that a misreading could turn into the right answer.
"""

import argparse
import resource
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from io import BytesIO
from math import ceil
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pypdfium2
from filled_sheets import SCALE, Hand, mnist, spoiled
from measuring import geoexam, machine
from PIL import Image

from generator.marking.keys import Key
from generator.marking.script import mark_script
from generator.record.saved_build import SavedBuild, open_build
from generator.scanning.scans import Scans
from generator.variant.options.values import place_of
from generator.web.marking.groups import group_of
from generator.web.marking.marked_build import MarkedBuild

Place = tuple[str, str, str]


def key_of(build: SavedBuild, paper: str, question: str, step: str) -> tuple[float, list[float]] | None:
    """A numeric answer and its accepted range."""
    name, cell = place_of(step)
    saved = build.entries[paper].questions[question]["steps"][name]
    value, accept = (
        (saved["value"][cell], saved["accept"][cell]) if "[" in step else (saved["value"], saved["accept"])
    )
    return None if isinstance(value, str) else (value, accept)


def answer(value: float, rng: np.random.Generator) -> str:
    slip = rng.choice(["none", "far", "digit", "point", "sign"], p=[0.8, 0.1, 0.06, 0.02, 0.02])
    value *= {"far": rng.uniform(0.3, 2), "point": 10, "sign": -1}.get(slip, 1)
    if value and not 1e-3 <= abs(value) < 1e6:
        digits, _, power = f"{value:.2e}".partition("e")
        text = f"{digits}e{int(power)}"
    else:
        text = np.format_float_positional(float(value), rng.choice([3, 4]), fractional=False, trim="-")
    if slip == "digit":
        at = rng.choice([n for n, sign in enumerate(text) if sign in "123456789"][:2] or [len(text) - 1])
        text = text[:at] + rng.choice([d for d in "123456789" if d != text[at]]) + text[at + 1 :]
    return text


def make_scans(folder: Path, sheets: list[tuple[str, int]], file: Path, seed: int) -> dict[Place, str | None]:
    """Writes one PDF, as a copier does. Returns what was written in each box; one in twenty is left blank."""
    build = open_build(folder)
    rng, digits, printed = np.random.default_rng(seed), mnist(held_out=True), Scans(build).printed
    hands = {paper: Hand(digits, rng) for paper in build.codes}
    written: dict[Place, str | None] = {}
    with pypdfium2.PdfDocument.new() as batch:
        for paper, number in sheets:
            with pypdfium2.PdfDocument(build.folder / build.entries[paper].paper) as document:
                page = np.array(document[number - 1].render(scale=SCALE).to_pil().convert("RGB"))
                size = document.get_page_size(number - 1)
            for _, _, question, step, box in printed.boxes(paper, number):
                key = key_of(build, paper, question, step)
                text = written[paper, question, step] = (
                    answer(key[0], rng) if key and rng.random() > 0.05 else None
                )
                if text:
                    hands[paper].write(page, box, text)
            jpeg, picture, sheet = BytesIO(), pypdfium2.PdfImage.new(batch), batch.new_page(*size)
            Image.fromarray(spoiled(page, rng)).save(jpeg, "JPEG", quality=65)
            picture.load_jpeg(jpeg, inline=True)
            picture.set_matrix(pypdfium2.PdfMatrix().scale(*size))
            sheet.insert_obj(picture)
            sheet.gen_content()
            sheet.close()
        batch.save(file)
    return written


def tally(build: SavedBuild, written: dict[Place, str | None]) -> Counter[str]:
    readings, counts = {reading[:3]: reading for reading in Scans(build).readings()}, Counter()
    for place, text in written.items():
        reading = readings.get(place)
        said, state = (reading.text, reading.state) if reading else (None, "lost")
        if text is None:
            counts.update(blank=1, seen_blank=state == "blank")
            continue
        low, high = key_of(build, *place)[1]
        is_wrong, is_sure = not low <= float(text) <= high, state == "read"
        counts.update(
            numbers=1,
            exact=said == text,
            flagged=state in ("unsure", "unreadable"),
            taken_for_blank=state == "blank",
        )
        counts.update(misread=is_sure and said != text, wrong=is_wrong)
        counts.update(flattered=is_wrong and is_sure and low <= float(said) <= high)
    return counts


def tally_groups(build: SavedBuild, written: dict[Place, str | None]) -> Counter[str]:
    """Where the marking page puts each answer, against the marker's verdict on what was really written."""
    counts: Counter[str] = Counter()
    for state in MarkedBuild(build).everyone():
        true = {Key(*place): text for place, text in written.items() if text and place[0] == state.code}
        for line in (line for line in mark_script(build.paper(state.code), true).lines if line.answer):
            is_right, group = line.mark.verdict == "correct", group_of(state, (line.question, line.label))
            counts.update(right=is_right, right_as_right=is_right and group == "right")
            counts.update(not_right=not is_right, not_right_as_right=not is_right and group == "right")
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--pages", type=int, default=60)
    parser.add_argument("--exam", default="stress-and-settlement")
    parser.add_argument(
        "--only-boxes", action="store_true", help="scan only the pages with boxes, which are the slowest"
    )
    parser.add_argument("--seed", type=int, default=1)
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder, file, variants, sheets = Path(scratch, "build"), Path(scratch, "scans.pdf"), 1, []
        while len(sheets) < asked.pages:
            variants = ceil(variants * asked.pages / len(sheets)) if sheets else 1
            geoexam("build", asked.exam, "--variants", variants, "--seed", asked.seed, "--out", folder)
            build = open_build(folder)
            printed = Scans(build).printed
            every = ((code, page + 1) for code in build.codes for page in range(len(printed.sizes(code))))
            sheets = [sheet for sheet in every if printed.boxes(*sheet) or not asked.only_boxes]
        sheets = [sheets[n] for n in np.random.default_rng(asked.seed).permutation(asked.pages)]
        # In a process of its own, as a command's peak memory would otherwise include what this one had used.
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            written = pool.submit(make_scans, folder, sheets, file, asked.seed).result()
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        run = geoexam("scan", folder, file)
        processor = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
        filed = [(scan.paper, scan.page) if scan.status == "filed" else None for scan in Scans(build).all()]
        counts, pages = tally(build, written) + tally_groups(build, written), asked.pages
    numbers = counts["numbers"]
    print(f"{asked.exam}, {pages:,} pages with {len(written):,} boxes, on {machine()}")
    print(
        f"Pages that reached their paper: {sum(a == b for a, b in zip(filed, sheets, strict=True)):,} of {pages:,}"
    )
    for name, words in (
        ("exact", "read exactly"),
        ("flagged", "flagged"),
        ("misread", "misread and not flagged"),
    ):
        print(f"Numbers {words}: {counts[name]:,} of {numbers:,} ({100 * counts[name] / numbers:.1f} %)")
    print(f"Wrong answers read as right and not flagged: {counts['flattered']} of {counts['wrong']:,}")
    for name, words in (("right", "Right answers"), ("not_right", "Other answers")):
        print(
            f"{words} in the marking page's group Right: {counts[f'{name}_as_right']:,} of {counts[name]:,}"
        )
    print(f"Blank boxes seen as blank: {counts['seen_blank']:,} of {counts['blank']:,}")
    print(f"Numbers taken for blank: {counts['taken_for_blank']}")
    print(
        f"A page, with start-up: {run.seconds / pages:.2f} s, and {processor / pages:.2f} s of processor time"
    )
    print(f"Peak memory: {run.megabytes:.0f} MB")


if __name__ == "__main__":
    main()
