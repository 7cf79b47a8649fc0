"""Geotechnical formulas, constructions, sampling and figures that questions share."""
