"""The `raschet` command: it parses, calls the API and prints."""

import click

from raschet.cli.batching import batch
from raschet.cli.building import build
from raschet.cli.calculating import calc
from raschet.cli.starting import methods, new, schema
from raschet.cli.terminal import tolerate_any_console
from raschet.version import VERSION


@click.group(
    commands=[methods, schema, new, calc, build, batch], context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(VERSION, prog_name="raschet", message="%(prog)s %(version)s")
def main() -> None:
    """Formal hydraulic calculations of valves, printed as ESKD reports.

    Exit status: 0 done, 1 a check failed under --strict, 2 bad input.
    """
    tolerate_any_console()
