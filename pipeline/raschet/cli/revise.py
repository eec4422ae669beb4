"""The `revise` command."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from raschet.cli.options import existing_file
from raschet.cli.terminal import BAD_INPUT, bad_input_exits, each_by_itself, print_error, say
from raschet.dossier.errors import Problem
from raschet.dossier.files import is_common
from raschet.system.messages import Message, at


@click.command()
@click.argument("paths", nargs=-1, required=True, metavar="PATH...", type=existing_file)
@click.option("--notice", required=True, metavar="N", help="The designation of the change notice.")
@click.option("--reason", required=True, metavar="TEXT", help="Why the document is changed.")
@click.option("--date", metavar="D", help="01.12.2026 or 2026-12-01; today by default.")
@click.option(
    "-o", "--output", default="outputs", show_default=True, metavar="DIR", type=click.Path(path_type=Path),
    help="The reports that a folder is compared with.",
)  # fmt: skip
def revise(paths: Sequence[Path], notice: str, reason: str, date: str | None, output: Path) -> None:
    """Add the next change to each dossier, keeping its comments, layout and encoding.

    A folder stands for those of its dossiers, at any depth, that differ from their reports.
    """
    from raschet.revisions import next_change

    def add(dossier: Path) -> None:
        change = next_change.revise(dossier, wanted)
        done = Message(
            "change {number}, notice {notice}, {date:%d.%m.%Y}",
            number=change.number,
            notice=change.notice,
            date=change.date,
        )
        say(at(dossier, done))

    dossiers = [path for path in paths if not (path.is_dir() or (paths[1:] and is_common(path)))]
    problems: list[Problem] = []
    with bad_input_exits():
        wanted = next_change.read_change(notice, reason, date)
        for folder in filter(Path.is_dir, paths):
            changed, faults = next_change.changed_in(folder, output, wanted.notice)
            dossiers, problems = dossiers + changed, [*problems, *faults]
    for problem in problems:
        print_error(problem)
    if not (dossiers or problems):
        say(Message("No dossier needs this change."))
    if not each_by_itself(dossiers, add) or problems:
        sys.exit(BAD_INPUT)
