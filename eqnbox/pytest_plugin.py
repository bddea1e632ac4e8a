"""The `eqnbox_golden` fixture. pytest loads this at every start, so it imports no engine."""

from __future__ import annotations

import re
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from PIL.Image import Image

    from . import Formula

_LONGEST_NAME = 100


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("eqnbox").addoption(
        "--eqnbox-update",
        action="store_true",
        help="write the golden images that are missing or differ, instead of failing",
    )


@pytest.fixture
def eqnbox_golden(request: pytest.FixtureRequest) -> Callable[..., None]:
    """`eqnbox_golden(picture, name=None)` compares with a PNG in `golden` beside the test file."""
    from .testing import assert_golden

    folder = request.path.parent / "golden"
    update = request.config.getoption("--eqnbox-update")
    unnamed = 0

    def check(picture: Formula | Image | bytes, name: str | None = None) -> None:
        __tracebackhide__ = True
        nonlocal unnamed
        if name is None:
            unnamed += 1
            test = request.node.nodeid.partition("::")[2].replace("::", ".")
            stem = _file_stem(test if unnamed == 1 else f"{test}#{unnamed}")
            path = Path(request.path.stem, f"{stem}.png")
        else:
            path = Path(f"{_file_stem(name.removesuffix('.png'))}.png")
        assert_golden(picture, folder / path, update=update)

    return check


def _file_stem(name: str) -> str:
    """A name that any file system takes. A checksum keeps `x^2`, `x_2` and `X^2` apart."""
    stem = re.sub(r"[^a-z0-9_.-]+", "-", name.lower()).strip("-.")[:_LONGEST_NAME]
    return stem if stem == name else f"{stem}-{zlib.crc32(name.encode()):08x}"
