"""The options that every subcommand shares: what to read, and how to set it."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

import eqnbox

from . import inputs
from .terminal import Failure, report

Options = dict[str, Any]
"""Keywords for `eqnbox.typeset`."""


def _known_encoding(_context: click.Context, _option: click.Parameter, name: str | None) -> Any:
    try:
        if name is not None:
            "x".encode(name)
    except (LookupError, UnicodeError):
        raise click.BadParameter(
            f"{name!r} is not known. Try utf-8, cp1251 or shift_jis."
        ) from None
    return name


_SHARED = (
    click.argument("formula", required=False),
    click.option("-i", "--input", "path", metavar="FILE", help="Read FILE, or - for stdin."),
    click.option(
        "--encoding",
        metavar="NAME",
        callback=_known_encoding,
        help="The encoding of files that have no byte-order mark. UTF-8, UTF-16 and Windows-1252"
        " are recognised without it.",
    ),
    click.option(
        "--syntax",
        type=click.Choice(["auto", "tex", "eqn", "box"]),
        default="auto",
        help="By default the file's suffix decides, or else the formula itself.",
    ),
    click.option("--macros", metavar="FILE", help="A LaTeX preamble that defines commands."),
    click.option("--size", type=float, metavar="PT", help="The font size (10)."),
    click.option("--inline", is_flag=True, help="Set formulas as within a line of text."),
    click.option("--max-width", type=float, metavar="PT", help="Break lines that are wider."),
    click.option("--font", metavar="FILE", help="An OpenType math font."),
    click.option("--text-font", metavar="FILE", help="A font for upright words."),
    click.option(
        "--fallback-font",
        "fallback_fonts",
        metavar="FILE",
        multiple=True,
        help="A font for characters that the others lack. Repeatable.",
    ),
)
_PASSED_ON = ("size", "max_width", "font", "text_font", "fallback_fonts")

lines_option = click.option("--lines", is_flag=True, help="Read one formula from each line.")
jobs_option = click.option(
    "-j",
    "--jobs",
    type=click.IntRange(1, 256),
    default=1,
    metavar="N",
    help="Share a batch among N processes.",
)


def shared_options(command: Callable[..., int]) -> Callable[..., int]:
    """Add the shared options, and call `command(given, options, **its_own)` with what they mean.

    `given` is an Input, and `options` have been checked. The command returns its exit status.
    """

    @wraps(command)
    def with_input(
        formula: str | None,
        path: str | None,
        encoding: str | None,
        syntax: str,
        macros: str | None,
        inline: bool,
        lines: bool = False,
        **others: Any,
    ) -> int:
        if formula == "-" and path is None:
            formula, path = None, "-"
        if formula is not None and path is not None:
            raise click.UsageError("Give a formula or -i FILE, not both.")
        if macros == path == "-":
            raise click.UsageError("Standard input cannot hold both the macros and the formulas.")
        if formula is None and path is None:
            raise click.UsageError("Give a formula, or -i FILE, or -i - for standard input.")
        passed_on = {name: others.pop(name) for name in _PASSED_ON}
        options: Options = {name: value for name, value in passed_on.items() if value is not None}
        options["macros"] = None if macros is None else inputs.read_text(macros, encoding)
        _check(options, macros)
        if path is None:
            given = inputs.from_argument(formula or "", syntax, encoding, lines)
        else:
            given = inputs.from_file(path, syntax, encoding, lines)
        return command(given, {**options, "syntax": given.syntax, "display": not inline}, **others)

    decorated: Callable[..., int] = with_input
    for parameter in reversed(_SHARED):
        decorated = parameter(decorated)
    return decorated


def _check(options: Options, macro_file: str | None) -> None:
    try:
        eqnbox.Typesetter(**options)
    except eqnbox.EqnboxError as error:
        reports = (
            each.report(macro_file) if each.source else report(each.message, each.hint)
            for each in error.errors
        )
        raise Failure("\n".join(reports)) from None
