"""The `calc` command."""

import sys
from collections.abc import Iterator
from pathlib import Path

import click

from raschet.building import running
from raschet.cli.options import existing_file, strict_option
from raschet.cli.terminal import CHECK_FAILED, bad_input_exits, print_error, print_file
from raschet.record.numbers import significant
from raschet.record.record import Record, Scalar
from raschet.report.typeset.inline import conclusion_lines


@click.command()
@click.argument("dossier", type=existing_file)
@click.option("--json", "as_json", is_flag=True, help="Print the whole record.")
@strict_option
def calc(dossier: Path, as_json: bool, strict: bool) -> None:
    """Calculate a dossier and print its results."""
    with bad_input_exits():
        record = running.calculate(loaded := running.load(dossier))
    if as_json:
        print_file(record.to_json())
    else:
        click.echo("\n".join(_summary(record)))
    for warning in loaded.warnings(record):
        print_error(warning)
    if strict and not record.passed:
        sys.exit(CHECK_FAILED)


def _summary(record: Record) -> Iterator[str]:
    yield f"{record.document.designation}  {record.document.product}"
    yield "\nResults"
    width = max(map(len, record.results), default=0)
    for key, result in record.results.items():
        items = result.value if isinstance(result.value, tuple) else (result.value,)
        yield f"  {key:<{width}}  {', '.join(map(_shown, items))} {result.unit}".rstrip()
    if defaults := [value for value in record.values.values() if value.origin.kind == "default"]:
        yield "\nDefaults"
        yield from (f"  {value.origin.field} = {value.printed} {value.unit}".rstrip() for value in defaults)
    if record.checks:
        yield "\nChecks"
        yield from (f"  {'ok    ' if check.passed else 'FAILED'}  {check.summary}" for check in record.checks)
    yield "\nConclusion"
    yield from (f"  {line}" for line in conclusion_lines(record))


def _shown(item: Scalar) -> str:
    if isinstance(item, bool):
        return "yes" if item else "no"
    return item if isinstance(item, str) else significant(item, 5)
