import pytest

from rimhook.cli.program import execute


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs a command line in this process, in an empty folder, for its status and output."""
    monkeypatch.chdir(tmp_path)

    def call(*words):
        status = execute(words[0].split() if len(words) == 1 else words)
        return status, *capsys.readouterr()

    return call
