"""The archive's folders: where a revision lies, and how one is added so that nothing can be lost."""

import hashlib
import json
import os
import secrets
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, TypedDict

from raschet.archive.bags import files_in, is_litter, sync_folder, write_bag
from raschet.dossier.errors import refusal, suggestion
from raschet.dossier.finding import ARCHIVE_NAME
from raschet.system.messages import Message, joined
from raschet.system.naming import portable_name
from raschet.system.storage import write_together

FORMAT = 1
ENTRY, REPORT, RECORD, TRUST = "entry.json", "report.pdf", "record.json", "certificates/trusted.pem"

_DOCUMENTS, _STAGING, _LOCK = "documents", ".staging", ".lock"
_FIRST_LINE = "raschet archive, format "
_ABOUT = f"""{_FIRST_LINE}{FORMAT}

Архив подписанных расчетов. Ничего в нем не меняйте, не удаляйте и не переименовывайте.

documents/<обозначение>/<номер изменения>/ – одна редакция документа, пакет BagIt 1.0 (RFC 8493).
Подписанный отчет – data/report.pdf, сведения о нем – data/entry.json.
Проверка пакета, из его папки: sha256sum -c tagmanifest-sha256.txt manifest-sha256.txt

Пакеты связаны в цепочку в порядке поля sequence файла entry.json. Его поле previous – это
SHA-256 файла tagmanifest-sha256.txt предыдущего пакета.
"""
_LOCK_SECONDS = 300


class Entry(TypedDict):
    format: int
    sequence: int
    previous: str | None
    filed: str
    designation: str
    product: str
    title: str
    method: str
    change: int
    notice: str | None
    date: str
    basis: str
    signers: list[dict[str, Any]]
    passed: bool
    report_name: str
    report_sha256: str
    files: dict[str, str]  # the name that a file came with → its path under data/


class Filed(NamedTuple):
    folder: str
    entry: Entry

    def read(self, name: str) -> bytes:
        path = Path(self.folder, "data", name)
        return (path if path.exists() else files_in(Path(self.folder, "data")).get(name, path)).read_bytes()


def folder_of(designation: str, change: int) -> Path:
    """The digest keeps designations apart that differ only in case, or in what a name cannot hold."""
    digest = hashlib.sha256(designation.encode()).hexdigest()[:12]
    return Path(_DOCUMENTS, f"{portable_name(designation, 80)}~{digest}".lstrip("~"), f"{change:03}")


class Store:
    def __init__(self, root: Path) -> None:
        self.root = root

    @property
    def exists(self) -> bool:
        return (self.root / ARCHIVE_NAME).exists()

    def require(self) -> None:
        try:
            first = (self.root / ARCHIVE_NAME).read_bytes().decode(errors="replace").partition("\n")[0].strip()
        except OSError:
            raise refusal(self.root, Message("is not an archive: it has no {marker}", marker=ARCHIVE_NAME)) from None
        if first != f"{_FIRST_LINE}{FORMAT}":
            is_newer = first.removeprefix(_FIRST_LINE).isdigit()
            raise refusal(
                self.root,
                Message("has a newer format; upgrade raschet")
                if is_newer
                else Message("its {marker} is damaged", marker=ARCHIVE_NAME),
            )

    def scan(self) -> tuple[list[Filed], list[Message]]:
        """Every revision in the order of filing, and the faults of what is none. There is no index to go stale."""
        self.require()
        filed, strays = [], []
        if not (self.root / _DOCUMENTS).is_dir():
            return [], [
                Message("{root}: is gone, with every revision; restore it from a copy", root=self.root / _DOCUMENTS)
            ]
        for document in _inside(os.path.join(self.root, _DOCUMENTS)):  # noqa: PTH118 - pathlib would double the time
            for folder in _inside(document.path) if document.is_dir() else [document]:
                try:
                    with open(f"{folder.path}/data/{ENTRY}", "rb") as file:  # noqa: PTH123
                        entry = json.loads(file.read())
                    if not (
                        entry.keys() >= Entry.__required_keys__
                        and type(entry["sequence"]) is type(entry["change"]) is int
                    ):
                        raise ValueError
                    filed.append(Filed(folder.path, entry))
                except (OSError, ValueError, AttributeError):
                    if folder.is_dir():
                        strays.append(Message("{path}: is no readable revision", path=folder.path))
                    else:
                        strays.append(Message("{path}: is a stray file; move it out of the archive", path=folder.path))
        for top in _inside(str(self.root)):
            if top.name != _DOCUMENTS and _holds_a_bag(Path(top)):
                strays.append(Message("{path}: holds a revision that is out of its place; move it back", path=top.path))
        filed.sort(key=lambda one: one.entry["sequence"])
        return filed, sorted(strays)

    def bystanders(self) -> list[Message]:
        """What lies beside the revisions and harms none: the hidden files among them, and all else at the top."""
        own = (ARCHIVE_NAME, _DOCUMENTS, _STAGING, _LOCK)
        found = [path for path in self.root.iterdir() if path.name not in own and not _holds_a_bag(path)]
        found += [*self.root.glob(f"{_DOCUMENTS}/.*"), *self.root.glob(f"{_DOCUMENTS}/*/.*")]
        emptied = (one.path for one in _inside(str(self.root / _DOCUMENTS)) if one.is_dir() and not _inside(one.path))
        strays = [
            Message("{path}: is stray, and no part of the archive", path=path)
            for path in sorted(found)
            if not is_litter(path)
        ]
        return strays + [
            Message("{path}: is empty; its revisions were removed, or a filing was cut short", path=path)
            for path in emptied
        ]

    def history(self, designation: str) -> list[Filed]:
        """By change number."""
        filed, strays = self.scan()
        known = {one.entry["designation"] for one in filed}
        alike = [one for one in known if one.casefold().split() == designation.casefold().split()]
        if designation not in known and len(alike) != 1:
            hints = [suggestion(designation, sorted(known), most=10)] if known else []
            raise refusal(
                self.root,
                joined(
                    "; ", [Message("has no document '{designation}'", designation=designation), *hints, *strays[:1]]
                ),
            )
        wanted = designation if designation in known else alike[0]
        return sorted((one for one in filed if one.entry["designation"] == wanted), key=lambda one: one.entry["change"])

    @contextmanager
    def writing(self) -> Iterator[None]:
        """One writer at a time. The system drops the lock of one that is killed, and the next clears up after it."""
        from filelock import FileLock, Timeout

        names = {entry.name for entry in _inside(str(self.root))}
        if (names - {_DOCUMENTS} or _inside(str(self.root / _DOCUMENTS))) and not self.exists:
            raise refusal(self.root, Message("is neither an archive nor an empty folder"))
        self.root.mkdir(parents=True, exist_ok=True)
        try:
            with FileLock(self.root / _LOCK, timeout=_LOCK_SECONDS):
                if not self.exists:
                    (self.root / _DOCUMENTS).mkdir(exist_ok=True)  # first, so that its absence always means a loss
                    write_together({self.root / ARCHIVE_NAME: _ABOUT.encode()})
                self.require()
                try:
                    yield
                finally:
                    shutil.rmtree(self.root / _STAGING, ignore_errors=True)
        except Timeout:
            raise refusal(self.root, Message("another writer holds it; try again")) from None

    def put(self, entry: Entry, payload: Mapping[str, bytes]) -> Path:
        """The rename is the one step that adds it."""
        draft, place = (
            self.root / _STAGING / secrets.token_hex(4),
            self.root / folder_of(entry["designation"], entry["change"]),
        )
        info = {
            "Bagging-Date": entry["filed"][:10],
            "External-Identifier": f"{entry['designation']}, изм. {entry['change']}",
            "External-Description": f"{entry['product']}. {entry['title']}",
        }
        described = json.dumps(entry, ensure_ascii=False, indent=1).encode() + b"\n"
        try:
            write_bag(draft, {**payload, ENTRY: described}, info)
            place.parent.mkdir(parents=True, exist_ok=True)
            draft.rename(place)
            for folder in place.parents[:3]:
                sync_folder(folder)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(place)) from error
        return place


def _holds_a_bag(path: Path) -> bool:
    return any(any(path.glob(f"{depth}bagit.txt")) for depth in ("", "*/"))


def _inside(folder: str) -> list[os.DirEntry[str]]:
    """Without what file managers and this program's own work leave about."""
    try:
        with os.scandir(folder) as entries:
            return [one for one in entries if one.name[0] != "." and (one.is_dir() or not is_litter(Path(one)))]
    except (FileNotFoundError, NotADirectoryError):
        return []
