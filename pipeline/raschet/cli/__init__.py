"""The `raschet` command: it parses, calls the API and prints."""

import sys

import click

from raschet.cli.archive import archive
from raschet.cli.batch import batch
from raschet.cli.build import build
from raschet.cli.calc import calc
from raschet.cli.diff import diff
from raschet.cli.extract import extract
from raschet.cli.iul import iul
from raschet.cli.methods import methods
from raschet.cli.new import new
from raschet.cli.revise import revise
from raschet.cli.schema import schema
from raschet.cli.serve import serve
from raschet.cli.sign import sign
from raschet.cli.terminal import INTERRUPTED, print_error, tolerate_any_console
from raschet.cli.verify import verify
from raschet.system.workers import collect_garbage_rarely
from raschet.version import VERSION


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:  # click would exit 1, which means a failed check here
            print_error("Stopped.")
            sys.exit(INTERRUPTED)


@click.group(
    cls=_Commands,
    commands=[methods, schema, new, calc, build, batch, diff, revise, extract, verify, sign, archive, iul, serve],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(VERSION, prog_name="raschet", message="%(prog)s %(version)s")
def main() -> None:
    """Formal hydraulic calculations of valves, printed as ESKD reports.

    Exit status: 0 done; 1 a difference, a failed verification, a stale output, or a failed check under --strict;
    2 bad input.
    """
    tolerate_any_console()


def run() -> None:
    """The entry point of a process of its own."""
    collect_garbage_rarely()
    main(prog_name="raschet")
