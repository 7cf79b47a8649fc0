"""Starts the workers before the slow imports, so that all processes get ready side by side."""

import atexit
import gc
import os
from functools import partial
from importlib import import_module

from generator.parallel import Crew, cores

# A worker takes about as long to start as this many papers take to make.
_PAPERS_PER_PROCESS = 3


def crew_for(papers: int, jobs: int | None, exam: str | None = None) -> Crew:
    size = min(jobs, papers) if jobs else min(cores(), papers // _PAPERS_PER_PROCESS)
    if size >= cores():
        # With every core busy, Typst's own threads only get in each other's way. Workers inherit this.
        os.environ.setdefault("RAYON_NUM_THREADS", "1")
    _collect_seldom()
    return Crew(size, partial(_warm_up, exam))


def _warm_up(exam: str | None) -> None:
    _collect_seldom()
    import_module("generator.build.workshop")
    if exam:
        import_module("generator.exam.loading").find_exam(exam)


def _collect_seldom() -> None:
    """At its usual rate, the garbage collector takes a twentieth of a build, and more as each process ends."""
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
