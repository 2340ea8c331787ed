import ast
from pathlib import Path

import rimhook

LAYERS = [
    {"errors", "_imports", "_core"},
    {"partitions", "exact"},
    {"engine"},
    {"functions", "tables"},
    {"characters", "matchings", "spin", "hecke"},
    {"stable", "weingarten"},
    {"cli", "__init__", "__main__"},
]
HEIGHT = {name: height for height, layer in enumerate(LAYERS) for name in layer}


def test_no_layer_imports_a_higher_one():
    root = Path(rimhook.__file__).parent
    for path in root.rglob("*.py"):
        own = HEIGHT[path.relative_to(root).parts[0].removesuffix(".py")]
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("rimhook"):
                names = node.module.split(".")[1:2] or [alias.name for alias in node.names]
                assert all(HEIGHT.get(name, 6) <= own for name in names), (path, names)


def test_every_export_exists():
    modules = [getattr(rimhook, name) for name in (*LAYERS[4], *LAYERS[5])]
    for module in (rimhook, *modules):
        assert all(getattr(module, name) is not None for name in module.__all__)
