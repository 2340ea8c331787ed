"""Describes the public interface as data, and says what a later one has broken."""

import inspect
import re
from inspect import Parameter

from released.samples import command

import rimhook

_NOTEBOOK = ("_repr_html_", "_repr_latex_")
_OPERATORS = {
    f"__{name}__"
    for name in """add radd sub rsub mul rmul truediv rtruediv matmul rmatmul pow rpow neg pos abs
    eq lt le gt ge hash bool complex float len iter contains getitem call array repr""".split()
}
_POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
_VARIADIC = ("VAR_POSITIONAL", "VAR_KEYWORD")


def signature(function):
    """The kind, name and any default of each parameter, as in "KEYWORD_ONLY threads None"."""
    return [
        f"{p.kind.name} {p.name}" + ("" if p.default is Parameter.empty else f" {p.default!r}")
        for p in inspect.signature(function).parameters.values()
    ]


def _parameters(described):
    return [(*text.split(" ", 2), None)[:3] for text in described]


def signature_breaks(old, new):
    """The reasons why a call that fits the old signature could fail or change with the new."""
    old, new = _parameters(old), _parameters(new)
    before, after = ({kind: name for kind, name, _ in side} for side in (old, new))
    positions = [p for p in new if p[0] in _POSITIONAL]
    keywords = {p[1]: p for p in new if p[0] in ("POSITIONAL_OR_KEYWORD", "KEYWORD_ONLY")}
    kept = []
    for place, (kind, name, default) in enumerate(old):
        if kind in _VARIADIC:
            if kind not in after:
                yield f"{name} is gone"
            continue
        now = positions[place] if kind in _POSITIONAL and place < len(positions) else None
        if kind == "KEYWORD_ONLY":
            now = keywords.get(name)
        if now is None or (kind == "POSITIONAL_OR_KEYWORD" and now[:2] != (kind, name)):
            yield f"{name} is gone, or has moved"
        elif now in kept:
            yield f"{name} has taken the place of another parameter"
        elif default is not None and now[2] != default:
            yield f"the default of {name} was {default}"
        kept.append(now)
    if "VAR_POSITIONAL" in before and len(positions) > sum(p[0] in _POSITIONAL for p in old):
        yield f"a parameter has come before *{before['VAR_POSITIONAL']}"
    for kind, name, default in (p for p in new if p not in kept and p[0] not in _VARIADIC):
        if default is None:
            yield f"{name} is new and required"
        elif before.get("VAR_KEYWORD") == "values" and kind != "POSITIONAL_ONLY":
            # Any name may be that of a variable to substitute.
            yield f"{name} takes a keyword from **values"


def _ours(kind):
    return kind.__module__.partition(".")[0] == "rimhook"


def ancestors(kind):
    """The built-in and exported classes that a class derives from, itself included."""
    exported = {
        getattr(module, name): name
        for module in (rimhook, rimhook.stable)
        for name in module.__all__
        if name[0].isupper() and name not in ("P", "Q")
    }
    return sorted(
        exported.get(base, base.__name__)
        for base in kind.__mro__[:-1]
        if base in exported or base.__module__ == "builtins"
    )


def export(value):
    if inspect.ismodule(value):
        return {"kind": "module"}
    if inspect.isclass(value):
        # An error takes any arguments, and a Table only a private object.
        closed = issubclass(value, Exception) or value is rimhook.Table
        described = {"kind": "class", "ancestors": ancestors(value)}
        return described if closed else described | {"signature": signature(value)}
    if inspect.isroutine(value):
        return {"kind": "function", "signature": signature(value)}
    return {"kind": "object"}


def member(value, name):
    """An attribute, method or operator of an object, or None if it has none of this name."""
    if name in _OPERATORS:
        if getattr(type(value), name, None) in (None, getattr(object, name, None)):
            return None
        if not any(name in vars(base) for base in type(value).__mro__):
            return None  # found on the metaclass
        if name != "__call__":
            return {"kind": "operator"}
    if not hasattr(value, name):
        return None
    found = getattr(value, name)
    if inspect.isroutine(found):
        return {"kind": "method", "signature": signature(found)}
    return {"kind": "attribute"}


def members(value):
    """What rimhook's own classes give an object. The rest follows from its ancestors."""
    names = {name for base in type(value).__mro__ if _ours(base) for name in vars(base)}
    names |= {*getattr(value, "__dataclass_fields__", ())}
    public = (x for x in sorted(names) if x[0] != "_" or x in _OPERATORS or x in _NOTEBOOK)
    return {name: found for name in public if (found := member(value, name))}


def breaks(old, new):
    """Compare two results of `export`, or of `member`."""
    if new is None:
        return ["it is gone"]
    if new["kind"] != old["kind"]:
        return [f"its kind was {old['kind']}, and is {new['kind']}"]
    lost = [f"it is no {x}" for x in old.get("ancestors", ()) if x not in new["ancestors"]]
    if "signature" not in old:
        return lost
    return lost + list(signature_breaks(old["signature"], new["signature"]))


def usage(words):
    """What `rimhook WORDS --help` lists. An option maps to whether it takes a value."""
    status, text = command(f"{words} --help")
    assert status == 0, text
    line = text.partition("\n\n")[0].partition("[OPTIONS]")[2]
    options = "".join(re.findall(r"^Options:\n((?:  .*\n)+)", text, re.M))
    commands = "".join(re.findall(r"^Commands:\n((?:  .*\n)+)", text, re.M))
    return {
        "arguments": [] if commands else line.split(),
        "options": {
            name: bool(value)
            for names, value in re.findall(r"^  (-[\w-]+(?:, -[\w-]+)*)( \S+)?", options, re.M)
            for name in names.split(", ")
        },
        "commands": re.findall(r"^  (\S+)", commands, re.M),
    }


def usage_breaks(old, new):
    for name in old["commands"]:
        if name not in new["commands"]:
            yield f"the command {name} is gone"
    for name, takes_value in old["options"].items():
        if new["options"].get(name) != takes_value:
            yield f"the option {name} is gone, or has changed whether it takes a value"
    for place, name in enumerate(old["arguments"]):
        if new["arguments"][place : place + 1] not in ([name], [f"[{name}]"]):
            yield f"the argument {name} is gone, or has moved"
    for name in new["arguments"][len(old["arguments"]) :]:
        if name[0] != "[" or any("..." in x for x in old["arguments"]):
            yield f"the new argument {name} disturbs a released command line"
