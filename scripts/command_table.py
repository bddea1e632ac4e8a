"""The manual's table of LaTeX commands, made from the reader's own tables."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable

from eqnbox.syntax.tex.commands import FAMILIES
from eqnbox.syntax.tex.commands.accents import text_symbol
from eqnbox.syntax.tex.commands.operators import large_operator
from eqnbox.syntax.tex.environments import ENVIRONMENTS
from eqnbox.syntax.tex.expansion import primitives
from eqnbox.syntax.tex.expansion.table import ASSIGNMENTS, EXPANDABLE
from eqnbox.syntax.tex.parser import HANDLERS
from eqnbox.syntax.tex.shorthands import SHORTHANDS
from eqnbox.syntax.tex.symbols import LARGE_OPERATORS, SYMBOLS, TEXT_SYMBOLS, UPRIGHT_GREEK
from eqnbox.tree import BIN, CLOSE, OPEN, ORD, PUNCT, REL

CLASSES = {
    ORD: "Letters and ordinary symbols",
    BIN: "Binary operators",
    REL: "Relations and arrows",
    OPEN: "Opening",
    CLOSE: "Closing",
    PUNCT: "Punctuation",
}


def code(name: str) -> str:
    quoted = f"`` {name} ``" if "`" in name else f"`{name}`"
    return quoted.replace("|", "\\|")


def listed(names: Iterable[str]) -> str:
    return " ".join(map(code, sorted(names, key=lambda name: (name.lower(), name))))


def with_characters(table: dict[str, str]) -> str:
    names = defaultdict(list)
    for name, char in table.items():
        if name.startswith("\\"):
            names["" if char.isascii() else char].append(name)
    return ", ".join(f"{char} {listed(each)}".strip() for char, each in names.items())


def page() -> str:
    titles = {module.__name__: title for title, module in FAMILIES.items()}
    families: dict[str, list[str]] = {title: [] for title in (*FAMILIES, "Groups and tables")}
    for name, handler in HANDLERS.items():
        if re.fullmatch(r"\\([A-Za-z]+|.)", name) and handler not in (large_operator, text_symbol):
            families[titles.get(handler.__module__, "Groups and tables")].append(name)
    families["Delimiters"] += "\\middle", "\\right"
    families["Groups and tables"] += "\\end", "\\egroup", "\\endgroup"
    commands = {title: listed(names) for title, names in families.items() if names}
    for title, modules in primitives.FAMILIES.items():
        homes = {module.__name__ for module in modules}
        commands[title] = listed(
            name
            for name, run in (EXPANDABLE | ASSIGNMENTS).items()
            if run.__module__ in homes and re.fullmatch(r"\\[A-Za-z@]+", name)
        )
    commands |= {"Built-in macros": listed(SHORTHANDS), "Environments": listed(ENVIRONMENTS)}
    symbols = {
        title: {name: char for name, (char, its) in SYMBOLS.items() if its == atom}
        for atom, title in CLASSES.items()
    }
    symbols["Large operators"] = {name: char for name, (char, _) in LARGE_OPERATORS.items()}
    symbols |= {"Upright Greek": UPRIGHT_GREEK, "In text": TEXT_SYMBOLS}
    lines = [
        "# LaTeX commands",
        "",
        "`scripts/redraw.py` writes this page from the reader's own tables. A symbol's character",
        "may also be typed directly.",
        "",
        "| family | commands |",
        "|---|---|",
        *(f"| {title} | {names} |" for title, names in commands.items()),
        "",
        "| class | symbols |",
        "|---|---|",
        *(f"| {title} | {with_characters(table)} |" for title, table in symbols.items()),
    ]
    return "\n".join(lines) + "\n"
