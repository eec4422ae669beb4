"""Commands that help to write a dossier."""

import json
import sys
from pathlib import Path

import click

from raschet import api
from raschet.cli.terminal import BAD_INPUT, print_error, print_file
from raschet.methods import MODULES
from raschet.system.storage import write_together

_method_argument = click.argument("method", type=click.Choice(list(MODULES)), metavar="METHOD")


@click.command()
def methods() -> None:
    """List the calculation methods."""
    summaries = api.list_methods()
    width = max(map(len, summaries))
    for name, summary in summaries.items():
        click.echo(f"{name:<{width}}  {summary}")


@click.command()
@_method_argument
def schema(method: str) -> None:
    """Print the JSON Schema of a method's dossier."""
    print_file(json.dumps(api.schema(method), ensure_ascii=False, indent=2) + "\n")


@click.command()
@_method_argument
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
            print_error(f"{file}: already exists; choose another name")
            sys.exit(BAD_INPUT)
        write_together({file: api.example(method).encode()})
    except OSError as error:
        print_error(error)
        sys.exit(BAD_INPUT)
    click.echo(file)
