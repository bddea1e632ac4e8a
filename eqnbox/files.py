"""Write a file so that whatever goes wrong leaves the old one or the new one."""

from __future__ import annotations

import errno
import os
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

_STREAMS = {"/dev/stdout": 1, "/dev/stderr": 2}
_DESCRIPTOR_FOLDERS = ("/dev/fd", "/proc/self/fd")
_WRITING = os.O_WRONLY | getattr(os, "O_BINARY", 0)


def write(path: str | os.PathLike[str], data: bytes) -> None:
    """As `replacing`, for data that is ready. Without a file object it takes a third less time."""
    with _Replacement(os.fspath(path)) as descriptor:
        while data:
            data = data[os.write(descriptor, data) :]


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` if the block ends without an exception.

    Through a link it is the target that is replaced. Permissions are kept. A pipe or a device
    cannot be replaced, and is written to.
    """
    with _Replacement(os.fspath(path)) as descriptor, open(descriptor, "wb", closefd=False) as file:
        yield file


class _Replacement:
    """The descriptor of a temporary file, which is renamed or removed at the end."""

    def __init__(self, path: str) -> None:
        self._path = self._target = path
        self._temporary = ""
        self._descriptor = -1

    def __enter__(self) -> int:
        path = self._path
        mode = _mode(path, os.lstat)
        if mode is not None and stat.S_ISLNK(mode):
            mode, self._target = _mode(path, os.stat), os.path.realpath(path)
        stream = _stream(path)
        if stream is not None or (mode is not None and not stat.S_ISREG(mode)):
            if sys.stdout:
                sys.stdout.flush()
            self._descriptor = os.open(path, _WRITING) if stream is None else os.dup(stream)
            return self._descriptor
        if mode is not None and not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), path)
        folder = self._target.removesuffix(os.path.basename(self._target))
        self._temporary = f"{folder}.eqnbox-{os.urandom(8).hex()}.tmp"
        try:
            self._descriptor = os.open(self._temporary, _WRITING | os.O_CREAT | os.O_EXCL, 0o666)
            if mode is not None:
                os.chmod(self._temporary, stat.S_IMODE(mode))
        except BaseException as error:
            self._give_up(error)
            raise
        return self._descriptor

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if error:
            self._give_up(error)
            return
        try:
            self._close()
            if self._temporary:
                os.replace(self._temporary, self._target)
        except BaseException as failure:
            self._give_up(failure)
            raise

    def _close(self) -> None:
        descriptor, self._descriptor = self._descriptor, -1
        if descriptor >= 0:
            os.close(descriptor)

    def _give_up(self, error: BaseException) -> None:
        with suppress(OSError):
            self._close()
        if not self._temporary:
            return
        with suppress(OSError):
            os.remove(self._temporary)
        if isinstance(error, OSError) and error.errno and error.filename in (None, self._temporary):
            # The caller knows the file by its own name.
            raise OSError(error.errno, error.strerror, self._path) from None


def _mode(path: str, status: Callable[[str], os.stat_result]) -> int | None:
    try:
        return status(path).st_mode
    except FileNotFoundError:
        return None


def _stream(path: str) -> int | None:
    """The open file that a path stands for. Opening that anew would undo a shell's `>>`."""
    folder, _, number = path.rpartition("/")
    if folder in _DESCRIPTOR_FOLDERS and number.isdecimal():
        return int(number)
    return _STREAMS.get(path)
