"""The `verify` command."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from raschet import api
from raschet.cli.options import existing_file, trust_option
from raschet.cli.terminal import CHECK_FAILED, bad_input_exits
from raschet.signing.signatures import SignatureCheck, label

_MOST_LINES = 40


_VERDICTS = {
    "intact": "intact: its dossier gives the recorded numbers, and its pages show them",
    "altered": "ALTERED: the file does not agree with itself",
    "untrusted": "NOT TRUSTED: the file agrees with itself, but its signatures do not prove whose it is",
    "calculates-differently": "this version calculates differently; the file agrees with itself",
}


_DEPTHS = {
    "pictures": "pages compared as pictures",
    "text": "pages compared as text only",
    "nothing": "pages not compared",
}


@click.command()
@click.argument("pdf", type=existing_file)
@trust_option
@click.option("--all", "in_full", is_flag=True, help=f"List every finding, and not the first {_MOST_LINES}.")
def verify(pdf: Path, trust: Sequence[Path], in_full: bool) -> None:
    """Recalculate a report from its own dossier, and check its pages and signatures. Exit 1 unless it is intact."""
    with bad_input_exits():
        found = api.verify(pdf, trust=trust)
    findings = _first_of([*found.alterations, *found.distrust, *found.differences], in_full)
    verdict = f"{pdf}: {_VERDICTS[found.status]} ({_DEPTHS[found.pages_compared]})"
    click.echo(
        "\n  ".join([verdict, *findings, *map(_signature_line, found.signatures), *_first_of(found.notes, in_full)])
    )
    if found.status != "intact":
        sys.exit(CHECK_FAILED)


def _first_of(lines: Sequence[str], in_full: bool) -> Sequence[str]:
    if in_full or len(lines) <= _MOST_LINES:
        return lines
    return [*lines[:_MOST_LINES], f"and {len(lines) - _MOST_LINES} more; --all lists them"]


def _signature_line(check: SignatureCheck) -> str:
    if not check.signer:
        return f"{label(check):<12}  not signed"
    parts = [check.signer]
    if check.time:
        parts.append(
            f"{check.time.astimezone():%d.%m.%Y %H:%M %z} ({'time stamp' if check.is_time_stamped else 'own clock'})"
        )
    if check.intact is None:
        parts.append(f"not checked: {check.remark}")
    elif check.intact:
        parts += "intact", {True: "trusted", False: "NOT TRUSTED", None: "trust not checked"}[check.trusted]
    else:
        parts.append("BROKEN")
    return f"{label(check):<12}  {', '.join(parts)}"
