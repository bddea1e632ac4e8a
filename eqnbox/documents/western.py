"""Whether bytes that are not UTF-8 can be trusted to be Windows-1252 or Latin-1.

Any bytes decode in those, so the test is whether the result looks like a Western language.
Cyrillic reads as "Ïðèâåò", Greek letters in a formula as "á + â", and UTF-8 as "cafÃ©".
"""

from __future__ import annotations

import re

_SMALL = "ß-öø-ÿœšž"
_CAPITAL = "À-ÖØ-ÞŒŠŽŸ"
_ACCENTED = f"[{_SMALL}{_CAPITAL}]"
_LETTER = f"[A-Za-z{_SMALL}{_CAPITAL}]"
_HIGH = r"[^\x00-\x7f\xa0]"
_TRAIL = "[\xa0-\xbf\ufffd€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]"
_RARE = "[ƒ†‡ˆ‰¤¦¨¬¯¸˜]"

_NEVER_WESTERN = re.compile(
    "|".join(
        (
            "\ufffd",  # a byte that Windows-1252 leaves undefined
            f"[ÂÃÎÏÐÑ]{_TRAIL}|[âð]{_TRAIL}{{2}}",  # UTF-8, in a file that mixes encodings
            f"{_HIGH}{{5}}|{_ACCENTED}{{4}}",  # another alphabet, or two bytes a character
            f"{_RARE}{_HIGH}|{_HIGH}{_RARE}|ƒ[A-Za-z]ƒ",  # Chinese, Japanese or Korean
            f"[a-z][£³¹¿][a-z]{{2}}|[a-z]{{2}}[£³¹¿][a-z]|£{_ACCENTED}|[a-z]Ÿ",  # Polish
            "[a-z]ì[a-z]|ø[áíé]|[áí]ø",  # Czech
        )
    )
)
# A command's name ends at an accented letter, so it is no part of the word that follows.
_WORD = re.compile(rf"\\[A-Za-z]+|({_LETTER}+)")
# Of single letters, only Å (the unit), à and é: the others are Greek variables in Windows-1253.
_SHORT_WORDS = re.compile(
    "Å|[àéÀÉ]|(?i:às|år|är|ça|çà|d[àåéû]|é[lns]|[fgmnp]å|já|l[àáì]|né|où|[öø]l|s[åéìíó]|t[éú])"
)


def decode(block: bytes) -> str:
    """Windows-1252 agrees with Latin-1 on every printable character."""
    return block.decode("cp1252", "replace")


def first_doubt(text: str, *, is_vouched_for: bool) -> tuple[int, int] | None:
    """The span of something that a Western writer is unlikely to have typed.

    Text `is_vouched_for` if an earlier part of its file has passed.
    """
    if found := _NEVER_WESTERN.search(text):
        return found.span()
    if is_vouched_for:
        return None
    doubt = None
    for found in _WORD.finditer(text):
        word = found[1]
        if not word or word.isascii():
            continue
        if len(word) > 2 and 2 * sum(map(str.isascii, word)) >= len(word) - 1:
            # One clearly Western word vouches for the short ones, which could be anything.
            return None
        if not doubt and not _SHORT_WORDS.fullmatch(word):
            doubt = found.span()
    return doubt
