"""Draws, rounds, checks and solves a question. The result is frozen plain data."""
