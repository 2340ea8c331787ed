import pytest

from rimhook import RimhookError, characters, matchings, s
from rimhook.jobs import runner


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
