"""Writes catalogue.md from the bank's code. Run it with `make catalogue`."""

from pathlib import Path

from generator.exam.loading import bundled_exams, load_exam
from generator.model.question import Question
from generator.resources import BANK
from generator.variant.bank import Bank

PAGE = Path(__file__).with_name("catalogue.md")
KINDS = {"Step": "calculation", "Rubric": "words or sketch", "Derivation": "derivation"}


def _names(names: object) -> str:
    return ", ".join(f"`{name}`" for name in dict.fromkeys(names))


def _entry(question: Question, exams: list[str]) -> list[str]:
    plans = [question.plan(regime) for regime in question.regime_names]
    source = f"../question_bank/{question.path.relative_to(BANK).as_posix()}"
    used = f"In {_names(exams)}" if exams else "For practice"
    lines = [
        f"### `{question.id}`",
        "",
        f"[{question.title}]({source}), {plans[0].marks:g} marks. {used}.",
        "",
    ]
    lines += ["| Part | Marks | Kind | Final answers |", "|---|---|---|---|"]
    for id, part in {id: part for plan in reversed(plans) for id, part in plan.parts.items()}.items():
        kinds = ", ".join(dict.fromkeys(KINDS[type(item).__name__] for item in part.marked))
        lines.append(f"| `{id}` | {part.marks:g} | {kinds} | {_names(step.name for step in part.finals)} |")
    givens = (
        f"`{name}`" + (f" ({given.unit})" if given.unit else "") for name, given in plans[0].givens.items()
    )
    facts = {
        "Regimes": ", ".join(f"`{name}` ({words})" for name, words in question.regimes.items()),
        "Givens": ", ".join(givens).replace("*", r"\*"),
        "Mistakes": _names(id for plan in plans for id in plan.mistakes),
    }
    listed = [f"- {title}: {text}" for title, text in facts.items() if text]
    return [*lines, "", *listed, *[""] * bool(listed)]


def catalogue() -> str:
    exams = [load_exam(path) for path in bundled_exams().values()]
    questions = sorted(Bank().questions(), key=lambda question: (question.topic, question.id))
    lines = ["# Catalogue of the bank", "", "Generated from the questions' code by `make catalogue`.", ""]
    for topic in dict.fromkeys(question.topic for question in questions):
        lines += [f"## {topic.replace('-', ' ').capitalize()}", ""]
        for question in (question for question in questions if question.topic == topic):
            lines += _entry(question, [exam.id for exam in exams if question.id in exam.questions])
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(catalogue(), encoding="utf-8", newline="\n")
