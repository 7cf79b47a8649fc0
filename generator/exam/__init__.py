"""Exam files, and the papers that are drawn from them."""
