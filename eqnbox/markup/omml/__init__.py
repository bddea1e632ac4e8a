"""Office Math (ECMA-376, part 1, 22.1): the equations of Word and PowerPoint, from the tree."""

from __future__ import annotations

import warnings

from ...errors import EqnboxError, LimitExceeded
from ...syntax.source import Source
from ...tree import DISPLAY, TEXT, Node
from . import shapes, tables
from .rows import row
from .runs import written
from .style import Style

# Importing a module registers its writers.
_WRITERS = shapes, tables
_NAMESPACES = (
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
)
_CALLER_OF_FORMULA = 3


def omml(tree: Node, *, display: bool, source: Source, size: float) -> str:
    """The equation takes the size of its paragraph. `size` is what `\\large` and others scale."""
    level = DISPLAY if display else TEXT
    style = Style({}, size, level, level)
    try:
        body = written(row((tree,), style))
    except LimitExceeded as limit:
        span = source.typed_span(limit.span)
        raise EqnboxError(limit.message, limit.hint, source.typed, span) from None
    for message, span in style.losses.items():
        loss = EqnboxError(message, None, source.typed, source.typed_span(span))
        warnings.warn(loss.report(), stacklevel=_CALLER_OF_FORMULA)
    if display:
        return f"<m:oMathPara {_NAMESPACES}><m:oMath>{body}</m:oMath></m:oMathPara>"
    return f"<m:oMath {_NAMESPACES}>{body}</m:oMath>"
