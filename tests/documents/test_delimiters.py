import re

from eqnbox.documents.delimiters import Ahead


class Counting:
    def __init__(self, pattern):
        self.pattern, self.searches = re.compile(pattern), 0

    def search(self, text, start):
        self.searches += 1
        return self.pattern.search(text, start)


def test_looking_ahead_searches_once_for_each_match_and_once_in_vain():
    ahead, closer = Ahead("((( ) ((("), Counting(r"\)")
    assert [ahead.start(closer, start) for start in range(9)] == [4] * 5 + [9] * 4
    assert closer.searches == 2
    assert ahead.start(closer, 0) == 4
