from eqnbox.documents.sequence import Sequence, Snippet

SOURCES = r"\eqref{late}", r"\eqref{none}", r"x \label{late}"


def settings(**how):
    snippets = [Snippet(source, display=True) for source in SOURCES]
    return list(Sequence({"numbering": True}, **how).settings(snippets))


def test_a_later_label_is_found_and_a_missing_one_is_a_mistake():
    late, none, _ = settings()
    assert "(1)" in late.formula.mathml() and not late.errors
    assert [error.message for error in none.errors] == ["no equation has the label 'none'"]


def test_checking_finds_the_same_mistakes_and_keeps_no_boxes():
    checked = settings(only_checked=True)
    assert [(each.formula, len(each.errors)) for each in checked] == [(None, n) for n in (0, 1, 0)]
