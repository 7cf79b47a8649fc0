"""A question's wording as it holds for a whole class: symbols for the numbers, and each version that papers have."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from generator.document.amounts import OR, joined
from generator.document.final_answers import given_as
from generator.document.gaps import common_numbers, gapped, without_computed
from generator.document.prose import ProseFiller
from generator.document.solution import sentence
from generator.document.tree import Blocks, Inlines, Maths, Paragraph, Text, plain
from generator.expression.formula import Scope
from generator.expression.printing import subscripted, text_tex
from generator.language import say
from generator.model.expressions import Expression
from generator.model.places import blamed_on
from generator.model.plan import Plan
from generator.model.quantities import Given, Quantity, Wording


class ClassWording:
    """`papers` has the values of each paper that is looked at."""

    def __init__(self, plan: Plan, papers: Sequence[Scope]) -> None:
        self.plan, self.papers = plan, papers

    def is_fixed(self, name: str) -> bool:
        """Whether every paper has this value, and not by chance."""
        given = self.plan.quantities.get(name)
        fixed = isinstance(given, Given) and given.is_fixed
        return name == "regime" or (fixed and all(p[name] == self.papers[0][name] for p in self.papers))

    def is_number(self, name: str) -> bool:
        """Whether it is a number of one paper's own."""
        quantity = self.plan.quantities.get(name)
        is_word = quantity is not None and quantity.is_word and not isinstance(quantity, Expression)
        return not (self.is_fixed(name) or is_word)

    def inlines(self, source: str, place: str) -> Inlines:
        versions = dict.fromkeys(
            _SymbolFiller(self, paper).inlines(source, place) for paper in self._differing(source)
        )
        return joined(
            map(sentence, versions) if len(versions) > 1 else versions,
            " " + say("scheme.or_other_papers") + " ",
        )

    def blocks(self, wording: Wording, place: str, most: int = 3) -> Blocks:
        """With more than `most` versions, only the commonest is given."""
        versions: dict[Blocks, list[Scope]] = {}
        wordings: dict[Blocks, Wording] = {}
        read: set[str] = set()
        for paper, own in zip(self.papers, self._without_numbers(wording, place, read), strict=False):
            filler = _SymbolFiller(self, paper)
            blocks = filler.blocks(own, place)
            versions.setdefault(blocks, []).append(paper)
            wordings[blocks] = own
            read |= filler.values.read
        if len(versions) == 1:
            return next(iter(versions))
        labels = dict(zip(versions, self.labels(list(versions.values()), read), strict=True))
        if len(versions) > most:
            labels = {max(versions, key=lambda v: len(versions[v])): plain(say("scheme.example"))}
        found: Blocks = ()
        for version, label in labels.items():
            # Filled again, so that it lists only the words of its own papers.
            filler = _SymbolFiller(ClassWording(self.plan, versions[version]), versions[version][0])
            found += _opened_with(label, filler.blocks(wordings[version], place))
        return found

    def labels(self, groups: list[list[Scope]], read: set[str]) -> list[Inlines]:
        """What tells each group of papers from the others: a value that is its own, where there is one."""
        for name in (name for name in self.plan.quantities if name in read):
            values = [dict.fromkeys(paper[name] for paper in group) for group in groups]
            is_apart = sum(map(len, values)) == len(set().union(*values))
            if is_apart and (not self.is_number(name) or all(len(own) == 1 for own in values)):
                quantity = self.plan.quantities[name]
                return [joined((given_as(quantity, value) for value in own), OR) for own in values]
        return [
            plain(say("scheme.other_papers" if index else "scheme.some_papers"))
            for index in range(len(groups))
        ]

    def _differing(self, source: str) -> Sequence[Scope]:
        return self.papers if "{{" in source or "{%" in source else self.papers[:1]

    def _without_numbers(self, wording: Wording, place: str, read: set[str]) -> list[Wording]:
        """Each paper's wording. What a function says gets gaps for the numbers that are a paper's own."""
        if not callable(wording):
            return [wording for _ in self._differing(wording)]
        accounts = []
        for paper in self.papers:
            values = self.plan.values(paper)
            with blamed_on(place):
                accounts.append(wording(values))
            read |= values.read
        if any(map(self.is_number, read)):
            alike: dict[object, list[Any]] = {}
            for account in accounts:
                alike.setdefault(gapped(account, set()), []).append(account)
            kept = {form: common_numbers(own if len(own) > 1 else accounts) for form, own in alike.items()}
            accounts = [gapped(account, kept[gapped(account, set())]) for account in accounts]
        return [_saying(account) for account in accounts]


def _saying(account: Any) -> Wording:
    return lambda _: account


def _opened_with(label: Inlines, blocks: Blocks) -> Blocks:
    lead = tuple(
        Text(n.text, italic=True) if isinstance(n, Text) else n for n in (Text("["), *label, Text("] "))
    )
    if blocks and isinstance(blocks[0], Paragraph):
        return (Paragraph(lead + blocks[0].content), *blocks[1:])
    return (Paragraph(lead, keep=True), *blocks) if blocks else ()


class _SymbolFiller(ProseFiller):
    """A placeholder becomes its symbol, or for a word, the words that the class has."""

    def __init__(self, wording: ClassWording, paper: Scope) -> None:
        super().__init__(wording.plan, paper)
        self._wording = wording

    def rendered(self, source: str) -> str:
        markdown = super().rendered(source)
        computes = ".value" in source and any(map(self._wording.is_number, self.values.read))
        return without_computed(markdown, source) if computes else markdown

    def token(self, quantity: Quantity, value: Any, content: Inlines, tex: str) -> str:
        name, whole = quantity.name, self.values.scope[quantity.name]
        if self._wording.is_number(name):
            is_cell = isinstance(whole, tuple) and not isinstance(value, tuple)
            tex = subscripted(quantity.tex, whole.index(value) + 1) if is_cell else quantity.tex
            content = (Maths(tex),)
        elif isinstance(whole, str):
            words = sorted({paper[name] for paper in self._wording.papers})
            text = f"[{' / '.join(words)}]" if len(words) > 1 else whole
            content, tex = plain(text), text_tex(text)
        return super().token(quantity, value, content, tex)
