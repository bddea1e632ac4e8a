"""The packages that draw. None is supported, and their commands say so."""

from __future__ import annotations

from typing import NamedTuple

from ....errors import NeedsDrawing, Span
from ....tree import Node
from ..package import Package
from ..parser import Parser
from ..tokens import END, Token

PACKAGE = Package("drawing")

_ELSEWHERE = "eqnbox sets formulas only: make this picture with LaTeX"
_DIAGRAMS = "of diagrams, eqnbox sets amscd's \\begin{CD} and arrays of \\xrightarrow"
_CHEMISTRY = "of chemistry, eqnbox sets mhchem's \\ce, such as \\ce{CH3-CH2-OH}"
_PROOFS = "of proofs, eqnbox sets \\infer, \\inferrule and \\inference"
_TABLES = "eqnbox sets \\begin{array} with | and \\cline"
_SCALING = "eqnbox sets \\scalebox, \\mathlarger and \\mathsmaller"
_BRACKETS = "eqnbox sets \\overbracket and \\underbracket"


class _Drawing(NamedTuple):
    package: str
    instead: str
    commands: str
    environments: str = ""


_PROOF_STEPS = """
AxiomC UnaryInfC BinaryInfC TrinaryInfC QuaternaryInfC QuinaryInfC LeftLabel RightLabel DisplayProof
"""
_DRAWINGS = (
    _Drawing("TikZ", _ELSEWHERE, "tikz tikzmark tikzmarknode", "tikzpicture pgfpicture"),
    _Drawing("tikz-cd", _DIAGRAMS, "", "tikzcd"),
    _Drawing("xy", _DIAGRAMS, "xymatrix xygraph xybox xy", "xy"),
    _Drawing("tikz-feynman", _ELSEWHERE, "feynmandiagram", "feynman"),
    _Drawing("feynmf", _ELSEWHERE, "", "fmffile fmfgraph fmfgraph*"),
    _Drawing("circuitikz", _ELSEWHERE, "", "circuitikz"),
    _Drawing("quantikz", _ELSEWHERE, "", "quantikz"),
    _Drawing("qcircuit", _ELSEWHERE, "Qcircuit"),
    _Drawing("pstricks", _ELSEWHERE, "", "pspicture pspicture* psmatrix"),
    _Drawing("pict2e", _ELSEWHERE, "", "picture"),
    _Drawing("forest", _ELSEWHERE, "", "forest"),
    _Drawing("dynkin-diagrams", _ELSEWHERE, "dynkin"),
    _Drawing("chemfig", _CHEMISTRY, "chemfig chemname schemestart"),
    _Drawing("bussproofs", _PROOFS, _PROOF_STEPS, "prooftree"),
    _Drawing("ytableau", _TABLES, "ydiagram ytableaushort", "ytableau"),
    _Drawing("youngtab", _TABLES, "yng young"),
    _Drawing("simplewick", _BRACKETS, "contraction acontraction bcontraction"),
    _Drawing("simpler-wick", _BRACKETS, "wick"),
    _Drawing("scalerel", _SCALING, "scalerel stretchrel scaleto stretchto hstretch vstretch"),
    _Drawing("polynom", _TABLES, "polylongdiv polyhornerscheme"),
)
_BY_COMMAND = {"\\" + name: each for each in _DRAWINGS for name in each.commands.split()}
_BY_ENVIRONMENT = {name: each for each in _DRAWINGS for name in each.environments.split()}

# Where a drawing is no argument, the token that ends it.
_ENDS = {"\\xy": "\\endxy", "\\schemestart": "\\schemestop", "\\tikz": ";"}
_SETTINGS_BEFORE_BRACES = {"\\xymatrix", "\\Qcircuit"}
_IN_PARENTHESES = {"\\yng", "\\young"}
_CLOSERS = {"[": "]", "(": ")", "{": "}"}


def _refusal(name: str, drawing: _Drawing, span: Span) -> NeedsDrawing:
    message = f"{name} needs the package {drawing.package}, which is not supported"
    return NeedsDrawing(message, span, drawing.instead)


def _skip_to(parser: Parser, last: str) -> None:
    """Up to that token, or else to the end of the group."""
    depth = 0
    while (text := parser.peek()[0]) != END and (depth or text not in (last, "}")):
        depth += (text == "{") - (text == "}")
        parser.take()


def _skip_arguments(parser: Parser, openers: str) -> None:
    while (text := parser.peek()[0]) in _CLOSERS and text in openers:
        parser.take()
        _skip_to(parser, _CLOSERS[text])
        parser.accept(_CLOSERS[text])
        # What follows the first braces is an argument only if it is in braces too.
        openers = "{" if text == "{" else openers


@PACKAGE.handler(" ".join(name[1:] for name in _BY_COMMAND), text=True)
def drawing_command(parser: Parser, items: list[Node], token: Token) -> None:
    """Its content is passed over, since it would only give more errors."""
    name = token[0]
    parser.accept("*")
    _skip_arguments(parser, "[")
    if name in _SETTINGS_BEFORE_BRACES:
        _skip_to(parser, "{")
    if name in _ENDS and (name != "\\tikz" or parser.peek()[0] != "{"):
        _skip_to(parser, _ENDS[name])
        parser.accept(_ENDS[name])
    else:
        _skip_arguments(parser, "(" if name in _IN_PARENTHESES else "[{")
    raise _refusal(name, _BY_COMMAND[name], token[1])


@PACKAGE.environment(" ".join(_BY_ENVIRONMENT))
def drawing_environment(parser: Parser, opener: Token) -> list[Node]:
    name, span = opener
    raise _refusal(f"\\begin{{{name}}}", _BY_ENVIRONMENT[name], span)


@PACKAGE.handler("includegraphics includesvg", text=True)
def picture_file(parser: Parser, items: list[Node], token: Token) -> None:
    parser.accept("*")
    _skip_arguments(parser, "[{")
    message = f"unknown command {token[0]}: picture files are not supported"
    raise NeedsDrawing(message, token[1], "eqnbox sets formulas only, and reads no file")
