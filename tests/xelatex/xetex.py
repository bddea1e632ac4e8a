#!/usr/bin/env python3
"""Ask XeLaTeX where it puts every glyph and rule of a formula.

    xetex.py '\\frac{a}{b}' [--inline] [--showbox]    one formula
    xetex.py --jsonl IN > OUT                          adds "xetex" to each row that it can set

Unit: em of the 10 pt base size. The origin is the left end of the baseline; y points up.
    box     [width, height, depth]
    glyphs  [font file's stem, glyph id, x, y, size]
    rules   [left, bottom, width, height]

Needs Debian's texlive-xetex.
"""

import argparse
import io
import json
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

PREAMBLE = Path(__file__).with_name("preamble.tex")
FONTS = Path(__file__).resolve().parents[2] / "fonts"
EM = 10 * 65536
CHUNK = 100
# Not measurable inside one \hbox.
UNMEASURABLE = re.compile(
    r"\\(gdef|global|xdef|input|include|catcode|write|verb|tag|end *\{document)(?![a-zA-Z])"
    r"|\\begin *\{(align|alignat|equation|eqnarray|gather|multline|flalign|split|CD|picture)\*?\}"
    r"|(?<!\\)[%#]|\n\s*\n"
)


def measurable(source: str) -> bool:
    bare = re.sub(r"\\[\\{}]", "", source)
    depth = 0
    for char in bare:
        depth += (char == "{") - (char == "}")
        if depth < 0:
            return False
    loose_break = "\\\\" in source and not re.search(r"\\begin|\\substack", source)
    closed = source.count("\\begin") == source.count("\\end") and not bare.endswith("\\")
    return depth == 0 and closed and not loose_break and not UNMEASURABLE.search(source)


def read_pages(data: bytes) -> Iterator[tuple[int, dict | None]]:
    """Each page of an XDV file: its number and its marks (None if a font is not OpenType)."""
    stream = io.BytesIO(data)

    def number(size: int, signed: bool = True) -> int:
        return int.from_bytes(stream.read(size), "big", signed=signed)

    def em(*values: int) -> list[float]:
        return [round(value / EM, 4) for value in values]

    fonts, stack, at = {}, [], {}
    while (op := number(1, False)) != 248:
        if op == 247:  # preamble
            stream.read(13), stream.read(number(1, False))
        elif op == 139:  # page; its counters hold the formula's number and box
            page, width, height, depth = (number(4) for _ in range(4))
            stream.read(28)
            at = {"h": 0, "v": -height, "w": 0, "x": 0, "y": 0, "z": 0}
            marks, usable = {"box": em(width, height, depth), "glyphs": [], "rules": []}, True
        elif op == 140:
            yield page, marks if usable else None
        elif op in (132, 137):  # rule
            height, width = number(4), number(4)
            if height > 0 and width > 0:
                marks["rules"].append(em(at["h"], -at["v"], width, height))
            at["h"] += width if op == 132 else 0
        elif op <= 136:  # a character of a TFM font
            stream.read(0 if op < 128 else (op - 128) % 5 + 1)
            usable = False
        elif op == 141:
            stack.append(dict(at))
        elif op == 142:
            at = stack.pop()
        elif 143 <= op <= 170:  # moves
            axis, kind = ("h", op - 143) if op <= 156 else ("v", op - 157)
            if kind < 4:
                at[axis] += number(kind + 1)
            else:
                register, size = ("wx" if axis == "h" else "yz")[(kind - 4) // 5], (kind - 4) % 5
                at[register] = number(size) if size else at[register]
                at[axis] += at[register]
        elif 171 <= op <= 238:
            font = op - 171 if op < 235 else number(op - 234, False)
        elif 239 <= op <= 242:  # special
            stream.read(number(op - 238, False))
        elif 243 <= op <= 246:  # TFM font
            stream.read(op - 242 + 12), stream.read(number(1, False) + number(1, False))
        elif op == 252:  # OpenType font
            key, size, flags = number(4), number(4), number(2, False)
            fonts[key] = Path(stream.read(number(1, False)).decode()).stem, size
            stream.read(4 + 4 * bin(flags & 0x7200).count("1"))
        elif op == 253:  # glyphs
            width, count = number(4), number(2, False)
            name, size = fonts[font]
            for x, y in [(number(4), number(4)) for _ in range(count)]:
                marks["glyphs"].append(
                    [name, number(2, False), *em(at["h"] + x, -at["v"] - y, size)]
                )
            at["h"] += width


def run(rows: list[dict], showbox: bool = False) -> dict[int, dict | None]:
    """One XeLaTeX run. Maps each row that it reached to its marks, or to None after an error."""
    lines = [
        PREAMBLE.read_text(),
        r"\begin{document}\hoffset=0pt \voffset=0pt \showboxdepth=99 \showboxbreadth=999",
    ]
    for index, row in enumerate(rows):
        style = r"\displaystyle" if row.get("display", True) else r"\textstyle"
        lines += [
            rf"\wlog{{@formula {index}}}\setbox0\hbox{{${style} {row['src']}$}}",
            r"\wlog{@done}" + (r"\showbox0" if showbox else ""),
            rf"{{\count0={index} \count1=\wd0 \count2=\ht0 \count3=\dp0 "
            r"\csname tex_shipout:D\endcsname\box0}",
            r"\setbox2\vbox{\noindent\par}",  # ending a paragraph resets TeX's count of errors
        ]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "fonts").symlink_to(FONTS)
        Path(folder, "job.tex").write_text("\n".join([*lines, r"\csname @@end\endcsname"]))
        command = ["xelatex", "-no-pdf", "-interaction=batchmode", "-no-shell-escape", "job.tex"]
        subprocess.run(
            command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=30
        )
        log, xdv = Path(folder, "job.log").read_text(errors="replace"), Path(folder, "job.xdv")
        pages = dict(read_pages(xdv.read_bytes())) if xdv.exists() else {}
    if showbox:
        print(log[log.find("> \\box0=") : log.find("! OK")])
    logs = re.findall(r"^@formula (\d+)$(.*?)(?:^@done|\Z)", log, re.S | re.M)
    return {
        int(n): None if re.search(r"^!|invalid in math", text, re.M) else pages.get(int(n))
        for n, text in logs
    }


def measure(rows: list[dict]) -> None:
    """Add "xetex" to each row. A run with errors is repeated without them, lest one spread."""
    if not rows:
        return
    try:
        marks = run(rows)
    except subprocess.TimeoutExpired:  # long runs of XeTeX sometimes hang
        marks = {}
    good = [row for n, row in enumerate(rows) if marks.get(n)]
    if len(good) == len(rows):
        for n, row in enumerate(rows):
            row["xetex"] = marks[n]
    elif len(good) > len(rows) * 2 / 3:
        measure(good)
    elif len(rows) > 1:  # one failure may have caused the others
        measure(rows[: len(rows) // 2])
        measure(rows[len(rows) // 2 :])


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("formula", nargs="?")
    parser.add_argument("--inline", action="store_true")
    parser.add_argument("--showbox", action="store_true", help="print TeX's own box tree as well")
    parser.add_argument("--jsonl", type=Path)
    args = parser.parse_args()
    if args.jsonl:
        rows = [json.loads(line) for line in args.jsonl.read_text().split("\n") if line]
        pending = [row for row in rows if measurable(row["src"])]
        for start in range(0, len(pending), CHUNK):
            measure(pending[start : start + CHUNK])
    else:
        rows = [
            run([{"src": args.formula, "display": not args.inline}], args.showbox).get(0)
            or "XeLaTeX refused it"
        ]
    for row in rows:
        print(json.dumps(row, ensure_ascii=False, separators=(",", ":")))


if __name__ == "__main__":
    main()
