"""The `batch` command."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from raschet import api
from raschet.cli.options import existing_file, format_option, jobs_option, output_option, strict_option
from raschet.cli.terminal import BAD_INPUT, CHECK_FAILED, bad_input_exits, print_error, progress
from raschet.system.messages import Message


@click.command()
@click.argument("dossier", type=existing_file)
@click.argument("table", type=existing_file)
@output_option
@format_option
@jobs_option
@click.option("--sheet", metavar="NAME", help="The workbook's sheet, where several hold a list.")
@strict_option
def batch(
    dossier: Path, table: Path, output: Path, formats: Sequence[api.Format], jobs: int, sheet: str | None, strict: bool
) -> None:
    """Write a dossier, a record and a report for each row of a valve list, and a summary.

    TABLE is an .xlsx or CSV file. Each column is a field of DOSSIER, such as 'duty.flow, t/h'.
    """
    from raschet.batch.valve_list import build_list

    with bad_input_exits():
        built = build_list(dossier, table, output, formats, sheet=sheet, jobs=jobs, progress=progress)
    for file in filter(None, [*(file for row in built.rows for file in row.files), built.summary]):
        click.echo(file)
    for remark in built.remarks:
        print_error(remark)
    bad = sum(bool(row.errors) for row in built.rows)
    print_error(Message("{count} of {total} rows built", count=len(built.rows) - bad, total=len(built.rows)))
    if bad or not built.summary:
        sys.exit(BAD_INPUT)
    if strict and any(row.failed_checks for row in built.rows):
        sys.exit(CHECK_FAILED)
