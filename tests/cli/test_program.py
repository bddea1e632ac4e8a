"""The program as a process: its streams, its terminal and its signals."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

import eqnbox

EQNBOX = [sys.executable, "-m", "eqnbox"]
ASCII = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX terminals and signals")


def process(*arguments, **how):
    how = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **how}
    return subprocess.run([*EQNBOX, *arguments], check=False, timeout=60, **how)


@contextmanager
def on_terminal(*arguments):
    """The running program, and a function that reads its screen up to some text or the end."""
    screen, terminal = os.openpty()
    # A job in the background ignores Ctrl-C, which its children would inherit.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    child = subprocess.Popen(
        [*EQNBOX, *arguments], stdout=terminal, stderr=terminal, start_new_session=True
    )
    signal.signal(signal.SIGINT, before)
    os.close(terminal)

    def read(until=None):
        seen = b""
        with suppress(OSError):
            while not (until and until in seen) and (more := os.read(screen, 4096)):
                seen += more
        return seen.decode()

    with child:
        try:
            yield child, read
        finally:
            child.kill()
            os.close(screen)


def test_version(run):
    assert (
        run("--version").out.decode().replace(" (compiled)", "") == f"eqnbox {eqnbox.__version__}\n"
    )


@pytest.mark.parametrize("command", [[], ["render"], ["check"]])
def test_help_has_examples(run, command):
    status, out, _ = run(*command, "--help")
    assert status == 0 and b"Examples:\n" in out and out.isascii()


def test_an_unknown_command_is_a_bad_call(run):
    assert run("draw", "x").status == 2


def test_one_svg_loads_nothing_that_it_does_not_need():
    command = [sys.executable, "-X", "importtime", "-m", "eqnbox", "render", "x^2", "-o", "x.svg"]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    loaded = {line.rpartition("|")[2].strip() for line in lines}
    assert "click" in loaded
    assert not loaded & {"PIL", "freetype", "multiprocessing", "sqlite3", "difflib"}
    assert "eqnbox.documents" not in loaded


def test_standard_input_may_hold_a_document(entries):
    process("render", "-i", "-", "-o", "out", input=".EQ\na\n.EN\n.EQ\nb\n.EN\n".encode("utf-16"))
    assert [entry["line"] for entry in entries()] == [1, 4]


@posix
def test_an_ascii_locale_reads_and_writes_utf8():
    result = process("render", "α", "--format", "mml", env=ASCII)
    assert result.stdout.decode().strip() == eqnbox.typeset("α").mathml()


@posix
def test_an_ascii_terminal_keeps_the_caret_in_place():
    assert b"  ?+\\foo\n    ^^^^\n" in process("check", r"α+\foo", env=ASCII).stderr


@posix
def test_an_ascii_locale_can_write_any_name(write):
    batch = write("a.jsonl", [{"src": "x", "name": "é"}])
    process("render", "-i", batch, "-o", "out", env=ASCII)
    assert "é.svg".encode() in os.listdir(b"out")


@posix
def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    result = process("render", "x", stdout=writer)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_one_clear_line():
    with open("/dev/full", "wb") as full:
        result = process("render", "x", stdout=full)
    assert result.returncode == 2
    assert result.stderr == b"eqnbox: cannot write standard output: No space left on device\n"
    with open("/dev/full", "wb") as full:
        assert process("--help", stdout=full).stderr.count(b"\n") == 1


@posix
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_failed_write_leaves_the_old_files(write, files, jobs):
    import resource

    os.mkdir("out")
    write("out/0001.svg", "old")
    write("out/index.json", "old")
    result = process(
        *("render", "--lines", "-i", write("a.txt", "xyz\n"), "-o", "out", "-j", jobs),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)),
        env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1"},
    )
    assert result.returncode == 2 and result.stderr.startswith(b"eqnbox: cannot write out/0001.svg")
    assert files() == {"0001.svg": b"old", "index.json": b"old"}


@posix
def test_a_terminal_is_sent_no_binary():
    with on_terminal("render", "x", "--format", "png") as (child, read):
        assert "Add -o formula.png" in read() and child.wait() == 2


@posix
@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize(
    ("send", "number", "status"), [("killpg", "SIGINT", 130), ("kill", "SIGTERM", 143)]
)
def test_a_signal_ends_a_batch_quietly_with_whole_files(write, jobs, send, number, status):
    batch = write("a.txt", "x^2\n" * 200_000)
    with on_terminal("render", "--lines", "-i", batch, "-o", "out", "-j", jobs) as (child, read):
        assert "of 200,000" in read(until=b"left")
        getattr(os, send)(child.pid, getattr(signal, number))
        assert "\n" not in read() and child.wait() == status
    whole = eqnbox.typeset("x^2").svg()
    assert {path.read_text() for path in Path("out").iterdir()} == {whole}


@posix
def test_a_terminal_gets_a_hint_after_the_svg():
    with on_terminal("render", "x") as (child, read):
        assert "</svg>\r\nhint: " in read() and child.wait() == 0


@posix
def test_check_ends_with_a_count_on_a_terminal(write):
    names = write("a.md", r"$x$ $\farc$"), write("b.md", r"$$\begin{tikzcd}A\end{tikzcd}$$")
    with on_terminal("check", *names) as (_, read):
        assert read().endswith("3 formulas in 2 files: 1 mistake, 1 skipped\r\n")


def test_standard_input_may_hold_a_latex_document():
    text = b"\\documentclass{article}\n\\begin{document}\n$\\farc$\n\\end{document}\n"
    assert process("check", "-", input=text).stderr.startswith(b"<stdin>:3:2: ")
