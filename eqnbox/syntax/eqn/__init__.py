"""eqn, as GNU eqn reads it."""

from __future__ import annotations

from ..mistakes import Mistakes
from ..reading import Reading
from .constructs import STARTS
from .definitions import Definitions
from .document import unwrap
from .parser import Parser
from .statements import Statements

__all__ = ["Definitions", "read"]

_NOTHING_DEFINED = Definitions()


def read(text: str, definitions: Definitions | None) -> tuple[Reading, Definitions]:
    """One equation, and the definitions that hold after it."""
    definitions = definitions or _NOTHING_DEFINED
    mistakes = Mistakes(text)
    bare, display = unwrap(text, definitions, mistakes)
    tokens = Statements(bare, definitions, mistakes)
    tree = Parser(tokens, mistakes, STARTS).equation()
    return Reading(tree, mistakes.errors, mistakes.warnings, display), tokens.definitions
