"""A report's content and its signatures, checked together."""

import datetime
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, Self

from raschet.archive.hanko import quietly
from raschet.archive.signatures import SignatureCheck, required_roles
from raschet.dossier.errors import DossierError
from raschet.dossier.files import read_or_refuse
from raschet.revisions.attachments import MAX_MEGABYTES
from raschet.revisions.verifying import ContentCheck, check_content
from raschet.sheet.record import Record
from raschet.signed import detached_signatures, has_embedded_signature
from raschet.verification.pages import PagesCompared


@dataclass(frozen=True)
class Verification:
    """`alterations` says where the file disagrees with itself, and `differences` where this version does.

    `pages_compared` says how far the check of its pages went.
    """

    alterations: tuple[str, ...]
    differences: tuple[str, ...]
    distrust: tuple[str, ...]
    signatures: tuple[SignatureCheck, ...]  # with the required roles that have not signed, once any has
    notes: tuple[str, ...]  # what was checked, and what could not be
    pages_compared: PagesCompared = "nothing"

    @property
    def status(self) -> Literal["intact", "altered", "untrusted", "calculates-differently"]:
        if self.alterations or self.distrust:
            return "altered" if self.alterations else "untrusted"
        return "calculates-differently" if self.differences else "intact"


@dataclass(frozen=True)
class Report:
    """Read once, so that what is checked is what is then signed or filed."""

    path: Path
    content: bytes
    detached: Mapping[str, bytes]  # by file name

    @property
    def is_signed(self) -> bool:
        return bool(self.detached) or has_embedded_signature(self.content)

    @classmethod
    def read(cls, path: Path) -> Self:
        content = read_or_refuse(path, MAX_MEGABYTES)
        return cls(path, content, {file.name: read_or_refuse(file, 10) for file in detached_signatures(path)})


def verify(report: Report, trust: Sequence[bytes] | None) -> tuple[Verification, Record | None]:
    """Raises DossierError for a file that is no report, and OSError where Pango is missing."""
    checks, faults = check_signatures(report, trust, datetime.datetime.now(datetime.UTC))
    try:
        fields = {check.role for check in checks if check.signer and not check.file}
        is_vouched_for = not faults and any(check.counts for check in checks)
        content = check_content(report.path, report.content, fields, is_vouched_for=is_vouched_for)
    except DossierError as error:
        if not faults:
            raise
        content = ContentCheck(None, tuple(problem.message for problem in error.problems))
    distrust = [f"{label(check)}: {check.remark}" for check in checks if check.trusted is False]
    notes = list(content.notes)
    if not (checks or faults):
        distrust += ["it has no signature"] * (trust is not None)
        notes.append("not signed")
    elif trust is None:
        notes.append("trust was not checked: give the CA's certificate with --trust")
    else:
        notes.append("revocation is known only from what the file carries; nothing was fetched")
    if checks and content.record:
        faults += order_faults(checks, content.record)
        signed = {check.role for check in checks}
        checks += [SignatureCheck(role) for role in required_roles(content.record.document) if role not in signed]
    found = Verification(
        (*faults, *content.alterations), content.differences, tuple(distrust), tuple(checks), tuple(notes),
        content.pages_compared,
    )  # fmt: skip
    return found, content.record


def check_signatures(
    report: Report, trust: Sequence[bytes] | None, moment: datetime.datetime
) -> tuple[list[SignatureCheck], list[str]]:
    """Each signature as of `moment`, and the alterations that they show."""
    checks: list[SignatureCheck] = []
    faults: list[str] = []
    with quietly():
        if has_embedded_signature(report.content):
            from raschet.archive.pades import check_embedded

            checks, faults = check_embedded(report.content, trust, moment)
        for name, signature in report.detached.items():
            from raschet.archive.detached import check_detached

            checks.append(check_detached(name, signature, report.content, trust, moment))
    return checks, [f"{label(check)}: {check.remark}" for check in checks if check.intact is False] + faults


def order_faults(checks: Sequence[SignatureCheck], record: Record) -> Iterator[str]:
    """Another program could fill the fields in any order."""
    made, required = [check.role for check in checks if not check.file], required_roles(record.document)
    if made != required[: len(made)]:
        yield f"it was signed as {', '.join(role or 'no role' for role in made)}; its order is {', '.join(required)}"


def label(check: SignatureCheck) -> str:
    return check.file or check.role or "a signature without a role"
