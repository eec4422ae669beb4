"""The `iul` command."""

from collections.abc import Sequence
from pathlib import Path

import click

from raschet.building.attachments import write_over_its_kind
from raschet.cli.options import existing_file
from raschet.cli.terminal import bad_input_exits
from raschet.signing import iul as certifying


@click.command()
@click.argument("pdfs", nargs=-1, required=True, metavar="PDF...", type=existing_file)
@click.option(
    "--checksum", "algorithms", multiple=True, default=["sha256"], show_default=True,
    type=click.Choice(list(certifying.CHECKSUMS), case_sensitive=False), help="May be repeated.",
)  # fmt: skip
@click.option("--designation", metavar="TEXT", help="By default the first report's, with the sheet's code added.")
@click.option(
    "-o", "--output", metavar="FILE", type=click.Path(path_type=Path), help="By default beside the first report."
)
def iul(pdfs: Sequence[Path], algorithms: Sequence[str], designation: str | None, output: Path | None) -> None:
    """Print the certifying sheet (IUL) of one or more reports."""
    from raschet.building.rendering import CERTIFYING_DATA, print_certifying_sheet

    with bad_input_exits():
        files = [certifying.describe(pdf, list(dict.fromkeys(algorithms))) for pdf in dict.fromkeys(pdfs)]
        output = output or pdfs[0].with_name(f"{pdfs[0].stem}-УЛ.pdf")
        content = print_certifying_sheet(output, designation or f"{files[0].document.designation}-УЛ", files)
        write_over_its_kind(output, content, CERTIFYING_DATA)
    click.echo(output)
