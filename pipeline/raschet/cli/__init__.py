"""The `raschet` command: it parses, calls the API and prints."""

import sys

import click

from raschet.cli import (
    archive,
    batch,
    build,
    calc,
    diff,
    extract,
    iul,
    methods,
    new,
    revise,
    schema,
    serve,
    sign,
    verify,
)
from raschet.cli.terminal import INTERRUPTED, print_error, tolerate_any_console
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
    commands=[
        methods.methods, schema.schema, new.new, calc.calc, build.build, batch.batch, diff.diff, revise.revise,
        extract.extract, verify.verify, sign.sign, archive.archive, iul.iul, serve.serve,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)  # fmt: skip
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
