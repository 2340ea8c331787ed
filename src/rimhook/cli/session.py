"""What the shell, scripts and `eval` share: statements, the last result, help and the log."""

from __future__ import annotations

import inspect
import re
import shlex
import sys
import textwrap
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import click

from rimhook.cli import commands, scripts
from rimhook.cli.catalogue import COMMANDS, GROUPS
from rimhook.cli.language import RESERVED, Calculator, plain_text
from rimhook.cli.log import Log
from rimhook.cli.output import Destination
from rimhook.cli.results import text_of
from rimhook.errors import InputError, RimhookError, quote
from rimhook.exact.grammar import ExpressionError
from rimhook.tables import files

TOP_LEVEL = [*GROUPS, *(command.name for command in COMMANDS if not command.group)]
OWN_COMMANDS = {
    "eval": ("Evaluate an expression. The word eval may be left out.", "eval s[3](s[2])"),
    "run": ("Run a script in this session.", "run job.txt"),
    "demo": ("Take a short tour.", "demo"),
    "log": ("Keep a log, as LaTeX if its name ends in .tex; log off ends it.", "log work.tex"),
    "help": ("Explain a command.", "help characters value"),
    "quit": ("Leave the shell, as exit and Ctrl-D do.", "quit"),
}
_LANGUAGE = """Expressions use the bases s, p, h, e, m, Q, P and zonal, and the variables q and t:
  f = s[2,1] * s[1] - 2*p[4]     arithmetic with + - * / ^, and a variable
  p(f)                           a change of basis
  s[3](s[2])                     plethysm
  s[3,2] @ s[4,1]                the Kronecker product
  _.omega()                      _ is the last result
  characters.value([4,2,1], [4,3])   any call of the library   # and a comment"""
_DEMO = """
# Ordinary characters: a table, and one value far beyond any table.
characters table 5
characters value 9990,6,4 3^1000,2^3000,1^1000
# The perfect matching scheme on 10 points, and its derangement graph.
matchings table 5
matchings derangements 5
# Spin characters, with their irrational values, and a tensor product.
spin table 5 --full
spin kronecker 4,1 3,2
# The Hecke algebra, and the HOMFLY polynomial of the figure-eight knot.
hecke table 4
hecke homfly 1,-2,1,-2 3
# Symmetric functions: a plethysm, and a Kronecker product for one n and for all.
s[3](s[2])
s[3,2] @ s[4,1]
stable kronecker 2 1
# A census of the 31 million entries for S_30.
characters census 30
"""
_MAX_NESTING = 20
# A command's name and a space, unless what follows makes it an assignment or one call.
_COMMAND = re.compile(r"\s*(?:rimhook\s+)?([a-z][a-z_-]*)(?:\s*$|\s+(?![=\s]|\([^()]*\)\s*$))")


class Quit(Exception):
    """The user asked to leave."""


class Session:
    def __init__(self, destination: Destination) -> None:
        self.destination = destination
        self.calculator = Calculator(destination.threads, destination.progress)
        self.ask: Callable[[str], str] | None = None
        self.log: Log | None = None
        self._nesting = 0

    def show(self, value: Any, destination: Destination) -> None:
        self.calculator.names["_"] = value
        if destination.path is None and destination.form == "text":
            destination = replace(self.destination, threads=destination.threads)
        if self.log is not None:
            self.log.result(value)
        destination.send(value)

    def execute(self, text: str) -> None:
        """Run the statements of a text that is free of comments."""
        for position, statement in scripts.statements(text):
            self._execute(position, statement)

    def _execute(self, position: int, statement: str) -> None:
        if self.log is not None:
            self.log.entry(statement.strip())
        try:
            self._statement(statement)
        except RimhookError as error:
            if self.log is not None:
                self.log.remark(f"error: {error}")
            if isinstance(error, ExpressionError):
                error.position += position
            raise

    def _statement(self, text: str) -> None:
        match = _COMMAND.match(plain_text(text))
        name = commands.spelled([match[1]])[0] if match else ""
        if match is None or name not in (*TOP_LEVEL, *OWN_COMMANDS, "exit"):
            self._evaluate(text)
            return
        rest = plain_text(text)[match.end() :]
        if name == "eval":
            # Quotation marks that a system's shell would have removed are ignored here too.
            bare = re.sub(r"""^(["'])(.*)\1\s*$""", r" \2", rest)
            self._evaluate(" " * match.end() + bare if bare else self._answer("expression"))
            return
        try:
            words = shlex.split(rest.replace("\\", "\\\\"))
        except ValueError:
            raise InputError("a quotation mark is not closed") from None
        if name in ("quit", "exit"):
            raise Quit
        if name in OWN_COMMANDS:
            getattr(self, f"_{name}")(words)
        else:
            self._command([name, *words])

    def _evaluate(self, text: str) -> None:
        self.calculator.single_parts.clear()
        with commands.digit_notes(self.calculator.single_parts):
            value = self.calculator.evaluate(text)
        if value is not None:
            self.show(value, self.destination)

    def _answer(self, question: str) -> str:
        if self.ask is None:
            raise InputError(f"the argument {question} is missing")
        return self.ask(question)

    def _command(self, words: list[str]) -> None:
        if len(words) == 1 and words[0] in GROUPS and self.ask is not None:
            names = ", ".join(c.name for c in COMMANDS if c.group == words[0])
            words += self.ask(f"command ({names})").split()
        words = commands.spelled(words)
        if self.destination.threads and not any(word.startswith("--threads") for word in words):
            words += ["--threads", str(self.destination.threads)] * (
                len(words) > 1 or words[0] not in GROUPS
            )
        # A variable that holds a number or a partition can stand for it.
        known = {
            k: x for k, x in self.calculator.names.items() if isinstance(x, int | list | tuple)
        }
        first = 1 + (words[0] in GROUPS)
        words[first:] = [text_of(known[x]) if x in known else x for x in words[first:]]
        app = click.Group()
        commands.populate(app, words, self)
        try:
            commands.dispatch(app, words, "")
        except ExpressionError as error:
            raise InputError(f"in an argument, {error}") from None

    def _help(self, words: list[str]) -> None:
        words = commands.spelled(" ".join(words).replace(".", " ").split())
        if not words or (words[0] in RESERVED and words[0] not in TOP_LEVEL):
            print("Commands, each explained by help NAME:")
            print("  " + "\n  ".join(textwrap.wrap(", ".join([*TOP_LEVEL, *OWN_COMMANDS]), 76)))
            print(f"A command asks for any argument that you leave out.\n{_LANGUAGE}")
        elif words[0] in OWN_COMMANDS:
            print("{}\n  Example: {}".format(*OWN_COMMANDS[words[0]]))
        elif len(words) == 1 and words[0] in GROUPS:
            print(GROUPS[words[0]])
            for command in (c for c in COMMANDS if c.group == words[0]):
                summary = (inspect.getdoc(command.function) or "").partition("\n")[0]
                print(f"  {command.example}\n      {summary.replace('`', '')}")
        elif words[0] in TOP_LEVEL:
            self._command([*words[:2], "--help"])
        else:
            raise InputError(f"there is no command {quote(words[0])}; help lists them")

    def start_log(self, name: str, overwrite: bool) -> None:
        path = files.as_path(name, "log")
        if not overwrite and self.ask is not None and sys.stdin.isatty() and path.is_file():
            overwrite = self.ask(f"{path} exists; replace it? (y/n)").strip().lower() in (
                "y",
                "yes",
            )
        log = Log(path, overwrite)
        self.stop_log()
        self.log = log

    def stop_log(self) -> None:
        if self.log is not None:
            self.log.close()
        self.log = None

    def _log(self, words: list[str]) -> None:
        name = " ".join(word for word in words if word != "--overwrite") or self._answer(
            "file, or off"
        )
        if name == "off":
            self.stop_log()
        else:
            self.start_log(name, "--overwrite" in words)

    def _run(self, words: list[str]) -> None:
        self.run_file(" ".join(words) or self._answer("file"), None)

    def run_file(self, name: str, encoding: str | None) -> None:
        """Run a script until its first error. It never prompts."""
        if self._nesting >= _MAX_NESTING:
            raise InputError(f"scripts may run one another {_MAX_NESTING} deep at most")
        text = scripts.without_comment(
            "\n".join(scripts.read(files.as_path(name, "file"), encoding))
        )
        ask, self.ask, position = self.ask, None, 0
        self._nesting += 1
        try:
            for position, statement in scripts.statements(text):
                self._execute(position, statement)
        except ExpressionError as error:
            before = text[: error.position].split("\n")
            # An unclosed bracket takes in the rest of the script, so say where it began.
            first = text.count("\n", 0, position) + 1
            begun = f", in the statement from line {first}" * (first < len(before))
            place = f"line {len(before)}, column {len(before[-1]) + 1}{begun}"
            raise InputError(f"{name}, {place}: {error.message}") from None
        except RimhookError as error:
            if self._nesting < 3:
                error.args = (f"{name}, line {text.count(chr(10), 0, position) + 1}: {error}",)
            raise
        finally:
            self.ask = ask
            self._nesting -= 1

    def _demo(self, _: list[str]) -> None:
        for line in _DEMO.strip().splitlines():
            print(f"\n{line}" if line[0] == "#" else f"> {line}", flush=True)
            self.execute(scripts.without_comment(line))
