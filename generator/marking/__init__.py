"""Marks scripts with follow-through, and reports the results."""
