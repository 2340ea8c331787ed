import pickle
import threading
from fractions import Fraction

import pytest

from rimhook import RimhookError, TooLargeError, characters, hecke, matchings, spin
from rimhook.jack_characters import plan as jack_plan

TABLES = [
    (characters, 0, {}),
    (characters, 19, {}),
    (spin, 33, {}),
    (matchings, 0, {}),
    (matchings, 19, {}),
    (matchings, 9, {"alpha": Fraction(2, 3)}),
    (hecke, 9, {}),
    (hecke, 9, {"q": Fraction(-1, 2)}),
    (hecke, 10, {"q": 10**6}),
]


@pytest.mark.parametrize(("family", "n", "options"), TABLES)
@pytest.mark.parametrize("settings", [{}, {"memory": "105MB", "threads": 1}])
@pytest.mark.kernel
def test_blocks_cover_the_table_once(monkeypatch, family, n, options, settings):
    monkeypatch.setattr(jack_plan, "_SECTION_ENTRIES", 30_000)
    table, found, reports = family.table(n, **options), [], []

    def entries(block):
        lines = block.tolist()
        assert block.to_numpy().tolist() == lines
        assert block[block.rows[-1], block.columns[0]] == lines[-1][0]
        return [
            (la, mu, x)
            for la, line in zip(block.rows, lines, strict=True)
            for mu, x in zip(block.columns, line, strict=True)
        ]

    for some in family.scan(
        n, entries, **options, **settings, progress=lambda *x: reports.append(x)
    ):
        found += some
    assert len(found) == len(table.rows) ** 2
    assert {(la, mu): x for la, mu, x in found} == {
        (la, mu): x for la in table.rows for mu, x in table.row(la).items()
    }
    assert reports[-1][0] == reports[0][1]


def test_a_block_stands_alone():
    blocks = list(characters.scan(8, lambda block: block))
    block = pickle.loads(pickle.dumps(blocks[-1]))
    assert (block.columns, block.to_numpy(dtype=float)[0, 0]) == (((8,),), 1.0)
    assert "22 rows and 1 columns" in repr(block)
    with pytest.raises(KeyError, match="not in this block"):
        block[[8], [4, 4]]


def test_arguments_are_checked_at_once():
    for bad in [(5, None), (-1, len), (5, len, "tcp://127.0.0.1:1")]:
        with pytest.raises(RimhookError):
            characters.scan(*bad)
    with pytest.raises(TooLargeError):
        characters.scan(90, len)


@pytest.mark.parametrize("family", [characters, matchings])
def test_an_error_or_an_early_end_stops_the_threads(family):
    def ours():
        return [x for x in threading.enumerate() if x.name.startswith("rimhook")]

    with pytest.raises(ZeroDivisionError):
        list(family.scan(22, lambda _: 1 / 0, threads=2))
    results = family.scan(22, repr, threads=2)
    next(results)
    results.close()
    assert not ours()
