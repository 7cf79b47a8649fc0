"""Readings of scanned boxes that no person has confirmed. They earn nothing, and leave their script incomplete."""

from collections.abc import Iterable
from dataclasses import replace

from generator.marking.lines import MarkedEntry
from generator.marking.script import Doubt, Script
from generator.scanning.scans import Reading

_DOUBT = "Its box is scanned, but nobody has confirmed what it says. Do that on the marking page."


def is_open(line: MarkedEntry) -> bool:
    """Whether it counts, and nobody has entered a value or marks for it."""
    return bool(line.weight) and not (line.answer or line.override or line.pen or line.is_given)


def with_unconfirmed(script: Script, readings: Iterable[Reading]) -> Script:
    written = {(reading.question, reading.step) for reading in readings if reading.state != "blank"}
    if not (written and script.is_started):
        return script
    lines = (line for line in script.lines if (line.question, line.label) in written and is_open(line))
    doubts = (Doubt(line.question, line.label, "", _DOUBT) for line in lines)
    return replace(script, own_doubts=(*script.own_doubts, *doubts))
