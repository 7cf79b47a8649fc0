"""Class lists, and the grade files that go back to their LMS."""
