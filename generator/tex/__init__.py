"""Reads TeX maths, for Typst, figure labels and plain text."""
