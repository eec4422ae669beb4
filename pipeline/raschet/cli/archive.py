"""The `archive` commands."""

import json
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from raschet.archive import retrieval
from raschet.archive.audit import audit_archive
from raschet.archive.filing import Receipt, file_report
from raschet.archive.store import Entry, Store
from raschet.cli.diff import diff_lines
from raschet.cli.language import spoken
from raschet.cli.options import existing_file, jobs_option, trust_option
from raschet.cli.terminal import (
    BAD_INPUT,
    CHECK_FAILED,
    bad_input_exits,
    each_by_itself,
    print_error,
    print_file,
    progress,
    say,
)
from raschet.dossier.errors import warning
from raschet.dossier.fields import read_date
from raschet.revisions.difference import compare
from raschet.signing.signatures import read_certificates
from raschet.system.messages import Message, at, reason

_archive_argument = click.argument("root", metavar="ARCHIVE", type=click.Path(path_type=Path, file_okay=False))
_BASES = {"electronic": Message("signed electronically"), "paper": Message("signed on paper")}


@click.group()
def archive() -> None:
    """The store of signed revisions: plain folders, append-only and hash-chained."""


@archive.command()
@_archive_argument
@click.argument("pdfs", nargs=-1, required=True, metavar="PDF...", type=existing_file)
@trust_option
@click.option("--scan", type=existing_file, metavar="FILE", help="A scan of the copy that was signed on paper.")
def add(root: Path, pdfs: Sequence[Path], trust: Sequence[Path], scan: Path | None) -> None:
    """File each signed report. The archive is made if the folder is new or empty."""
    if scan and pdfs[1:]:
        raise click.UsageError(spoken(Message("--scan belongs to one report; file it by itself")))
    with bad_input_exits():
        trusted = read_certificates(trust) or None
        if not each_by_itself(pdfs, lambda pdf: _tell(pdf, file_report(Store(root), pdf, trusted, scan))):
            sys.exit(BAD_INPUT)


def _tell(pdf: Path, receipt: Receipt) -> None:
    for remark in receipt.remarks:
        print_error(at(pdf, warning(remark)))
    entry = receipt.filed.entry
    state = Message("filed") if receipt.is_new else Message("already filed")
    say(at(state, _name(entry) + ", " + _BASES[entry["basis"]]), receipt.filed.folder, _head(receipt.head))


def _name(entry: Entry) -> Message:
    return Message("{designation}, change {change}", designation=entry["designation"], change=entry["change"])


def _head(digest: str) -> Message:
    return Message("head {digest}", digest=digest)


def _iso_date(context: click.Context, parameter: click.Parameter, typed: str | None) -> str:
    try:
        return read_date(typed).isoformat() if typed else ""
    except ValueError as error:
        raise click.BadParameter(spoken(reason(error))) from None


@archive.command("list")
@_archive_argument
@click.option("--designation", default="", metavar="TEXT", help="A part of it, in any letter case.")
@click.option("--product", default="", metavar="TEXT", help="Likewise.")
@click.option("--signer", default="", metavar="TEXT", help="Likewise, of a name in a certificate or the title block.")
@click.option("--method", default="", metavar="METHOD")
@click.option("--date", callback=_iso_date, metavar="D", help="Signed on this day.")
@click.option("--since", callback=_iso_date, metavar="D", help="Signed on this day or later.")
@click.option("--until", callback=_iso_date, metavar="D", help="Signed on this day or earlier.")
@click.option("--json", "as_json", is_flag=True, help="Print each revision's entry.json.")
def list_revisions(root: Path, as_json: bool, date: str, since: str, until: str, **texts: str) -> None:
    """List the revisions."""
    with bad_input_exits():
        filed, strays = Store(root).scan()
    entries = retrieval.select((one.entry for one in filed), since=date or since, until=date or until, **texts)
    if as_json:
        print_file(json.dumps(entries, ensure_ascii=False) + "\n")
    elif entries:
        say(*_lines(entries))
    for stray in strays:
        print_error(warning(stray))


def _lines(entries: Sequence[Entry]) -> Iterator[str]:
    width, change = max(len(entry["designation"]) for entry in entries), spoken(Message("change"))
    bases = {"electronic": spoken(Message("electronic")), "paper": spoken(Message("paper"))}
    for entry in entries:
        head = f"{entry['designation']:<{width}}  {change} {entry['change']:<3} {entry['date']}"
        yield f"{head}  {bases.get(entry['basis'], entry['basis']):<10}  {entry['method']:<9}  {entry['product']}"


@archive.command()
@_archive_argument
@click.argument("designation")
def show(root: Path, designation: str) -> None:
    """Show a document's history, and what changed between its revisions."""
    with bad_input_exits():
        history = [(filed.entry, retrieval.record_of(filed)) for filed in Store(root).history(designation)]
    click.echo(f"{history[-1][0]['designation']}  {history[-1][0]['product']}")
    for index, (entry, record) in enumerate(history):
        title = Message("Change {number}", number=entry["change"])
        if entry["notice"]:
            title += Message(
                ", notice {notice}: {why}", notice=entry["notice"], why=record.document.revisions[-1].reason
            )
        signed = Message(
            "{basis} on {date}, filed {filed}", basis=_BASES[entry["basis"]], date=entry["date"], filed=entry["filed"]
        )
        lines: list[str] = ["\n" + title, signed]
        no_role = spoken(Message("no role"))
        lines += [f"{one['role'] or no_role:<12}  {one['name'] or one['in_title_block']}" for one in entry["signers"]]
        lines += [] if entry["passed"] else [Message("it has failed checks")]
        if index:
            found = compare(history[index - 1][1], record)
            lines += [line.strip("\n") for line in diff_lines(found, record, without="document.revisions.")]
        say(*lines, joint="\n  ")


@archive.command()
@_archive_argument
@click.argument("designation")
@click.option("--change", type=click.IntRange(min=0), metavar="N", help="0 is the first issue; the latest by default.")
@click.option("-o", "--output", default=".", metavar="DIR", type=click.Path(path_type=Path, file_okay=False))
def get(root: Path, designation: str, change: int | None, output: Path) -> None:
    """Copy a revision out, byte for byte: report, dossier, record, detached signatures and scan."""
    with bad_input_exits():
        click.echo("\n".join(map(str, retrieval.take_out(Store(root), designation, change, output))))


@archive.command()
@_archive_argument
@click.option("--head", metavar="HASH", help="A head that was printed earlier, and kept elsewhere.")
@click.option("--recalculate", is_flag=True, help="Also learn which signed results this version would change.")
@trust_option
@jobs_option
def verify(root: Path, head: str | None, recalculate: bool, trust: Sequence[Path], jobs: int) -> None:
    """Check every checksum, the chain, and the signatures as of filing. Exit 1 on any finding."""
    if head is not None and not re.fullmatch("[0-9a-f]{16,64}", head := head.strip().lower()):
        raise click.BadParameter(
            spoken(Message("expected the hash, or at least its first 16 digits")), param_hint="--head"
        )
    with bad_input_exits():
        certificates = read_certificates(trust) or None
        found = audit_archive(
            Store(root), head=head, trust=certificates, recalculate=recalculate, jobs=jobs, progress=progress
        )
    lines = [*found.bystanders]
    for filed, audit in found.revisions:
        lines += [at(_name(filed.entry), remark) for remark in (*audit.unchecked, *audit.remarks, *audit.differences)]
    verdict = Message("DAMAGED") if found.faults else Message("intact")
    if found.unchecked and not found.faults:
        verdict = Message("NOT FULLY CHECKED; signatures left unchecked: {count}", count=found.unchecked)
    lines += (
        *found.faults,
        at(root, Message("{verdict}; revisions: {count}", verdict=verdict, count=len(found.revisions))),
    )
    if found.head:
        lines.append(_head(found.head))
    if recalculate:
        lines.append(Message("revisions whose results this version would change: {changed}", changed=found.changed))
    say(*lines)
    if found.faults or found.changed or found.unchecked:
        sys.exit(CHECK_FAILED)
