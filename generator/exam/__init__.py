"""Exam files, rosters, seeds and the saved record."""
