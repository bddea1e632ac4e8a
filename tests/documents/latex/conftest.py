from pathlib import Path

import pytest

import eqnbox


@pytest.fixture
def project(tmp_path, monkeypatch):
    """Write files, and return the equations of the first, or of the one that is named."""
    (tmp_path / "project/.git").mkdir(parents=True)
    monkeypatch.chdir(tmp_path / "project")

    def read(files, name=None, **options):
        for path, text in files.items():
            Path(path).parent.mkdir(parents=True, exist_ok=True)
            Path(path).write_text(text, "utf-8")
        return list(eqnbox.read_document(name or next(iter(files)), **options))

    return read


@pytest.fixture
def document():
    def whole(body, preamble="", kind="article"):
        return (
            f"\\documentclass{{{kind}}}{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
        )

    return whole


@pytest.fixture
def paper(project, document):
    """The equations of one file, whose body begins on line 3."""
    return lambda *parts, **options: project({"a.tex": document(*parts)}, **options)
