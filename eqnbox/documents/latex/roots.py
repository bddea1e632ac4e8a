"""Which main file each LaTeX file belongs to, so that a chapter is read with its preamble."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from ..decoding import Unreadable, read_text
from ..formats import format_by_suffix
from ..text import Text
from .files import INCLUDES, identity, locate

_DECLARED_ROOT = re.compile(
    r"(?im)^%[ \t]*!?[ \t]*TeX[ \t]+root[ \t]*=(.*)|^[ \t]*\\documentclass\[([^]\n]*)\]\{subfiles\}"
)
_STRUCTURE = re.compile(
    r"%.*|\\begin ?\{(?P<body>document)\}|\\(?P<head>document(?:class|style))"
    rf"|\\(?P<command>{'|'.join(INCLUDES)})(?![A-Za-z])\*? *"
    r"(?:\{(?P<first>[^{}\n]*)\}(?:\{(?P<second>[^{}\n]*)\})?|(?P<bare>[\w./-]+))|\\."
)
_LEVELS_UP = 4
_NEIGHBOURS = 200


class Work(NamedTuple):
    """A main file, and those of its files that were asked for.

    `given` are paths. The others hold identities: `own` has all whose formulas are wanted, and
    `foreign` those that another Work has, or nobody asked for.
    """

    root: str
    has_preamble: bool
    given: tuple[str, ...] = ()
    own: frozenset[str] = frozenset()
    foreign: frozenset[str] = frozenset()
    head: str | None = None
    """The first part of the preamble, if LaTeX is given that as a precompiled format."""


class _Survey(NamedTuple):
    """What a quick look at one file shows. An include is a folder to move to, and a name."""

    has_class: bool
    has_body: bool
    declared_root: str | None
    includes: tuple[tuple[str, str], ...]


def plan(paths: Iterable[str], encoding: str | None, text: Text | None = None) -> list[Work]:
    """Each of the files, and each that they include, falls to exactly one Work.

    `text` is that of one which has been read already, and may be a pipe.
    """
    return _Planner(paths, encoding, text).works()


class _Planner:
    def __init__(self, paths: Iterable[str], encoding: str | None, text: Text | None) -> None:
        self._encoding = encoding
        self._given = {identity(path): path for path in paths}
        self._surveys = {text.name: _surveyed(text.name, text.text)} if text else {}
        self._reaches: dict[tuple[str, str], dict[str, str]] = {}
        self._roots_in: dict[str, list[str]] = {}
        # The largest document that includes a file has it: a book sooner than an excerpt.
        roots = sorted(filter(self._is_root, self._given.values()), key=self._size, reverse=True)
        self._holders: dict[str, str] = {}
        self._first_in: dict[str, str] = {}
        for root in roots:
            if identity(root) not in self._holders:
                self._first_in.setdefault(os.path.dirname(identity(root)), root)
                for file in self._reach(root):
                    self._holders.setdefault(file, root)

    def works(self) -> list[Work]:
        roots = {file: self._root_of(path) for file, path in self._given.items()}
        # Of fragments without a main file, one may still include another.
        loose = [self._given[file] for file, root in roots.items() if root is None]
        for path in sorted(loose, key=self._size, reverse=True):
            for file in self._reach(path) if roots[identity(path)] is None else ():
                if roots.get(file, path) is None:
                    roots[file] = path
        given: dict[str, list[str]] = {}
        for file, path in self._given.items():
            given.setdefault(roots[file] or path, []).append(path)
        taken = set(self._given)
        works = []
        for root, paths in given.items():
            below = {file for path in paths for file in self._reach(path, root)} - taken
            taken |= below
            own = frozenset({*below, *map(identity, paths)})
            foreign = frozenset(self._reach(root).keys() - own)
            works.append(
                Work(root, self._is_root(root), tuple(paths), own, foreign, self._head(root))
            )
        return works

    def _root_of(self, path: str) -> str | None:
        file, survey = identity(path), self._survey(path)
        if file in self._holders:
            return self._holders[file]
        if survey.declared_root:
            return self._given.get(identity(survey.declared_root), survey.declared_root)
        if self._is_root(path):
            return path
        for folder in _folders_above(path):
            for root in self._neighbours(folder):
                if file in self._reach(root):
                    return self._given.get(identity(root), root)
        # It may be included by a macro, or be a draft. Either way it was written for that preamble.
        above = map(identity, _folders_above(path))
        return next((self._first_in[folder] for folder in above if folder in self._first_in), None)

    def _head(self, root: str) -> str | None:
        """A main file without a class has it from the one file beside it that has no body."""
        reach = self._reach(root).values()
        if not self._is_root(root) or any(self._survey(path).has_class for path in reach):
            return None
        beside = _latex_in(os.path.dirname(root))
        heads = [
            path for path in beside if self._survey(path).has_class and not self._is_root(path)
        ]
        return heads[0] if len(heads) == 1 else None

    def _neighbours(self, folder: str) -> list[str]:
        if folder not in self._roots_in:
            roots = filter(self._is_root, _latex_in(folder))
            self._roots_in[folder] = sorted(roots, key=self._size, reverse=True)
        return self._roots_in[folder]

    def _is_root(self, path: str) -> bool:
        if self._survey(path).declared_root:
            return False
        surveys = map(self._survey, self._reach(path).values())
        return any(survey.has_body and not survey.declared_root for survey in surveys)

    def _size(self, path: str) -> int:
        return len(self._reach(path))

    def _reach(self, start: str, root: str | None = None) -> dict[str, str]:
        """A file and all that it includes, by identity, when LaTeX is run on `root`."""
        top = os.path.dirname(root or start)
        if (start, top) not in self._reaches:
            reach = {identity(start): start}
            pending = [start]
            while pending:
                path = pending.pop()
                for folder, name in self._survey(path).includes:
                    folders = top, os.path.dirname(path)
                    found = locate("input", os.path.join(folder, name), folders)
                    if found and identity(found) not in reach:
                        reach[identity(found)] = found
                        pending.append(found)
            self._reaches[start, top] = reach
        return self._reaches[start, top]

    def _survey(self, path: str) -> _Survey:
        if path not in self._surveys:
            try:
                # A pipe can be read only once.
                text = read_text(path, self._encoding).text if os.path.isfile(path) else ""
            except (OSError, Unreadable):
                text = ""  # The walk will say why.
            self._surveys[path] = _surveyed(path, text)
        return self._surveys[path]


def _surveyed(path: str, text: str) -> _Survey:
    has_class, has_body, includes = False, False, []
    for found in _STRUCTURE.finditer(text):
        if found["head"]:
            has_class = True
        elif found["body"]:
            has_body = True
        elif found["command"] and INCLUDES[found["command"]] == 2:
            includes.append((found["first"] or "", found["second"] or ""))
        elif found["command"]:
            includes.append(("", found["first"] or found["bare"] or ""))
    declared = _DECLARED_ROOT.search(text[:2000])
    root = declared and locate("input", declared[1] or declared[2] or "", [os.path.dirname(path)])
    is_other = root and identity(root) != identity(path)
    return _Survey(has_class, has_body, root if is_other else None, tuple(includes))


def _latex_in(folder: str) -> list[str]:
    names: list[str] = []
    with suppress(OSError):
        names = sorted(os.listdir(folder or os.curdir))
    paths = (os.path.join(folder, name) for name in names if format_by_suffix(name) == "latex")
    return list(filter(os.path.isfile, islice(paths, _NEIGHBOURS)))


def _folders_above(path: str) -> Iterator[str]:
    """The file's own folder and a few above it, but none outside its repository."""
    folder = os.path.dirname(path)
    for _ in range(_LEVELS_UP):
        yield folder
        if os.path.exists(os.path.join(folder, ".git")):
            return
        folder = os.path.normpath(os.path.join(folder, os.pardir))
        folder = "" if folder == os.curdir else folder
