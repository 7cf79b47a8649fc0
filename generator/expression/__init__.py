"""Formulas as trees: their operations, units, numbers, printing and evaluation."""
