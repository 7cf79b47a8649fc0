"""Read answers as people write them. Text is matched against patterns and known words, never run as code.

What has one sensible reading is read. Anything else raises Unreadable, so that a person looks at it.
"""

from generator.marking.answers.choices import read_choice
from generator.marking.answers.quantities import Reading, read_answer, read_number
from generator.marking.answers.text import MAX_LENGTH, Unreadable, is_blank

__all__ = ["MAX_LENGTH", "Reading", "Unreadable", "is_blank", "read_answer", "read_choice", "read_number"]
