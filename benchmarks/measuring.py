"""Times whole commands, as a user would run them."""

import os
import platform
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass

from generator.parallel import cores


@dataclass(frozen=True)
class Run:
    """`megabytes` is the peak resident memory of the largest process, workers included."""

    seconds: float
    megabytes: float


def geoexam(*arguments: object) -> Run:
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "generator", *map(str, arguments)], stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"geoexam {' '.join(map(str, arguments))} failed.")
    return Run(time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))


def median_of(repeats: int, measure: Callable[[], float]) -> float:
    return statistics.median(measure() for _ in range(repeats))


def machine() -> str:
    return f"{cores()} cores, {platform.system()} {platform.machine()}, Python {platform.python_version()}"
