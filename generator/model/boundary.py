"""What an author passes in is made plain here, so that it may come from numpy or sympy."""

from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any, TypeVar, cast

from generator.expression.terms import Named, SympySymbol, Term, as_term
from generator.model.sampling import Sampler
from generator.plain_values import is_sympy, plain_value

Method = TypeVar("Method", bound=Callable[..., Any])


def takes_plain_values(method: Method) -> Method:
    """For a method of a question or a step. A sympy symbol becomes the given or step of its name in `quantities`."""

    @wraps(method)
    def converting(self: Any, *arguments: Any, **options: Any) -> Any:
        return method(self, *_plain(arguments, self.quantities), **_plain(options, self.quantities))

    return cast(Method, converting)


def _plain(value: Any, quantities: Mapping[str, Named]) -> Any:
    value = plain_value(value)
    if type(value) is dict:
        return {_plain(key, quantities): _plain(item, quantities) for key, item in value.items()}
    if type(value) is tuple:
        return tuple(_plain(item, quantities) for item in value)
    if isinstance(value, Sampler):
        return value.with_terms(lambda term: _plain(term, quantities))
    if isinstance(value, Term) or is_sympy(value):
        term = as_term(value)
        symbols = [node for node in term.walk() if isinstance(node, SympySymbol) and node.name in quantities]
        return term.replaced({symbol: quantities[symbol.name] for symbol in symbols}) if symbols else term
    return value
