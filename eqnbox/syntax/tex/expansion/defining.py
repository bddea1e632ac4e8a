"""Commands that define commands and environments: TeX's, LaTeX's and amsmath's."""

from __future__ import annotations

import re

from ....errors import Problem
from ..tokens import END, Builtin, Token, is_command, spelled, split, texts_of, unbraced
from .control import let
from .macro import Body, Macro, environment_macro, template
from .meanings import is_defined
from .stream import Stream, missing_argument
from .table import assignment, command_name, define


def active_key(char: str) -> str:
    """Where a character's definition waits until `\\mathcode` makes the character a macro."""
    return "active " + char


def _target(stream: Stream, owner: Token) -> str:
    """What `\\def` and `\\let` define: a command or a character."""
    text = stream.peek()[0]
    if is_command(text) or text in (END, "{", "}"):
        return command_name(stream, owner)
    return active_key(stream.take()[0])


@assignment("def gdef edef xdef")
def tex_definition(stream: Stream, token: Token) -> None:
    name = _target(stream, token)
    pattern = stream.until(("{",), token)
    body = stream.until(("}",), ("{", (stream.end - 1, stream.end)))

    def make() -> Macro:
        prefix, *parameters = _delimiters(pattern)
        tokens = body
        if token[0] in ("\\edef", "\\xdef"):
            tokens = stream.expanded(body, as_edef=True)
            if name not in stream.macros:
                tokens = [(Builtin(text) if text == name else text, at) for text, at in tokens]
        robust = "\\protected" in stream.prefixes
        return Macro(template(tokens, len(parameters)), tuple(parameters), prefix, robust=robust)

    define(stream, token, name, make, everywhere=token[0] in ("\\gdef", "\\xdef"))


def _delimiters(pattern: list[Token]) -> list[tuple[str, ...]]:
    """The tokens before the first parameter, and those after each. A last `#` means a brace."""
    parts: list[list[str]] = [[]]
    rest = iter(pattern)
    for text, span in rest:
        number = next(rest, ("{", span))[0] if text == "#" else None
        if number is None or (number == "{" and len(parts) > 1):
            parts[-1].append(number or text)
        elif number == str(len(parts)):
            parts.append([])
        elif number != "{":
            raise Problem("parameters must be numbered in order, from #1", span)
    return [tuple(part) for part in parts]


@assignment("let")
def tex_let(stream: Stream, token: Token) -> None:
    name = _target(stream, token)
    stream.accept("=")
    if stream.peek()[0] == END:
        raise missing_argument(token)
    let(stream, token, name, stream.take()[0])


class Parameters:
    """What follows the name in `\\newcommand`: `[count][default]`."""

    def __init__(self, stream: Stream, owner: Token) -> None:
        self._count = spelled(stream.raw_optional(owner) or []).strip() or "0"
        self.default = stream.raw_optional(owner)
        self._span = stream.since(owner[1])

    @property
    def count(self) -> int:
        if len(self._count) != 1 or self._count not in "0123456789":
            raise Problem("a macro takes 0 to 9 arguments", self._span)
        return int(self._count)

    def macro(self, body: list[Token]) -> Macro:
        default = None if self.default is None else texts_of(unbraced(self.default))
        return Macro(template(body, self.count), ((),) * self.count, default=default)

    def macro_with_defaults(self, body: list[Token], defaults: dict[str, list[Token]]) -> Macro:
        """An argument is optional if there is a default under its digit."""
        signature: list[str] = []
        for digit in "123456789"[: self.count]:
            default = texts_of(unbraced(defaults.get(digit, [])))
            signature += ("O", "{", *default, "}") if digit in defaults else "m"
        return Macro(template(body, self.count), signature=tuple(signature), robust=True)


@assignment(
    "newcommand renewcommand providecommand DeclareRobustCommand "
    "newrobustcmd renewrobustcmd providerobustcmd"
)
def new_command(stream: Stream, token: Token) -> None:
    """`\\newcommand` may replace a built-in, since there are more of those here than in LaTeX."""
    stream.accept("*")
    name = command_name(stream, token)
    parameters, body = Parameters(stream, token), stream.raw_argument(token)
    if not (token[0].startswith("\\provide") and is_defined(stream, name)):
        robust = "obust" in token[0]
        # MathJax's definitions know no groups. Where LaTeX would have forgotten one, it stays.
        stays = stream.in_math() and name not in stream.macros and not stream.knows(name)
        define(
            stream,
            token,
            name,
            lambda: parameters.macro(body)._replace(robust=robust),
            everywhere=stays,
        )


@assignment("newcommandtwoopt renewcommandtwoopt")
def new_command_with_two_defaults(stream: Stream, token: Token) -> None:
    """twoopt: `[count][first][second]`."""
    stream.accept("*")
    name, parameters = command_name(stream, token), Parameters(stream, token)
    second, body = stream.raw_optional(token), stream.raw_argument(token)
    defaults = {"1": parameters.default or [], "2": second or []}
    define(stream, token, name, lambda: parameters.macro_with_defaults(body, defaults))


@assignment("newcommandx renewcommandx")
def new_command_with_defaults(stream: Stream, token: Token) -> None:
    """xargs: `[3][1=a,3=b]` makes the first and the third argument optional."""
    stream.accept("*")
    name = command_name(stream, token)
    parameters, body = Parameters(stream, token), stream.raw_argument(token)
    pairs = (split(item, "=") for item in split(parameters.default or [], ","))
    defaults = {spelled(pair[0]).strip(): pair[1] if pair[1:] else [] for pair in pairs}
    define(stream, token, name, lambda: parameters.macro_with_defaults(body, defaults))


@assignment("newenvironment renewenvironment")
def new_environment(stream: Stream, token: Token) -> None:
    stream.accept("*")
    name, parameters = stream.word(token), Parameters(stream, token)
    begin, end = stream.raw_argument(token), stream.raw_argument(token)
    define(stream, token, environment_macro("begin", name), lambda: parameters.macro(begin))
    define(stream, token, environment_macro("end", name), lambda: Macro(template(end, 0)))
    # LaTeX keeps the two parts as commands, and authors call those too.
    for part, command in (("begin", "\\" + name), ("end", "\\end" + name)):
        if command not in stream.macros and not stream.knows(command):
            stream.define(command, stream.macros[environment_macro(part, name)])


@assignment("NewEnviron RenewEnviron")
def new_environment_with_body(stream: Stream, token: Token) -> None:
    """environ: the code finds the environment's content in `\\BODY`."""
    name, parameters = stream.word(token), Parameters(stream, token)
    code = stream.raw_argument(token)

    def make() -> Macro:
        macro = parameters.macro(code)
        optional = () if macro.default is None else ("O", "{", *macro.default, "}")
        signature = *optional, *"m" * (parameters.count - bool(optional)), "b"
        body = Builtin("\\def"), "\\BODY", "{", parameters.count, "}", *macro.body
        return Macro(body, signature=signature)

    define(stream, token, environment_macro("begin", name), make)
    stream.define(environment_macro("end", name), Macro(()))


@assignment("DeclareMathOperator")
def declare_operator(stream: Stream, token: Token) -> None:
    opening = Builtin("\\operatorname"), *("*" if stream.accept("*") else ""), "{"
    name, body = command_name(stream, token), stream.raw_argument(token)
    define(stream, token, name, lambda: Macro((*opening, *template(body, 0), "}"), robust=True))


@assignment("DeclareTextFontCommand")
def declare_text_font(stream: Stream, token: Token) -> None:
    name, switches = command_name(stream, token), texts_of(stream.raw_argument(token))
    define(stream, token, name, lambda: Macro((Builtin("\\text"), "{", *switches, 0, "}"), ((),)))


@assignment("newunicodechar DeclareUnicodeCharacter")
def new_character(stream: Stream, token: Token) -> None:
    char, body = spelled(stream.raw_argument(token)).strip(), stream.raw_argument(token)
    if re.fullmatch("[0-9A-F]{2,5}", char):
        char = chr(int(char, 16))
    if len(char) == 1 and not char.isascii() and char not in texts_of(body):
        define(stream, token, char, lambda: Macro(template(body, 0)))


@assignment("g@addto@macro appto gappto preto gpreto")
def add_to_macro(stream: Stream, token: Token) -> None:
    name = command_name(stream, token)
    more: Body = texts_of(stream.raw_argument(token))
    built_in = (Builtin(name),) if stream.knows(name) else ()
    macro = stream.macros.get(name) or Macro(built_in)
    body = more + macro.body if "pre" in token[0] else macro.body + more
    define(stream, token, name, lambda: macro._replace(body=body), everywhere=token[0][1] == "g")
