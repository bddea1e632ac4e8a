"""What to say of a command that nothing knows."""

from __future__ import annotations

from functools import lru_cache
from itertools import chain
from typing import Final

from ...errors import NeedsDrawing, Problem, did_you_mean
from .expansion.table import ASSIGNMENTS
from .package import all_packages
from .parser import HANDLERS, Parser
from .shorthands import SHORTHANDS
from .symbols import SYMBOLS
from .tokens import Token, is_command

# With these, an author's macro builds a sign of its own, as another would with TikZ.
_BOXES_AND_DRIVERS: Final = frozenset(
    """
    setbox box copy unhbox unhcopy unvbox wd ht dp sbox savebox usebox lastbox vsplit leaders
    cleaders xleaders mathaccent radical delimiter fontdimen font special pdfliteral pdfsave
    """.split()
)


def unknown_command(parser: Parser, token: Token) -> Problem:
    command, span = token[0][:40], token[1]
    message = f"unknown command {command}"
    if parser.mistakes.drops(span):
        return Problem(message, span)
    in_macro = any(call[0] == span[0] for call, _, _ in parser.calls)
    advice = "give the macro a simpler definition after that one"
    if in_macro and command[1:] in _BOXES_AND_DRIVERS:
        return NeedsDrawing(message, span, f"eqnbox has not TeX's boxes and fonts; {advice}")
    guess = did_you_mean(command, filter(is_command, parser.macros)) or _guess(command)
    return Problem(message, span, guess or (advice if in_macro else "define it with \\newcommand"))


@lru_cache(maxsize=256)
def _guess(command: str) -> str | None:
    """A book that lacks its preamble has the same unknown command a thousand times."""
    built_in = filter(is_command, chain(HANDLERS, SYMBOLS, SHORTHANDS, ASSIGNMENTS))
    usable = (each.handlers.keys() - each.waiting for each in all_packages())
    of_packages = (name for names in usable for name in names if name[1:].isalpha())
    return did_you_mean(command, chain(built_in, of_packages))
