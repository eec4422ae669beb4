"""The `sign` command."""

import os
from collections.abc import Sequence
from pathlib import Path

import click

from raschet.cli.language import spoken
from raschet.cli.options import existing_file, trust_option
from raschet.cli.terminal import bad_input_exits, print_error, say
from raschet.dossier.errors import warning
from raschet.signing.hanko import quietly
from raschet.signing.signatures import ROLES, read_certificates
from raschet.system.messages import Message, at

PASSWORD_VARIABLE = "RASCHET_KEY_PASSWORD"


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
        raise click.UsageError(spoken(Message("--ltv needs --tsa and --trust")))
    given = os.environ.pop(PASSWORD_VARIABLE, None)  # no child process inherits it

    def password() -> str:
        return _ask_password(key) if given is None else given

    with bad_input_exits():
        with quietly():  # its libraries warn even as they are imported
            from raschet.signing import signer

        signed = signer.sign(pdf, role, key, password, read_certificates(trust) or None, tsa, long_term=ltv)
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
