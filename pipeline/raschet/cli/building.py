"""The `build` command."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from raschet import api
from raschet.cli.options import format_option, output_option, strict_option
from raschet.cli.terminal import BAD_INPUT, CHECK_FAILED, print_error
from raschet.dossier.errors import DossierError
from raschet.dossier.files import dossiers_in


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="PATH...", type=click.Path(path_type=Path, readable=False))
@output_option
@format_option
@strict_option
def build(paths: Sequence[Path], output: Path, formats: Sequence[api.Format], strict: bool) -> None:
    """Write the report and the record of each dossier.

    A PATH is a dossier, or a folder whose .yaml, .yml and .json dossiers are all built.
    """
    dossiers, faults = dossiers_in(paths)
    for fault in faults:
        print_error(fault)
    statuses = [BAD_INPUT] if faults else [0]
    statuses += [_build_one(dossier, output, formats, strict) for dossier in dossiers]
    sys.exit(max(statuses))


def _build_one(dossier: Path, output: Path, formats: Sequence[api.Format], strict: bool) -> int:
    try:
        built = api.build(loaded := api.load(dossier), output, formats=formats)
    except (DossierError, OSError) as error:
        print_error(error)
        return BAD_INPUT
    for file in built.files:
        click.echo(file)
    for warning in loaded._warnings(built.record):
        print_error(warning)
    for check in built.record.checks:
        if not check.passed:
            print_error(f"{dossier}: check failed: {check.summary}")
    return CHECK_FAILED if strict and not built.record.passed else 0
