"""Which files of a folder are meant when the folder is named."""

from __future__ import annotations

import os
from collections.abc import Callable, Container, Iterator

# What package managers and Python fill with other people's files.
_INSTALLED = {"node_modules", "site-packages", "__pycache__"}
# What stands at the top of a virtual environment, of conda's, and of a tool's cache.
_MARKERS = {"pyvenv.cfg", "conda-meta", "CACHEDIR.TAG"}


def files_in(
    folder: str, suffixes: Container[str], on_error: Callable[[OSError], object] | None = None
) -> Iterator[str]:
    """The files with these suffixes, in order of name, and then those of each subfolder.

    Hidden files and folders, virtual environments and links to folders are left out. A folder that
    cannot be listed goes to `on_error`, or else raises.
    """
    for parent, folders, files in os.walk(folder, onerror=on_error or _raise):
        if parent != folder and not _MARKERS.isdisjoint((*files, *folders)):
            folders.clear()
            continue
        folders[:] = sorted(name for name in folders if name[0] != "." and name not in _INSTALLED)
        for name in sorted(files):
            path = os.path.join(parent, name)
            # Reading a pipe would wait for ever.
            if name[0] != "." and suffix_of(name) in suffixes and os.path.isfile(path):
                yield path


def suffix_of(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def _raise(error: OSError) -> None:
    raise error
