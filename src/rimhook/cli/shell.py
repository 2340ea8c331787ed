"""The commands `eval`, `run`, `demo` and `shell`, and the shell's terminal."""

from __future__ import annotations

import io
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import Path
from typing import Any

import rimhook
from rimhook.cli import commands, scripts
from rimhook.cli.catalogue import COMMANDS, GROUPS
from rimhook.cli.language import RESERVED, attributes
from rimhook.cli.output import note
from rimhook.cli.program import describe
from rimhook.cli.session import OWN_COMMANDS, TOP_LEVEL, Quit, Session
from rimhook.errors import InputError, RimhookError
from rimhook.exact.grammar import ExpressionError

# Shows a prompt and gives the line that answers it, or raises EOFError.
Reader = Callable[[str], str]


def completions(session: Session, before: str) -> tuple[str, list[str]]:
    """The word being typed, and the words that could finish it."""
    *earlier, word = before.lstrip().removeprefix("help ").split(" ")
    if word.startswith("-"):
        named = [
            c
            for c in COMMANDS
            if [*filter(None, [c.group]), c.name] == earlier[: 1 + bool(c.group)]
        ]
        names = [
            x for c in named for x in (*commands.Invocation(c, session).optional, *commands.SHARED)
        ]
        options = [f"--{name.replace('_', '-')}" for name in names]
    elif len(earlier) == 1 and earlier[0] in GROUPS:
        options = [c.name for c in COMMANDS if c.group == earlier[0]]
    elif dotted := re.search(r"([A-Za-z_]\w*)\.(\w*)$", word):
        owner, word, options = dotted[1], dotted[2], []
        if owner in session.calculator.names:
            options = attributes(session.calculator.names[owner])
        elif owner in rimhook.__all__:
            options = attributes(getattr(rimhook, owner))
    else:
        word = re.split(r"\W" if earlier else r"[^\w-]", word)[-1]
        options = [
            *RESERVED,
            *session.calculator.names,
            *(() if earlier else (*TOP_LEVEL, *OWN_COMMANDS)),
        ]
    return word, sorted({option for option in options if option.startswith(word)})


def _history() -> Any:
    from prompt_toolkit.history import FileHistory, InMemoryHistory

    path = Path(os.environ.get("RIMHOOK_HISTORY") or os.path.expanduser("~/.rimhook_history"))
    try:
        path.open("a").close()
    except OSError:
        return InMemoryHistory()
    return FileHistory(path)


def _terminal(session: Session) -> tuple[Reader, Reader]:
    """Readers for statements, which have history and completion, and for answers."""
    from prompt_toolkit import PromptSession
    from prompt_toolkit.completion import Completer, Completion

    class Words(Completer):
        def get_completions(self, document: Any, _: Any) -> Iterator[Completion]:
            word, options = completions(session, document.text_before_cursor)
            return (Completion(option, -len(word)) for option in options)

    lines: Any = PromptSession(history=_history(), completer=Words(), complete_while_typing=False)
    answers: Any = PromptSession()
    return lines.prompt, answers.prompt


def _piped() -> Reader:
    """Lines from a pipe, each read when it is needed, in any encoding that a script may have."""

    def lines() -> Iterator[str]:
        stream: io.BufferedReader = sys.stdin.buffer  # type: ignore[assignment]
        if (scripts.marked_encoding(stream.peek(64)[:64]) or "utf-8").startswith(
            ("utf-16", "utf-32")
        ):
            yield from scripts.decode(stream.read())
        for number, line in zip(count(1), stream):
            yield from scripts.decode(line.rstrip(b"\r\n"), first=number)

    source = lines()

    def read(_: str) -> str:
        if (line := next(source, None)) is None:
            raise EOFError
        return line

    return read


def _report(error: BaseException, text: str) -> None:
    if isinstance(error, ExpressionError):
        start = max(error.position - 60, text.rfind("\n", 0, error.position) + 1)
        shown = text[start : start + 76].partition("\n")[0].replace("\t", " ")
        wide = sum(unicodedata.east_asian_width(c) in "WF" for c in text[start : error.position])
        print(f"  {shown}\n  {' ' * (error.position - start + wide)}^", file=sys.stderr)
    note(describe(error))


def _converse(session: Session, read: Reader) -> None:
    while True:
        text = ""
        try:
            text = scripts.without_comment(read("rimhook> "))
            session.execute(text)
        except EOFError:
            return
        except KeyboardInterrupt:
            if text:
                note("interrupted")
        except (RimhookError, MemoryError) as error:
            _report(error, text)


def _prompter(read: Reader) -> Callable[[str], str]:
    def ask(question: str) -> str:
        try:
            return read(f"{question}: ")
        except EOFError:
            raise InputError(f"no answer was given for {question}") from None

    return ask


def start(name: str, given: dict[str, Any]) -> None:
    if name != "eval" and given["output"] is not None:
        raise InputError(
            f"{name} has many results; use --log, or give --output to a single command"
        )
    session = Session(commands.destination(given, sys.stderr.isatty()))
    if name == "shell":
        read, answer = _terminal(session) if sys.stdin.isatty() else (_piped(),) * 2
        session.ask = _prompter(answer)
    if given["log"] is not None:
        if name == "run" and Path(given["log"]).resolve() == Path(given["file"]).resolve():
            raise InputError("log: the log would replace the script itself")
        session.start_log(given["log"], given["overwrite"])
    try:
        if name == "run":
            session.run_file(given["file"], given["encoding"])
        elif name == "shell":
            if sys.stdin.isatty():
                print(f"rimhook {rimhook.__version__}. Type help, demo or quit.")
            _converse(session, read)
        else:
            text = "demo" if name == "demo" else " ".join(given["expression"])
            if not (text := scripts.without_comment(text)).strip():
                raise InputError("the expression is empty")
            session.execute(text)
    except Quit:
        pass
    finally:
        session.stop_log()
