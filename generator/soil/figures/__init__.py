"""Figures that many soil questions share. Each returns a drawing that the caller can add to."""

from generator.soil.figures.mohr import Circle, mohr_circles
from generator.soil.figures.profile import Layer, WaterTable, soil_profile

__all__ = ["Circle", "Layer", "WaterTable", "mohr_circles", "soil_profile"]
