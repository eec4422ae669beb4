"""Find revisions in the archive, and take one out."""

from collections.abc import Iterable
from pathlib import Path

from raschet.archive.bags import bag_faults, files_in, is_litter
from raschet.archive.store import RECORD, REPORT, Entry, Filed, Store
from raschet.building.attachments import read_attachments, unpacked, write_new
from raschet.dossier.errors import refusal
from raschet.record.reading import read_record
from raschet.record.record import Record
from raschet.system.messages import Message, reason
from raschet.system.naming import safe_name


def select(
    entries: Iterable[Entry], *, designation: str = "", product: str = "", method: str = "", signer: str = "",
    since: str = "", until: str = "",
) -> list[Entry]:  # fmt: skip
    """By designation and change. A text matches a part, in any case; dates are ISO and inclusive."""
    found = list(entries)
    if designation:
        found = [entry for entry in found if _holds(entry["designation"], designation)]
    if product:
        found = [entry for entry in found if _holds(entry["product"], product)]
    if method:
        found = [entry for entry in found if entry["method"] == method.lower()]
    if signer:
        found = [entry for entry in found if any(_holds(name, signer) for name in _names(entry))]
    if since or until:
        found = [entry for entry in found if since <= entry["date"] <= (until or "9")]
    return sorted(found, key=lambda entry: (entry["designation"], entry["change"]))


def _holds(text: str, part: str) -> bool:
    return " ".join(part.casefold().split()) in " ".join(text.casefold().split())


def _names(entry: Entry) -> list[str]:
    return [signer[key] for signer in entry["signers"] for key in ("name", "in_title_block") if signer[key]]


def whole(filed: Filed) -> Filed:
    if fault := next(bag_faults(Path(filed.folder)), None):
        raise refusal(filed.folder, Message("is damaged: {fault}", fault=fault))
    return filed


def record_of(filed: Filed) -> Record:
    content = whole(filed).read(RECORD)
    try:
        return read_record(content)
    except ValueError as error:
        raise refusal(filed.folder, reason(error)) from None


def take_out(store: Store, designation: str, change: int | None, folder: Path) -> list[Path]:
    """The latest change unless one is named. Nothing is overwritten."""
    by_change = {filed.entry["change"]: filed for filed in store.history(designation)}
    if change is not None and change not in by_change:
        raise refusal(
            store.root,
            Message(
                "has no change {change} of {designation}, only {by_change}",
                change=change,
                designation=designation,
                by_change=", ".join(map(str, by_change)),
            ),
        )
    if folder.resolve().is_relative_to(store.root.resolve()):
        raise refusal(folder, Message("is inside the archive; choose another folder"))
    filed = whole(by_change[max(by_change) if change is None else change])
    pdf = folder / f"{safe_name(Path(filed.entry['report_name']).stem) or 'report'}.pdf"
    content = filed.read(REPORT)
    files = {pdf: content} | unpacked(pdf, read_attachments(pdf, content), folder)
    files[pdf.with_suffix(".record.json")] = filed.read(RECORD)
    for name, signature in detached_of(filed).items():
        ending = name.removeprefix(Path(filed.entry["report_name"]).stem + ".")
        files[folder / f"{pdf.stem}.{safe_name(ending)}"] = signature
    for scan in Path(filed.folder, "data").glob("scan.*"):
        files[pdf.with_suffix(f".scan{scan.suffix}")] = scan.read_bytes()
    write_new(files)
    return list(files)


def detached_of(filed: Filed) -> dict[str, bytes]:
    """By the names that they came with."""
    names = {stored: name for name, stored in filed.entry["files"].items()}
    files = files_in(Path(filed.folder, "data", "signatures")).items()
    return {names.get(f"signatures/{name}", name): file.read_bytes() for name, file in files if not is_litter(file)}
