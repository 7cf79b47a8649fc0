"""Where questions import the printing of numbers from."""

from generator.expression.numbers import *  # noqa: F403
