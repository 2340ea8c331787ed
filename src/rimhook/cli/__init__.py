"""The command line, the shell and their expression language."""

from rimhook.cli.program import main

__all__ = ["main"]
