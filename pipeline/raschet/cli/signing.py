"""The `sign`, `verify` and `iul` commands."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

import click

from raschet import api
from raschet.building.attachments import write_over_its_kind
from raschet.cli.options import existing_file, trust_option
from raschet.cli.terminal import CHECK_FAILED, bad_input_exits, print_error
from raschet.signing import iul as certifying
from raschet.signing.hanko import quietly
from raschet.signing.signatures import ROLES, SignatureCheck, label, read_certificates

PASSWORD_VARIABLE = "RASCHET_KEY_PASSWORD"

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
@click.option("--role", required=True, type=click.Choice(ROLES, case_sensitive=False))
@click.option("--key", required=True, type=existing_file, metavar="FILE.p12", help="The key with its certificate.")
@click.option("--tsa", metavar="URL", help="A time-stamp authority (RFC 3161).")
@click.option("--ltv", is_flag=True, help="Embed long-term validation data; needs --tsa and --trust.")
@trust_option
def sign(pdf: Path, role: str, key: Path, tsa: str | None, ltv: bool, trust: Sequence[Path]) -> None:
    """Sign a report in place.

    The key's password is asked for, or taken from RASCHET_KEY_PASSWORD.
    """
    if ltv and not (tsa and trust):
        raise click.UsageError("--ltv needs --tsa and --trust")
    given = os.environ.pop(PASSWORD_VARIABLE, None)  # no child process inherits it

    def password() -> str:
        return _ask_password(key) if given is None else given

    with bad_input_exits(), quietly():
        from raschet.signing import signer as signing

        signed = signing.sign(pdf, role, key, password, read_certificates(trust) or None, tsa, long_term=ltv)
    signer = signed.signature.signer
    if signed.named and max(signed.named.replace(".", " ").split(), key=len).casefold() not in signer.casefold():
        print_error(f"{pdf}: warning: the title block names '{signed.named}', and the certificate '{signer}'")
    rest = f"next is {signed.waiting[0]}" if signed.waiting else "it has all its signatures"
    click.echo(f"{pdf}: signed as {role} by {signer}; {rest}")


def _ask_password(key: Path) -> str:
    try:
        return str(click.prompt(f"Password of {key}", hide_input=True, default="", show_default=False, err=True))
    except click.Abort:
        raise click.UsageError(f"no password; type it, or set {PASSWORD_VARIABLE}") from None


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


@click.command()
@click.argument("pdfs", nargs=-1, required=True, metavar="PDF...", type=existing_file)
@click.option(
    "--checksum", "algorithms", multiple=True, default=["sha256"], show_default=True,
    type=click.Choice(list(certifying.CHECKSUMS), case_sensitive=False), help="May be repeated.",
)  # fmt: skip
@click.option("--designation", metavar="TEXT", help="By default the first report's, with the sheet's code added.")
@click.option(
    "-o", "--output", metavar="FILE", type=click.Path(path_type=Path), help="By default beside the first report."
)
def iul(pdfs: Sequence[Path], algorithms: Sequence[str], designation: str | None, output: Path | None) -> None:
    """Print the certifying sheet (IUL) of one or more reports."""
    from raschet.building.rendering import CERTIFYING_DATA, print_certifying_sheet

    with bad_input_exits():
        files = [certifying.describe(pdf, list(dict.fromkeys(algorithms))) for pdf in dict.fromkeys(pdfs)]
        output = output or pdfs[0].with_name(f"{pdfs[0].stem}-УЛ.pdf")
        content = print_certifying_sheet(output, designation or f"{files[0].document.designation}-УЛ", files)
        write_over_its_kind(output, content, CERTIFYING_DATA)
    click.echo(output)
