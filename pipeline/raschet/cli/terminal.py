"""Printing, and the exit statuses that the commands share."""

import io
import os
import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TypeVar

import click

from raschet.cli.language import spoken
from raschet.dossier.errors import DossierError, Problem, in_place, write_failure
from raschet.system.messages import Message, reason

CHECK_FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130

_BAR = "{l_bar}{bar}| {n_fmt}/{total_fmt} [{elapsed}<{remaining}]"
_Item = TypeVar("_Item")


def tolerate_any_console() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def print_file(text: str) -> None:
    """Output that is meant to be redirected is UTF-8, whatever the console's code page."""
    click.echo(text.encode(), nl=False)


def say(*lines: str, joint: str = "\n") -> None:
    click.echo(joint.join(map(spoken, lines)))


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    texts = [[*map(spoken, row)] for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in texts]


def print_error(error: Message | Problem | Exception) -> None:
    if isinstance(error, Problem):
        error = in_place(error)
    elif isinstance(error, Exception):
        error = write_failure(error) if isinstance(error, OSError) else reason(error)
    click.echo(spoken(error), err=True)


@contextmanager
def bad_input_exits() -> Iterator[None]:
    try:
        yield
    except (DossierError, OSError) as error:
        print_error(error)
        sys.exit(BAD_INPUT)
    except UnicodeEncodeError as error:
        print_error(
            Message("{object}: this locale cannot hold such a file name; set PYTHONUTF8=1", object=error.object)
        )
        sys.exit(BAD_INPUT)


def each_by_itself(paths: Iterable[Path], job: Callable[[Path], None]) -> bool:
    """One failure stops no other. Returns whether all went well."""
    is_whole = True
    for path in {os.path.realpath(path): path for path in paths}.values():
        try:
            job(path)
        except (DossierError, OSError) as error:
            print_error(error)
            is_whole = False
    return is_whole


def progress(items: Generator[_Item, None, None], count: int) -> list[_Item]:
    """With a bar on standard error, if that is a terminal."""
    with closing(items):
        if count < 2 or not sys.stderr.isatty():
            return list(items)
        from tqdm import tqdm

        return list(tqdm(items, total=count, bar_format=_BAR, leave=False))
