import errno
import os
import subprocess
import sys

import pytest

from eqnbox import files
from eqnbox.files import replacing

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files")


def write(path, data=b"new"):
    with replacing(path) as file:
        file.write(data)


@pytest.fixture
def old(tmp_path):
    (tmp_path / "é e.svg").write_bytes(b"old")
    return tmp_path / "é e.svg"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_new_file_replaces_the_old(old):
    write(old)
    assert contents(old.parent) == {old.name: b"new"}


@pytest.mark.parametrize("failure", [KeyboardInterrupt, ValueError])
def test_a_failure_halfway_leaves_the_old_file_alone(old, failure):
    with pytest.raises(failure), replacing(old) as file:
        file.write(b"half")
        file.flush()
        raise failure
    assert contents(old.parent) == {old.name: b"old"}


@posix
def test_running_out_of_space_leaves_the_old_file_and_names_it(old):
    script = (
        "import resource, sys; from eqnbox.files import replacing\n"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))\n"
        "try:\n"
        "    with replacing(sys.argv[1]) as file: file.write(bytes(100))\n"
        "except OSError as error: print(error.errno, error.filename == sys.argv[1])"
    )
    said = subprocess.check_output([sys.executable, "-B", "-c", script, old], text=True)
    assert said.split() == [str(errno.EFBIG), "True"]
    assert contents(old.parent) == {old.name: b"old"}


def test_a_missing_folder_is_reported_with_the_callers_name(tmp_path):
    with pytest.raises(FileNotFoundError) as caught:
        write(tmp_path / "no" / "e.svg")
    assert caught.value.filename == str(tmp_path / "no" / "e.svg")


def test_a_name_may_be_as_long_as_the_system_allows(tmp_path):
    write(tmp_path / ("e" * 255))
    assert contents(tmp_path) == {"e" * 255: b"new"}


@posix
def test_a_new_file_gets_the_usual_permissions_and_an_old_one_keeps_its_own(old):
    write(old.with_name("new"))
    assert old.with_name("new").stat().st_mode == old.stat().st_mode
    old.chmod(0o640)
    write(old)
    assert old.stat().st_mode & 0o777 == 0o640


@posix
def test_a_link_stays_a_link(old):
    link = old.with_name("link")
    link.symlink_to(old.name)
    write(link)
    assert link.is_symlink() and old.read_bytes() == b"new"


@posix
def test_a_pipe_is_written_to(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write(tmp_path / "pipe")
        assert reader.read() == b"new"


@posix
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1"])
def test_standard_output_is_continued_in_order(old, name):
    script = (
        "from eqnbox.files import replacing; print(end='1')\n"
        f"with replacing({name!r}) as file: file.write(b'2')\n"
        "print(end='3')"
    )
    with old.open("ab") as appended:
        subprocess.run([sys.executable, "-c", script], stdout=appended, check=True)
    assert old.read_bytes() == b"old123"


def test_data_that_the_system_takes_in_parts_is_written_whole(old, monkeypatch):
    real = os.write
    monkeypatch.setattr(os, "write", lambda descriptor, data: real(descriptor, data[:2]))
    files.write(old, b"abcde")
    assert contents(old.parent) == {old.name: b"abcde"}
