"""The examples in the released manual, docstrings and help pages print what they did then."""

import doctest

import pytest
from released.samples import command, exports, recorded

EXAMPLES = recorded("examples")


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("title", EXAMPLES["python"])
def test_python(title):
    example = EXAMPLES["python"][title]
    names = {name: x for module in example["modules"] for name, x in exports(module).items()}
    test = doctest.DocTestParser().get_doctest("\n".join(example["lines"]), names, title, None, 0)
    result = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(test)
    assert result.attempted
    assert not result.failed


@pytest.mark.parametrize("title", EXAMPLES["console"])
def test_console(title):
    for example in EXAMPLES["console"][title]:
        assert command(example["line"]) == (example["status"], example["shown"]), example["line"]
