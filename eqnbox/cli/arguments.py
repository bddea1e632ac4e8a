"""Telling a formula that begins with a minus sign from an option."""

from __future__ import annotations

import re

import click

_LONG_OPTION = r"--[A-Za-z][\w-]+"


class FormulaCommand(click.Command):
    """A command whose one argument is a formula."""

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
        if len(formulas) > 1:
            raise click.UsageError("Give one formula, in quotes if it has blanks.", ctx)
        return super().parse_args(ctx, [*options, "--", *formulas, *doubtful])


def _has_joined_value(word: str) -> bool:
    r"""As in -oeuler.svg, -oout/, -i- and -j4; but -o(1), -i/2 and -i\hbar are formulas."""
    return bool(re.fullmatch(r"-[io]([\w./~-]*(\.[A-Za-z]\w*|/)|-)|-j\d+", word))
