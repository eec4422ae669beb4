"""The `verify` command."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from raschet import api
from raschet.cli.language import spoken
from raschet.cli.options import existing_file, trust_option
from raschet.cli.terminal import CHECK_FAILED, bad_input_exits, say
from raschet.signing.signatures import SignatureCheck, label
from raschet.system.messages import Message, at

_MOST_LINES = 40
_VERDICTS = {
    "intact": Message("intact: its dossier gives the recorded numbers, and its pages show them"),
    "altered": Message("ALTERED: the file does not agree with itself"),
    "untrusted": Message("NOT TRUSTED: the file agrees with itself, but its signatures do not prove whose it is"),
    "calculates-differently": Message("this version calculates differently; the file agrees with itself"),
}
_DEPTHS = {
    "pictures": Message("pages compared as pictures"),
    "text": Message("pages compared as text only"),
    "nothing": Message("pages not compared"),
}
_TRUST = {True: Message("trusted"), False: Message("NOT TRUSTED"), None: Message("trust not checked")}


@click.command()
@click.argument("pdf", type=existing_file)
@trust_option
@click.option("--all", "in_full", is_flag=True, help="List every finding and note, however many.")
def verify(pdf: Path, trust: Sequence[Path], in_full: bool) -> None:
    """Recalculate a report from its own dossier, and check its pages and signatures. Exit 1 unless it is intact."""
    with bad_input_exits():
        found = api.verify(pdf, trust=trust)
    findings = _first_of([*found.alterations, *found.distrust, *found.differences], in_full)
    verdict = at(pdf, _VERDICTS[found.status] + " (" + _DEPTHS[found.pages_compared] + ")")
    say(verdict, *findings, *map(_signature_line, found.signatures), *_first_of(found.notes, in_full), joint="\n  ")
    if found.status != "intact":
        sys.exit(CHECK_FAILED)


def _first_of(lines: Sequence[str], in_full: bool) -> Sequence[str]:
    if in_full or len(lines) <= _MOST_LINES:
        return lines
    return [*lines[:_MOST_LINES], Message("and {count} more; --all lists them", count=len(lines) - _MOST_LINES)]


def _signature_line(check: SignatureCheck) -> str:
    parts: list[str] = [check.signer or Message("not signed")]
    if check.time:
        clock = Message("time stamp") if check.is_time_stamped else Message("own clock")
        parts.append(f"{check.time.astimezone():%d.%m.%Y %H:%M %z} ({spoken(clock)})")
    if check.intact:
        parts += Message("intact"), _TRUST[check.trusted]
    elif check.signer:
        parts.append(
            Message("not checked: {remark}", remark=check.remark) if check.intact is None else Message("BROKEN")
        )
    return f"{spoken(label(check)):<12}  {', '.join(map(spoken, parts))}"
