"""Room for deep nesting. A thread may have a stack of 128 kB, and to overrun it is a crash."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import TypeVar

_Result = TypeVar("_Result")

_STACK_SIZE = 8 * 1024 * 1024
_NAME = "eqnbox-deep"
_STARTING = threading.Lock()


def is_large() -> bool:
    thread = threading.current_thread()
    return thread is threading.main_thread() or thread.name == _NAME


def on_large_stack(work: Callable[[], _Result]) -> _Result:
    results: list[_Result] = []
    failures: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as failure:
            failures.append(failure)

    thread = threading.Thread(target=run, name=_NAME)
    # The size is a setting of the process, so it is put back as soon as the thread has started.
    with _STARTING:
        usual = threading.stack_size(_STACK_SIZE)
        try:
            thread.start()
        finally:
            threading.stack_size(usual)
    thread.join()
    if failures:
        raise failures[0]
    return results[0]
