"""What an LMS question shows, and its worked solution. Each stands on its own."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from generator.document.amounts import marks_phrase
from generator.document.exhibits import attachments
from generator.document.multiple_choice import instruction
from generator.document.tree import Block, Blocks, Heading, Paragraph, Picture, Text, pictures, plain
from generator.document.views import ItemView, PartView, item_views
from generator.exam.paper import Paper, PaperSection
from generator.export.boxes import Box, essay_steps
from generator.export.tasks import LmsTask, hand_marked
from generator.language import say
from generator.model.plan import Part
from generator.model.quantities import Step


@dataclass(frozen=True)
class Wording:
    """`passages` are the question's text, each followed by its boxes. `aids` come after them."""

    passages: tuple[tuple[Blocks, tuple[Box, ...]], ...]
    aids: Blocks
    solution: Blocks
    view: ItemView


def remark(text: str) -> Paragraph:
    return Paragraph((Text(text, italic=True),), small=True)


def _shown_parts(task: LmsTask) -> tuple[Part, ...]:
    """The asked parts, and the earlier ones that they may rest on. What words rest on is not declared."""
    every = task.placed.parts
    needed = {
        name for part in task.parts for step in part.steps for name in task.placed.plan.needs[step.name]
    }
    return tuple(
        part
        for part in every[: every.index(task.parts[-1]) + 1]
        if part in task.parts or _is_background(task, part, needed)
    )


def _is_background(task: LmsTask, part: Part, needed: set[str]) -> bool:
    """Written options are never shown so: their question makes no sense without them."""
    if part.choice and part.choice.written:
        return False
    return not task.boxes or not part.steps or any(step.name in needed for step in part.working)


def _view(task: LmsTask) -> ItemView:
    """The shown parts as a paper of their own, which then states all the data that they need."""
    by_hand = {item.name for part in task.parts for item in hand_marked(part) if not task.boxes}
    marks = {name: marks if name in by_hand else 0 for name, marks in task.placed.marks.items()}
    placed = replace(task.placed, parts=_shown_parts(task), marks=marks)
    return item_views(Paper(task.paper.exam, task.paper.code, (PaperSection("", "", (placed,), False),)))[0]


def _heading(task: LmsTask, part: Part, aside: str = "") -> Blocks:
    label = task.placed.label(part)
    return (
        (Heading(3, plain(say("export.part", label=label)), aside),)
        if label
        else (remark(aside),)
        if aside
        else ()
    )


def _worth(task: LmsTask, part: Part) -> str:
    if part not in task.parts:
        return "[" + say("export.background") + "]"
    marks = float(task.part_marks(part))
    phrase = marks_phrase(0, marks) if task.bonus else marks_phrase(marks)
    if task.boxes and essay_steps(part):
        phrase += "; " + say("expressions.elsewhere")
    elif task.boxes and hand_marked(part):
        phrase += "; " + say("export.words_elsewhere")
    elif not task.boxes and len(hand_marked(part)) < len(part.marked):
        phrase += "; " + say("export.values_elsewhere")
    return "[" + phrase + "]"


def _worked(task: LmsTask, view: PartView) -> Iterator[Block]:
    """The part's key, less what the question shows already and what another LMS question marks."""
    part, asked = view.part, view.part in task.parts
    left_out = set(view.attached)
    if task.boxes or not asked:
        words = (item for item in hand_marked(part) if not isinstance(item, Step))
        left_out.update(block for item in words for block in view.solution.blocks(item, 0))
    if part.choice and not (asked and task.boxes):
        left_out.update((*view.preamble[-1:], *view.solution.blocks(part.choice, 0)))
    if asked:
        # The key may have had nothing to add to a figure that it completes.
        drawn = {picture.figure.svg for picture in pictures(view.lead)}
        new = (block for block in view.key_lead if block not in view.lead)
        yield from (block for block in new if not (isinstance(block, Picture) and block.figure.svg in drawn))
    if asked or part.steps:
        yield from _heading(task, part)
        yield from (b for b in view.worked if b not in left_out and (asked or not isinstance(b, Picture)))


def _asked(task: LmsTask, view: PartView) -> Blocks:
    choice = view.part.choice if task.boxes and view.part in task.parts else None
    return (*view.prompt, *view.attached, *((instruction(view.part, choice),) if choice else ()))


def wording_of(task: LmsTask) -> Wording:
    view = _view(task)
    passages = [
        (
            (
                *part.lead,
                *_heading(task, part.part, _worth(task, part.part)),
                *_asked(task, part),
            ),
            tuple(box for box in task.boxes if box.part is part.part),
        )
        for part in view.parts
    ]
    aids = {aid.title: aid for part in view.parts for aid in part.aids}
    sheets = (block for sheet in attachments(aids.values()) for block in sheet)
    attached = tuple(replace(block, level=3) if isinstance(block, Heading) else block for block in sheets)
    solution = [block for part in view.parts for block in _worked(task, part)]
    solution += [block for block in view.key_closing if block not in view.closing]
    return Wording((*passages, (view.closing, ())), attached, tuple(solution), view)
