import json
from pathlib import Path
from typing import NamedTuple

import pytest

from eqnbox.cli.program import program


class Run(NamedTuple):
    status: int
    out: bytes
    err: str


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def run(capfdbinary):
    """Call the command line in this process."""

    def call(*arguments):
        with pytest.raises(SystemExit) as ending:
            program.main(arguments, prog_name="eqnbox")
        out, err = capfdbinary.readouterr()
        return Run(ending.value.code, out, err.decode())

    return call


@pytest.fixture
def write():
    """Make a file of bytes, of text, or of JSON rows, and return its name."""

    def make(name, contents):
        if isinstance(contents, list):
            contents = "".join(json.dumps(row) + "\n" for row in contents)
        Path(name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return name

    return make


@pytest.fixture
def entries():
    return lambda folder="out": json.loads(Path(folder, "index.json").read_bytes())["equations"]


@pytest.fixture
def files():
    return lambda folder="out": {path.name: path.read_bytes() for path in Path(folder).iterdir()}
