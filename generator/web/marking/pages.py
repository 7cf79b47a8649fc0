"""A student's scanned pages and boxes, as the page shows them."""

from base64 import b64encode

from generator.scanning.scans import Reading, Scan, Scans
from generator.web.marking.marked_build import MarkedBuild
from generator.web.marking.names import are_names_hidden
from generator.web.marking.tasks import Task


def box_picture(scans: Scans, reading: Reading) -> str:
    """As an address that holds the picture itself, since an <img> cannot send the token. Empty if there is none."""
    jpeg = scans.box_image(reading.scan, reading.question, reading.step)
    return f"data:image/jpeg;base64,{b64encode(jpeg).decode()}" if jpeg else ""


def pages_of(marked: MarkedBuild, code: str) -> list[Scan]:
    """The cover shows the name."""
    return [scan for scan in marked.scans.pages(code) if scan.page != 1 or not are_names_hidden()]


def where_to_look(marked: MarkedBuild, code: str, task: Task) -> tuple[int, float]:
    """The index of the page that is likeliest to show the work, and how far down it the work ends, from 0 to 1."""
    pages = pages_of(marked, code)
    numbers = [scan.page for scan in pages]
    if not pages or marked.build.exam.answers == "booklet":
        return numbers.index(None) if None in numbers else max(len(pages) - 1, 0), 0
    lines = marked.one(code).script.lines
    own = {line.part for line in lines if task.has(line)}
    end = max((n for n, line in enumerate(lines) if line.part in own), default=-1)
    so_far = {(line.question, line.label): line.part in own for line in lines[: end + 1]}
    printed = marked.scans.printed
    boxes = [box for box in printed.boxes(code) if (box.question, box.step) in so_far and box.page in numbers]
    if not boxes:
        return min(int(numbers[0] == 1), len(pages) - 1), 0
    last = max(boxes, key=lambda box: (box.page, box.box[1]))
    # A part with no box of its own comes somewhere after the last one.
    bottom = (last.box[1] + last.box[3]) / printed.sizes(code)[last.page - 1][1]
    return numbers.index(last.page), bottom if so_far[last.question, last.step] else 1
