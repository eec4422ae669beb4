"""The `revise` command."""

from pathlib import Path

import click

from raschet.cli.options import existing_file
from raschet.cli.terminal import bad_input_exits, say
from raschet.system.messages import Message, at


@click.command()
@click.argument("dossier", type=existing_file)
@click.option("--notice", required=True, metavar="N", help="The designation of the change notice.")
@click.option("--reason", required=True, metavar="TEXT", help="Why the document is changed.")
@click.option("--date", metavar="D", help="01.12.2026 or 2026-12-01; today by default.")
def revise(dossier: Path, notice: str, reason: str, date: str | None) -> None:
    """Add the next change to a dossier, keeping its comments, layout and encoding."""
    from raschet.revisions import next_change

    with bad_input_exits():
        change = next_change.revise(dossier, notice, reason, date)
    say(
        at(
            dossier,
            Message(
                "change {number}, notice {notice}, {date:%d.%m.%Y}",
                number=change.number,
                notice=change.notice,
                date=change.date,
            ),
        )
    )
