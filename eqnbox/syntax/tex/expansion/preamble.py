"""A preamble, style or class file: what defines things is run, and the rest is passed over."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Final

from .... import limits
from ....errors import LimitExceeded, Problem, Span, slips
from ..tokens import END, SPACE, Builtin, Token, is_command, spelled, trimmed
from . import expl3
from .conditionals import branch_end, doubt, looks_like_conditional, open_conditional
from .files import Files
from .macro import Macro
from .meanings import is_defined
from .predicates import run_all
from .primitives import run_primitive
from .quantities import register_key
from .stream import Stream, unclosed
from .table import ASSIGNMENTS, Malformed, close_scope, open_scope

_DEFINERS: Final = [name for name in ASSIGNMENTS if re.search("ommand$|ronment$|Operator", name)]
_CHECKED: Final = {*_DEFINERS, "\\def", "\\gdef", "\\edef", "\\xdef"}
_LIKE_A_DEFINER: Final = re.compile(
    r"\\(?:(?:re)?new|declare|provide|def|let|x?patch|x?(?:ap|pre)to|cs_(?:new|g?set)|font$"
    r"|chardef$)",
    re.IGNORECASE,
)
_LIKE_A_TEST: Final = re.compile(r"\\@?[iI]f..")
_BLANK_LINE: Final = re.compile(r".*\n(?:[ \t]*%.*\n)*[ \t]*\n")
_LEFT_TO_CLASSES: Final = frozenset(
    "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge cal mit".split()
)
_SWITCHES_FONT: Final = re.compile(r"\\(@x?set(font)?size|fontsize|@fontswitch)")
_IN_A_NUMBER: Final = (SPACE, *"=+-.,0123456789")
_BRACES: Final = frozenset({"}", "\\egroup"})
_OPENERS: Final = {"{": _BRACES, "\\bgroup": _BRACES, "\\begingroup": frozenset({"\\endgroup"})}
_CLOSERS: Final = _BRACES | {"\\endgroup"}
_MATH_ENVIRONMENTS: Final = re.compile(r"(equation|align|gather|displaymath|math)\*?")
_STATEMENTS_AT_THE_LIMIT: Final = 10
"""How many times the limits on expansion a whole preamble may use."""


class Preamble(Stream):
    """Its mistakes are those that LaTeX would stop at too. Any other waits for a formula."""

    def __init__(self, macros: Mapping[str, Macro]) -> None:
        Stream.__init__(self, "", (0, 0), [], macros)
        self.files = Files()
        self.in_expl3 = self.changes_categories = False
        self._faithful = True
        """Whether the present statement has met only what eqnbox understands."""
        self._spent = 0
        self._closers: dict[int, frozenset[str]] = {}
        """What ends the group that is open at each depth."""

    def run_setting(self, token: Token) -> bool:
        """Run a command that loads files, or sets something up for the reader or a package."""
        raise NotImplementedError

    # What is not understood

    def origin(self, span: Span) -> str:
        return self.files.origin(span)

    def not_understood(self, name: str, problem: Problem) -> None:
        self.charge(problem.span)
        flawed = Macro(("",), origin=self.origin(problem.span), flaw=problem.message)
        Stream.define(self, name, flawed)

    def undecided(self, test: Token, problem: Problem) -> None:
        self.charge(problem.span)
        self._faithful = False

    def runaway(self, opener: Token, closer: str, height: int) -> Problem:
        """The definitions after it are kept."""
        self.charge(opener[1], moved=len(self.tokens) - height)
        problem = unclosed(opener, closer)
        return Malformed(problem.message, problem.span, problem.hint) if closer == "}" else problem

    def until(self, closer: tuple[str, ...], opener: Token) -> list[Token]:
        """A macro may look for its delimiter in what an unknown command would have given. It must
        not find it many definitions later."""
        if opener[0] in self.macros:
            depth = 0
            for index in range(len(self.tokens) - 1, 0, -1):
                text = self.tokens[index][0]
                if depth < 0 or (depth == 0 and text == closer[0]):
                    break
                if depth == 0 and text in _DEFINERS:
                    raise self.runaway(opener, closer[0], index)
                depth += (text == "{") - (text == "}")
        return Stream.until(self, closer, opener)

    def raw_argument(self, owner: Token) -> list[Token]:
        """A blank line is TeX's `\\par`. Where a body was forgotten, that is taken for it."""
        text, span = self.peek()
        if text in _CHECKED and _BLANK_LINE.match(self.files.text((self.end, span[0]))):
            return []
        return Stream.raw_argument(self, owner)

    def define(self, name: str, macro: Macro, *, everywhere: bool = False) -> None:
        """What depends on a test that cannot be made may add a command, but change none."""
        if _restates_a_standard(name, macro):
            return
        if self.conditions and not macro.provided and (test := doubt(self)):
            before = self.macros.get(name)
            replaces = is_command(name) and is_defined(self, name) if before is None else True
            if replaces and not (before and before.same_as(macro)):
                macro = macro._replace(
                    flaw=f"it depends on {test[:40]}, which eqnbox cannot decide"
                )
        if self.in_expl3 and any(expl3.is_name(str(part)) for part in macro.body):
            macro = macro._replace(flaw=expl3.FLAW)
        Stream.define(self, name, macro, everywhere=everywhere)

    # Statements

    def run(self, tokens: list[Token]) -> None:
        """Run the tokens up to their end, or to `\\begin{document}`."""
        self.insert(tokens)
        while self.peek()[0] != END and not self.mistakes.full:
            token = self.tokens.pop()
            if len(self.tokens) < self.floor:
                self._next_statement()
            try:
                self._statement(token)
            except LimitExceeded as limit:
                if self._faithful and not doubt(self):
                    message = limit.message.replace("the formula", "this statement")
                    self.mistakes.error(message, limit.span, limit.hint)
                del self.tokens[self.floor :]
                self.conditions.clear()
            except Problem as problem:
                self._failed(token, problem)

    def insert(self, tokens: list[Token]) -> None:
        """Add to the source, which is all that lies below the floor."""
        self.tokens += reversed(tokens)
        self.floor = len(self.tokens)

    def _next_statement(self) -> None:
        """Each statement of the source may expand as much as a formula may."""
        self._spent += self.added + self.moved // _STATEMENTS_AT_THE_LIMIT
        if self._spent > (most := _STATEMENTS_AT_THE_LIMIT * limits.EXPANSION):
            raise LimitExceeded(
                f"the preamble expands to more than {most:,} tokens", self.tokens[-1][1]
            )
        self.added = self.moved = 0
        self.floor = len(self.tokens)
        self._faithful = True

    def _statement(self, token: Token) -> None:
        text = token[0]
        macro = None if type(text) is Builtin or not is_command(text) else self.macros.get(text)
        if macro and not macro.flaw:
            self.expand(macro, token)
            self.calls.clear()
        elif text in _OPENERS:
            open_scope(self, token)
            self._closers[len(self.scopes)] = _OPENERS[text]
        elif text in _CLOSERS:
            # The partner of a closer of the wrong kind was passed over with some other command.
            if text in self._closers.get(len(self.scopes), _CLOSERS):
                close_scope(self, token)
        elif text == "\\begin":
            self._environment(token)
        elif is_command(text) and (macro or not self._understood(token)):
            self._pass_over(token)

    def _understood(self, token: Token) -> bool:
        return token[0] == "\\relax" or run_primitive(self, token) or self.run_setting(token)

    def _failed(self, token: Token, problem: Problem) -> None:
        """Only a definition that stands in the source and is malformed there is a mistake."""
        if isinstance(problem, Malformed) and token[0] in _CHECKED and self._certain(token):
            self.mistakes.report(problem)
        self._faithful = False
        self._skip_arguments()

    def _certain(self, token: Token) -> bool:
        """Whether TeX would read the token just as it was read here."""
        as_written = self.files.text(token[1]) == token[0]
        return as_written and not (doubt(self) or self.changes_categories or self.in_expl3)

    def _environment(self, token: Token) -> None:
        """What one defines ends with it, so only the math around pasted definitions is entered."""
        name = self.raw_argument(token)
        if spelled(name).strip() == "document":
            del self.tokens[1:]
        elif not _MATH_ENVIRONMENTS.fullmatch(spelled(name)):
            closer = "\\end", "{", *(text for text, _ in name), "}"
            tokens = self.tokens
            ends = (n for n in range(len(tokens) - 1, 0, -1) if tokens[n][0] == "\\end")
            index = next((n for n in ends if self.matches(n, closer)), len(tokens))
            self.charge(token[1], moved=len(tokens) - index if index < len(tokens) else index)
            del tokens[index:]

    # The general rule for all other commands

    def _pass_over(self, token: Token) -> None:
        """A command's arguments are the groups and options after it, and a macro right after it."""
        text = token[0]
        self._faithful = False
        self.changes_categories |= text in ("\\catcode", "\\@makeother")
        if self.peek()[0] != "{" and self._opens_conditional(token):
            open_conditional(self, token, text[:])
            return
        subject = self._subject()
        if subject and not self.knows(text):
            self._check_definer(token, subject)
        if (
            self.peek()[0] in self.macros
            and self.files.text((token[1][1], self.peek()[1][0])) == ""
        ):
            self.take()
        groups = self._skip_arguments()
        if not groups:
            self._skip_operand()
        if _LIKE_A_TEST.match(text) and not self.knows(text):
            run_all(self, token, groups)

    def _opens_conditional(self, token: Token) -> bool:
        return looks_like_conditional(self, token[0]) and branch_end(self, token) is not None

    def _subject(self) -> str | None:
        """The command that is the next argument, after any star."""
        ahead = [text for text, _ in trimmed(self.tokens[:-8:-1]) if text not in ("", "*")]
        if ahead[0:3:2] == ["{", "}"]:
            ahead = ahead[1:]
        return ahead[0] if ahead and is_command(ahead[0]) and ahead[0] not in ASSIGNMENTS else None

    def _check_definer(self, token: Token, subject: str) -> None:
        """A command that may define another must not leave the built-in one to stand for it."""
        text = token[0]
        meant = next((name for name in _DEFINERS if _one_slip_apart(text, name)), None)
        if meant and self._certain(token):
            self.mistakes.error(f"{text} is not a definition", token[1], f"did you mean {meant}?")
        elif _LIKE_A_DEFINER.match(text) and re.fullmatch(r"\\[a-zA-Z@]+", subject):
            cause = expl3.FLAW if expl3.is_name(text) else f"eqnbox cannot run {text[:40]}"
            self.not_understood(subject[:], Problem(cause, token[1]))

    def _skip_arguments(self) -> list[list[Token]]:
        """Returns the groups."""
        groups = []
        while (opener := self.peek()[0]) in ("{", "[", "*"):
            index = self._closer_of(opener)
            if opener == "{":
                groups.append(self.tokens[-2:index:-1])
            del self.tokens[index:]
        return groups

    def _skip_operand(self) -> None:
        """In `\\leftmargin=2\\arraycolsep`, the length that eqnbox knows is read, and not set."""
        while self.tokens[-1][0] in _IN_A_NUMBER:
            self.tokens.pop()
        text = self.tokens[-1][0]
        if is_command(text) and register_key(self, text):
            following = self.tokens[-2][0]
            if following != "{" and following not in _IN_A_NUMBER:
                self.take()

    def _closer_of(self, opener: str) -> int:
        """An opener that nothing closes is its own closer, so that it swallows nothing."""
        tokens, depth = self.tokens, 0
        top = len(tokens) - 1
        for index in range(top, 0, -1) if opener != "*" else ():
            text = tokens[index][0]
            depth += (text == "{") - (text == "}")
            if depth == 0 and (opener == "{" or text == "]"):
                return index
            if depth < 0 or (depth == 0 and text in _DEFINERS):
                break
        else:
            self.charge(tokens[top][1], moved=top * (opener != "*"))
        return top


def _restates_a_standard(name: str, macro: Macro) -> bool:
    """A class must define `\\small`, `\\cal` and their kin. Here sizes follow `size`."""
    is_standard = name[1:] in _LEFT_TO_CLASSES
    return is_standard and any(_SWITCHES_FONT.fullmatch(str(part)) for part in macro.body)


def _one_slip_apart(typed: str, name: str) -> bool:
    """An x after the name is no slip: those commands are xargs'."""
    return abs(len(typed) - len(name)) <= 1 and slips(typed, name) == 1 and typed != name + "x"
