"""A solution that fits a Canvas comment.

Canvas imports a comment of any length, but Classic Quizzes then refuses to save any edit of a question whose comment
is over 5,120 characters. So a long solution loses its styles and has its maths on one line. If that is not enough, it
keeps only the steps behind this answer, and the earliest of those give their results without their working.
"""

from collections.abc import Iterator

from generator.document.amounts import joined, stated
from generator.document.tree import Blocks, Paragraph, Picture, Text
from generator.export.groups import Item
from generator.export.markup import Markup
from generator.export.tasks import hand_marked
from generator.language import say
from generator.model.plan import Marked
from generator.model.quantities import Step

_LONGEST = 5 * 1024
# Canvas puts in its own address for each image, and its editor adds attributes and tags.
_FOR_AN_IMAGE, _SPARE = 200, 200


def fits(written: str) -> bool:
    return len(written) + _FOR_AN_IMAGE * written.count("<img ") + _SPARE <= _LONGEST


def fitted(item: Item, markup: Markup) -> tuple[str, bool]:
    """The fullest that fits, and whether it leaves working out. If none fits, it is whole: a rubric is never cut."""
    for write in (markup, markup.lean):
        if fits(written := write(item.wording.solution)):
            return written, False
    shorter = next(filter(fits, map(markup.lean, _shorter(item))), None)
    return shorter or written, shorter is not None


def _shorter(item: Item) -> Iterator[Blocks]:
    task, plan = item.task, item.task.placed.plan
    views = [view for view in item.wording.view.parts if view.part in task.parts]
    solution = views[0].solution
    by_hand = [one for part in task.parts for one in hand_marked(part)]
    asked: list[Marked] = [box.step for box in task.boxes] if task.boxes else by_hand
    needed = {name for one in asked if isinstance(one, Step) for name in plan.needs[one.name]}
    if not task.boxes or task.parts[0].choice:
        needed.update(step.name for part in task.parts for step in part.working)
    earlier = [step for name, step in plan.steps.items() if name in needed and step not in asked]
    own: Blocks = ()
    for view in views:
        for one in view.part.items:
            if not isinstance(one, Marked):
                shown = (b for b in view.exhibits.blocks(one, key=True) if b not in view.attached)
                own += tuple(b for b in shown if not task.boxes or isinstance(b, Picture))
            elif one in asked:
                own += solution.blocks(one, 0 if task.boxes else task.placed.marks[one.name])
    worked = [solution.blocks(step, 0) for step in earlier]
    for count in range(len(earlier) + 1):
        results = joined(
            (stated(step, task.placed.variant.values[step.name]) for step in earlier[:count]), "; "
        )
        lead = Paragraph((Text(say("export.earlier_results"), bold=True), Text(" "), *results))
        yield (*((lead,) if count else ()), *(block for blocks in worked[count:] for block in blocks), *own)
    yield own
