"""A file of macros that is named apart from any document."""

from __future__ import annotations

from collections.abc import Sequence as Names

from ...syntax.tex.definitions import Definitions, given_definitions
from ..text import Remark, Text
from .files import identity
from .roots import Work
from .sources import Sources


def read_preamble(
    text: Text, packages: Names[str], encoding: str | None
) -> tuple[Definitions, list[Remark]]:
    """What it defines, with the files that it loads, and what is wrong with them."""
    work = Work(text.name, has_preamble=True, own=frozenset({identity(text.name)}))
    before = given_definitions(None, packages)
    sources = Sources(work, encoding)
    definitions = sources.define(before, text, (0, len(text.text)), shown=True)
    if not sources.lacks_a_file:
        return definitions, sources.remarks
    # Only a walk knows where that file is named.
    from ..sequence import Sequence
    from .walk import Walk

    walk = Walk(work, Sequence({}), before, encoding, text)
    return definitions, list(walk.preamble_remarks())
