"""What the subcommands share: their options, and telling a formula from an option."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

import click

import eqnbox

from . import inputs
from .terminal import Failure, labelled, report, show

Options = dict[str, Any]
"""Keywords for `eqnbox.typeset`."""

Command = Callable[..., int]

_LONG_OPTION = r"--[A-Za-z][\w-]+"


def _known_encoding(_context: click.Context, _option: click.Parameter, name: str | None) -> Any:
    try:
        if name is not None:
            "x".encode(name)
    except (LookupError, UnicodeError):
        raise click.BadParameter(
            f"{name!r} is not known. Try utf-8, cp1251 or shift_jis."
        ) from None
    return name


_INPUT = (
    click.option(
        "-i", "--input", "path", metavar="FILE", help="Read a file or folder, or - for stdin."
    ),
    click.option(
        "--syntax",
        type=click.Choice(["auto", "tex", "eqn", "box", "mathml", "text"]),
        default="auto",
        help="By default the file's suffix decides, or else the formula itself.",
    ),
    click.option("--inline", is_flag=True, help="Set formulas as within a line of text."),
)
_SETTING = (
    click.option(
        "--encoding",
        metavar="NAME",
        callback=_known_encoding,
        help="The encoding of files that have no byte-order mark. UTF-8, UTF-16 and Windows-1252"
        " are recognised without it.",
    ),
    click.option(
        "--macros", metavar="FILE", help="A LaTeX preamble, or MathJax's macros as .json."
    ),
    click.option(
        "--package",
        "packages",
        metavar="NAME",
        multiple=True,
        help="A LaTeX package to load, such as physics. Repeatable.",
    ),
    click.option("--size", type=float, metavar="PT", help="The font size (10)."),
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
_PASSED_ON = ("packages", "size", "max_width", "font", "text_font", "fallback_fonts")

lines_option = click.option("--lines", is_flag=True, help="Read one formula from each line.")
jobs_option = click.option(
    "-j",
    "--jobs",
    type=click.IntRange(1, 256),
    default=1,
    metavar="N",
    help="Share a batch, or the documents to check, among N processes.",
)


def setting_options(command: Command) -> Command:
    """Add the options that say how formulas are set.

    The command gets `options`, which have been checked, and `encoding`. It returns its exit status.
    """

    @wraps(command)
    def with_options(macros: str | None, encoding: str | None, **others: Any) -> int:
        if macros == "-" and "-" in (others.get("path"), *others.get("words", ())):
            raise click.UsageError("Standard input cannot hold both the macros and the formulas.")
        passed_on = {name: others.pop(name) for name in _PASSED_ON}
        options: Options = {name: value for name, value in passed_on.items() if value is not None}
        options["macros"] = None
        try:
            if macros is not None:
                options |= _defined(macros, options["packages"], encoding)
            eqnbox.Typesetter(**options)
        except eqnbox.EqnboxError as error:
            raise Failure(
                "\n".join(report(each.message, each.hint) for each in error.errors)
            ) from None
        return command(options=options, encoding=encoding, **others)

    return _with_parameters(with_options, _SETTING)


def shared_options(command: Command, *, takes_names: bool = False) -> Command:
    """Add those options and the input, and call `command(given, options, **its_own)`."""

    @wraps(command)
    def with_input(
        words: tuple[str, ...],
        path: str | None,
        options: Options,
        encoding: str | None,
        syntax: str,
        inline: bool,
        lines: bool = False,
        **others: Any,
    ) -> int:
        if words == ("-",) and path is None:
            words, path = (), "-"
        if words and path is not None:
            raise click.UsageError("Give a formula or -i FILE, not both.")
        if not words and path is None:
            raise click.UsageError("Give a formula, or -i FILE, or -i - for standard input.")
        if path is None:
            given = _from_words(words, syntax, encoding, lines, takes_names)
        else:
            from .paths import from_file

            given = from_file(path, syntax, encoding, lines)
        return command(given, {**options, "syntax": given.syntax, "display": not inline}, **others)

    metavar = "[FORMULA | DOCUMENT...]" if takes_names else "[FORMULA]"
    argument = click.argument("words", nargs=-1, metavar=metavar)
    return _with_parameters(setting_options(with_input), (argument, *_INPUT))


def _from_words(
    words: Sequence[str], syntax: str, encoding: str | None, by_lines: bool, takes_names: bool
) -> inputs.Input:
    # Most formulas could not be a name, and are spared the rules.
    ends_as_name = words[0].endswith("/") or os.path.splitext(words[0])[1][1:].isalnum()
    if len(words) > 1 or ends_as_name or os.path.exists(words[0]):
        from . import paths

        words = list(paths.expanded(words)) if takes_names else words
        if takes_names and paths.are_names(words):
            if by_lines:
                raise click.UsageError("With --lines, name the file after -i.")
            return paths.from_names(words, encoding)
        for word in words:
            paths.warn_if_like_a_name(word, takes_names=takes_names)
    if len(words) > 1:
        raise click.UsageError("Give one formula, in quotes if it has blanks.")
    return inputs.from_argument(words[0], syntax, encoding, by_lines)


def _with_parameters(command: Command, parameters: Sequence[Callable[[Any], Any]]) -> Command:
    for parameter in reversed(parameters):
        command = parameter(command)
    return command


def _defined(path: str, packages: Sequence[str], encoding: str | None) -> Options:
    """The options that stand for a file of macros: a preamble, or MathJax's mapping in JSON."""
    from .paths import text_of

    text = text_of(path, encoding)
    if text.name.lower().endswith(".json") and text.text.lstrip().startswith("{"):
        import json

        try:
            return {"macros": json.loads(text.text)}
        except (ValueError, RecursionError) as error:
            raise Failure(report(f"this is not JSON: {error}", file=text.name)) from None
    from ..documents.latex.preamble import read_preamble

    definitions, remarks = read_preamble(text, packages, encoding)
    if errors := [error.report() for error, is_warning in remarks if not is_warning]:
        raise Failure("\n".join(errors))
    for warning, _ in remarks:
        show(labelled(warning, "warning", warning.file, warning.line))
    return {"macros": definitions, "packages": ()}


class FormulaCommand(click.Command):
    """A command whose argument is a formula, which may begin with a minus sign."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        known = {
            name: parameter
            for parameter in self.get_params(ctx)
            if isinstance(parameter, click.Option)
            for name in (*parameter.opts, *parameter.secondary_opts)
        }
        options: list[str] = []
        formulas: list[str] = []
        doubtful: list[str] = []
        words = iter(args)
        for word in words:
            name = word.partition("=")[0]
            if word == "--":
                formulas += words
            elif word in known and not known[word].is_flag:
                value = next(words, None)
                if value is None:
                    return super().parse_args(ctx, [*options, word])
                # By its long name, since click would load difflib to look at a short one.
                options += max(known[word].opts, key=len), value
            elif word == "-" or not word.startswith("-"):
                formulas.append(word)
            elif (name if word[1] == "-" else word) in known or _has_joined_value(word):
                options.append(word)
            elif f"-{name}" in known or re.fullmatch(_LONG_OPTION, name):
                raise click.NoSuchOption(name, possibilities=known, ctx=ctx)
            else:
                doubtful.append(word)
        has_input = any(
            word.startswith(("-i", "--input")) and word != "--inline" for word in options
        )
        if doubtful and (formulas or has_input or len(doubtful) > 1):
            raise click.NoSuchOption(doubtful[0], possibilities=known, ctx=ctx)
        return super().parse_args(ctx, [*options, "--", *formulas, *doubtful])


def _has_joined_value(word: str) -> bool:
    r"""As in -oeuler.svg, -oout/, -i- and -j4; but -o(1), -i/2 and -i\hbar are formulas."""
    return bool(re.fullmatch(r"-[io]([\w./~-]*(\.[A-Za-z]\w*|/)|-)|-j\d+", word))
