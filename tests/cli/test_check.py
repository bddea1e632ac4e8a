import os

import pytest


def test_a_good_formula_passes_in_silence(run):
    assert run("check", "-x^2") == (0, b"", "")


def test_every_independent_mistake_is_reported(run):
    status, _, err = run("check", r"\foo + \baz")
    assert status == 1 and "1:1: " in err and "1:8: " in err


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_batch_gets_the_messages_of_render_and_no_files(run, write, jobs):
    batch = write("a.jsonl", [{"src": r"\foo"}, {"src": "x"}, {"src": "y", "name": "../y"}])
    checked = run("check", "-i", batch, "--jobs", jobs)
    assert os.listdir() == [batch] and checked.status == 1
    assert checked == run("render", "-i", batch, "-o", "out")


def test_a_documents_mistake_has_its_line_in_the_document(run, write):
    assert run("check", "-i", write("a.ms", "text\n.EQ\nx\n{ y\n.EN\n")).err.startswith(
        "a.ms:4:1: "
    )
