"""The one road from source to placed glyphs: read, lay out, ship."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from . import limits
from .boxes import Box
from .errors import EqnboxError, LimitExceeded, NeedsDrawing, Problem, Span, together
from .layout import set_formula
from .options import Options
from .ship import Page
from .syntax import tex
from .syntax.detect import detect
from .syntax.mistakes import NeedsLargeStack
from .syntax.reading import Reading
from .syntax.source import Source
from .syntax.tex import State as TexState
from .tree import BASE_SIZE, immutable

if TYPE_CHECKING:
    from .syntax.eqn import Definitions

_NAMES = {"tex": "LaTeX", "eqn": "eqn", "box": "the box grammar", "mathml": "MathML"}


class Memory(NamedTuple):
    """What a document's earlier formulas leave to its later ones. It is replaced, never changed."""

    tex: TexState | None = None
    eqn: Definitions | None = None
    mark: float | None = None


@immutable
class Result:
    """A formula that has been set, and what it leaves to the next."""

    source: Source
    syntax: str
    display: bool
    reading: Reading
    page: Page
    errors: tuple[EqnboxError, ...]
    warnings: tuple[EqnboxError, ...]
    memory: Memory


def run(typed: str, options: Options, memory: Memory) -> Result:
    """Typeset one formula. Its mistakes are returned; only a passed limit is raised."""
    if len(typed) > limits.SOURCE_LENGTH:
        message = f"the formula is longer than {limits.SOURCE_LENGTH:,} characters"
        raise EqnboxError(message, "split it", typed, (limits.SOURCE_LENGTH, len(typed)))
    source = Source(typed)
    syntax = detect(source.text) if options.syntax == "auto" else options.syntax
    if syntax == "mathml":
        source = Source(typed, verbatim=True)
    try:
        if syntax == "tex":
            reading, memory = _read_tex(source.text, None, options, memory)
        else:
            reading, memory = _read_rarer(source, syntax, options, memory)
        display = options.display if reading.display is None else reading.display
        scale = options.size / BASE_SIZE
        width = options.max_width and options.max_width / scale
        tree, fonts = reading.tree, options.fonts()
        if syntax == "text":
            from .layout.paragraph import set_text

            box = set_text(tree, fonts, width)
        else:
            box = set_formula(tree, fonts, display, width, syntax == "box")
        page = Page(box, scale)
        if page.marks:
            page, memory = _line_up(page, memory)
    except LimitExceeded as limit:
        raise together(_errors([limit], source, syntax, options)) from None
    except NeedsLargeStack:
        from .stack import on_large_stack

        return on_large_stack(partial(run, typed, options, memory))
    except RecursionError:
        # Within the limit on nesting, this takes a caller whose own stack is nearly full.
        too_deep = Problem("the formula is nested too deeply", (0, len(source.text)))
        raise together(_errors([too_deep], source, syntax, options)) from None
    errors: tuple[EqnboxError, ...] = ()
    warnings: tuple[EqnboxError, ...] = ()
    if reading.problems or page.faults:
        errors = _errors([*reading.problems, *page.faults], source, syntax, options)
    if reading.warnings:
        warnings = tuple(_located(warning, source) for warning in reading.warnings)
    return Result(source, syntax, display, reading, page, errors, warnings, memory)


def _read_rarer(
    source: Source, syntax: str, options: Options, memory: Memory
) -> tuple[Reading, Memory]:
    """These readers are imported when their syntax is first met."""
    text = source.text
    if syntax == "text":
        return _read_text(source, options, memory)
    if syntax == "eqn":
        from .syntax import eqn

        reading, definitions = eqn.read(text, memory.eqn)
        return reading, memory._replace(eqn=definitions)
    if syntax == "mathml":
        from .syntax import mathml

        return mathml.read(text, options.display), memory
    from .syntax import box

    return box.read(text), memory


def _read_tex(
    text: str, within: Span | None, options: Options, memory: Memory
) -> tuple[Reading, Memory]:
    reading, state = tex.read(
        text,
        memory.tex,
        options.macros,
        options.packages,
        options.numbered,
        options.references,
        within,
    )
    return reading, memory if state is memory.tex else memory._replace(tex=state)


def _read_text(source: Source, options: Options, memory: Memory) -> tuple[Reading, Memory]:
    from .syntax import prose

    references = dict(options.references or {})
    options = options._replace(references=references)

    def read_math(span: Span) -> Reading:
        nonlocal memory
        reading, memory = _read_tex(source.text, span, options, memory)
        references.update(reading.labels)
        return reading

    reading = prose.read(source, read_math)
    return reading, memory


def _line_up(page: Page, memory: Memory) -> tuple[Page, Memory]:
    """Remember where `mark` is, or indent the formula until `lineup` is there."""
    x, mark = page.marks[0]
    if not mark.lineup:
        return page, memory._replace(mark=x)
    box, indent = page.box, max(0.0, (memory.mark or 0.0) - x)
    placed = [(indent, 0.0, box)]
    indented = Box(box.span, box.size, indent + box.width, box.height, box.depth, placed)
    return Page(indented, page.scale), memory


def _errors(
    problems: Sequence[Problem], source: Source, syntax: str, options: Options
) -> tuple[EqnboxError, ...]:
    distinct = {(problem.span, problem.message): problem for problem in problems}
    in_order = sorted(distinct.values(), key=lambda problem: problem.span[0])
    assumed = f" (read as {_NAMES[syntax]})" if options.syntax == "auto" else ""
    return tuple(_located(problem, source, assumed) for problem in in_order[: limits.PROBLEMS])


def _located(problem: Problem, source: Source, note: str = "") -> EqnboxError:
    span = source.typed_span(problem.span)
    message, drawing = problem.message + note, isinstance(problem, NeedsDrawing)
    return EqnboxError(message, problem.hint, source.typed, span, needs_drawing=drawing)
