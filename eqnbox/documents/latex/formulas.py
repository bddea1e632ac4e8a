"""Cutting a formula out of the prose, from its opener to its closer."""

from __future__ import annotations

import re

from ...errors import Problem, Span
from ...syntax.tex.expansion import Macro
from ..found import Excerpt, Found
from .scanner import Scanner
from .shorthands import Shorthand, Shorthands, closer_of

_INLINE = ("$", "\\(", "\\begin{math}")
_PARAMETER = re.compile(r"#([1-9])|\\BODY ")
_XPARSE = re.compile(r"([A-Za-z])(?:\{([^{}]*)\})?")


def formula_at(
    scanner: Scanner, shorthands: Shorthands, token: str, at: Span
) -> Found | Problem | None:
    """The formula that `token` begins: a delimiter, an environment, or the author's shorthand."""
    text, shorthand = scanner.text, shorthands.of(token)
    if shorthand and shorthand.opener:
        return _through_shorthand(scanner, shorthands, token, at, shorthand)
    closer = closer_of(token)
    if token in ("$", "$$", "\\("):
        stops = ("\\item", token) if shorthands.is_bracket("\\[") else ("\\item", token, "\\[")
        end = scanner.end_of_inline(at[1], closer, stops)
    else:
        end = _end_of_display(scanner, shorthands, at[1], token)
    if not end:
        return _unclosed(token, closer, at)
    if token.startswith("\\begin") or text[end[0] : end[1]] != closer:
        parts = Excerpt.of(text, at[0], end[0]), _closing(scanner, shorthands, end)
        return _found(at[0], end[1], token, Excerpt.joined(parts))
    return Found(at[0], end[1], Excerpt.of(text, at[1], end[0]), token not in _INLINE)


def arguments_of(scanner: Scanner, macro: Macro, start: int) -> tuple[list[Excerpt], int] | None:
    """The arguments of a call whose name ends at `start`, and where they end."""
    text, position = scanner.text, start
    arguments = []
    for kind, detail in _parameters(macro):
        if kind == "optional":
            inside = scanner.optional(position)
            default = Excerpt.of(text, position, position).replaced(0, 0, detail)
            arguments.append(Excerpt.of(text, *inside) if inside else default)
            position = inside[1] + 1 if inside else position
        elif kind == "delimited" and (end := scanner.find(detail, position)) >= 0:
            arguments.append(Excerpt.of(text, position, end))
            position = end + len(detail)
        elif kind == "m" and (found := scanner.argument(position)):
            arguments.append(Excerpt.of(text, *found[0]))
            position = found[1]
        elif kind != "b":
            return None
    return arguments, position


def _parameters(macro: Macro) -> list[tuple[str, str]]:
    """The kind of each, with its default or its delimiter. xparse's `b` is the content."""
    if macro.signature:
        kinds = _XPARSE.findall("".join(macro.signature))
        return [("optional" if kind in "oO" else kind, default) for kind, default in kinds]
    parameters = [("delimited" if end else "m", "".join(end)) for end in macro.parameters]
    if macro.default is not None and parameters:
        parameters[0] = "optional", "".join(macro.default)
    return parameters


def filled(template: str, arguments: list[Excerpt], call: Excerpt) -> Excerpt:
    """A macro's text, which stands where it is called, with arguments that keep their places."""
    parts, done = [], 0
    for use in _PARAMETER.finditer(template):
        number = int(use[1] or len(arguments))
        if 0 < number <= len(arguments):
            parts.append(call.replaced(0, len(call.text), template[done : use.start()]))
            parts.append(arguments[number - 1])
            done = use.end()
    return Excerpt.joined([*parts, call.replaced(0, len(call.text), template[done:])])


def _through_shorthand(
    scanner: Scanner, shorthands: Shorthands, token: str, at: Span, shorthand: Shorthand
) -> Found | Problem | None:
    text, macro = scanner.text, shorthand.macro
    is_environment = token.startswith("\\begin{")
    wanted = closer_of(token if is_environment else shorthand.opener)
    has_body = is_environment and shorthand.is_whole
    if not (called := arguments_of(scanner, macro, at[1])):
        delimiter = "".join(macro.parameters[-1]) if macro.parameters else ""
        return _unclosed(token, delimiter, at) if delimiter else None
    arguments, position = called
    call = Excerpt.of(text, *at)
    if shorthand.is_whole and not has_body:
        return _found(at[0], position, shorthand.opener, filled(shorthand.opening, arguments, call))
    end = _end_of_display(scanner, shorthands, position, token if has_body else shorthand.opener)
    if not end:
        return _unclosed(token, wanted, at)
    body = Excerpt.of(text, position, end[0])
    if has_body:
        whole = filled(shorthand.opening, [*arguments, body], call)
    else:
        opening = filled(shorthand.opening, arguments, call)
        whole = Excerpt.joined([opening, body, _closing(scanner, shorthands, end)])
    return _found(at[0], end[1], shorthand.opener, whole)


def _end_of_display(
    scanner: Scanner, shorthands: Shorthands, start: int, opener: str
) -> Span | None:
    closer = closer_of(opener)

    def verdict(written: str) -> bool | None:
        token = written.replace(" {", "{")
        shorthand = shorthands.of(token)
        if token == closer or (shorthand and shorthand.closer == closer):
            return True
        is_another = token == opener or (shorthand and shorthand.opener == opener)
        return False if is_another or token == "\\end{document}" else None

    return scanner.end_of_display(start, verdict)


def _closing(scanner: Scanner, shorthands: Shorthands, at: Span) -> Excerpt:
    written = Excerpt.of(scanner.text, *at)
    shorthand = shorthands.of(written.text.replace(" {", "{"))
    return filled(shorthand.closing, [], written) if shorthand and shorthand.closer else written


def _found(start: int, end: int, opener: str, whole: Excerpt) -> Found:
    """An environment keeps its two ends, and other delimiters go."""
    if not opener.startswith("\\begin"):
        whole = whole.cut(len(opener), len(whole.text) - len(closer_of(opener)))
    return Found(start, end, whole, opener not in _INLINE)


def _unclosed(opener: str, closer: str, at: Span) -> Problem:
    hint = f"end it with {closer[:60]}"
    if opener == "$":
        hint += " in the same paragraph, or write \\$ for the sign"
    return Problem(f"this {opener[:60]} is never closed", at, hint)
