"""What the docs show must run, and print what they say it prints."""

import re
import shlex

import pytest

from service.cli.main import run
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [
        block
        for page in PAGES
        for block in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.S)
    ]


@pytest.mark.parametrize(
    "block", [b for b in blocks("console") if b.startswith("$ .venv/bin/hogsag")]
)
def test_a_worked_answer(block, capsys):
    command, printed = block.split("\n", 1)
    assert run(shlex.split(command)[2:]) == 0
    assert capsys.readouterr().out.startswith(printed)


@pytest.mark.slow
@pytest.mark.parametrize("block", [b for b in blocks("sh") if b.startswith("hogsag")])
def test_a_run_of_commands(block, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ships").symlink_to(ROOT / "ships")
    assert [run(shlex.split(line)[1:]) for line in block.splitlines()] == [0] * block.count("\n")


@pytest.mark.parametrize("block", blocks("python"))
def test_a_script(block):
    names = {}
    exec(block, names)
    assert {"answer", "sigma"} & set(names)


def test_links_lead_somewhere():
    links = [
        (page, link) for page in PAGES for link in re.findall(r"\]\(([^):#]+)", page.read_text())
    ]
    assert links
    assert [link for page, link in links if not (page.parent / link).exists()] == []
