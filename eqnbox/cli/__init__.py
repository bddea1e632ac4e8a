"""The command line. It uses the public API alone."""

from __future__ import annotations

import sys
from collections.abc import Sequence

from . import status


def main(arguments: Sequence[str] | None = None) -> None:
    """Run `eqnbox`, and exit with its status."""
    try:
        # Imported here, so that Ctrl-C is quiet from the first moment.
        from .program import program

        program.main(arguments, prog_name="eqnbox")
    except KeyboardInterrupt:
        sys.exit(status.INTERRUPTED)
