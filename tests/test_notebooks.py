"""The tutorial and the displays, in a real Jupyter kernel, and the abridging of long formulas."""

import os
import re
from pathlib import Path

import nbclient
import nbformat
import pytest
from IPython.lib.pretty import pretty

from rimhook import Partition, e, p, parse, q, s, spin, stable, t, weingarten

TUTORIAL = Path(__file__).parent.parent / "docs" / "tutorial.ipynb"


def executed(notebook, folder):
    """With every state of each updated output, as (text, HTML)."""
    updates = []

    class Client(nbclient.NotebookClient):
        def process_message(self, message, *arguments):
            if message["msg_type"] == "update_display_data":
                data = message["content"]["data"]
                updates.append((data["text/plain"], data.get("text/html", "")))
            return super().process_message(message, *arguments)

    environment = os.environ | {"IPYTHONDIR": str(folder), "JUPYTER_RUNTIME_DIR": str(folder)}
    environment.pop("MPLBACKEND", None)
    Client(notebook, timeout=120).execute(cwd=folder, env=environment)
    return updates


def shown(cell):
    """The kinds and the text of each output, without the trace of a progress bar."""
    views = [x.data for x in cell.get("outputs", ()) if x.output_type != "stream"]
    return [(sorted(x), x["text/plain"]) for x in views if x["text/plain"]]


def test_the_tutorial_gives_the_outputs_that_it_shows(tmp_path):
    stored, fresh = (nbformat.read(TUTORIAL, 4) for _ in range(2))
    executed(fresh, tmp_path)
    assert list(map(shown, fresh.cells)) == list(map(shown, stored.cells))
    assert sum("image/png" in kinds for cell in fresh.cells for kinds, _ in shown(cell)) == 4


def test_progress_without_widgets_and_a_large_sum(tmp_path):
    sources = [
        "import sys; sys.modules['ipywidgets'] = None\n"
        "from rimhook import characters, s\n"
        "from rimhook.jobs import bars, runner\n"
        "runner._QUIET_SECONDS, bars._NOTEBOOK_SECONDS = -1, 0",
        "characters.table(12).save('<b>.csv', progress=True)",
        "f = s[7](s[7]); f",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    updates = executed(notebook, tmp_path)
    assert updates[-2:] == [
        ("Writing <b>.csv: 100%", 'Writing &lt;b&gt;.csv <progress value="1.000"></progress> 100%'),
        ("", ""),
    ]
    assert [x.output_type for x in notebook.cells[1].outputs] == ["display_data"]
    (result,) = notebook.cells[2].outputs
    count = f"{len(s[7](s[7])):,} terms"
    assert result.data["text/plain"].startswith("s[49] + s[47,2] + ")
    assert all(count in view and len(view) < 400 for view in result.data.values())
    assert sorted(result.data) == ["text/latex", "text/plain"]


def first_shapes(count):
    return s(dict.fromkeys(list(Partition.all(14))[:count], 1))


@pytest.mark.parametrize(
    "value",
    [
        s[3](s[2]),
        first_shapes(100),
        s(0),
        s(1 / (1 - q)),
        (1 + q) ** 40,
        10**6000 * s[1],
        spin.value([4], [4]),
        stable.kronecker([2], [1]),
        stable.character_polynomial([3]).in_binomials(),
        weingarten.unitary([3, 1]).factored(),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_short_formula_is_shown_whole(value):
    assert pretty(value) == str(value) == repr(value)
    assert value._repr_latex_() == f"${value.to_latex()}$"


@pytest.mark.parametrize(
    ("make", "count"),
    [
        (lambda: first_shapes(101), "101 terms"),
        (lambda: p(s[9, 7, 5]) / (1 - q), "{:,} terms"),
        (lambda: s({la: q**k for k, la in enumerate(Partition.all(14))}), "135 terms"),
        (lambda: s(e[7].nabla()), "15 terms"),
        (lambda: (1 + q + t) ** 30 * s[1], "1 term"),
        (lambda: (1 + q + t) ** 30, "496 terms"),
        (lambda: s((1 + q) ** 200), "1 term"),
        (lambda: (1 + q) / (1 + t) ** 200, "2 terms"),
        (lambda: stable.kronecker([4, 2], [3, 2, 1]), "{:,} terms"),
    ],
)
def test_a_long_formula_shows_its_beginning_and_its_length(make, count):
    value = make()
    remark = f"({count.format(len(value)) if '{' in count else count}; print shows all)"
    text, latex = pretty(value), value._repr_latex_()
    assert text.endswith(remark)
    assert latex.endswith(rf"\text{{{remark}}}$")
    assert max(len(text), len(latex)) < 3000
    assert str(value).startswith(text.partition(" + ...")[0])
    assert value.to_latex().startswith(latex[1:].partition(r" + \cdots")[0])
    assert len(re.findall("[{(]", latex)) == len(re.findall("[})]", latex))
    assert repr(value) == str(value)
    assert parse(str(value)) == value
