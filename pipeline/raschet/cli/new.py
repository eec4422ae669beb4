"""The `new` command."""

import sys
from pathlib import Path

import click

from raschet import api
from raschet.cli.options import method_argument
from raschet.cli.terminal import BAD_INPUT, print_error, print_file
from raschet.system.messages import Message
from raschet.system.storage import write_together


@click.command()
@method_argument
@click.argument("file", required=False, type=click.Path(path_type=Path))
def new(method: str, file: Path | None) -> None:
    """Write a commented dossier to start from.

    It builds as it is. Without FILE it goes to standard output.
    """
    if file is None:
        print_file(api.example(method))
        return
    try:
        if file.exists():
            print_error(Message("{file}: already exists; choose another name", file=file))
            sys.exit(BAD_INPUT)
        write_together({file: api.example(method).encode()})
    except OSError as error:
        print_error(error)
        sys.exit(BAD_INPUT)
    click.echo(file)
