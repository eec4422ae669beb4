"""The `extract` command."""

from pathlib import Path

import click

from raschet.cli.options import existing_file
from raschet.cli.terminal import bad_input_exits
from raschet.dossier.files import read_or_refuse


@click.command()
@click.argument("pdf", type=existing_file)
@click.option(
    "-o", "--output", metavar="DIR", type=click.Path(path_type=Path, file_okay=False),
    help="Where the files go; by default a folder here with the PDF's name.",
)  # fmt: skip
def extract(pdf: Path, output: Path | None) -> None:
    """Get the dossier and its files back from a report."""
    from raschet.building import attachments

    with bad_input_exits():
        carried = attachments.read_attachments(pdf, read_or_refuse(pdf, attachments.MAX_MEGABYTES))
        files = attachments.extract(pdf, carried, output or Path(pdf.stem.strip(".") or "report"))
    click.echo("\n".join(map(str, files)))
