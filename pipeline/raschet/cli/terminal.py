"""Printing, and the exit statuses that the commands share."""

import io
import sys
from collections.abc import Iterable, Sequence
from typing import TypeVar

import click

from raschet.dossier.errors import write_failure

CHECK_FAILED = 1
BAD_INPUT = 2

_Item = TypeVar("_Item")


def tolerate_any_console() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def print_file(text: str) -> None:
    """Output that is meant to be redirected is UTF-8, whatever the console's code page."""
    click.echo(text.encode(), nl=False)


def print_error(error: object) -> None:
    click.echo(write_failure(error) if isinstance(error, OSError) else str(error), err=True)


def progress(items: Sequence[_Item], unit: str) -> Iterable[_Item]:
    """With a bar on standard error, if that is a terminal."""
    if len(items) < 2 or not sys.stderr.isatty():
        return items
    from tqdm import tqdm

    bar: Iterable[_Item] = tqdm(items, unit=unit, leave=False)
    return bar
