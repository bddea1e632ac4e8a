"""It stands apart from the other tokens, since mypyc cannot compile a subclass of `str`."""


class Builtin(str):
    """A command that keeps its built-in meaning, even where a macro has taken its name."""

    __slots__ = ()
