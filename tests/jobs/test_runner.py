import pytest

from rimhook import RimhookError, characters, hecke, matchings, s, spin
from rimhook.calculator.language import Calculator
from rimhook.jobs import bars, runner


@pytest.mark.parametrize(
    "call",
    [
        lambda **k: characters.table(22, **k),
        lambda **k: matchings.table(20, **k),
        lambda **k: characters.census(15, **k),
        lambda **k: s[5](s[5], **k),
        lambda **k: s[9, 8, 7, 3].kronecker(s[10, 7, 6, 4], **k),
    ],
)
def test_progress_rises_to_the_total(call):
    seen = []
    call(progress=lambda done, total: seen.append((done, total)))
    assert seen == sorted(seen)
    assert seen[-1][0] == seen[-1][1] > 0


def test_the_bar_goes_to_stderr(monkeypatch, capsys):
    monkeypatch.setattr(runner, "_QUIET_SECONDS", 0)
    characters.table(20, progress=True)
    output = capsys.readouterr()
    assert output.out == ""
    assert "100%" in output.err


def test_thread_settings(monkeypatch):
    monkeypatch.setenv("RIMHOOK_THREADS", "7")
    assert (runner.thread_count(None), runner.thread_count(3)) == (7, 3)
    for bad in (0, -1, 2.0, "2", 10**6):
        with pytest.raises(RimhookError, match="threads"):
            characters.table(3, threads=bad)
    monkeypatch.setenv("RIMHOOK_THREADS", "many")
    with pytest.raises(RimhookError, match="RIMHOOK_THREADS"):
        characters.table(3)


def test_an_error_in_a_block_reaches_the_caller():
    with pytest.raises(ZeroDivisionError), runner.Job(threads=2) as job:
        list(job.map(lambda x: 1 // (x - 30), range(100)))


@pytest.mark.parametrize(
    ("call", "argument"),
    [
        (characters.column, [1] * 35),
        (spin.column, [3] * 5),
        (hecke.column, [4, 2]),
        (matchings.column, [4, 2]),
        (characters.derangement_spectrum, 26),
        (matchings.derangement_spectrum, 26),
    ],
)
def test_columns_and_spectra_take_threads_and_report(call, argument):
    reports = []
    found = call(argument, threads=2, progress=lambda *x: reports.append(x))
    assert found == call(argument, threads=1)
    assert reports[-1][0] == reports[-1][1] > 0


@pytest.mark.parametrize(
    "text", ["s[5](s[5])", "s[16,12,8,4]^2", "p(s[9,7,5,3])", "s[12,9] @ s[7,7,7]"]
)
def test_an_expression_shows_one_bar(monkeypatch, capsys, text):
    titles, start = [], bars.start
    monkeypatch.setattr(runner, "_QUIET_SECONDS", -1)
    monkeypatch.setattr(bars, "start", lambda title: titles.append(title) or start(title))
    assert Calculator(1, progress=False).evaluate(text) == Calculator(1, True).evaluate(text)
    assert len(titles) == 1
