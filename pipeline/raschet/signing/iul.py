"""The информационно-удостоверяющий лист, which ties paper signatures to files by their checksums."""

import datetime
import hashlib
import zlib
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from raschet.building.attachments import write_over_its_kind
from raschet.dossier.errors import refusal
from raschet.signing.signatures import required_roles
from raschet.signing.signed_report import Report, verify
from raschet.system.messages import Message

if TYPE_CHECKING:
    from raschet.report.eskd.certifying_sheet import CertifiedFile


def _streebog(content: bytes) -> str:
    from gostcrypto import gosthash

    return str(gosthash.new("streebog256", data=bytearray(content)).hexdigest())


CHECKSUMS: Mapping[str, tuple[str, Callable[[bytes], str]]] = {
    "crc32": ("CRC32", lambda content: f"{zlib.crc32(content):08x}"),
    "md5": ("MD5", lambda content: hashlib.md5(content, usedforsecurity=False).hexdigest()),
    "sha256": ("SHA-256", lambda content: hashlib.sha256(content).hexdigest()),
    "gost": ("ГОСТ\u00a0Р\u00a034.11–2012, 256\u00a0бит", _streebog),
}


def certify(pdfs: Sequence[Path], algorithms: Sequence[str], designation: str | None, output: Path | None) -> Path:
    """Writes the sheet, by default beside the first report."""
    from raschet.building.rendering import CERTIFYING_DATA, print_certifying_sheet

    files = [_describe(pdf, list(dict.fromkeys(algorithms))) for pdf in dict.fromkeys(pdfs)]
    output = output or pdfs[0].with_name(f"{pdfs[0].stem}-УЛ.pdf")
    content = print_certifying_sheet(output, designation or f"{files[0].document.designation}-УЛ", files)
    write_over_its_kind(output, content, CERTIFYING_DATA)
    return output


def _describe(path: Path, algorithms: Sequence[str]) -> "CertifiedFile":
    """Raises DossierError for a file that is no report, or was altered."""
    from raschet.report.eskd.certifying_sheet import CertifiedFile, Signatory

    report = Report.read(path)
    found, record = verify(report, None)
    if found.alterations or not record:
        raise refusal(
            path,
            Message("fails `raschet verify`, so it is not certified: {alterations}", alterations=found.alterations[0]),
        )
    document = record.document
    names = {check.role: check.signer for check in found.signatures} | {
        role: one.name for role, one in document.signers.items()
    }
    return CertifiedFile(
        document=document,
        name=path.name,
        size=len(report.content),
        changed=datetime.datetime.fromtimestamp(path.stat().st_mtime),
        checksums=tuple((CHECKSUMS[name][0], CHECKSUMS[name][1](report.content).upper()) for name in algorithms),
        signatories=tuple(Signatory(role, names.get(role, "")) for role in required_roles(document)),
    )
