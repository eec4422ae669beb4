"""What is known of a signature, whatever its kind."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from raschet.dossier.errors import refusal
from raschet.dossier.files import read_or_refuse
from raschet.sheet.record import TitleData

ROLES = ("developed", "checked", "norm_control", "approved")


@dataclass(frozen=True)
class SignatureCheck:
    """`intact` and `trusted` are None where they could not be, or were not, checked."""

    role: str  # empty for a detached signature whose file name gives none
    signer: str = ""  # empty where the role has not signed
    time: datetime.datetime | None = None
    is_time_stamped: bool = False  # otherwise the time is the signer's own word
    intact: bool | None = None
    trusted: bool | None = None
    remark: str = ""
    file: str = ""  # of a detached signature
    certificates: tuple[bytes, ...] = field(default=(), repr=False)  # DER, the signer's first

    @property
    def counts(self) -> bool:
        return bool(self.intact) and self.trusted is not False


def required_roles(document: TitleData) -> list[str]:
    return [role for role in ROLES if role in document.signers or not document.signers]


def read_certificates(paths: Sequence[Path]) -> list[bytes]:
    """As DER. A file may be DER, or PEM with any number of them."""
    certificates = []
    for path in paths:
        content = read_or_refuse(path, 10)
        try:
            certificates += certificates_in(content)
        except (ValueError, TypeError):
            raise refusal(path, "holds no certificate, in PEM or DER") from None
    return certificates


def certificates_in(content: bytes) -> list[bytes]:
    from asn1crypto import pem, x509

    blocks = pem.unarmor(content, multiple=True) if pem.detect(content) else [("CERTIFICATE", None, content)]
    found = [der for kind, _, der in blocks if kind == "CERTIFICATE"]
    if not found or not all(x509.Certificate.load(der, strict=True).subject.native for der in found):
        raise ValueError("no certificate")
    return found


def as_pem(certificates: Sequence[bytes]) -> bytes:
    from asn1crypto import pem

    return b"".join(pem.armor("CERTIFICATE", der) for der in dict.fromkeys(certificates))


def name_in(certificate: Any) -> str:
    """A person's name where the certificate has one: in a Russian one the common name may be the firm's."""
    subject = certificate.subject.native
    parts = [subject[key] for key in ("surname", "given_name") if key in subject]
    name = " ".join(map(str, parts)) if "surname" in subject else subject.get("common_name")
    return "".join(c for c in str(name or certificate.subject.human_friendly) if c.isprintable())[:150] or "?"
