"""The saved build: its record, its copies of the questions, and safe changes to its folder."""
