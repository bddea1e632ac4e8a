import pytest

TESTS = """
import eqnbox, pytest

def test_named(eqnbox_golden):
    eqnbox_golden(eqnbox.typeset("{source}"), "named")

def test_twice(eqnbox_golden):
    eqnbox_golden(eqnbox.typeset("a").png())
    eqnbox_golden(eqnbox.typeset("b").image())

@pytest.mark.parametrize("source", ["x^2", "x+2", "X^2", "../x"])
def test_each(eqnbox_golden, source):
    eqnbox_golden(eqnbox.typeset(source))
"""


@pytest.fixture
def run(pytester, monkeypatch):
    monkeypatch.setenv("PYTEST_ADDOPTS", "-p no:hypothesispytest")
    return lambda *flags: pytester.runpytest_subprocess(*flags).parseoutcomes()


def test_goldens_fail_while_missing_are_written_by_the_flag_and_then_hold(pytester, run):
    pytester.makepyfile(test_it=TESTS.format(source="x"))
    assert run() == {"failed": 6}
    assert run("--eqnbox-update") == {"passed": 6}
    stored = [path.relative_to(pytester.path).as_posix() for path in pytester.path.rglob("*.png")]
    assert len({name.lower() for name in stored}) == 7
    assert {"golden/named.png", "golden/test_it/test_twice.png"} < set(stored)
    pytester.makepyfile(test_it=TESTS.format(source="x+y"))
    assert run() == {"failed": 1, "passed": 5}


def test_pytest_starts_without_the_engine(pytester, run):
    pytester.makepyfile("""
        import sys

        def test_modules():
            loaded = {name for name in sys.modules if name.startswith(("eqnbox", "PIL", "uharf"))}
            assert loaded == {"eqnbox", "eqnbox.pytest_plugin"}
    """)
    assert run() == {"passed": 1}
