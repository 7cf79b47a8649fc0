"""A question whose options can be worked out by hand, and exams that set it as multiple choice."""

from support.questions import write_question

from generator.exam.loading import find_exam
from generator.exam.paper import Sitting
from generator.variant.data import options_of

# The stress is 87.3 kPa; 48.5 with the weight of water, and 136 with both. The force is 2.5 times each.
FILL = """
    H = q.given("H", "m", 4.85)
    gamma = q.given("gamma", "kN/m^3", 18)
    A = q.given("A", "m^2", 2.5)
    water = const(10, "kN/m^3")
    with q.part("Find the stress under {{ H }} of fill that weighs {{ gamma }}.", id="stress"):
        sigma = q.step("sigma", gamma * H, "kPa", marks=3, say="Stress")
        sigma.mistake("water", water * H, credit=1, say="That is the weight of water.")
        sigma.mistake("both", (gamma + water) * H, credit=1, say="Water was added.")
    with q.part("Find the force on {{ A }}, and sketch it.", id="force"):
        q.step("F", sigma * A, "kN", marks=2, say="Force")
        q.rubric("sketch", (1, "An arrow."))
    with q.part("Why?", id="why"):
        q.rubric("reason", (1, "Gravity."))
"""
WRITTEN = r"""
    with q.part("Which is the effective stress?"):
        q.multiple_choice(
            "stress",
            option("None of these", "One of them is.", last=True),
            option(r"$\frac{\sigma}{1} - u$ #1 ~ R&D", "Terzaghi.", right=True),
            option("The total stress", r"It ignores $\frac{u}{1}$."),
            "The pore pressure",
            marks=2,
        )
"""


def write_exam(folder, setting="multiple_choice = true", body=FILL, top=""):
    write_question(folder, body)
    path = folder / "exam.toml"
    path.write_text(f'title = "Quiz"\n{top}\n[[question]]\nid = "trial.py"\n{setting}\n', encoding="utf-8")
    return path


def papers(path, count=1):
    sitting = Sitting(find_exam(str(path)), 5)
    return [sitting.paper(f"variant:{number + 1}") for number in range(count)]


def options(paper, part=0):
    placed = paper.items[0]
    return options_of(placed.parts[part].choice, placed.variant)


def letter_of(found, value):
    return next(letter for letter, one in found.items() if value in (one.text, *one.values.values()))
