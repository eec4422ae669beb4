"""The `revise`, `extract` and `verify` commands."""

import sys
from pathlib import Path

import click

from raschet import api
from raschet.cli.options import existing_file
from raschet.cli.terminal import CHECK_FAILED, bad_input_exits
from raschet.dossier.files import read_or_refuse

_MOST_LINES = 40
_VERDICTS = {
    "intact": "intact: its dossier gives the recorded numbers, and its pages show them",
    "altered": "ALTERED: the file does not agree with itself",
    "calculates-differently": "this version calculates differently; the file agrees with itself",
}


@click.command()
@click.argument("dossier", type=existing_file)
@click.option("--notice", required=True, metavar="N", help="The designation of the change notice.")
@click.option("--reason", required=True, metavar="TEXT", help="Why the document is changed.")
@click.option("--date", metavar="D", help="01.12.2026 or 2026-12-01; today by default.")
def revise(dossier: Path, notice: str, reason: str, date: str | None) -> None:
    """Add the next change to a dossier, keeping its comments, layout and encoding."""
    from raschet.revisions import revising

    with bad_input_exits():
        change = revising.revise(dossier, notice, reason, date)
    click.echo(f"{dossier}: change {change.number}, notice {change.notice}, {change.date:%d.%m.%Y}")


@click.command()
@click.argument("pdf", type=existing_file)
@click.option(
    "-o", "--output", metavar="DIR", type=click.Path(path_type=Path, file_okay=False),
    help="Where the files go; by default a folder here with the PDF's name.",
)  # fmt: skip
def extract(pdf: Path, output: Path | None) -> None:
    """Get the dossier and its files back from a report."""
    from raschet.revisions import attachments

    with bad_input_exits():
        carried = attachments.read_attachments(pdf, read_or_refuse(pdf, attachments.MAX_MEGABYTES))
        files = attachments.extract(pdf, carried, output or Path(pdf.stem.strip(".") or "report"))
    click.echo("\n".join(map(str, files)))


@click.command()
@click.argument("pdf", type=existing_file)
@click.option("--all", "in_full", is_flag=True, help=f"List every finding, and not the first {_MOST_LINES}.")
def verify(pdf: Path, in_full: bool) -> None:
    """Recalculate a report from its own dossier, and check its record and pages. Exit 1 unless it is intact."""
    with bad_input_exits():
        found = api.verify(pdf)
    findings = [*found.alterations, *found.differences]
    if not in_full and len(findings) > _MOST_LINES:
        findings[_MOST_LINES:] = [f"and {len(findings) - _MOST_LINES} more; --all lists them"]
    click.echo("\n  ".join([f"{pdf}: {_VERDICTS[found.status]}", *findings, *filter(None, found.notes)]))
    if found.status != "intact":
        sys.exit(CHECK_FAILED)
