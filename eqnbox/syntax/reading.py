"""What every reader returns."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import Problem
from ..tree import Node, immutable


@immutable
class Reading:
    """A reader recovers from mistakes: the tree has an Invalid node for each bad part.

    `display` is set if the source itself chooses, as `$x$` does. `labels` pairs each label
    with its equation's number. `expanded` counts the tokens that macros added.
    """

    tree: Node
    problems: Sequence[Problem] = ()
    warnings: Sequence[Problem] = ()
    display: bool | None = None
    labels: Sequence[tuple[str, str]] = ()
    expanded: int = 0
