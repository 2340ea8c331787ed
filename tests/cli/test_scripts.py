import shutil
import subprocess
from pathlib import Path

import pytest
from support import run

SCRIPT = """# Café: a first script
f = s[2,1] – s[3]   # an en dash

characters value [4, 2, 1]\u00a04,3
f * (s[1] +
     1); _.degree()
"""
OUTPUT = "-1\n-s[4] + s[2,2] + s[2,1,1] - s[3] + s[2,1]\n4\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp1250"],
)
def test_scripts_as_people_save_them(cli, encoding, ending):
    Path("job.txt").write_bytes(SCRIPT.replace("\n", ending).encode(encoding))
    assert cli("run job.txt") == (0, OUTPUT, "")


def test_colour_codes_are_dropped_and_an_empty_script_gets_a_note(cli):
    Path("job.txt").write_text("\x1b[1;32ms[2]\x1b[0m + 1")
    assert cli("run job.txt") == (0, "s[2] + 1\n", "")
    Path("job.txt").write_text("\n")
    assert cli("run job.txt") == (0, "", "rimhook: job.txt is empty\n")


def test_another_encoding_by_name(cli):
    Path("job.txt").write_bytes("s[2，1]".encode("gbk"))
    status, _, err = cli("run job.txt")
    assert status == 2
    assert "--encoding" in err
    assert cli("run job.txt --encoding gbk") == (0, "s[2,1]\n", "")


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("1\n\n2 + nope\n3", "line 3, column 5: the name"),
        ("1\ncharacters value 2\n3", "line 2: Missing argument"),
        ("1\ns[2,\n\n3 4 +\n", "in the statement from line 2"),
        ("1\ncharacters table 200", "line 2: the character table"),
    ],
)
def test_an_error_gives_its_line_and_ends_the_script(cli, text, place):
    Path("job.txt").write_text(text)
    status, out, err = cli("run job.txt")
    assert (status, out, err.count("\n")) == (2, "1\n", 1)
    assert place in err


def test_a_script_that_runs_itself(cli):
    Path("job.txt").write_text("run job.txt")
    assert "deep at most" in cli("run job.txt")[2]


def test_a_text_log_is_never_overwritten_unasked(cli):
    assert cli("eval s[1]^2 --log work.txt")[0] == 0
    assert Path("work.txt").read_text() == "> s[1]^2\ns[2] + s[1,1]\n"
    assert "exists" in cli("eval 1 --log work.txt")[2]
    assert "s[2]" in Path("work.txt").read_text()
    assert cli("eval 1 --log work.txt --overwrite")[0] == 0
    assert Path("work.txt").read_text() == "> 1\n1\n"


def test_the_shell_from_a_pipe(tmp_path):
    lines = "1/0\nlog a.txt\ncharacters value\n4,2,1\n4,3\nlog off\n_ * s[1]\nquit\n5\n"
    for encoding in ("utf-8", "utf-16"):
        (tmp_path / "a.txt").unlink(missing_ok=True)
        done = run("shell", input=lines.encode(encoding), text=False, cwd=tmp_path)
        assert (done.returncode, done.stdout) == (0, b"-1\n-s[1]\n")
        assert done.stderr == b"  1/0\n   ^\nrimhook: column 2: division by zero\n"
        assert "\n-1\n" in (tmp_path / "a.txt").read_text()


def test_the_demo_visits_every_family(cli):
    status, out, _ = cli("demo")
    assert status == 0
    assert all(
        f"> {family} table" in out for family in ("characters", "matchings", "spin", "hecke")
    )
    assert "11963861" in out


def test_text_stays_text_in_csv(cli):
    assert cli("eval", "'=1+1'", "--format", "csv")[1] == "'=1+1\n"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_a_latex_log_compiles_and_fits_the_page(tmp_path):
    lines = r"""demo
    characters table 11
    matchings table 9
    hecke table 7
    spin table 9 --full
    s[7](s[7])
    characters dimension 50^40
    weingarten orthogonal 4,3
    hecke row 5,4,3
    hecke broken-rim-hook-tableaux 3,2,1 4,2
    matchings eigenvector 2,1
    matchings derangements 12
    s[3](s[1]/(1-q-t))
    stable hecke-character-polynomial 3
    characters table 25
    [1, 2] == [1, 2]
    "\input{missing} $ % & _ ^ ~ ∅ 漢 \end{document}"
    \input{missing} ^^M
    \end{alltt} \input{missing} !` ?`
    Partition.all(14)
    """
    assert run("shell", "--log", "work.tex", input=lines, cwd=tmp_path).returncode == 0
    command = [
        "pdflatex",
        "-interaction=nonstopmode",
        "-halt-on-error",
        "-no-shell-escape",
        "work.tex",
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    assert "Overfull" not in done.stdout
    assert (tmp_path / "work.pdf").stat().st_size > 50_000
    assert max(map(len, (tmp_path / "work.tex").read_text().splitlines())) < 140


def test_a_latex_log_reads_as_source(cli):
    cli("eval", "f = s[2]^2 - s[4]; f; [1, 2]; '\\end{alltt}'", "--log", "work.tex")
    body = Path("work.tex").read_text().partition("{rimhook log}\n")[2]
    assert [line for line in body.splitlines() if line and not line.endswith("{alltt}")] == [
        "> f = s[2]^2 - s[4]",
        "> f",
        r"$\displaystyle s_{3,1} + s_{2^{2}}$",
        "> [1, 2]",
        r"$\displaystyle [1, 2]$",
        r"> '\textbackslash{}end\{alltt\}'",
        r"\textbackslash{}end\{alltt\}",
        r"\end{document}",
    ]


def test_a_variable_hides_a_command_that_was_added_later(tmp_path):
    script = tmp_path / "job.txt"
    script.write_text("multiply 1 1\nmultiply = 3; cycle = 5; type = 1\nmultiply + 1\ncycle-type\n")
    assert run("run", script).stdout == "s[2] + s[1,1]\n4\n4\n"
