"""Which language the command line speaks."""

import gettext
import inspect
import locale
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import click

from raschet.system.messages import Message, translation

VARIABLE = "RASCHET_LANG"


def speaks_russian() -> bool:
    """What goes to a pipe or a file may be read by a program, so only the variable makes that Russian."""
    if chosen := os.environ.get(VARIABLE):
        return chosen.lower().startswith("ru")
    if not (sys.stdout and sys.stderr and sys.stdout.isatty() and sys.stderr.isatty()):
        return False
    named = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), None)
    return (named or (sys.platform == "win32" and locale.getlocale()[0]) or "").lower().startswith("ru")


def spoken(text: str) -> str:
    """A plain string, in the language of this run."""
    return text.russian() if isinstance(text, Message) and speaks_russian() else "".join(text)


def helps_of(command: click.Command) -> Iterator[tuple[Any, str]]:
    """Each command and option under this one, with its help as the catalogue has it."""
    for owner in (command, *command.get_params(click.Context(command, help_option_names=["-h", "--help"]))):
        if text := getattr(owner, "help", None):
            yield owner, inspect.cleandoc(text)
    for inner in getattr(command, "commands", {}).values():
        yield from helps_of(inner)


@contextmanager
def click_in_russian(command: click.Command) -> Iterator[None]:
    """Click asks gettext for its own words, and gettext would read only a compiled file, chosen by the locale."""

    def singular(domain: str, english: str) -> str:
        return translation(english, "click") or english

    def plural(domain: str, one: str, many: str, count: int) -> str:
        return singular(domain, one if count == 1 else many)

    changes = [(owner, "help", translation(text) or text) for owner, text in helps_of(command)]
    with ExitStack() as restore:
        for owner, name, russian in (*changes, (gettext, "dgettext", singular), (gettext, "dngettext", plural)):
            restore.callback(setattr, owner, name, getattr(owner, name))
            setattr(owner, name, russian)
        yield
