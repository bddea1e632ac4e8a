"""Sharing the rows of a batch, or documents, among processes."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from itertools import takewhile
from typing import TYPE_CHECKING, Any, TypeVar

from .terminal import Failure, file_errors, report

if TYPE_CHECKING:
    from multiprocessing.synchronize import Event

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

# Enough rows that sending them costs little beside setting them. Chunks begin small and double,
# so that a short batch is shared too.
_CHUNK_ROWS = 128
_CHUNK_CHARACTERS = 100_000
_CHUNKS_AHEAD = 4
# Windows can wait for only so many processes, and the pool refuses more.
_MOST_ON_WINDOWS = 61

# What a worker process is given as it starts.
_worker: dict[str, Any] = {}


def shared_out(
    work: Callable[[list[_Item]], Iterable[_Result]],
    items: Iterable[_Item],
    jobs: int,
    length: Callable[[_Item], int] | None = None,
) -> Generator[_Result, None, None]:
    """The results of `work` on one chunk of items after another, reading only so far ahead.

    Items without a `length` in characters are each a chunk of their own.
    """
    chunks = _chunks(items, jobs, length) if length else ([item] for item in items)
    if jobs == 1:
        for chunk in chunks:
            yield from work(chunk)
        return
    workers = min(jobs, _MOST_ON_WINDOWS) if sys.platform == "win32" else jobs
    with file_errors("start", f"{jobs} jobs"):
        stop = multiprocessing.Event()
        pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(work, stop))
    pending: deque[Future[list[_Result]]] = deque()
    try:
        for chunk in chunks:
            with file_errors("start", f"{jobs} jobs"), _interrupts_held():
                pending.append(pool.submit(_work_through, chunk))
            while pending and (len(pending) > _CHUNKS_AHEAD * jobs or pending[0].done()):
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    except BrokenExecutor:
        raise Failure(report("a job was killed", "if memory ran out, use fewer --jobs")) from None
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)


def _chunks(
    rows: Iterable[_Item], jobs: int, length: Callable[[_Item], int]
) -> Iterator[list[_Item]]:
    chunk: list[_Item] = []
    characters = 0
    for seen, row in enumerate(rows):
        chunk.append(row)
        characters += length(row)
        if len(chunk) >= min(_CHUNK_ROWS, seen // (4 * jobs)) or characters >= _CHUNK_CHARACTERS:
            yield chunk
            chunk, characters = [], 0
    if chunk:
        yield chunk


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A worker that starts in here cannot be hit by Ctrl-C before it has learnt to ignore it."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker(work: Callable[[Any], object], stop: Event) -> None:
    # Ctrl-C reaches every process. The parent alone answers it, and lets each file be finished.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _worker.update(work=work, stop=stop)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    """A worker whose parent was killed would otherwise wait for rows for ever."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work_through(chunk: list[Any]) -> list[Any]:
    stop = _worker["stop"]
    results = () if stop.is_set() else _worker["work"](chunk)
    return list(takewhile(lambda _: not stop.is_set(), results))
