"""File one signed revision."""

import datetime
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from raschet.archive.bags import bag_faults, bag_hash
from raschet.archive.retrieval import whole
from raschet.archive.store import FORMAT, RECORD, REPORT, TRUST, Entry, Filed, Store
from raschet.building.attachments import MAX_MEGABYTES, read_attachments
from raschet.building.stamps import digest
from raschet.dossier.errors import refusal
from raschet.dossier.files import RECORD_NAME, read_or_refuse
from raschet.record.record import Record
from raschet.sheet.closing import this_program
from raschet.signing.signatures import SignatureCheck, Signatures, as_pem, required_roles
from raschet.signing.signed_report import Report, Verification, verify
from raschet.system.messages import Message, at
from raschet.system.naming import portable_name
from raschet.verification.content import Caution

_SCANS = {b"%PDF-": "pdf", b"\x89PNG": "png", b"\xff\xd8\xff": "jpg", b"II*\0": "tif", b"MM\0*": "tif"}


@dataclass(frozen=True)
class Receipt:
    filed: Filed
    is_new: bool
    head: str
    remarks: Sequence[Message]


def file_report(store: Store, path: Path, trust: Sequence[bytes] | None, scan: Path | None) -> Receipt:
    """Raises DossierError or OSError, and then the archive is as it was."""
    report = Report.read(path)
    paper = _read_scan(scan, report) if scan else {}
    if store.exists and (receipt := _filed_before(store.scan()[0], report, paper)):
        return receipt
    found, record = verify(report, trust if report.is_signed or not scan else None)
    unchecked = [check for check in found.signatures if check.signer and check.intact is None]
    remarks = Signatures(unchecked).unchecked
    if failures := [*found.alterations, *(line for line in found.distrust if line not in remarks)]:
        raise refusal(path, Message("fails `raschet verify`, so it is not filed: {failures}", failures=failures[0]))
    assert record
    if (absent := missing_roles(found.signatures, record)) and not scan:
        raise refusal(path, _why_unsigned(absent, unchecked))
    payload, names = _payload(report, found, trust)
    with store.writing():
        filed, strays = store.scan()
        if receipt := _filed_before(filed, report, paper):
            return receipt
        entry = _entry(record, report, found, filed, "paper" if absent else "electronic", names)
        _require_room(store, path, entry, filed, strays)
        place = store.put(entry, payload | paper)
    remarks += [note for note in found.notes if isinstance(note, Caution)]
    remarks += [Message("this version calculates it differently; it is filed as signed")] * bool(found.differences)
    return Receipt(Filed(str(place), entry), True, bag_hash(place), remarks)


def missing_roles(checks: Sequence[SignatureCheck], record: Record) -> list[str]:
    signed = {check.role for check in checks if check.counts}
    return [role for role in required_roles(record.document) if role not in signed]


def _why_unsigned(absent: Sequence[str], unchecked: Sequence[SignatureCheck]) -> Message:
    if blocked := [check for check in unchecked if check.role in absent or not check.role]:
        return Message(
            "is not filed, since its signature {file} cannot be checked here: {remark}",
            file=blocked[0].file,
            remark=blocked[0].remark,
        )
    return Message(
        "lacks the signature of: {absent}; sign it, name a detached signature for its role (.pdf.{role}.sig), "
        "or give a copy signed on paper with --scan",
        absent=", ".join(absent),
        role=absent[0],
    )


def _read_scan(scan: Path, report: Report) -> dict[str, bytes]:
    content = read_or_refuse(scan, MAX_MEGABYTES)
    suffix = next((suffix for start, suffix in _SCANS.items() if content.startswith(start)), None)
    if not suffix or content == report.content:
        raise refusal(
            scan, Message("is no scan of a signed copy; expected a PDF, PNG, JPEG or TIFF file other than the report")
        )
    return {f"scan.{suffix}": content}


def _filed_before(filed: Sequence[Filed], report: Report, paper: Mapping[str, bytes]) -> Receipt | None:
    sha256 = digest(report.content)
    if not (same := next((one for one in filed if one.entry["report_sha256"] == sha256), None)):
        return None
    whole(same)
    kept = {file.read_bytes() for file in Path(same.folder, "data").rglob("*") if file.is_file()}
    left = [name for name, content in {**report.detached, **paper}.items() if content not in kept]
    remarks = [
        Message("{name} is not in the filed revision, and nothing can be added to one", name=name) for name in left
    ]
    return Receipt(same, False, bag_hash(Path(filed[-1].folder)), remarks)


def _require_room(store: Store, path: Path, entry: Entry, filed: Sequence[Filed], strays: Sequence[Message]) -> None:
    if any((one.entry["designation"], one.entry["change"]) == (entry["designation"], entry["change"]) for one in filed):
        message = Message(
            "change {change} of {designation} is already filed with other content; "
            "add the next change with `raschet revise`, and build and sign it again",
            change=entry["change"],
            designation=entry["designation"],
        )
        raise refusal(path, message)
    is_unbroken = [one.entry["sequence"] for one in filed] == [*range(1, len(filed) + 1)]
    faults = [*strays, *[Message("its chain has a gap")] * (not is_unbroken)]
    faults += [at(one.folder, fault) for one in filed[-1:] for fault in bag_faults(Path(one.folder))]
    if faults:
        message = Message(
            "is damaged, and a new revision would seal the damage in ({faults}); see `raschet archive verify`",
            faults=faults[0],
        )
        raise refusal(store.root, message)


def _payload(
    report: Report, found: Verification, trust: Sequence[bytes] | None
) -> tuple[dict[str, bytes], dict[str, str]]:
    attachments = read_attachments(report.path, report.content)
    described = asdict(found) | {"status": found.status, "program": this_program().model_dump()}
    described["signatures"] = [_described(check) for check in found.signatures]
    payload = {
        REPORT: report.content,
        RECORD: attachments.pop(RECORD_NAME),
        "verification.json": json.dumps(described, ensure_ascii=False, indent=1).encode() + b"\n",
    }
    if certificates := [der for check in found.signatures for der in check.certificates]:
        payload["certificates/signers.pem"] = as_pem(certificates)
    if trust:
        payload[TRUST] = as_pem(trust)
    names = {}
    for folder, files in (("dossier", attachments), ("signatures", report.detached)):
        for number, (name, content) in enumerate(files.items(), 1):
            stored = f"{folder}/{name}"
            is_portable = all(portable_name(part, 100) == part for part in name.split("/")) and len(name) < 100
            if not is_portable or stored.casefold() in map(str.casefold, payload):
                stored = f"{folder}/~{number}{PurePosixPath(name).suffix.lower()}"
            payload[stored], names[name] = content, stored
    return payload, names


def _described(check: SignatureCheck) -> dict[str, Any]:
    time = check.time.astimezone(datetime.UTC).isoformat(timespec="seconds") if check.time else None
    return {key: item for key, item in asdict(check).items() if key != "certificates"} | {"time": time}


def _entry(
    record: Record, report: Report, found: Verification, filed: Sequence[Filed], basis: str, names: dict[str, str]
) -> Entry:
    document, now = record.document, datetime.datetime.now(datetime.UTC)
    change = document.revisions[-1] if document.revisions else None
    made = [check for check in found.signatures if check.signer]
    signers = [
        {"role": check.role, "name": check.signer, "time": _described(check)["time"], "trusted": check.trusted}
        | {"in_title_block": named.name if (named := document.signers.get(check.role)) else None}
        for check in made
    ]
    signers += [
        {"role": role, "name": None, "time": None, "trusted": None, "in_title_block": signer.name}
        for role, signer in document.signers.items()
        if role not in {check.role for check in made}
    ]
    signed_on = max((check.time.astimezone().date() for check in made if check.time), default=None)
    return Entry(
        format=FORMAT, sequence=len(filed) + 1, previous=bag_hash(Path(filed[-1].folder)) if filed else None,
        filed=now.isoformat(timespec="seconds"), designation=document.designation, product=document.product,
        title=document.title, method=record.method, change=change.number if change else 0,
        notice=change.notice if change else None,
        date=str(signed_on or document.latest_date or now.astimezone().date()),
        basis=basis, signers=signers, passed=record.passed, report_name=report.path.name,
        report_sha256=digest(report.content), files=names,
    )  # fmt: skip
