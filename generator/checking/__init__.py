"""Tries a question on many seeds, and reports what a lecturer would not want to print."""
