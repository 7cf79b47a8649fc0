"""The plots of the class report."""

from collections import Counter
from collections.abc import Mapping, Sequence

from generator.drawing import Axis, Plot, panels
from generator.drawing.figure import Figure
from generator.results.analysis import StepFigures

_BANDS = 10
_ROW_HEIGHT = 12


def _count_axis(label: str, most: int) -> Axis:
    return Axis(label, low=0, cover=[1.1 * most], step=1 if most < 8 else None)


def histogram(percentages: Sequence[float]) -> Figure:
    """A mark on a boundary falls in the band above it, except that full marks fall in the last."""
    width = 100 / _BANDS
    counts = Counter(min(int(percent / width + 1e-9), _BANDS - 1) for percent in percentages)
    x = Axis("Total, without any bonus (%)", 0, 100, step=width)
    y = _count_axis("Scripts", max(counts.values()))
    plot = Plot("The number of scripts in each band of marks", x, y, width=360, height=140, grid="none")
    for band, count in sorted(counts.items()):
        plot.rectangle((band * width, 0), ((band + 1) * width, count), fill="water", style="thin")
        plot.label(((band + 0.5) * width, count), str(count), side="above", fixed=True)
    return plot.render()


def _bars(alt: str, x: Axis, names: Sequence[str], values: Sequence[float | None], width: int = 150) -> Plot:
    y = Axis("", 0.4, len(names) + 0.6, reverse=True, ticks=dict(enumerate(names, start=1)))
    plot = Plot(alt, x, y, width=width, height=_ROW_HEIGHT * len(names) + 4)
    for row, value in enumerate(values, start=1):
        if value:
            fill = "water" if value > 0 else "accent"
            plot.rectangle((0, row - 0.32), (value, row + 0.32), fill=fill, style="thin")
    return plot


def step_bars(steps: Mapping[str, StepFigures]) -> Figure:
    """`steps` are by the label to print."""
    names, figures = list(steps), list(steps.values())
    lost = [100 * step.difficulty for step in figures]
    correlations = [step.discrimination for step in figures]
    lowest = -1 if any(value and value < -0.25 for value in correlations) else -0.25
    x = Axis("Difficulty: marks lost (%)", 0, 100, step=25)
    difficulty = _bars("The difficulty of each step", x, names, lost)
    if all(value is None for value in correlations):
        return difficulty.render()
    x = Axis("Discrimination", lowest, 1, step=0.25 if lowest > -1 else 0.5)
    plots = [difficulty, _bars("Discrimination", x, names, correlations)]
    return panels("The difficulty and the discrimination of each step", plots).render()


def mistake_bars(counts: Sequence[int]) -> Figure:
    names = [str(rank) for rank in range(1, len(counts) + 1)]
    x = _count_axis("Scripts", max(counts))
    return _bars("The number of scripts with each mistake", x, names, counts, 330).render()
