"""Save figures of labels in a process of its own: a job on standard input, seconds on output."""

from __future__ import annotations

import io
import json
import sys
from time import perf_counter

from matplotlib.figure import Figure

COLUMNS = 2


def save(labels: list[str], format: str) -> None:
    figure = Figure((12, 12))
    for number, label in enumerate(labels):
        row, column = divmod(number, COLUMNS)
        figure.text(0.02 + column / COLUMNS, 0.97 - row * COLUMNS / len(labels), label)
    figure.savefig(io.BytesIO(), format=format)


def main() -> None:
    job = json.load(sys.stdin)
    # The backend and the font for words are loaded before the clock starts.
    save(["words"], job["format"])
    times = [perf_counter()]
    if job["typesetter"] == "eqnbox":
        import eqnbox.ext.matplotlib

        eqnbox.ext.matplotlib.use()
    for labels in job["figures"]:
        save(labels, job["format"])
        times.append(perf_counter())
    print(json.dumps({"first": times[1] - times[0], "next": times[2] - times[1]}))


if __name__ == "__main__":
    main()
