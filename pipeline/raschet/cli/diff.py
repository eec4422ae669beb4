"""The `diff` command."""

import sys
from collections.abc import Iterator
from pathlib import Path

import click

from raschet.building.attachments import write_over_its_kind
from raschet.cli.options import existing_file
from raschet.cli.terminal import CHECK_FAILED, bad_input_exits, print_file
from raschet.record.numbers import telling_apart
from raschet.record.record import Record, Scalar
from raschet.revisions.difference import Changed, Diff, compare
from raschet.revisions.sides import record_at


@click.command()
@click.argument("old", type=existing_file)
@click.argument("new", type=existing_file)
@click.option("--json", "as_json", is_flag=True, help="Print the differences as JSON.")
@click.option("--pdf", type=click.Path(path_type=Path), metavar="FILE", help="Also print them on a framed sheet.")
def diff(old: Path, new: Path, as_json: bool, pdf: Path | None) -> None:
    """Show what changed between two calculations, and exit 1 if anything did.

    Each side is a dossier, a record or a PDF.
    """
    with bad_input_exits():
        before, after = record_at(old), record_at(new)
        found = compare(before, after)
        if pdf:
            _print_sheet(pdf, before, after, found)
    if as_json:
        print_file(found.to_json())
    else:
        click.echo("\n".join(diff_lines(found, after)).lstrip() or "No differences.")
    if found.differs:
        sys.exit(CHECK_FAILED)


def _print_sheet(path: Path, old: Record, new: Record, found: Diff) -> None:
    from raschet.building.rendering import NOTICE_DATA, print_notice
    from raschet.revisions.notice import notice_record

    write_over_its_kind(path, print_notice(path, notice_record(old, new, found), found.to_json()), NOTICE_DATA)


def diff_lines(found: Diff, new: Record, without: str | None = None) -> Iterator[str]:
    inputs = tuple(change for change in found.inputs if not (without and change.key.startswith(without)))
    for title, changes in (("Verdicts", found.verdicts), ("Inputs", inputs), ("Results", found.results)):
        if changes:
            yield f"\n{title}"
            width = min(max(len(change.key) for change in changes), 45)
            yield from (
                f"  {change.key:<{width}}  {_change(change, 9 if title == 'Inputs' else 5)}" for change in changes
            )
    if step := found.first_step:
        formula = new.values[step.key].origin.formula if step.key in new.values else None
        number = new.numbers.get(f"formula:{formula}")
        yield "\nFirst step that differs"
        yield f"  {step.key}  {_change(step, 5)}"
        yield f"  {step.about}" + (f", formula ({number})" if number else "")


def _change(change: Changed, digits: int) -> str:
    is_check = change.key.startswith("check:")

    def shown(item: Scalar | None, printed: str, unit: str) -> str:
        if isinstance(item, bool):
            return ("ok" if item else "FAILED") if is_check else "yes" if item else "no"
        return "(none)" if item is None else f"{printed or item} {unit}".rstrip()

    was, now = telling_apart(change.old, change.new, digits)
    text = f"{shown(change.old, was, change.old_unit or change.unit)} -> {shown(change.new, now, change.unit)}"
    if change.percent is not None:
        text += f"  ({change.percent:+.{2 if abs(change.percent) >= 0.01 else 6}f} %)"
    return f"{text}  {change.about}" if is_check else text
