import runpy
from pathlib import Path

EXAMPLE = Path(__file__).parents[2] / "examples/first_steps.py"


def test_it_sets_the_same_formula_from_latex_and_eqn(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(EXAMPLE)
    printed = capsys.readouterr().out
    assert [line[:3] for line in printed.splitlines()[:3]] == ["tex", "eqn", "box"]
    assert r"did you mean \frac?" in printed
    assert Path("tex.png").read_bytes() == Path("eqn.png").read_bytes()
