"""A whole table as text, JSON, CSV, LaTeX or GAP, a few rows at a time."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from rimhook import _core
from rimhook._imports import Ints, np
from rimhook.exact.notation import as_latex, as_text
from rimhook.jobs.runner import Job
from rimhook.partitions.mapping import label_text
from rimhook.partitions.partition import Partition
from rimhook.tables.sheet import Sheet


def label_latex(label: Any) -> str:
    if isinstance(label, Partition):
        return label.to_latex()
    return f"{label[0].to_latex()}_{{{'+' if label[1] > 0 else '-'}}}"


def json_number(value: object) -> str:
    """Integers of any size are numbers. Other exact values are text that SymPy reads."""
    return as_text(value) if isinstance(value, int) else json.dumps(as_text(value))


def gap_number(value: object) -> str:
    return re.sub(r"\bI\b", "E(4)", as_text(value).replace("**", "^").replace("sqrt", "Sqrt"))


def gap_variables(names: Sequence[str]) -> str:
    return "".join(f'{name} := Indeterminate(Rationals, "{name}");;\n' for name in names)


def _column_widths(sheet: Sheet, job: Job) -> Any:
    def widest(rows: Ints) -> Any:
        if not sheet.integers:
            lines = sheet.values(rows, sheet.column_order)
            return np.array([[len(as_text(x)) for x in line] for line in lines]).max(axis=0)
        # Rounding can only make a column one place too wide.
        values = sheet.magnitudes(rows, sheet.column_order)[..., 0]
        top, bottom = values.max(axis=0), values.min(axis=0)
        places = [
            np.log10(np.maximum(side, 1) * (1 + 1e-14)).astype(int) for side in (top, -bottom)
        ]
        return np.maximum(places[0] + 1, places[1] + 1 + (bottom < 0))

    widths = np.array([len(label_text(mu)) for mu in sheet.column_labels.take(sheet.column_order)])
    for found in job.map(widest, sheet.row_batches(), small=sheet.side < 1000):
        widths = np.maximum(widths, found)
    return widths


def _body(
    sheet: Sheet,
    job: Job,
    line: Callable[[Any, str], str],
    separator: str,
    entry: Callable[[Any], str],
    widths: Any = (),
) -> Iterator[str]:
    """line(label, entries) for each row. The kernel writes the integers."""
    padding = np.array(widths, np.uint16)

    def write(rows: Ints) -> tuple[int, list[str]]:
        if sheet.integers:
            block = sheet.entries.read(rows, sheet.column_order)
            joined = [_core.join_decimal(numbers, separator, padding) for numbers in block]
        else:
            pads = list(widths) or [0] * sheet.side
            lines = sheet.values(rows, sheet.column_order)
            joined = [separator.join(map(str.rjust, map(entry, x), pads)) for x in lines]
        return len(rows), list(map(line, sheet.row_labels.take(rows), joined))

    job.expect(sheet.side)
    small = sheet.side < 1000 or not sheet.integers
    for count, lines in job.map(write, sheet.row_batches(), small):
        yield from lines
        job.advance(count)


def _listed(lines: Iterator[str]) -> Iterator[str]:
    """Lines that each begin with a comma, less the first comma."""
    yield next(lines)[1:]
    yield from lines


def export(sheet: Sheet, form: str, job: Job) -> Iterator[str]:
    """The pieces of the text, which ends with a line break."""
    spec = sheet.spec
    rows = sheet.row_labels.take(sheet.row_order)
    columns = sheet.column_labels.take(sheet.column_order)
    if form == "text":
        widths, margin = _column_widths(sheet, job), max(len(label_text(la)) for la in rows)
        heads = map(str.rjust, map(label_text, columns), widths)
        yield f"{'':{margin}}  {'  '.join(heads)}\n"
        yield from _body(
            sheet, job, lambda la, x: f"{label_text(la):{margin}}  {x}\n", "  ", as_text, widths
        )
    elif form == "csv":
        yield "shape," + ",".join(f'"{mu}"' for mu in columns) + "\n"
        yield from _body(sheet, job, lambda la, x: f'"{label_text(la)}",{x}\n', ",", as_text)
    elif form == "latex":
        yield f"\\begin{{array}}{{l|*{{{sheet.side}}}{{r}}}}\n"
        yield " & " + " & ".join(map(label_latex, columns)) + " \\\\ \\hline\n"
        yield from _body(
            sheet, job, lambda la, x: f"{label_latex(la)} & {x} \\\\\n", " & ", as_latex
        )
        yield "\\end{array}\n"
    else:
        entry = json_number if form == "json" else gap_number
        fields = {"family": json.dumps(spec.family), "n": str(spec.n)}
        fields |= {name: entry(value) for name, value in spec.options.items()}
        fields |= {"rows": json.dumps(rows), "columns": json.dumps(columns), "entries": "["}
        if form == "json":
            yield "{" + ",\n".join(f'"{name}": {value}' for name, value in fields.items())
        else:
            yield gap_variables([spec.variable] if spec.variable else []) + "result := rec(\n"
            yield ",\n".join(f"{name} := {value}" for name, value in fields.items())
        yield from _listed(_body(sheet, job, lambda _, x: f",\n[{x}]", ", ", entry))
        yield "\n]}\n" if form == "json" else "\n]);;\n"
