"""The equations of a troff document."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from ..errors import Problem
from ..syntax.eqn.document import next_equation
from ..syntax.source import Source
from .found import Excerpt, Found

if TYPE_CHECKING:
    from ..syntax.eqn import Definitions


def find(
    text: str, definitions: Callable[[], Definitions | None]
) -> Iterator[tuple[Found, Problem | None]]:
    """Each equation, with the reason if it never ends.

    An equation may change the delimiters, so `definitions` is asked anew after each.
    """
    source, position = Source(text), 0
    while place := next_equation(source.text, position, definitions()):
        position = place.end
        body = Excerpt.of(text, *source.typed_span(place.body))
        found = Found(*source.typed_span((place.start, place.end)), body, place.display, "eqn")
        problem = place.problem
        yield (
            found,
            problem and Problem(problem.message, source.typed_span(problem.span), problem.hint),
        )
