"""Statements that go on over several lines."""

import io
import subprocess
import sys
from pathlib import Path

import pytest
from support import PROGRAM

SUM = "s[6] + s[4,2] - s[2,2,2]\n"
# The end of each line shows that more is to come.
ANNOUNCED = [
    "f = s[6] + s[4,2] -\ns[2,2,2]\nf",
    "f =\n  s[6] +  # first\n\n  # second\n  s[4,2] - s[2,2,2]; f",
    "f = s[6] + s[4,2] \\\n- s[2,2,2]\nf",
    "f = s[6] + s[4,2] \\  # more\n    - s[2,2,2]\nf",
    "f = (s[6] + s[4,2]\n- s[2,\n2,2])\nf",
    "1*s[6] + s[4,2] –\ns[2,2,2]",
    "eval s[6] + s[4,2] -\ns[2,2,2]",
]
# Only the next line shows it.
UNANNOUNCED = [
    "f = s[6] + s[4,2]\n    - s[2,2,2]\nf",
    "f = s[6]\n\t+ s[4,2]  # second\n\n# third\n\t-s[2,2,2]\nf",
    "    f = s[6]\n      + s[4,2]\n     - s[2,2,2]\n    f",
    "f = s[6] + s[4,2]\n\u00a0\u00a0− s[2,2,2]\nf",
    "f = s[6] + s[4,2] - 2*s[2,2,2]\n/ 2\nf",
    "(s[1^6] + s[2,2,1,1] - s[3,3])\n  .omega()",
]


@pytest.fixture(params=["run", "eval", "shell"])
def way(request):
    return request.param


@pytest.fixture
def give(cli, monkeypatch):
    def call(way, text):
        Path("job.txt").write_text(text)
        monkeypatch.setattr(
            sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(text.encode())))
        )
        return cli(*{"run": ["run job.txt"], "eval": ["eval", text], "shell": ["shell"]}[way])

    return call


@pytest.mark.parametrize("text", ANNOUNCED)
def test_an_unfinished_line_goes_on(give, way, text):
    assert give(way, text) == (0, SUM, "")


@pytest.mark.parametrize("text", UNANNOUNCED)
def test_a_line_that_begins_with_an_operator(give, text):
    assert give("run", text) == give("eval", text) == (0, SUM, "")
    assert give("shell", text)[2], "the shell has run the first line by then, and must say so"


@pytest.mark.parametrize("margin", ["", "    "])
@pytest.mark.parametrize("second", ["+ 2", "- 2", "-2", "\n- 2"])
def test_a_sign_that_is_not_indented_begins_a_statement_with_a_note(give, way, margin, second):
    lines = f"f = 5\n{second}\nf".split("\n")
    status, out, err = give(way, "\n".join(margin + line for line in lines))
    assert (status, out) == (0, f"{int(second.replace(' ', ''))}\n5\n")
    assert err.count("read as a new statement") == 1
    assert way == "shell" or f"line {len(lines) - 1}:" in err


@pytest.mark.parametrize(
    "text", ["5;\n  -2", "5; -2", "5\n\n-2", "characters dimension 3,2\n-2", "5\n   (-2)"]
)
def test_a_negative_statement_that_is_plainly_new(give, way, text):
    assert give(way, text) == (0, "5\n-2\n", "")


def test_commands(give, way):
    assert give(way, "hecke value 2 \\\n2 \\\n--q 7") == (0, "7\n", "")
    assert give(way, "characters write 3 s.zarr/\n7") == (0, "7\n", "")
    assert "new statement" in give(way, "stable decompose x1\n   -x2")[2]
    if way != "shell":
        assert give(way, "hecke value 2 2\n   --q 7") == (0, "7\n", "")


def test_a_backslash_inside_a_number_is_refused(give, way):
    _, out, err = give(way, "s[2\\\n1]")
    assert out == ""
    assert "not expected" in err


def test_an_error_is_placed_in_its_own_line(give):
    text = "1; f = 2 +  # two\n\n  3 * nope"
    for way in ("run", "eval"):
        assert "line 3, column 7, in the statement from line 1" in give(way, text)[2]
    assert give("shell", text)[2].startswith("    3 * nope\n        ^\nrimhook: column 7: ")
    assert "column 8: " in give("eval", "1; 2 + nope")[2]


def test_a_pipe_goes_on_after_a_bracket_that_is_never_closed(give):
    status, out, err = give("shell", "s[2,1\n1+1\ncharacters dimension\n3,2\n")
    assert (status, out, err.count("rimhook:")) == (0, "2\n5\n", 1)


def test_a_pipe_is_answered_before_the_next_line_is_sent():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([*PROGRAM, "shell"], **pipes) as child:
        for text, answer in (("1+1\n", "2\n"), ("(2 +\n3)\n", "5\n")):
            print(text, end="", file=child.stdin, flush=True)
            assert child.stdout.readline() == answer


def test_the_tensor_sign_gets_a_note_and_a_comment_does_not(give, way):
    status, out, err = give(way, "1\ns[] # s[2] + s[1] # s[1]")
    assert (status, out, err.count("tensor")) == (0, "1\n1\n", 1)
    text = "# s[2] is next\ns[2]  # the trivial character, as s[2] is\n'a # s[1]'"
    assert give(way, text)[2] == ""


def test_a_log_holds_whole_statements(give):
    answered = "characters value\n4 2 1\n4,3\nhecke\nvalue 2\n2\nstable kronecker --at 4\n2 1\n"
    first = give("shell", f"log a.txt\n{answered}eval\n1 + 1\n2 + # more\n\n 3\nkostka 2\nx\n")
    entries = [x for x in Path("a.txt").read_text().split("> ") if x]
    assert entries[0] == "characters value '4 2 1' 4,3\n-1\n"
    commands = [entry.partition("\n")[0] for entry in entries]
    assert commands[1:4] == ["hecke value 2 2", "stable kronecker --at 4 2 1", "eval 1 + 1"]
    assert entries[4] == "2 +\n 3\n5\n"
    assert entries[5].startswith("kostka 2 x\nerror: ")
    assert first[1] == give("run", "\n".join(commands[:4]))[1] + "5\n"
