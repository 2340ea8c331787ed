"""Pickles and stores that the release wrote still open, equal fresh results, and work."""

import pickle
import subprocess
import sys
from collections.abc import Mapping

import pytest
from released import interface
from released.samples import BASES, STORES, UNFINISHED, archive, evaluate, recorded, unpack

import rimhook

PICKLES = recorded("pickles")

# What to do with a loaded object of each class. The fresh one must give the same.
USES = {
    "Partition": "x.conjugate(), x.size, x.rank(), hash(x)",
    "RationalFunction": "x * x + q, x - 1, x.variables, x.denominator, x.to_latex(), hash(x)",
    "Polynomial": "x.terms(), x.degree()",
    "CharacterPolynomial": "x.at([3, 2, 1, 1]), x.in_binomials().terms(), (2 * x).at([2, 1])",
    "ContentFormula": "x.at([3, 2]), (2 * x).at([4, 1]), x.to_symmetric_function()",
    "Surd": "x * x, 1 / x, x.conjugate(), complex(x), hash(x)",
    "SymmetricFunction": "x.basis, list(x.terms().items()), x + x, x.degree(), len(x), hash(x)",
    "StableSum": "x.at(4), x.kronecker(x), x.stable_from, x.terms(), hash(x)",
    "Spectrum": "x.multiplicities()",
    "Census": "x.zeros, x.total, hash(x)",
    "StripTableau": "x.rows, x.chain, x.weight, x.to_latex()",
    "int": "x + 1, str(x)",
}


def loaded(stem):
    for protocol in PICKLES["protocols"]:
        yield pickle.loads(archive("pickles")[f"{stem}.{protocol}.pickle"])


def check_table(table, fresh, folder):
    assert table == fresh
    assert fresh == table
    la, mu = fresh.rows[-1], fresh.columns[len(fresh.columns) // 2]
    for use in (
        "x.family, x.n, x.shape, x.rows, x.columns, x.tolist(), x.to_numpy().tolist()",
        "x[la, mu], x.row(la), x.column(mu), x.reordered('gap').tolist(), x.to_latex()",
    ):
        assert evaluate(use, x=table, la=la, mu=mu) == evaluate(use, x=fresh, la=la, mu=mu)
    try:
        census = fresh.census()
    except rimhook.InputError:
        with pytest.raises(rimhook.InputError):
            table.census()
    else:
        assert table.census() == census
    # The export also names the parameter.
    table.save(folder / "loaded.json")
    fresh.save(folder / "fresh.json")
    assert (folder / "loaded.json").read_text() == (folder / "fresh.json").read_text()


def check_value(value, fresh, expression, folder):
    kinds = interface.ancestors(type(fresh))
    assert interface.ancestors(type(value)) == kinds
    if isinstance(fresh, rimhook.Table):
        check_table(value, fresh, folder)
    elif isinstance(fresh, Exception):
        assert (type(value), value.args, str(value)) == (type(fresh), fresh.args, str(fresh))
    elif expression in BASES:
        assert value is fresh
    elif expression.endswith(".in_binomials()"):
        assert (value.terms(), value.to_latex()) == (fresh.terms(), fresh.to_latex())
    else:
        assert value == fresh
    for use in filter(None, map(USES.get, kinds)):
        assert evaluate(use, x=value) == evaluate(use, x=fresh)
    # A change of basis is slow at a high degree, or with thousands of digits.
    if isinstance(fresh, rimhook.SymmetricFunction) and len(str(fresh)) < 300:
        assert (rimhook.p(value), value * rimhook.s[1]) == (rimhook.p(fresh), fresh * rimhook.s[1])
    if isinstance(fresh, Mapping):
        assert list(value.items()) == list(fresh.items())
        for key in (key for key in fresh if isinstance(key, rimhook.Partition)):
            assert value[list(key)] == value[str(key)] == fresh[key]
            assert (key[::-1] in value) == (key[::-1] in fresh)


@pytest.mark.parametrize("expression", PICKLES["values"])
def test_pickled_values(expression, tmp_path):
    stem, fresh = PICKLES["values"][expression], evaluate(expression)
    for value in loaded(stem):
        # The text of hall_littlewood is the name of its private class.
        if expression != "hall_littlewood":
            assert repr(value) == archive("pickles")[f"{stem}.txt"].decode()
        check_value(value, fresh, expression, tmp_path)
    check_value(pickle.loads(pickle.dumps(value)), fresh, expression, tmp_path)


def test_pickled_functions_and_classes():
    for name, stem in PICKLES["callables"].items():
        assert all(value is evaluate(name) for value in loaded(stem)), name


@pytest.mark.parametrize("module", PICKLES["names"])
def test_a_pickle_finds_its_names_before_anything_is_imported(module):
    code = "import pickle, sys\nfor text in sys.argv[1:]: pickle.loads(text.encode())"
    pickles = [f"c{module}\n{name}\n." for name in PICKLES["names"][module]]
    result = subprocess.run([sys.executable, "-c", code, *pickles], capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")


def snapshot(path):
    return {x: (x.stat().st_mtime_ns, x.read_bytes()) for x in path.rglob("*") if x.is_file()}


@pytest.mark.parametrize("name", STORES)
def test_stores(name, tmp_path):
    path, (write, table) = unpack(name, tmp_path), STORES[name]
    before = snapshot(path)
    check_table(rimhook.open_table(path), evaluate(table), tmp_path)
    evaluate(write, path=path)
    assert snapshot(path) == before


@pytest.mark.parametrize("name", PICKLES["stores"])
def test_pickled_tables_of_stores(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    unpack(name, tmp_path)
    fresh = evaluate(STORES[name][1])
    for table in loaded(PICKLES["stores"][name]):
        check_table(table, fresh, tmp_path)


@pytest.mark.parametrize("name", UNFINISHED)
def test_unfinished_stores_resume(name, tmp_path):
    path, (write, table) = unpack(name, tmp_path), UNFINISHED[name]
    with pytest.raises(rimhook.FileError, match="unfinished"):
        rimhook.open_table(path)
    before = snapshot(path / "entries")
    assert any(x.name == "c.0.0.0.0" for x in before)
    check_table(evaluate(write, path=path), evaluate(table), tmp_path)
    assert before.items() < snapshot(path / "entries").items()
