"""The objects that the released fixtures hold, each as an expression in public names."""

import io
import json
import shlex
import tarfile
from contextlib import redirect_stderr, redirect_stdout
from fractions import Fraction
from functools import cache
from importlib import import_module
from pathlib import Path

import rimhook
from rimhook.cli.program import execute

DATA = Path(__file__).parent.parent / "data" / "released"
MODULES = ["rimhook"] + [
    f"rimhook.{name}" for name in "characters matchings spin hecke stable weingarten".split()
]


def recorded(name):
    return json.loads((DATA / f"{name}.json").read_text("utf-8"))


@cache
def archive(name):
    """The contents of each file in an archive, by its path."""
    with tarfile.open(DATA / f"{name}.tar.xz") as tar:
        return {member.name: tar.extractfile(member).read() for member in tar}


def unpack(store, folder):
    for name, content in archive("stores").items():
        if name.startswith(f"{store}/"):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
    return folder / store


def exports(module):
    module = import_module(module)
    return {name: getattr(module, name) for name in module.__all__}


def raised(call):
    try:
        call()
    except rimhook.RimhookError as error:
        return error
    raise AssertionError("the call raised nothing")


def evaluate(expression, **names):
    helpers = {"rimhook": rimhook, "Fraction": Fraction, "raised": raised}
    return eval(expression, exports("rimhook") | helpers | names)


def command(line):
    """The exit status of a command line, and all that it prints."""
    printed = io.StringIO()
    with redirect_stdout(printed), redirect_stderr(printed):
        status = execute(shlex.split(line))
    return status, printed.getvalue()


BASES = "s p h e m zonal Q P hall_littlewood.P hall_littlewood.Q".split()
ERRORS = [
    *(
        f"{name}Error('a message')"
        for name in "Rimhook Input InputType TooLarge File MissingExtra SelfCheck".split()
    ),
    "raised(lambda: s[1] / 0)",
    "raised(lambda: characters.row([2])[[3]])",
    "raised(lambda: stable.decompose('x1 +'))",
]

# One object of each class that is exported, or that a public call returns.
SPECIMENS = [
    *BASES,
    *ERRORS,
    "hall_littlewood",
    "Partition([4, 2, 1])",
    "q",
    "t",
    "(q + t) / (1 - q * t)",
    "spin.value([4], [4])",
    "s[2, 1]",
    "s[2, 1].terms()",
    "characters.dimension([8000, 8000])",
    "characters.row([3, 1])",
    "characters.column([3, 1])",
    "characters.table(4)",
    "characters.census(6)",
    "characters.rim_hook_tableaux([3, 2, 1], [3, 3])[0]",
    "matchings.derangement_spectrum(4)",
    "stable.character_polynomial([2, 1])",
    "stable.character_polynomial([2, 1]).in_binomials()",
    "stable.class_formula([3])",
    "stable.orbital_formula([3])",
    "stable.kronecker([2], [1])",
]

# These are written with lowered thresholds, so that a small table has the tiles of a large one.
TILED = ["characters.table(10)", "matchings.table(9)", "spin.table(14)", "hecke.table(7)"]

PICKLED = [
    *SPECIMENS,
    *TILED,
    *(
        expression.replace("B", basis)
        for basis in BASES
        for expression in (
            "B(0)",
            "B[3, 1] - 2 * B[2] + 5",
            "B[3, 1] / 3 - Fraction(5, 2) * B[4]",
            "2**70 * B[3] - 10**5000 * B[2, 1]",
            "(q - t) * B[2, 1] + B[3] * q / (1 - t) + 2 * B[1]",
        )
    ),
    # Results of the kernel, which need not be held as sums that were typed in.
    "s[3](s[2])",
    "s[3, 2].kronecker(s[4, 1])",
    "s[2, 1] * s[2, 1]",
    "s[300, 1] + s[[1] * 300]",
    "p(s[3, 1]).terms()",
    "Partition([])",
    "q - q",
    "q**2 / 3 - 10**5000 * t",
    "s[2, 1].expand(2)",
    "weingarten.unitary([2, 1])",
    "hecke.homfly([1, -2, 1, -2], 3)",
    "spin.value([6], [6]) / 2 + spin.value([4], [4]) + 1",
    "stable.hecke_character_polynomial([2])",
    "stable.hecke_character_polynomial([2]).in_binomials()",
    "stable.character_polynomial([2, 1]).in_binomials().terms()",
    "stable.decompose('x1^2') / 3",
    "stable.kronecker([2], [1]).terms()",
    "stable.class_product([2], [2])",
    "characters.central_row([3, 1])",
    "characters.derangement_spectrum(4)",
    "matchings.row([3, 1], alpha=Fraction(1, 2))",
    "matchings.column([3, 1])",
    "matchings.spectrum({(2, 1): Fraction(1, 2), (3,): 2})",
    "spin.row([3, 2])",
    "spin.column([4])",
    "spin.mixed_kronecker([3, 1], [4])",
    "hecke.row([3, 1])",
    "hecke.column([3, 1], q=3)",
    "hecke.broken_rim_hook_tableaux([3, 2, 1], [5, 1])[0]",
    "special_rim_hook_tableaux([5, 1], [4, 2])[0]",
    "characters.table(4).row([2, 2])",
    "characters.table(4).column([2, 2])",
    "characters.table(0)",
    "characters.table(5).reordered('gap')",
    "characters.central_table(5)",
    "matchings.table(5)",
    "matchings.table(5).reordered('sage')",
    "matchings.table(5, alpha=3)",
    "matchings.table(5, alpha=Fraction(2, 3))",
    "matchings.table(5, alpha=10**9)",
    "matchings.table_from_central_characters(4)",
    "spin.table(7)",
    "spin.table(6, full=True)",
    "spin.table(7, full=True).reordered('gap')",
    "hecke.table(4)",
    "hecke.table(4).reordered('sage')",
    "hecke.table(4, q=3)",
    "hecke.table(4, q=Fraction(-2, 3))",
    "hecke.table(5, q=10**9)",
]

# For each store: the call that writes it at `path`, and the same table in memory.
STORES = {
    "characters.zarr": ("characters.write(6, path)", "characters.table(6)"),
    "central.zarr": ("characters.central_table(5).save(path)", "characters.central_table(5)"),
    "matchings.zarr": ("matchings.write(5, path)", "matchings.table(5)"),
    "matchings-fraction.zarr": (
        "matchings.write(5, path, alpha=Fraction(2, 3))",
        "matchings.table(5, alpha=Fraction(2, 3))",
    ),
    "spin.zarr": ("spin.write(9, path)", "spin.table(9)"),
    "hecke.zarr": ("hecke.write(4, path)", "hecke.table(4)"),
    "hecke-wide.zarr": ("hecke.write(5, path, q=10**9)", "hecke.table(5, q=10**9)"),
    "hecke-fraction.zarr": (
        "hecke.write(4, path, q=Fraction(-2, 3))",
        "hecke.table(4, q=Fraction(-2, 3))",
    ),
}
# These stop after their first strip, which is of columns in one and of rows in the other.
UNFINISHED = {
    "unfinished-characters.zarr": ("characters.write(6, path)", "characters.table(6)"),
    "unfinished-matchings.zarr": ("matchings.write(6, path)", "matchings.table(6)"),
}
