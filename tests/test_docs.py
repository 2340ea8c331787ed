"""The examples in docstrings, in the manual and in examples/ all run, and print what they show."""

import doctest
import importlib
import pkgutil
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import rimhook
from rimhook.cli.program import execute

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def check(tests):
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    assert not any(runner.run(test).failed for test in tests)


def test_docstrings():
    names = (module.name for module in pkgutil.walk_packages(rimhook.__path__, "rimhook."))
    tests = []
    for module in map(importlib.import_module, names):
        # The public classes name `rimhook` as their module, so they are found by their source.
        for match in re.finditer(r'"""(.*?)"""', Path(module.__file__).read_text("latin-1"), re.S):
            if ">>> " in match[1] and module.__file__.endswith(".py"):
                text = match[1].encode("latin-1").decode()
                tests.append(
                    doctest.DocTestParser().get_doctest(
                        text, dict(vars(module)), module.__name__, None, 0
                    )
                )
    assert len(tests) > 80
    check(tests)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_pages(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = page.read_text()
    for link in re.findall(r"\]\(([^)#]+\.(?:md|png|py))", text):
        assert (page.parent / link).exists()
    python = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.S))
    check([doctest.DocTestParser().get_doctest(python, {}, page.name, str(page), 0)])
    for block in re.findall(r"```console\n(.*?)```", text, re.S):
        for command, shown in re.findall(r"^\$ rimhook (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            execute(shlex.split(command))
            assert "".join(capsys.readouterr()) == shown


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("random_walk", "316,234,143,225 matchings"),
        ("haar_integral", "3/(d**2 + 2*d)"),
        ("foulkes", "a = 6, b = 7: "),
        ("saxl", "17,977 of the 17,977 shapes"),
        ("second_eigenvalue", "n = 20: holds in all 385 columns"),
    ],
)
def test_example_scripts(name, expected):
    command = [sys.executable, ROOT / "examples" / f"{name}.py"]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert expected in printed
    assert "fails" not in printed
