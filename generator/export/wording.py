"""What an LMS question shows, and its worked solution. Each stands on its own."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from generator.document.amounts import marks_phrase
from generator.document.exhibits import aid_blocks
from generator.document.tree import Block, Blocks, Heading, Paragraph, Picture, Text, plain
from generator.document.views import ItemView, PartView, item_views
from generator.exam.paper import Paper, PaperSection
from generator.export.asks import Ask, hand_marked
from generator.export.boxes import Box
from generator.model.plan import Part


@dataclass(frozen=True)
class Wording:
    """`passages` are the question's text, each followed by its boxes. `aids` come after them."""

    passages: tuple[tuple[Blocks, tuple[Box, ...]], ...]
    aids: Blocks
    solution: Blocks


def remark(text: str) -> Paragraph:
    return Paragraph((Text(text, italic=True),), small=True)


def _shown_parts(ask: Ask) -> tuple[Part, ...]:
    """The asked parts, and the earlier ones that they may rest on. What words rest on is not declared."""
    every = ask.placed.parts
    needed = {name for part in ask.parts for step in part.steps for name in ask.placed.plan.needs[step.name]}
    return tuple(
        part
        for part in every[: every.index(ask.parts[-1]) + 1]
        if part in ask.parts or not ask.boxes or not part.steps or any(s.name in needed for s in part.steps)
    )


def _view(ask: Ask) -> ItemView:
    """The shown parts as a paper of their own, which then states all the data that they need."""
    by_hand = {item.name for part in ask.parts for item in hand_marked(part) if not ask.boxes}
    marks = {name: marks if name in by_hand else 0 for name, marks in ask.placed.marks.items()}
    placed = replace(ask.placed, parts=_shown_parts(ask), marks=marks)
    return item_views(Paper(ask.paper.exam, ask.paper.code, (PaperSection("", "", (placed,), False),)))[0]


def _heading(ask: Ask, part: Part, aside: str = "") -> Blocks:
    label = ask.placed.label(part)
    return (Heading(3, plain(f"Part {label}"), aside),) if label else (remark(aside),) if aside else ()


def _worth(ask: Ask, part: Part) -> str:
    if part not in ask.parts:
        return "[background: not marked here]"
    marks = float(ask.part_marks(part))
    phrase = marks_phrase(0, marks) if ask.bonus else marks_phrase(marks)
    if ask.boxes:
        return f"[{phrase}; drawings and words are marked elsewhere]" if hand_marked(part) else f"[{phrase}]"
    return f"[{phrase}; the values are marked elsewhere]" if part.steps else f"[{phrase}]"


def _worked(ask: Ask, view: PartView) -> Iterator[Block]:
    """The part's key, less what the question shows already and what another LMS question marks."""
    part, asked = view.part, view.part in ask.parts
    left_out = set(view.attached)
    if ask.boxes or not asked:
        left_out.update(block for item in hand_marked(part) for block in view.solution.blocks(item, 0))
    if asked:
        yield from (block for block in view.key_lead if block not in view.lead)
    if asked or part.steps:
        yield from _heading(ask, part)
        yield from (b for b in view.worked if b not in left_out and (asked or not isinstance(b, Picture)))


def wording_of(ask: Ask) -> Wording:
    view = _view(ask)
    passages = [
        (
            (*part.lead, *_heading(ask, part.part, _worth(ask, part.part)), *part.prompt, *part.attached),
            tuple(box for box in ask.boxes if box.part is part.part),
        )
        for part in view.parts
    ]
    aids = {aid.title: aid for part in view.parts for aid in part.aids}
    return Wording(
        (*passages, (view.closing, ())),
        tuple(
            replace(block, level=3) if isinstance(block, Heading) else block
            for aid in aids.values()
            for block in aid_blocks(aid)
        ),
        (
            *(block for part in view.parts for block in _worked(ask, part)),
            *(block for block in view.key_closing if block not in view.closing),
        ),
    )
