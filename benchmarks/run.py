"""Measure eqnbox beside its peers, in one run, and print the ratios.

    pip install '.[benchmark]' && npm install --no-save --prefix benchmarks katex
    python benchmarks/run.py [FORMULAS.jsonl] [--only NAME ...] [--batch ROWS]

A peer that is not installed is left out. Each row of the file has `src`, and may have `display`.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from itertools import cycle, islice, pairwise
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Any

from contenders import CONTENDERS

HERE = Path(__file__).parent
OWN_FORMULAS = HERE.parent / "tests/xelatex/numbers.jsonl"
COMMANDS = {name: [sys.executable, str(HERE / "worker.py"), name] for name in CONTENDERS}
COMMANDS["katex-html"] = ["node", str(HERE / "katex_worker.js")]
EQNBOX = str(Path(sys.executable).with_name("eqnbox"))

# An installed package has its byte code, so start-up is measured with it.
ENVIRONMENT = {name: value for name, value in os.environ.items() if "BYTECODE" not in name}

HEADINGS = "               accepts  ms each  ÷ eqnbox  kB each  first ms  peak MB"
WARM_UP_SHARE = 0.2
ROUNDS = 7
PATIENCE = 10.0
"""Seconds of timing after which a contender runs no further round."""

Formula = tuple[str, bool]


def measure(name: str, warm_up: Sequence[Formula], timed: Sequence[Formula]) -> dict[str, Any]:
    job = json.dumps({"warm_up": warm_up, "timed": timed})
    done = subprocess.run(
        COMMANDS[name], input=job, capture_output=True, text=True, check=True, env=ENVIRONMENT
    )
    figures: dict[str, Any] = json.loads(done.stdout.splitlines()[-1])
    return figures


def accepted_by(names: list[str], formulas: list[Formula]) -> dict[str, list[bool]]:
    verdicts = {}
    for name in names:
        try:
            verdicts[name] = measure(name, formulas, [])["accepted"]
        except (OSError, subprocess.CalledProcessError):
            print(f"{name} does not run here, and is left out")
    return verdicts


def compare(names: list[str], formulas: list[Formula]) -> None:
    """Each round is a new process, which sees each formula once, so no cache of them can help."""
    verdicts = accepted_by(names, formulas)
    common = [each for each, *votes in zip(formulas, *verdicts.values(), strict=True) if all(votes)]
    random.Random(0).shuffle(common)
    split = int(len(common) * WARM_UP_SHARE)
    warm_up, timed = common[:split], common[split:]
    if not timed:
        sys.exit("no formula is accepted by all")
    rounds: dict[str, list[dict[str, Any]]] = {name: [] for name in verdicts}
    for _ in range(ROUNDS):
        for name, done in rounds.items():
            if sum(figures["seconds"] for figures in done) < PATIENCE:
                done.append(measure(name, warm_up, timed))

    def typical(name: str, figure: str) -> float:
        return float(median(figures[figure] for figures in rounds[name]))

    print(f"{len(common)} of {len(formulas)} formulas suit all; {len(timed)} are timed\n")
    print(HEADINGS)
    for name in rounds:
        ours = "eqnbox-png" if name.endswith("png") else "eqnbox-svg"
        ratio = typical(name, "seconds") / typical(ours, "seconds") if ours in rounds else None
        print(
            f"{name:14}{sum(verdicts[name]) / len(formulas):8.1%}"
            f"{typical(name, 'seconds') / len(timed) * 1e3:9.3f}"
            f"{f'{ratio:.2f}' if ratio else '':>10}"
            f"{typical(name, 'size') / len(timed) / 1e3:9.1f}"
            f"{typical(name, 'first') * 1e3:10.0f}{typical(name, 'peak') / 1e6:9.0f}"
        )


def run_process(command: list[str]) -> tuple[float, float]:
    """Its seconds, and the most megabytes that it or any one of its children took."""
    start = perf_counter()
    process = subprocess.Popen(command, env=ENVIRONMENT, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{' '.join(command)} failed")
    return perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def start_up(folder: Path) -> None:
    render = [EQNBOX, "render", "x^2", "-o", str(folder / "x.svg")]
    click = [sys.executable, "-c", "import click"]
    pairs = [(run_process(render)[0], run_process(click)[0]) for _ in range(31)]
    ours, theirs = (median(times) * 1e3 for times in zip(*pairs, strict=True))
    print(f"\neqnbox render: {ours:.0f} ms, {ours / theirs:.2f} × `import click` ({theirs:.0f} ms)")


def growth(formulas: list[Formula]) -> None:
    """The same text as many short formulas and as a few long ones."""
    parts = [f"{{{source}}}" for source, _ in formulas]
    verdicts = measure("eqnbox-svg", [(part * 2, True) for part in parts], [])["accepted"]
    good = [part for part, accepted in zip(parts, verdicts, strict=True) if accepted]
    random.Random(0).shuffle(good)
    parts = list(islice(cycle(good), 4000))
    warm_up = [(part, True) for part in good]
    runs: dict[int, list[float]] = {1: [], 10: [], 100: [], 1000: []}
    for _ in range(ROUNDS):
        for count, seconds in runs.items():
            joined = [("".join(parts[n : n + count]), True) for n in range(0, len(parts), count)]
            seconds.append(measure("eqnbox-svg", warm_up, joined)["seconds"] / len(joined))
    for short, long in pairwise(runs):
        length = sum(map(len, parts)) / len(parts) * long
        factor = median(runs[long]) / median(runs[short])
        print(f"{length:6.0f} characters take {factor:.1f} times as long as a tenth of them")


def batch(folder: Path, formulas: list[Formula], rows: int) -> None:
    verdicts = measure("eqnbox-svg", formulas, [])["accepted"]
    good = [formula for formula, accepted in zip(formulas, verdicts, strict=True) if accepted]
    with (folder / "batch.jsonl").open("w") as file:
        for source, display in islice(cycle(good), rows):
            print(json.dumps({"src": source, "display": display, "syntax": "tex"}), file=file)
    times = []
    for jobs in (1, 2):
        out = f"{folder / str(jobs)}{os.sep}"
        command = [EQNBOX, "render", "-i", file.name, "-o", out, "--jobs", str(jobs)]
        seconds, megabytes = run_process(command)
        times.append(seconds)
        print(
            f"{rows:,} rows, --jobs {jobs}: {seconds:.1f} s, at most {megabytes:.0f} MB a process"
        )
    print(f"two jobs are {times[0] / times[1]:.2f} times as fast as one")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("formulas", nargs="?", type=Path, default=OWN_FORMULAS)
    parser.add_argument(
        "--only", nargs="+", choices=COMMANDS, default=list(COMMANDS), metavar="NAME"
    )
    parser.add_argument("--batch", type=int, default=10_000, metavar="ROWS", help="0 for none")
    arguments = parser.parse_args()
    with arguments.formulas.open(encoding="utf-8") as file:
        rows = [json.loads(line) for line in file if line.strip()]
    formulas = list(dict.fromkeys((row["src"], row.get("display", True)) for row in rows))
    compare(arguments.only, formulas)
    with tempfile.TemporaryDirectory() as folder:
        start_up(Path(folder))
        growth(formulas)
        if arguments.batch:
            batch(Path(folder), formulas, arguments.batch)


if __name__ == "__main__":
    main()
