"""The numbers of sections, floats, theorems and equations, as the standard classes give them."""

from __future__ import annotations

import re

from ...syntax.tex import State
from ..sequence import UNKNOWN, Sequence

SECTIONS = ("chapter", "section", "subsection", "subsubsection")

_SHOWN = re.compile(r"\\(arabic|alph|Alph|roman|Roman) *\{(\w+)\}|\\the([A-Za-z]+) *|[{}]")
_OWN_NUMBER = re.compile(r"\\arabic *\{equation\}$")
_ROMAN = ((100, "c"), (90, "xc"), (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"))
_DEEPEST = 6
_LONGEST = 60


class Counters:
    """The equation counter lives in the sequence, since each formula steps it."""

    def __init__(self, sequence: Sequence) -> None:
        self._sequence = sequence
        self._values: dict[str, int] = {}
        self._forms: dict[str, str] = {}
        self._resets: dict[str, set[str]] = {}
        self._outer_number: int | None = None
        self._has_chapters = False
        self.theorems: dict[str, str] = {}
        """The counter of each environment that `\\newtheorem` made."""
        self._change(grouped=True)
        self.number_within("subsection", "section")
        self.number_within("subsubsection", "subsection")

    def number_within(self, counter: str, outer: str, *, shown: bool = True) -> None:
        self._resets.setdefault(outer, set()).add(counter)
        if shown:
            self.set_form(counter, rf"\the{outer}.\arabic{{{counter}}}")

    def number_without(self, counter: str, outer: str) -> None:
        self._resets.get(outer, set()).discard(counter)
        self.set_form(counter, rf"\arabic{{{counter}}}")

    def use_chapters(self) -> None:
        """As the classes book and report begin. What the author has chosen stays."""
        if not self._has_chapters:
            self._has_chapters = True
            for counter in ("section", "equation", "figure", "table"):
                if counter not in self._forms:
                    self.number_within(counter, "chapter")

    def set_form(self, counter: str, form: str) -> None:
        """`form` is the body of `\\thecounter`."""
        self._forms[counter] = form.strip()[: 4 * _LONGEST]
        self._update_prefix()

    def value(self, counter: str) -> int:
        return self._state.last_number if counter == "equation" else self._values.get(counter, 0)

    def set(self, counter: str, value: int) -> None:
        if counter == "equation":
            self._change(last_number=value)
        else:
            self._values[counter] = value
            self._update_prefix()

    def step(self, counter: str) -> str:
        """Count one more, and return the number as it is printed."""
        inner, pending = {counter}, [counter]
        while pending:
            for each in self._resets.get(pending.pop(), set()) - inner:
                inner.add(each)
                pending.append(each)
                self.set(each, 0)
        self.set(counter, self.value(counter) + 1)
        return self._printed(rf"\the{counter}")

    def begin_appendix(self) -> None:
        top = "chapter" if self._has_chapters else "section"
        self._values[top] = 0
        self.set_form(top, rf"\Alph{{{top}}}")

    def begin_subequations(self) -> str:
        number = self.step("equation")
        self._outer_number = self.value("equation")
        self._change(last_number=0, prefix=number, lettered=True)
        return number

    def end_subequations(self) -> None:
        if self._outer_number is not None:
            self._change(last_number=self._outer_number, lettered=False)
            self._outer_number = None
            self._update_prefix()

    @property
    def _state(self) -> State:
        return self._sequence.memory.tex or State()

    def _change(self, **fields: object) -> None:
        state = self._state._replace(**fields)  # type: ignore[arg-type]
        self._sequence.memory = self._sequence.memory._replace(tex=state)

    def _update_prefix(self) -> None:
        if self._outer_number is None:
            prefix, is_plain = _OWN_NUMBER.subn("", self._forms.get("equation", ""))
            printed = self._printed(prefix) if is_plain else ""
            # LaTeX leaves out the chapter until there is one.
            is_early = prefix == r"\thechapter." and printed == "0."
            self._change(prefix="" if is_early or printed == UNKNOWN else printed)

    def _printed(self, form: str) -> str:
        for _ in range(_DEEPEST):
            form = _SHOWN.sub(self._one_step, form[: 4 * _LONGEST])
        return UNKNOWN if "\\" in form or len(form) > _LONGEST else form

    def _one_step(self, found: re.Match[str]) -> str:
        if found[3]:
            return self._forms.get(found[3], rf"\arabic{{{found[3]}}}")
        return _numeral(found[1], self.value(found[2])) if found[1] else ""


def _numeral(style: str, value: int) -> str:
    if style.lower() == "alph" and 1 <= value <= 26:
        letters = chr(ord("a") + value - 1)
    elif style.lower() == "roman" and 1 <= value < 400:
        letters = ""
        for worth, sign in (*_ROMAN, (1, "i")):
            times, value = divmod(value, worth)
            letters += sign * times
    else:
        return str(value)
    return letters.upper() if style[0].isupper() else letters
