"""Figures as SVG: sketches to scale, plots and panels. See docs/figures.md."""

from generator.drawing.axis import Axis
from generator.drawing.data_units import data_unit
from generator.drawing.drawing import Drawing
from generator.drawing.figure import Figure
from generator.drawing.geometry import Point, polar
from generator.drawing.layout import Panels, panels
from generator.drawing.plot import Plot
from generator.drawing.sketch import Sketch

__all__ = ["Axis", "Drawing", "Figure", "Panels", "Plot", "Point", "Sketch", "data_unit", "panels", "polar"]
