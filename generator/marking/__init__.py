"""The marker: answers in, marks out. It reads and writes no file."""
