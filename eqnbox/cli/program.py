"""The `eqnbox` command: its subcommands, and how each kind of failure ends it."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

import click

import eqnbox

from .terminal import Failure, Status, report, show

_SUBCOMMANDS = ("render", "check", "explain", "html")


class _Program(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_SUBCOMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _SUBCOMMANDS:
            return None
        module = import_module(f".commands.{cmd_name}", __package__)
        command: click.Command = getattr(module, cmd_name)
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _endings():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> None:
        with _endings():
            ctx.exit(super().invoke(ctx))


@contextmanager
def _endings() -> Iterator[None]:
    """Left to click, Ctrl-C and a closed pipe would have the status of a bad formula."""
    try:
        yield
    except KeyboardInterrupt:
        sys.exit(Status.INTERRUPTED)
    except Failure as failure:
        show(failure.report)
        sys.exit(failure.status)
    except BrokenPipeError:
        _discard_output()
        sys.exit(Status.PIPE_CLOSED)
    except OSError as error:
        show(report(str(error)))
        _discard_output()
        sys.exit(Status.BAD_CALL)


def _discard_output() -> None:
    """Python flushes both streams as it exits, and would complain of the same fault again."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        os.dup2(nowhere, stream.fileno())


def _show_version(context: click.Context, _option: click.Parameter, is_given: bool) -> None:
    if is_given:
        from importlib.util import find_spec

        build = " (compiled)" if find_spec("eqnbox__mypyc") else ""
        click.echo(f"eqnbox {eqnbox.__version__}{build}")
        context.exit()


@click.group(cls=_Program, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version and exit.",
)
def program() -> None:
    """Set LaTeX and eqn formulas as SVG, PNG and PDF, with no TeX installed.

    \b
    Examples:
      eqnbox render 'e^{i\\pi} + 1 = 0' -o euler.svg
      eqnbox render 'E sub 1 .height' -o e.png
      eqnbox render -i paper.tex -o figures/ --format png
      eqnbox check thesis.tex docs/
      eqnbox html site/
      eqnbox explain 'x_i^2'

    The exit status is 0, 1 for a bad formula, or 2 for a bad call.
    """
