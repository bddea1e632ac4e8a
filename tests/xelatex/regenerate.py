"""Ask XeLaTeX for the numbers of every formula in formulas.txt, and write numbers.jsonl.

    python tests/xelatex/regenerate.py

Needs Debian's texlive-xetex.
"""

import json
import sys
from pathlib import Path

import xetex

HERE = Path(__file__).parent


def main():
    lines = (HERE / "formulas.txt").read_text(encoding="utf-8").splitlines()
    sources = [line for line in lines if line and not line.startswith("#")]
    rows = [{"src": line.removeprefix("$"), "display": line[0] != "$"} for line in sources]
    for start in range(0, len(rows), xetex.CHUNK):
        xetex.measure(rows[start : start + xetex.CHUNK])
    if refused := [row["src"] for row in rows if "xetex" not in row]:
        sys.exit("XeLaTeX refused:\n" + "\n".join(refused))
    text = (json.dumps(row, ensure_ascii=False, separators=(",", ":")) + "\n" for row in rows)
    (HERE / "numbers.jsonl").write_text("".join(text), encoding="utf-8")


if __name__ == "__main__":
    main()
