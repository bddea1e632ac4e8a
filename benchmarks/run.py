"""Measure eqnbox beside its peers, in one run, and print the ratios.

    pip install '.[benchmark]' && npm install --no-save --prefix benchmarks katex
    python benchmarks/run.py [FORMULAS.jsonl ...] [--only NAME ...] [--parts PART ...]

A peer that is not installed is left out. Each row of a file has `src`, and may have `display`.
With no file, the formulas are those of formulas.txt.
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
from formulas import Formula, formulas_in, own_formulas

HERE = Path(__file__).parent
COMMANDS = {name: [sys.executable, str(HERE / "worker.py"), name] for name in CONTENDERS}
COMMANDS["katex-html"] = ["node", str(HERE / "katex_worker.js")]
EQNBOX = str(Path(sys.executable).with_name("eqnbox"))

# An installed package has its byte code, so start-up is measured with it.
ENVIRONMENT = {name: value for name, value in os.environ.items() if "BYTECODE" not in name}

PARTS = ["peers", "plots", "start-up", "growth", "batch"]
HEADINGS = """\
                                warm          first hundred
               accepts  ms each  ÷ eqnbox  ms each  ÷ eqnbox  kB each  start ms  peak MB"""
OPENING = 100
"""Formulas that a process sets first: all that most pages have."""
LABELS = 50
MOST_TRIED_AS_LABELS = 400
WARM_UP_SHARE = 0.2
ROUNDS = 7
PATIENCE = 10.0
"""Seconds of timing after which a contender runs no further round."""


def run_job(command: list[str], **job: object) -> dict[str, Any]:
    done = subprocess.run(
        command, input=json.dumps(job), capture_output=True, text=True, check=True, env=ENVIRONMENT
    )
    figures: dict[str, Any] = json.loads(done.stdout.splitlines()[-1])
    return figures


def measure(
    name: str, warm_up: Sequence[Formula], timed: Sequence[Formula], opening: Sequence[Formula] = ()
) -> dict[str, Any]:
    """The `opening` formulas come first, and are timed apart."""
    return run_job(COMMANDS[name], opening=opening, warm_up=warm_up, timed=timed)


def accepted_by(names: list[str], formulas: list[Formula]) -> dict[str, list[bool]]:
    verdicts = {}
    for name in names:
        try:
            verdicts[name] = measure(name, formulas, [])["accepted"]
        except (OSError, subprocess.CalledProcessError):
            print(f"{name} does not run here, and is left out")
    return verdicts


def suited_to_all(formulas: list[Formula], verdicts: dict[str, list[bool]]) -> list[Formula]:
    common = [each for each, *votes in zip(formulas, *verdicts.values(), strict=True) if all(votes)]
    if len(common) <= OPENING:
        sys.exit(f"only {len(common)} formulas are accepted by all: more than {OPENING} are needed")
    random.Random(0).shuffle(common)
    return common


def compare(names: list[str], formulas: list[Formula]) -> None:
    """Each round is a new process, which sees each formula once, so no cache of them can help."""
    verdicts = accepted_by(names, formulas)
    common = suited_to_all(formulas, verdicts)
    split = max(OPENING, int(len(common) * WARM_UP_SHARE))
    opening, warm_up, timed = common[:OPENING], common[OPENING:split], common[split:]
    rounds: dict[str, list[dict[str, Any]]] = {name: [] for name in verdicts}
    for _ in range(ROUNDS):
        for name, done in rounds.items():
            if sum(figures["seconds"] for figures in done) < PATIENCE:
                done.append(measure(name, warm_up, timed, opening))

    def typical(name: str, figure: str) -> float:
        return float(median(figures[figure] for figures in rounds[name]))

    def each_and_ratio(name: str, figure: str, count: int) -> str:
        ours = "eqnbox-png" if name.endswith("png") else "eqnbox-svg"
        ratio = f"{typical(name, figure) / typical(ours, figure):.2f}" if ours in rounds else ""
        return f"{typical(name, figure) / count * 1e3:9.3f}{ratio:>10}"

    print(f"{len(common)} of {len(formulas)} formulas suit all; {len(timed)} are timed warm\n")
    print(HEADINGS)
    for name in rounds:
        print(
            f"{name:14}{sum(verdicts[name]) / len(formulas):8.1%}"
            f"{each_and_ratio(name, 'seconds', len(timed))}"
            f"{each_and_ratio(name, 'opening', OPENING)}"
            f"{typical(name, 'size') / len(timed) / 1e3:9.1f}"
            f"{typical(name, 'first') * 1e3:10.0f}{typical(name, 'peak') / 1e6:9.0f}"
        )


def plots(formulas: list[Formula]) -> None:
    """A process saves two figures. The first also pays for loading its typesetter."""
    one_line = [(source, False) for source, _ in formulas if not {"\n", "$"} & set(source)]
    verdicts = accepted_by(["eqnbox-svg", "mathtext-png"], one_line[:MOST_TRIED_AS_LABELS])
    if len(verdicts) < 2:
        return
    common = suited_to_all(one_line[:MOST_TRIED_AS_LABELS], verdicts)
    labels = [f"Series {number}: ${source}$" for number, (source, _) in enumerate(common)]
    figures = labels[:LABELS], labels[LABELS : 2 * LABELS]
    command = [sys.executable, str(HERE / "figure_worker.py")]
    print(f"\n{LABELS} math labels    mathtext ms  eqnbox ms  times as fast")
    for format in "png", "pdf", "svg":
        rounds: dict[str, list[dict[str, Any]]] = {"mathtext": [], "eqnbox": []}
        for _ in range(ROUNDS):
            for name, done in rounds.items():
                done.append(run_job(command, typesetter=name, format=format, figures=figures))
        for which in "first", "next":
            theirs, ours = (median(each[which] for each in done) * 1e3 for done in rounds.values())
            print(
                f"{f'{format}, {which} figure':18}{theirs:11.0f}{ours:11.0f}{theirs / ours:15.2f}"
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
    chosen = list(islice(cycle(good), rows))
    with (folder / "batch.jsonl").open("w") as file:
        for source, display in chosen:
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
    alone = measure("eqnbox-svg", [], chosen)
    print(f"a row costs {(times[0] - alone['first']) / alone['seconds']:.2f} times its formula")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path, metavar="FORMULAS.jsonl")
    parser.add_argument(
        "--only", nargs="+", choices=COMMANDS, default=list(COMMANDS), metavar="NAME"
    )
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--batch", type=int, default=10_000, metavar="ROWS", help="0 for none")
    arguments = parser.parse_args()
    formulas = formulas_in(arguments.files) if arguments.files else own_formulas()
    if "peers" in arguments.parts:
        compare(arguments.only, formulas)
    if "plots" in arguments.parts:
        plots(formulas)
    with tempfile.TemporaryDirectory() as folder:
        if "start-up" in arguments.parts:
            start_up(Path(folder))
        if "growth" in arguments.parts:
            growth(formulas)
        if "batch" in arguments.parts and arguments.batch:
            batch(Path(folder), formulas, arguments.batch)


if __name__ == "__main__":
    main()
