"""Whether two dollars in running text hold a formula, or are prices or a shell's variables."""

from __future__ import annotations

import re

_MATH_SIGN = re.compile(r"\\[A-Za-z]|[_^=]")
_PLAIN_WORD = re.compile(r"(?<![^\W\d])[^\W\d]{2,}")
_AMOUNT = re.compile(r"\d[\d,.]*[kKmMbB]?(?:[ ,;)/]|$)")
_VARIABLE = re.compile(r"(?:[A-Za-z_]\w+|\{\w+\}|\(\w+\))[\w./-]*")
_CAPITALS = re.compile(r"[{(]?[A-Z][A-Z_]+")


def is_prose(text: str, start: int, end: int, dollars: str, *, loose: bool) -> bool:
    """`text[start:end]` has `dollars` on each side.

    If `loose`, `$ x $` and `$\\sim$5` are math, as in MathJax.
    """
    body = text[start:end]
    opener, closed = start - len(dollars), end + len(dollars)
    before, after = text[max(0, opener - 1) : opener], text[closed : closed + 3]
    if not body.strip() or (body[0].isdigit() and after[:1].isdigit()):
        return True
    if dollars == "$$":
        return False
    # Pandoc's rule: no blank inside either dollar, and no digit after the second.
    ends_in_blank = body[-1].isspace() and not body.endswith("\\ ")
    breaks_rule = body[0].isspace() or ends_in_blank or after[:1].isdigit()
    if breaks_rule and not (loose and _looks_like_math(body, after)):
        return True
    return _is_money(before, body, after) or _is_shell(body, after)


def _looks_like_math(body: str, after: str) -> bool:
    # After a price, a dollar that touches only what follows it opens the next formula.
    if _AMOUNT.match(body) and body[-1].isspace() and re.match(r"[^\W\d]|\\", after):
        return False
    if _MATH_SIGN.search(body):
        return True
    is_lopsided = body[0].isspace() != body[-1].isspace()
    return not _PLAIN_WORD.search(body) and not (is_lopsided and _AMOUNT.match(body.lstrip()))


def _is_money(before: str, body: str, after: str) -> bool:
    """As in `US$5 or A$ 7`, `5$/kg or 6$/kg`, and `cost ($) and tax ($)`."""
    if before + body[0] in ("()", "[]", '""', "''", "“”"):
        return True
    if _MATH_SIGN.search(body):
        return False
    if before.isdigit() and body[-1].isdigit() and body[0] in ",./;)":
        return True
    if not _AMOUNT.match(body) or " " not in body:
        return False
    words = len(_PLAIN_WORD.findall(body))
    has_currency = "A" <= before <= "Z" or (body[-1].isupper() and after[1:2].isdigit())
    return words >= 3 or (words > 0 and has_currency)


def _is_shell(body: str, after: str) -> bool:
    """As in `$HOME/$USER` and `${a}:${b}`, where the second dollar begins another variable."""
    if not re.match(r"[A-Za-z_{(]", after) or len(body) > 80:
        return False
    if body.endswith(("/", ":", "_", ".", ";", "->")):
        return bool(_VARIABLE.fullmatch(body.rstrip(":;>")))
    return bool(_CAPITALS.match(body) and _CAPITALS.match(after) and "\\" not in body)
