import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_example_prints_what_the_page_says(monkeypatch, capsys):
    code, printed = re.findall(r"```\w+\n(.*?)```", (ROOT / "docs" / "diagnosis.md").read_text(encoding="utf-8"), re.S)
    monkeypatch.chdir(ROOT)
    exec(code, {})
    assert capsys.readouterr().out == printed
