"""Finds the shortest chain of ways from what is known to what is sought, and works such chains out on numbers."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

from generator.relations.ways import Unworkable, Way

Chain = tuple[Way, ...]

# Of two chains of one length, the one whose relations were declared first wins.
_BY_ORDER = 1e-5


class Chains:
    def __init__(self, ways: Sequence[Way]) -> None:
        self.ways = ways
        self._order = {way: index * _BY_ORDER for index, way in enumerate(ways)}
        self._found: dict[tuple[frozenset[str], frozenset[Way]], dict[str, Chain]] = {}

    def only(self, is_kept: Callable[[Way], object]) -> Chains:
        return Chains([way for way in self.ways if is_kept(way)])

    def length(self, chain: Iterable[Way]) -> float:
        return sum(way.cost + self._order.get(way, 0) for way in chain)

    def from_(self, known: Collection[str], banned: Collection[Way] = ()) -> dict[str, Chain]:
        """The chain to each quantity that follows from the known ones. Theirs is empty."""
        key = frozenset(known), frozenset(banned)
        if key not in self._found:
            self._found[key] = self._search(*key)
        return self._found[key]

    def reachable(self, known: Collection[str]) -> frozenset[str]:
        return frozenset(self.from_(known))

    def _search(self, known: frozenset[str], banned: frozenset[Way]) -> dict[str, Chain]:
        """Dijkstra's search, in which a step that two inputs share counts once."""
        found: dict[str, Chain] = dict.fromkeys(sorted(known), ())
        waiting = [way for way in self.ways if way not in banned and way.sought not in known]
        ready: dict[Way, tuple[float, Chain]] = {}
        while True:
            for way in (way for way in waiting if way not in ready and way.needs <= found.keys()):
                chain = (*joined(found[name] for name in way.inputs), way)
                ready[way] = self.length(chain), chain
            if not ready:
                return found
            best = min(ready, key=lambda way: ready[way][0])
            found[best.sought] = ready[best][1]
            waiting = [way for way in waiting if way.sought != best.sought]
            ready = {way: entry for way, entry in ready.items() if way.sought != best.sought}


def joined(chains: Iterable[Chain]) -> Chain:
    return tuple(dict.fromkeys(way for chain in chains for way in chain))


class Consequences(Mapping[str, Any]):
    """Some values, and all that follows from them, each worked out when it is first asked for.

    Where a chain fails on the numbers the next is tried. If none is left, the first failure is raised.
    """

    def __init__(self, chains: Chains, values: Mapping[str, Any]) -> None:
        self._chains, self._known, self._values = chains, frozenset(values), dict(values)

    def __getitem__(self, name: str) -> Any:
        failures: list[Unworkable] = []
        while name not in self._values:
            if not (
                chain := self._chains.from_(self._known, [failure.way for failure in failures]).get(name)
            ):
                raise telling(failures) if failures else KeyError(name)
            try:
                for way in (way for way in chain if way.sought not in self._values):
                    self._values[way.sought] = way.value(self._values)
            except Unworkable as failure:
                failures.append(failure)
        return self._values[name]

    def __contains__(self, name: object) -> bool:
        return name in self._values or name in self._chains.from_(self._known)

    def __iter__(self) -> Iterator[str]:
        return iter(self._chains.from_(self._known))

    def __len__(self) -> int:
        return len(self._chains.from_(self._known))


def telling(failures: Sequence[Unworkable]) -> Unworkable:
    """The failure that says most: the first of a relation that applies."""
    return next((failure for failure in failures if failure.applies), failures[0])
