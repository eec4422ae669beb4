"""The `sign` command."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from raschet.cli.language import spoken
from raschet.cli.options import existing_file, trust_option
from raschet.cli.terminal import BAD_INPUT, bad_input_exits, each_by_itself, print_error, say
from raschet.dossier.errors import warning
from raschet.signing.hanko import quietly
from raschet.signing.signatures import ROLES, read_certificates
from raschet.system.messages import Message, at

if TYPE_CHECKING:
    from raschet.signing.signer import Signed

PASSWORD_VARIABLE = "RASCHET_KEY_PASSWORD"


@click.command()
@click.argument("pdfs", nargs=-1, required=True, metavar="PDF...", type=existing_file)
@click.option("--role", required=True, type=click.Choice(ROLES, case_sensitive=False))
@click.option("--key", required=True, type=existing_file, metavar="FILE.p12", help="The key with its certificate.")
@click.option("--tsa", metavar="URL", help="A time-stamp authority (RFC 3161).")
@click.option("--ltv", is_flag=True, help="Embed long-term validation data; needs --tsa and --trust.")
@trust_option
def sign(pdfs: Sequence[Path], role: str, key: Path, tsa: str | None, ltv: bool, trust: Sequence[Path]) -> None:
    """Sign each report in place.

    The key's password is asked for once, or taken from RASCHET_KEY_PASSWORD.
    """
    if ltv and not (tsa and trust):
        raise click.UsageError(spoken(Message("--ltv needs --tsa and --trust")))
    given = os.environ.pop(PASSWORD_VARIABLE, None)  # no child process inherits it

    def password() -> str:
        return _ask_password(key) if given is None else given

    def sign_one(pdf: Path) -> None:
        if not opened.is_refused:
            _tell(pdf, role, signer.sign(pdf, role, opened, trusted, tsa, long_term=ltv))

    with bad_input_exits():
        with quietly():  # its libraries warn even as they are imported
            from raschet.signing import signer

        opened, trusted = signer.Key(key, password), read_certificates(trust) or None
        if not each_by_itself(pdfs, sign_one):
            sys.exit(BAD_INPUT)


def _tell(pdf: Path, role: str, signed: "Signed") -> None:
    for remark in signed.warnings:
        print_error(at(pdf, warning(remark)))
    rest = (
        Message("next is {waiting}", waiting=signed.waiting[0])
        if signed.waiting
        else Message("it has all its signatures")
    )
    say(
        Message(
            "{pdf}: signed as {role} by {signer}; {rest}", pdf=pdf, role=role, signer=signed.signature.signer, rest=rest
        )
    )


def _ask_password(key: Path) -> str:
    try:
        return str(
            click.prompt(
                spoken(Message("Password of {key}", key=key)), hide_input=True, default="", show_default=False, err=True
            )
        )
    except click.Abort:
        raise click.UsageError(
            spoken(Message("no password; type it, or set {password_variable}", password_variable=PASSWORD_VARIABLE))
        ) from None
