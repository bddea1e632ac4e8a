"""The boxes that start with a token of their own: texts, braces, prefixes and fences."""

from __future__ import annotations

from ...tree import (
    Delimiter,
    Fenced,
    Length,
    Mark,
    Node,
    Radical,
    Space,
)
from ..eqn_words import COLUMNS, PILES
from ..mistakes import within_nesting
from . import shapes
from .characters import delimiter
from .definitions import Font
from .lexer import Token
from .parser import SCRIPT, SIMPLE, Box, Parser, Starts
from .statements import TEXTS, quote_it
from .tables import table

_SPACES = {"~": Length(5, "mu"), "^": Length(3, "mu")}
_BIG = 5.0


def _text(parser: Parser, token: Token) -> Box:
    if token.kind == "name":
        return Box(parser.words.name(token), token.span)
    return Box(parser.words.nodes(token, quoted=token.kind == "quoted"), token.span)


def _space(parser: Parser, token: Token) -> Box:
    return Box([Space(token.span, _SPACES[token.kind], exact=True)], token.span)


def _mark(parser: Parser, token: Token) -> Box:
    return Box([Mark(token.span, lineup=token.kind == "lineup")], token.span)


def _split(parser: Parser, keyword: Token) -> Box:
    if not (text := parser.argument(keyword, "a text")):
        return parser.invalid(keyword)
    nodes = parser.words.nodes(text, quoted=keyword.kind == "nosplit")
    return Box(nodes, parser.since(keyword.span))


def _braces(parser: Parser, opener: Token) -> Box:
    parser.enter(opener, "}")
    typed = parser.peek().kind == "type"
    row = parser.row()
    items = parser.close(opener) + row.items
    parser.leave("}")
    span = parser.since(opener.span)
    node = shapes.braced(span, items, keep_class=typed)
    depth = within_nesting(row.depth + 1, opener.span)
    return Box([node], span, depth, row.fractions, braced=True)


def _root(parser: Parser, keyword: Token) -> Box:
    body = parser.operand(keyword, SCRIPT)
    span = parser.since(keyword.span)
    return parser.made([Radical(span, body.node)], span, body)


def _font(parser: Parser, keyword: Token) -> Box:
    outer = parser.words.pen
    if keyword.kind == "fat":
        parser.words.pen = outer._replace(fat=True)
    else:
        parser.words.pen = outer._replace(font=_font_of(parser, keyword))
    body = parser.operand(keyword, SIMPLE)
    parser.words.pen = outer
    return body._replace(span=parser.since(keyword.span))


def _font_of(parser: Parser, keyword: Token) -> Font | None:
    definitions = parser.tokens.definitions
    if keyword.kind != "font":
        fonts = {"roman": definitions.roman_font, "bold": definitions.bold_font}
        return fonts.get(keyword.kind, "italic")
    name = parser.argument(keyword, "a font's name")
    return parser.tokens.font_named(name.text, name.span) if name else None


def _size(parser: Parser, keyword: Token) -> Box:
    points, relative = _BIG, True
    if keyword.kind == "size":
        if not (argument := parser.argument(keyword, "a number of points")):
            return parser.invalid(keyword)
        if not (size := parser.tokens.size_in(argument.text, argument.span)):
            return parser.invalid(keyword)
        points, relative = size
    body = parser.operand(keyword, SIMPLE)
    span = parser.since(keyword.span)
    node = shapes.sized(span, body.items, *((None, points) if relative else (points, 0.0)))
    return parser.made([node], span, body)


def _motion(parser: Parser, keyword: Token) -> Box:
    mu = parser.hundredths()
    if mu is None:
        hint = f"as in {keyword.text} 20 x, in hundredths of an em; {quote_it(keyword)}"
        return parser.error(f"{keyword.text} needs a number", keyword.span, hint)
    length = Length(-mu if keyword.kind in ("back", "down") else mu, "mu")
    shift = Space(parser.since(keyword.span), length)
    body = parser.operand(keyword, SIMPLE)
    span = parser.since(keyword.span)
    if keyword.kind in ("fwd", "back"):
        return parser.made([shift, *body.items], span, body)
    return parser.made([shapes.lifted(span, body.items, length)], span, body)


def _type(parser: Parser, keyword: Token) -> Box:
    name = parser.argument(keyword, "the name of a type")
    if not name or not (kind := parser.tokens.type_in(name)):
        return parser.invalid(keyword)
    body = parser.operand(keyword, SIMPLE)
    span = parser.since(keyword.span)
    return parser.made(shapes.typed(span, body.items, kind), span, body)


def _vcenter(parser: Parser, keyword: Token) -> Box:
    body = parser.operand(keyword, SIMPLE)
    span = parser.since(keyword.span)
    return parser.made([shapes.centered(span, body.items)], span, body)


def _special(parser: Parser, keyword: Token) -> Box:
    if not (name := parser.argument(keyword, "the name of a troff macro")):
        return parser.invalid(keyword)
    message = f"only troff could run the macro {name.text}; its box is set as it is"
    parser.mistakes.warn(message, parser.since(keyword.span))
    return parser.operand(keyword, SIMPLE)


def _fenced(parser: Parser, keyword: Token) -> Box:
    left, items = _delimiter(parser, keyword)
    parser.enter(keyword, "right")
    row = parser.row()
    parser.leave("right")
    items += row.items
    right = Delimiter((parser.last[1], parser.last[1]), "")
    if closer := parser.accept("right"):
        right, invalid = _delimiter(parser, closer)
        items += invalid
    span = parser.since(keyword.span)
    node = Fenced(span, left, tuple(items), right)
    return parser.made([node], span, row)


def _delimiter(parser: Parser, keyword: Token) -> tuple[Delimiter, list[Node]]:
    """The delimiter after `left` or `right`, and an Invalid node if there is none."""
    token = parser.peek()
    if token.kind in (*TEXTS, "{", "}"):
        parser.take()
        char, rest = delimiter(token.text, keyword.kind)
        if char is not None:
            if rest:
                parser.put_back(token.part(len(token.text) - len(rest), len(token.text)))
            return Delimiter(token.span, char), []
    span = parser.since(keyword.span)
    hint = 'use ( ) [ ] { } | || < > floor or ceiling, or "" for none'
    invalid = parser.mistakes.error(f"{keyword.text} needs a delimiter", span, hint)
    return Delimiter(span, ""), [invalid]


STARTS: Starts = {
    **dict.fromkeys(TEXTS, _text),
    **dict.fromkeys(_SPACES, _space),
    **dict.fromkeys(("mark", "lineup"), _mark),
    **dict.fromkeys(("split", "nosplit"), _split),
    **dict.fromkeys(("roman", "italic", "bold", "fat", "font"), _font),
    **dict.fromkeys(("size", "big"), _size),
    **dict.fromkeys(("up", "down", "fwd", "back"), _motion),
    **dict.fromkeys(("matrix", *PILES, *COLUMNS), table),
    "{": _braces,
    "sqrt": _root,
    "type": _type,
    "vcenter": _vcenter,
    "special": _special,
    "left": _fenced,
}
