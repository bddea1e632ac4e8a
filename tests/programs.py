"""Programs and fonts from outside Python that some tests need."""

import os
import shutil
from pathlib import Path

import pytest


def missing(what):
    """A user's machine may lack it; continuous integration may not."""
    if os.environ.get("EQNBOX_NO_SKIPS"):
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed")


def program(*names):
    """The path of the first of these programs that is installed."""
    return next(filter(None, map(shutil.which, names)), None) or missing(names[0])


def weasyprint_with_pango():
    try:
        import weasyprint
    except OSError:
        missing("Pango, which WeasyPrint needs,")
    return weasyprint


def system_font(name):
    folders = [Path("/usr/share/fonts"), Path("/usr/share/texmf/fonts")]
    return next((path for folder in folders for path in folder.rglob(name)), None) or missing(name)
