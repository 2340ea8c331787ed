import csv
import json
import os
import pickle
import shutil
import subprocess
from fractions import Fraction

import numpy as np
import pytest
import sympy
from support import DATA

from rimhook import Partition, RimhookError, characters, hecke, matchings, q, s, spin, stable
from rimhook.tables import table as table_module

TABLES = {
    "empty": lambda: characters.table(0),
    "characters": lambda: characters.table(6).reordered("sage"),
    "wide": lambda: matchings.table(6, alpha=10**9),
    "fractions": lambda: matchings.table(4, alpha=Fraction(2, 3)),
    "surds": lambda: spin.table(8, full=True),
    "polynomials": lambda: hecke.table(4),
}


@pytest.fixture(params=TABLES)
def table(request):
    return TABLES[request.param]()


def symbolic(rows):
    return [[sympy.sympify(str(x)) for x in row] for row in rows]


def test_every_view_has_the_same_entries(table):
    entries = table.tolist()
    assert [[table[la, mu] for mu in table.columns] for la in table.rows] == entries
    assert [list(table.column(mu).values()) for mu in table.columns] == [
        list(x) for x in zip(*entries, strict=True)
    ]
    assert np.array(table).tolist() == table.to_pandas().to_numpy().tolist() == entries
    assert pickle.loads(pickle.dumps(table)) == table


def test_exports_read_back(table, tmp_path):
    for suffix in ("json", "csv", "txt", "tex"):
        table.save(tmp_path / f"t.{suffix}")
    expected = symbolic(table.tolist())
    data = json.loads((tmp_path / "t.json").read_text())
    assert data.keys() - {"alpha"} == {"family", "n", "rows", "columns", "entries"}
    assert (data["family"], data["n"]) == (table.family, table.n)
    assert list(map(tuple, data["columns"])) == list(table.columns)
    assert symbolic(data["entries"]) == expected
    heading, *lines = csv.reader((tmp_path / "t.csv").read_text().splitlines())
    assert heading[1:] == list(map(str, table.columns))
    assert symbolic(line[1:] for line in lines) == expected
    text = (tmp_path / "t.txt").read_text().splitlines()
    assert len(set(map(len, text))) == 1
    assert symbolic(list(filter(None, line.split("  ")))[1:] for line in text[1:]) == expected
    assert (tmp_path / "t.tex").read_text().strip() == table.to_latex()
    assert table.to_latex().count("&") == len(table.rows) * (len(table.rows) + 1)


def test_an_export_in_several_batches(tmp_path):
    table = matchings.table(22)
    table.save(tmp_path / "t.json")
    assert json.loads((tmp_path / "t.json").read_text())["entries"] == table.tolist()


@pytest.mark.skipif(not shutil.which("gap"), reason="GAP is not installed")
def test_gap_reads_the_export_in_its_own_order(tmp_path):
    characters.table(9).reordered("gap").save(tmp_path / "a.g")
    hecke.table(3).save(tmp_path / "b.g")
    spin.table(8, full=True).save(tmp_path / "c.g")
    script = """
    Read("a.g"); Print(result.entries = List(Irr(SymmetricGroup(9)), List), " ");
    Read("b.g"); Print(result.entries[2] = [2, q - 1, -q], " ");
    Read("c.g"); Print(Sum(result.entries, x -> Last(x) * ComplexConjugate(Last(x))));
    """
    done = subprocess.run(["gap", "-q"], input=script, cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout.split() == ["true", "true", "8"]


def test_orders():
    table = characters.table(3)
    assert table.reordered("sage").tolist() == [[1, 1, 1], [-1, 0, 2], [1, -1, 1]]
    assert table.reordered("gap").rows == table.columns
    assert table.reordered("gap").reordered("sage").reordered("default") == table
    assert table.reordered("gap")["2,1", [3]] == table.row([2, 1])["3"] == -1


def test_int64_up_to_the_last_table_that_fits():
    assert matchings.table(17).to_numpy().dtype == np.int64
    assert matchings.table(18).to_numpy().dtype == object


@pytest.mark.parametrize(
    "call",
    [
        lambda t: t[[2, 2], [3]],
        lambda t: t[0, 1],
        lambda t: t[[3]],
        lambda t: t.row([1, 2]),
        lambda t: t.row([3])[[4]],
        lambda t: t.reordered("maple"),
        lambda t: t.save("table.doc"),
        lambda t: t.save("/no/such/folder/t.csv"),
        lambda t: t.save(5),
        lambda t: t.save("a\0.csv"),
    ],
)
def test_bad_input(call):
    with pytest.raises(RimhookError):
        call(characters.table(3))


def test_a_failed_export_keeps_the_old_file(tmp_path, monkeypatch):
    def interrupted(*_):
        yield "partial"
        raise KeyboardInterrupt

    (tmp_path / "t.csv").write_text("old")
    monkeypatch.setattr(table_module, "export", interrupted)
    with pytest.raises(KeyboardInterrupt):
        characters.table(3).save(tmp_path / "t.csv")
    assert os.listdir(tmp_path) == ["t.csv"]
    assert (tmp_path / "t.csv").read_text() == "old"


def test_an_export_writes_through_a_link_and_keeps_the_mode(tmp_path):
    (tmp_path / "real.csv").touch(0o600)
    (tmp_path / "link.csv").symlink_to("real.csv")
    characters.table(1).save(tmp_path / "link.csv")
    assert (tmp_path / "real.csv").read_text() == 'shape,"[1]"\n"[1]",1\n'
    assert (tmp_path / "real.csv").stat().st_mode & 0o777 == 0o600


def test_a_large_table_shows_a_corner(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.setenv("LINES", "24")
    table = characters.table(25)
    *lines, hint = repr(table).splitlines()
    assert len(lines) < 40
    assert max(map(len, lines)) <= 80
    assert "1,958 rows" in hint
    assert len(table._repr_html_()) < 50_000
    assert "..." not in repr(characters.table(5))


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_picture_files(tmp_path, suffix, start):
    characters.table(4).save(tmp_path / f"t.{suffix}")
    assert (tmp_path / f"t.{suffix}").read_bytes().startswith(start)


def test_a_picture_shows_sign_and_size():
    for table in (characters.table(7), matchings.table(20)):
        drawn = table.plot().axes[0].images[0].get_array()
        entries = table.to_numpy().astype(float)
        assert np.allclose(drawn.filled(0), np.sign(entries) * np.log10(1 + np.abs(entries)))
    assert characters.table(25).plot().axes[0].images[0].get_array().shape == (800, 800)
    figure = matchings.derangement_spectrum(5).plot()
    assert len(figure.axes[0].collections[-1].get_offsets()) == 6
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_a_picture_typesets_its_formulas():
    (axes, _) = hecke.table(3).plot().axes
    assert [x.get_text() for x in axes.texts][:6] == "$1$|$q$|$q^{2}$|$2$|$q - 1$|$-q$".split("|")
    assert [x.get_text() for x in axes.get_xticklabels()] == ["$(1^{3})$", "$(2,1)$", "$(3)$"]
    assert spin.table(4, full=True).plot().axes[0].texts[2].get_text() == r"$-\sqrt{2}$"
    title = matchings.table(2, alpha=Fraction(1, 2)).plot().axes[0].get_title()
    assert title == r"The matching table for $n = 2$, $\alpha = 1/2$"
    assert not matchings.table(3, alpha=10**20).plot().axes[0].texts


def test_every_kind_of_table_draws(table):
    assert table.plot().axes[0].images[0].get_array().shape == table.shape


def test_pickles_of_format_version_1():
    expected = [
        characters.table(5).reordered("gap"),
        spin.table(5, full=True),
        hecke.table(3),
        matchings.table(3, alpha=Fraction(1, 2)),
        s[2, 1] / (1 - q),
        spin.value([4], [4]),
        stable.kronecker([1], [1]),
        stable.orbital_formula([2]),
        matchings.derangement_spectrum(3),
        characters.row([2, 1]),
        characters.census(3),
        characters.rim_hook_tableaux([2, 1], [3]),
        Partition([2, 1]),
    ]
    assert pickle.loads((DATA / "version-1.pickle").read_bytes()) == expected
