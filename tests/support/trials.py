"""A question of a few lines, solved for its fixed data and marked."""

from support.questions import write_question
from support.students import marked

from generator.variant.bank import load
from generator.variant.solver import original


class Trial:
    def __init__(self, folder, body):
        self.question = load(write_question(folder, body))
        self.variant = original(self.question)
        self.plan = self.question.plan(self.variant.regime)

    def range(self, name, cell=0):
        return self.variant.ranges[name][cell]

    def marks(self, **answers):
        return marked(self.plan, self.variant, {name: str(text) for name, text in answers.items()})

    def earned(self, **answers):
        """The marks of each step that earns any."""
        return {label: mark.marks for label, mark in self.marks(**answers).items() if mark.marks}

    def verdict(self, name, **answers):
        return self.marks(**answers)[name].verdict
