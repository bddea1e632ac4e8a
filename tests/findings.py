"""What the tests of the finders share."""

from eqnbox.documents.found import Found
from eqnbox.errors import Problem


def formulas(findings):
    return [each for each in findings if isinstance(each, Found)]


def sources(findings):
    return [each.source.strip() for each in formulas(findings)]


def problems(findings, text):
    """Each mistake of the document, with what it points at."""
    return [(each.message, text[slice(*each.span)]) for each in findings if type(each) is Problem]


def written(found, part, text):
    """The offset and the text of what the document has for a part of a formula's source."""
    at = found.source.index(part)
    start, end = found.place((at, at + len(part)))
    return start, text[start:end]
