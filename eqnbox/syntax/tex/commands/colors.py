"""Colours: by xcolor's names and models, by CSS's names, or in hex."""

from __future__ import annotations

import re
from typing import Final

from ....colors import COLOR_NAMES, parse_color
from ....errors import Problem, Span
from ....tree import Enclosed, Node, Row, Switch, atom_of
from ..declare import Arg, command, setting
from ..expansion import Macro, Stream
from ..tokens import Token, spelled

# Where xcolor and CSS disagree about a name, LaTeX's colour holds.
_XCOLOR = {
    "green": "#00ff00",
    "lime": "#bfff00",
    "brown": "#bf8040",
    "orange": "#ff8000",
    "pink": "#ffbfbf",
    "purple": "#bf0040",
    "violet": "#800080",
    "darkgray": "#404040",
    "lightgray": "#bfbfbf",
}
# The colours of dvips, as xcolor converts them from CMYK.
_DVIPS: Final = """
Apricot ffad7a  Aquamarine 2effb2  Bittersweet c20300  Black 000000  Blue 0000ff  BlueGreen 26ffab
BlueViolet 190df5  BrickRed b80000  Brown 660000  BurntOrange ff7d00  CadetBlue 616ec4
CarnationPink ff5eff  Cerulean 0fe3ff  CornflowerBlue 59deff  Cyan 00ffff  Dandelion ffb529
DarkOrchid 9933cc  Emerald 00ff80  ForestGreen 00e000  Fuchsia 7303eb  Goldenrod ffe629
Gray 808080  Green 00ff00  GreenYellow d9ff4f  JungleGreen 03ff7a  Lavender ff85ff
LimeGreen 80ff00  Magenta ff00ff  Mahogany a60000  Maroon ad0000  Melon ff8a80
MidnightBlue 007091  Mulberry a314fa  NavyBlue 0f75ff  OliveGreen 009900  Orange ff6321
OrangeRed ff0080  Orchid ad5cff  Peach ff804d  Periwinkle 6e73ff  PineGreen 00bf29  Plum 8000ff
ProcessBlue 0affff  Purple 8c24ff  RawSienna 8c0000  Red ff0000  RedOrange ff3b21
RedViolet 9600a8  Rhodamine ff2eff  RoyalBlue 0080ff  RoyalPurple 4019ff  RubineRed ff00de
Salmon ff789e  SeaGreen 4fff80  Sepia 4d0000  SkyBlue 61ffe0  SpringGreen bdff3d  Tan db9470
TealBlue 1ffaa3  Thistle e069ff  Turquoise 26ffcc  Violet 361fff  VioletRed ff30ff  White ffffff
WildStrawberry ff0a9c  Yellow ffff00  YellowGreen 8fff42  YellowOrange ff9400
"""
_WORDS: Final = _DVIPS.split()
_XCOLOR |= {name: "#" + code for name, code in zip(_WORDS[::2], _WORDS[1::2], strict=True)}

_DEFINED: Final = "color "
"""Prefixes the name of a colour among the macros, where no command can reach it."""

# For each model: the value that stands for all of each component.
_MODELS: Final = {
    "rgb": (1, 1, 1),
    "RGB": (255, 255, 255),
    "gray": (1,),
    "Gray": (15,),
    "cmy": (1, 1, 1),
    "cmyk": (1, 1, 1, 1),
    "hsb": (1, 1, 1),
    "Hsb": (360, 1, 1),
    "HSB": (240, 240, 240),
}


def color_argument(stream: Stream, owner: Token) -> str:
    model = _optional_model(stream, owner)
    start = stream.peek()[1]
    value = stream.word(owner)
    return _color(stream, model, value, stream.since(start))


def _optional_model(stream: Stream, owner: Token) -> str:
    return spelled(stream.raw_optional(owner) or []).strip()


def _color(stream: Stream, models: str, values: str, span: Span) -> str:
    """Of several models with a value for each, as in `rgb/cmyk`, the first counts."""
    if models in ("", "named"):
        return _mixture(stream, values, span)
    return _in_model(models.partition("/")[0].strip(), values.partition("/")[0].strip(), span)


def _mixture(stream: Stream, expression: str, span: Span) -> str:
    """`red!30!blue` is 30 parts in 100 of red, the rest blue; white if nothing follows."""
    first, *rest = expression.split("!")
    color = _named(stream, first, span)
    for percent, name in zip(rest[::2], [*rest[1::2], "white"], strict=False):
        if not re.fullmatch(r"100|[0-9]{1,2}(\.[0-9]*)?", percent):
            raise Problem("a share of a colour must be from 0 to 100", span, "such as red!30!blue")
        share = float(percent) / 100
        pairs = zip(
            *(bytes.fromhex(c[1:]) for c in (color, _named(stream, name, span))), strict=True
        )
        color = _hex([(share * ours + (1 - share) * theirs) / 255 for ours, theirs in pairs])
    return color


def _named(stream: Stream, name: str, span: Span) -> str:
    if defined := stream.macros.get(_DEFINED + name):
        defined.check(f"the colour {name[:40]}", span)
        return str(defined.body[0])
    color = _XCOLOR.get(name) or parse_color(name) or parse_color("#" + name)
    if not color:
        hint = stream.suggestion(name[:40], COLOR_NAMES)
        raise Problem(f"unknown colour {name[:40]!r}", span, hint or "give a name, or #rrggbb")
    return color


def _in_model(model: str, value: str, span: Span) -> str:
    if model == "HTML" and (color := parse_color("#" + value)):
        return color
    numbers = value.replace(",", " ").split()
    try:
        parts = [float(n) / full for n, full in zip(numbers, _MODELS.get(model, ()), strict=True)]
    except ValueError:
        parts = []
    if not parts or not all(0 <= part <= 1 for part in parts):
        hint = "such as [rgb]{1,0.5,0}, [RGB]{255,128,0}, [gray]{0.5} or [HTML]{FF8000}"
        raise Problem(f"this is no colour in the model {model[:40]!r}", span, hint)
    if model.startswith("cmy"):
        return _hex([1 - min(1.0, part + sum(parts[3:])) for part in parts[:3]])
    if model.lower() == "hsb":
        from colorsys import hsv_to_rgb

        return _hex([*hsv_to_rgb(*parts)])
    return _hex(parts * (3 // len(parts)))


def _hex(components: list[float]) -> str:
    return "#" + bytes(round(255 * component) for component in components).hex()


@command("color", color_argument, text=True)
def color(at: Span, chosen: str) -> Node:
    return Switch(at, color=chosen)


@command("textcolor mathcolor", color_argument, Arg.BODY, text=True)
def colored(at: Span, chosen: str, body: Node) -> Node:
    """A coloured sign keeps its class."""
    items = body.items if type(body) is Row else (body,)
    atom = atom_of(items[0] if len(items) == 1 else body)
    return Row(at, (Switch(at, color=chosen), *items), atom)


@command("red green blue orange pink purple gray", Arg.NAME, Arg.BODY, text=True)
def by_name(at: Span, name: str, body: Node) -> Node:
    return colored(at, str(parse_color(name)), body)


@command("colorbox", color_argument, Arg.TEXT, text=True)
def on_background(at: Span, background: str, body: Node) -> Node:
    return Enclosed(at, body, "fill", background=background)


@command("fcolorbox", color_argument, color_argument, Arg.TEXT, text=True)
def framed_on_background(at: Span, frame: str, background: str, body: Node) -> Node:
    return Enclosed(at, body, "box", frame, background)


@setting("definecolor providecolor colorlet")
def define_color(stream: Stream, token: Token) -> None:
    from ..expansion.table import define

    stream.raw_optional(token)  # Its type matters only to PostScript.
    name = stream.word(token)
    model = _optional_model(stream, token) if token[0] == "\\colorlet" else stream.word(token)
    value = stream.word(token)
    span = stream.since(token[1])
    is_known = _DEFINED + name in stream.macros or name in _XCOLOR or name in COLOR_NAMES
    if not (is_known and token[0] == "\\providecolor"):
        define(stream, token, _DEFINED + name, lambda: Macro((_color(stream, model, value, span),)))
