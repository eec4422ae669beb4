"""The `iul` command."""

from collections.abc import Sequence
from pathlib import Path

import click

from raschet.cli.options import existing_file
from raschet.cli.terminal import bad_input_exits
from raschet.signing.iul import CHECKSUMS, certify


@click.command()
@click.argument("pdfs", nargs=-1, required=True, metavar="PDF...", type=existing_file)
@click.option(
    "--checksum", "algorithms", multiple=True, default=["sha256"], show_default=True,
    type=click.Choice(list(CHECKSUMS), case_sensitive=False), help="May be repeated.",
)  # fmt: skip
@click.option("--designation", metavar="TEXT", help="By default the first report's, with the sheet's code added.")
@click.option(
    "-o", "--output", metavar="FILE", type=click.Path(path_type=Path), help="By default beside the first report."
)
def iul(pdfs: Sequence[Path], algorithms: Sequence[str], designation: str | None, output: Path | None) -> None:
    """Print the certifying sheet (IUL) of one or more reports."""
    with bad_input_exits():
        click.echo(certify(pdfs, algorithms, designation, output))
