import json
import shutil
import subprocess
import sys
import time

import pytest
from support import DATA, python, run

from rimhook import FileError, SelfCheckError, TooLargeError, _core, characters, matchings, spin
from rimhook.tables import column_plan

JOBS = [(characters, 26), (spin, 45), (matchings, 22)]


@pytest.mark.parametrize(("family", "n"), JOBS)
def test_an_interrupted_count_resumes_with_another_budget(tmp_path, family, n):
    def stop(done, total):
        if 3 * done > total:
            raise KeyboardInterrupt

    path, totals = tmp_path / "count.json", []
    with pytest.raises(KeyboardInterrupt):
        family.census(n, checkpoint=path, progress=stop, memory="120MB")
    table = family.table(n)
    assert (
        family.census(n, checkpoint=path, progress=lambda _, total: totals.append(total))
        == table.census()
    )
    assert 0 < totals[0] < len(table.rows) * 2 / 3
    assert family.census(n, checkpoint=path, progress=stop) == table.census()


def test_a_checkpoint_of_format_version_1(tmp_path):
    for name, family, n in [
        ("characters", characters, 22),
        ("spin", spin, 40),
        ("matchings", matchings, 16),
    ]:
        path = shutil.copy(DATA / f"version-1-{name}-checkpoint.json", tmp_path)
        assert family.census(n, checkpoint=path) == family.table(n).census()


def test_kill_9(tmp_path, rng):
    path = tmp_path / "count.json"
    words = ["characters", "census", "37", "--threads", "1", "--checkpoint", str(path)]
    eager = (
        "import rimhook.cli, rimhook.tables.census as c; c._SAVE_SECONDS = 0; rimhook.cli.main()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", eager, *words], stdout=subprocess.DEVNULL
    ) as child:
        while child.poll() is None and not (path.exists() and json.loads(path.read_text())["done"]):
            time.sleep(0.02)
        time.sleep(rng.random() / 5)
        child.kill()
    assert json.loads(run(*words, "--format", "json").stdout) == vars(characters.census(37))


def test_a_wrong_checkpoint_is_left_alone(tmp_path):
    path = tmp_path / "count.json"
    characters.census(8, checkpoint=path)
    good = path.read_text()
    for text, cause in [
        (good, "is for the character table for n = 8"),
        (good.replace('"zeros": ', '"zeros": 1'), "damaged"),
        (good.replace('"version": 1', '"version": 2'), "newer"),
        (json.dumps(json.loads(good, parse_int=str)), "was edited: numbers have become text"),
        (good.replace('"n": 8', '"n": "8"'), "was edited: numbers have become text"),
        (good.replace('"version": 1,', ""), "was edited"),
        (good.replace('"version": 1', '"version": 0'), "was edited"),
        ("// mine\n" + good, "was edited"),
        (good[:40], "damaged"),
        ("my notes", "not a census checkpoint"),
    ]:
        path.write_text(text)
        with pytest.raises(FileError, match=cause):
            characters.census(9, checkpoint=path)
        assert path.read_text() == text


def test_the_self_check_sees_an_overflow(monkeypatch):
    monkeypatch.setattr(column_plan.ColumnPlan, "value_bits", lambda _, bits: 0 * bits)
    for family in (characters, spin):
        with pytest.raises(SelfCheckError):
            family.census(24)


def test_the_self_check_sees_one_wrong_eigenvalue(monkeypatch):
    original = _core.jack_finish

    def faulty(*arguments):
        original(*arguments)
        arguments[-1].flat[-1] ^= 1

    monkeypatch.setattr(_core, "jack_finish", faulty)
    with pytest.raises(SelfCheckError):
        matchings.census(10)


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
@pytest.mark.parametrize("call", ["characters.census(41", "matchings.census(28"])
def test_the_process_stays_within_its_budget(call):
    code = (
        f"import rimhook; rimhook.{call}, memory='200MB'); print(open('/proc/self/status').read())"
    )
    assert 1024 * int(python(code).stdout.partition("VmHWM:")[2].split()[0]) < 200e6


def test_bad_budgets():
    with pytest.raises(TooLargeError, match="budget"):
        characters.census(40, memory="1MB")
    with pytest.raises(ValueError, match="cannot read"):
        characters.census(5, memory="lots")
