"""The command line: options in, the API and `documents` called, results out.

`program` finds the subcommand in `commands`. That takes its `options` and its `inputs` (a formula,
the `paths` of documents, or a `batch`), has them set as `outcomes`, perhaps in several `jobs`, and
writes one `output` or a `folder`. All that it says goes through `tally` and `terminal`.
"""

from __future__ import annotations

import gc
import sys

# More than start-up allocates, so that no time goes on searching new modules for garbage.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def main() -> None:
    """Run `eqnbox` as the whole of this process, and exit with its status."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        # Imported here, so that Ctrl-C is quiet from the first moment.
        from .program import program

        # On Windows click would take `$$x^2$$`, `~x` and `m*` for a variable, a home and files.
        program.main(prog_name="eqnbox", windows_expand_args=False)
    except KeyboardInterrupt:
        from .terminal import Status

        sys.exit(Status.INTERRUPTED)
    finally:
        # Every file is closed by now, so Python's last collections would be time lost.
        gc.freeze()
