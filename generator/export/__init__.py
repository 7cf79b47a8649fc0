"""Exams as files that Moodle and Canvas import."""
