"""The `diff` command."""

import sys
from collections.abc import Iterator
from pathlib import Path
from typing import cast

import click

from raschet.building.attachments import write_over_its_kind
from raschet.cli.diff_folders import diff_folders
from raschet.cli.language import speaks_russian, spoken
from raschet.cli.options import existing_file
from raschet.cli.terminal import CHECK_FAILED, bad_input_exits, print_file
from raschet.cli.values import passed_or_not, result_text
from raschet.methods.verdicts import verdict_words
from raschet.record.numbers import telling_apart
from raschet.record.record import Record, Scalar, Verdict, unit_labels
from raschet.revisions.difference import Changed, Diff, compare
from raschet.revisions.excerpts import abridged
from raschet.revisions.sides import record_at
from raschet.sheet.units import label_of, with_unit
from raschet.system.messages import Message, Worded, as_message


@click.command()
@click.argument("old", type=existing_file)
@click.argument("new", type=existing_file)
@click.option("--json", "as_json", is_flag=True, help="Print the differences as JSON.")
@click.option("--pdf", type=click.Path(path_type=Path), metavar="FILE", help="Also print them on a framed sheet.")
def diff(old: Path, new: Path, as_json: bool, pdf: Path | None) -> None:
    """Show what changed between two calculations, and exit 1 if anything did.

    Each side is a dossier, a record or a PDF. Two folders, such as OUTPUTS and INPUTS, give a line for each document
    that would change.
    """
    if old.is_dir() and new.is_dir():
        diff_folders(old, new, as_json=as_json, pdf=pdf)
        return
    with bad_input_exits():
        before, after = record_at(old), record_at(new)
        found = compare(before, after)
        if pdf:
            _print_sheet(pdf, before, after, found)
    if as_json:
        print_file(found.to_json())
    else:
        click.echo("\n".join(diff_lines(found, after)).lstrip() or spoken(Message("No differences.")))
    if found.differs:
        sys.exit(CHECK_FAILED)


def _print_sheet(path: Path, old: Record, new: Record, found: Diff) -> None:
    from raschet.building.rendering import NOTICE_DATA, print_notice
    from raschet.revisions.notice import notice_record

    write_over_its_kind(path, print_notice(path, notice_record(old, new, found), found.to_json()), NOTICE_DATA)


def diff_lines(found: Diff, new: Record, without: str | None = None) -> Iterator[str]:
    inputs = tuple(abridged(change) for change in found.inputs if not (without and change.key.startswith(without)))
    parts = (
        (Message("Verdicts"), found.verdicts, 5),
        (Message("Inputs"), inputs, 9),
        (Message("Results"), found.results, 5),
    )
    for title, changes, digits in parts:
        if changes:
            yield f"\n{spoken(title)}"
            width = min(max(len(change.key) for change in changes), 45)
            yield from (f"  {change.key:<{width}}  {_change(change, new, digits)}" for change in changes)
    if step := found.first_step:
        formula = new.values[step.key].origin.formula if step.key in new.values else None
        number = new.numbers.get(f"formula:{formula}")
        yield "\n" + spoken(Message("First step that differs"))
        yield f"  {step.key}  {_change(step, new, 5)}"
        yield f"  {step.about}" + spoken(Message(", formula ({number})", number=number) if number else "")


def _change(change: Changed, new: Record, digits: int) -> str:
    is_check = change.key.startswith("check:")

    def shown(item: Scalar | None, printed: str, unit: str) -> str:
        if item is None:
            return spoken(Message("(none)"))
        if is_check:
            return spoken(passed_or_not(bool(item)))
        if change.key == "verdict":
            return spoken(verdict_words(cast(Verdict, item)))
        return spoken(
            with_unit(printed, unit, label_of(unit, unit_labels(new)))
            if printed
            else result_text(new, change.key.partition(".")[0], item)
        )

    was, now = telling_apart(change.old, change.new, digits)
    text = f"{shown(change.old, was, change.old_unit or change.unit)} -> {shown(change.new, now, change.unit)}"
    if change.percent is not None:
        percent = f"{change.percent:+.{2 if abs(change.percent) >= 0.01 else 6}f}"
        text += f"  ({spoken(Worded(percent, percent.replace('.', ',').replace('-', '−')))} %)"
    about = as_message(change.about)
    # A stored summary that held numbers has lost its template, and with it its Russian.
    is_known = not speaks_russian() or about.russian() != about
    return f"{text}  {spoken(about)}" if is_check and is_known else text
