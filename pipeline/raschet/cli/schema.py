"""The `schema` command."""

import json

import click

from raschet import api
from raschet.cli.options import method_argument
from raschet.cli.terminal import print_file


@click.command()
@method_argument
def schema(method: str) -> None:
    """Print the JSON Schema of a method's dossier."""
    print_file(json.dumps(api.schema(method), ensure_ascii=False, indent=2) + "\n")
