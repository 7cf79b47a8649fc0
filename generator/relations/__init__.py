"""Derives ordinary givens and steps from a question's relations, for whatever is known and sought."""
