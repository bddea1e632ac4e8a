"""The command line. It uses the public API alone."""

from __future__ import annotations

import gc
import sys

from . import status

# More than start-up allocates, so that no time goes on searching new modules for garbage.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main() -> None:
    """Run `eqnbox` as the whole of this process, and exit with its status."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        # Imported here, so that Ctrl-C is quiet from the first moment.
        from .program import program

        program.main(prog_name="eqnbox")
    except KeyboardInterrupt:
        sys.exit(status.INTERRUPTED)
    finally:
        # Every file is closed by now, so Python's last collections would be time lost.
        gc.freeze()
