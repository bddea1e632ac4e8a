"""Measure one contender in a process of its own: a job on standard input, figures on output."""

from __future__ import annotations

import json
import resource
import sys
from time import perf_counter

from contenders import CONTENDERS, Render


def accepts(render: Render, source: str, display: bool) -> bool:
    try:
        render(source, display)
    except Exception:
        return False
    return True


def peak_bytes() -> int:
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    # On Linux, getrusage counts what the parent held before this process was started.
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) * 1024


def main() -> None:
    job = json.load(sys.stdin)
    start = perf_counter()
    render = CONTENDERS[sys.argv[1]]()
    render("x^2", True)
    first = perf_counter() - start
    start = perf_counter()
    for source, display in job["opening"]:
        render(source, display)
    opening = perf_counter() - start
    accepted = [accepts(render, source, display) for source, display in job["warm_up"]]
    size = 0
    start = perf_counter()
    for source, display in job["timed"]:
        size += len(render(source, display))
    seconds = perf_counter() - start
    times = {"first": first, "opening": opening, "seconds": seconds}
    print(json.dumps(times | {"accepted": accepted, "size": size, "peak": peak_bytes()}))


if __name__ == "__main__":
    main()
