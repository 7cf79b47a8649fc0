"""Takes each scanned page from its pixels to the store: named, aligned, cut into boxes and read.

Threads share the pages, since the libraries work outside Python's lock and one model then serves them all.
Only a few pages are in memory at a time.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from hashlib import sha256
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from PIL import Image

from generator.parallel import cores
from generator.record.boxes import Box
from generator.scanning.aligning import PagePicture, Pixels, Transform, cut_out
from generator.scanning.codes import Code
from generator.scanning.cutting import NOT_FOUND, cut_box
from generator.scanning.printed import PrintedPages
from generator.scanning.reading import read
from generator.scanning.sources import ScanFile, checked, pages_of
from generator.scanning.store import Finding, Proposal, ReadBox, Store

# Pixels to the point: 150 to the inch for a filed page, and 100 for matching one to its PDF.
_PICTURE_SCALE, _MATCHING_SCALE = 150 / 72, 100 / 72
# Each thread holds a page, and reading the files cannot feed more.
_MOST_THREADS = 4
_NOT_ALIGNED = "The page could not be aligned."


def file_pages(
    paths: Sequence[Path],
    printed: PrintedPages,
    store: Store,
    jobs: int | None,
    progress: Callable[[Iterable[Any], int, str], Iterable[Any]],
) -> tuple[list[int], int]:
    """The ids of the files' pages, and how many of the pages were in the store already."""
    files, threads = checked(paths), jobs or min(cores(), _MOST_THREADS)
    cv2.setNumThreads(1)
    ids, known = [], 0
    with ThreadPoolExecutor(threads) as pool:
        started = _started(files, printed, store, pool, threads + 1)
        for digest, source, findings in progress(started, sum(file.pages for file in files), "Reading pages"):
            earlier = store.ids_of(digest)
            ids += earlier or store.add(digest, source, findings.result() if findings else ())
            known += bool(earlier)
    return ids, known


def _started(
    files: Sequence[ScanFile], printed: PrintedPages, store: Store, pool: ThreadPoolExecutor, ahead: int
) -> Iterator[tuple[str, str, Future[list[Finding]] | None]]:
    """Each page in order, once work on the next few has begun. One that is in the store needs none."""
    waiting: deque[tuple[str, str, Future[list[Finding]] | None]] = deque()
    for source, image in (page for file in files for page in pages_of(file)):
        colour = np.asarray(image)
        digest = sha256(colour.data).hexdigest()
        waiting.append(
            (digest, source, None if store.ids_of(digest) else pool.submit(_found, colour, printed))
        )
        if len(waiting) > ahead:
            yield waiting.popleft()
    yield from waiting


def placed_by_hand(file: Path, printed: PrintedPages, paper: str, page: int | None) -> Finding:
    if page is None:
        return Finding("filed", file.read_bytes(), paper)
    with Image.open(file) as image:
        colour = np.asarray(image.convert("RGB"))
    picture = PagePicture(cv2.cvtColor(colour, cv2.COLOR_RGB2GRAY))
    code = next(iter(picture.codes(printed.sizes(paper)[page - 1])), None)
    transform = _aligned(picture, printed, paper, page, code)
    if transform is not None:
        return _filed(colour, picture, transform, printed, paper, page)
    unread = Proposal(None, "unreadable", _NOT_ALIGNED)
    boxes = [ReadBox(box.question, box.step, unread, None) for box in printed.boxes(paper, page)]
    return Finding("filed", file.read_bytes(), paper, page, boxes, _NOT_ALIGNED)


def _found(colour: Pixels, printed: PrintedPages) -> list[Finding]:
    picture = PagePicture(cv2.cvtColor(colour, cv2.COLOR_RGB2GRAY))
    if picture.is_empty:
        return [Finding("empty", _jpeg(colour))]
    codes = picture.codes(printed.sizes(min(printed.papers))[0])
    own = [code for code in codes if _is_of(printed, code)]
    findings = []
    for code in own:
        _, paper, page = code.name
        # A neighbouring sheet may show its corner, so only a lone page is worth the slower search.
        transform = _aligned(picture, printed, paper, page, code, thoroughly=len(own) == 1)
        if transform is not None:
            findings.append(_filed(colour, picture, transform, printed, paper, page))
    if findings:
        return findings
    if own:
        _, paper, page = own[0].name
        return [
            Finding(
                "unreadable",
                _jpeg(colour),
                paper,
                page,
                note=f"It seems to be page {page} of {paper}, but too little of it shows.",
            )
        ]
    if codes:
        _, paper, page = codes[0].name
        return [
            Finding(
                "foreign",
                _jpeg(colour),
                note=f"It is page {page} of a paper {paper} that is not of this build.",
            )
        ]
    return [Finding("unreadable", _jpeg(colour), note="No page code could be read on it.")]


def _is_of(printed: PrintedPages, code: Code) -> bool:
    build, paper, page = code.name
    return build == printed.build_id and paper in printed.papers and page <= len(printed.sizes(paper))


def _aligned(
    picture: PagePicture,
    printed: PrintedPages,
    paper: str,
    page: int,
    code: Code | None,
    *,
    thoroughly: bool = True,
) -> Transform | None:
    transform = picture.by_squares(printed.sizes(paper)[page - 1], code)
    if transform is None and thoroughly:
        return picture.by_print(np.asarray(printed.picture(paper, page, _MATCHING_SCALE)), _MATCHING_SCALE)
    return transform


def _filed(
    colour: Pixels, picture: PagePicture, transform: Transform, printed: PrintedPages, paper: str, page: int
) -> Finding:
    upright = cut_out(colour, transform, (0, 0, *printed.sizes(paper)[page - 1]), _PICTURE_SCALE)
    boxes = [_read_box(picture.grey, transform, printed, box) for box in printed.boxes(paper, page)]
    # If the page was printed with another layout, a frame that is found may be that of another answer.
    if any(box.proposal.doubt == NOT_FOUND for box in boxes):
        doubt = "Other boxes of this page are not where they should be."
        boxes = [box._replace(proposal=_doubted(box.proposal, doubt)) for box in boxes]
    return Finding("filed", _jpeg(upright), paper, page, boxes)


def _doubted(proposal: Proposal, doubt: str) -> Proposal:
    if proposal.doubt or not doubt:
        return proposal
    return Proposal(proposal.text, "unsure" if proposal.text else "unreadable", doubt)


def _read_box(grey: Pixels, transform: Transform, printed: PrintedPages, box: Box) -> ReadBox:
    cut = cut_box(grey, transform, box.box)
    if cut is None:
        return ReadBox(
            box.question, box.step, Proposal(None, "unreadable", "The box is not in the picture."), None
        )
    proposal = Proposal(None, "blank") if cut.ink is None else read(cut.ink, printed.expected(box))
    return ReadBox(box.question, box.step, _doubted(proposal, cut.doubt), _jpeg(cut.picture))


def _jpeg(pixels: Pixels) -> bytes:
    ordered = cv2.cvtColor(pixels, cv2.COLOR_RGB2BGR) if pixels.ndim == 3 else pixels
    return cv2.imencode(".jpg", ordered, [cv2.IMWRITE_JPEG_QUALITY, 75])[1].tobytes()
