"""The shell, driven through a real terminal."""

import os
import time

import pexpect
import pytest
from support import PROGRAM

from rimhook.cli.catalogue import COMMANDS, OWN_COMMANDS
from rimhook.cli.completion import completions
from rimhook.cli.output import Destination
from rimhook.cli.session import Session


@pytest.fixture
def terminal(tmp_path):
    settings = {
        "RIMHOOK_HISTORY": str(tmp_path / "history"),
        "TERM": "xterm",
        "PROMPT_TOOLKIT_NO_CPR": "1",
    }
    environment = {k: x for k, x in os.environ.items() if k not in ("COLUMNS", "LINES")} | settings
    children = []

    def start(*words):
        options = {"cwd": tmp_path, "env": environment, "encoding": "utf-8", "timeout": 60}
        children.append(
            pexpect.spawn(PROGRAM[0], [*PROGRAM[1:], *words], dimensions=(40, 100), **options)
        )
        return children[-1]

    yield start
    for child in children:
        child.close(force=True)


def ask(shell, keys, answer):
    # The prompt switches bracketed paste on when it is ready for keys.
    shell.expect_exact("\x1b[?2004h")
    for key in keys.split("|"):
        shell.send(key)
        time.sleep(0.5 * key.endswith("\t"))
    shell.expect_exact(answer)


def test_a_session(terminal):
    shell = terminal("shell")
    ask(shell, "s[3](s[2])\r", "s[6] + s[4,2] + s[2,2,2]")
    ask(shell, "characters value\r", "\x1b[?2004l")
    ask(shell, "4,2,1\r", "\x1b[?2004l")
    ask(shell, "1^7\r", "35\r\n")
    ask(shell, "_ + nope\r", "  _ + nope\r\n      ^\r\n")
    ask(shell, "matchi\t| valen\t| 3,2\r", "160")
    ask(shell, "characters table 20\r", "Send it to a pipe")
    ask(shell, "help spin value\r", "Example: spin value 9,6 7,5,3")
    ask(shell, "unfinished|\x03", "\x1b[?2004l")
    ask(shell, "characters census 51\r", "Counting")
    shell.sendintr()
    shell.expect_exact("interrupted")
    ask(shell, "7 * 111\r", "777")
    ask(shell, "\x04", pexpect.EOF)
    assert shell.wait() == 0
    ask(terminal("shell"), "\x1b[A|\r", "777")


def test_a_statement_over_several_lines(terminal, tmp_path):
    (tmp_path / "my job.txt").write_text("6 * 111")
    shell = terminal("shell")
    for keys in ("(1000\r", "+ 200) +\r", "30 \\\r"):
        ask(shell, keys, "\x1b[?2004l")
    ask(shell, "+ 4\r", "1234\r\n")
    ask(shell, "+ 5\r", "read as a new statement")
    ask(shell, "s[2,\r", "\x1b[?2004l")
    ask(shell, "\x03", "\x1b[?2004l")
    ask(shell, "\x1b[200~4000\r  + 321\x1b[201~|\r", "4321\r\n")
    ask(shell, "s[2,\r", "\x1b[?2004l")
    ask(shell, "\x04", "ends too soon")
    ask(shell, "run my\t|\r", "666\r\n")


def test_it_asks_before_replacing_a_log(terminal, tmp_path):
    (tmp_path / "old.txt").write_text("mine")
    shell = terminal("shell")
    for reply, expected in (("n", "mine"), ("y", "> 1+1\n2\n")):
        ask(shell, "log old.txt\r", "\x1b[?2004l")
        ask(shell, f"{reply}\r", "\x1b[?2004l")
        ask(shell, "1+1\r", "2\r\n")
        assert (tmp_path / "old.txt").read_text() == expected


def test_ctrl_c_on_the_command_line(terminal):
    child = terminal("characters", "census", "51")
    child.expect_exact("Counting")
    child.sendintr()
    assert "Traceback" not in child.read()
    assert child.wait() == 130


def test_help_has_an_example_for_every_command(capsys):
    session = Session(Destination())
    for name in [*(f"{c.group} {c.name}" for c in COMMANDS), *OWN_COMMANDS]:
        session.execute(f"help {name}")
        assert f"Example: {name.strip()}" in capsys.readouterr().out


def test_completions():
    session = Session(Destination())
    session.execute("mine = s[2]")
    assert completions(session, "spin ta") == ("ta", ["table"])
    assert completions(session, "hecke table 4 --f") == ("--f", ["--format"])
    assert completions(session, "2*min") == ("min", ["mine"])
    assert completions(session, "mine.ome") == ("ome", ["omega"])
    assert completions(session, "p(hecke.hom") == ("hom", ["homfly"])
    assert completions(session, "help omeg") == ("omeg", ["omega"])


def test_file_names_are_completed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / "jobs").mkdir()
    for name in ("job.txt", ".hidden", "jobs/first try.txt"):
        (tmp_path / name).touch()
    session = Session(Destination())
    for before in ("run ", "log ", "open ", "characters table 4 -o ", "run ~/"):
        assert completions(session, before) == ("", ["job.txt", "jobs/"])
    assert completions(session, "run jobs/first t") == ("first t", ["first try.txt"])
    assert completions(session, "log absent/") == ("", [])
    assert completions(session, "open jobs --r") == ("--r", ["--row"])
