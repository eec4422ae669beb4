"""What each report in an output folder was built from, by content."""

import hashlib
import json
import os
import time
from collections.abc import Collection
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import cache
from pathlib import Path

from raschet.dossier.errors import Problem
from raschet.system.messages import Worded
from raschet.system.storage import write_together
from raschet.version import build_digest, library_versions

FILE_NAME = ".raschet-stamps"

_SAVE_EVERY = 3  # seconds; a killed build loses only the stamps since


@dataclass(frozen=True)
class Stamp:
    dossier: str  # relative to the output folder, so that the two can move together
    program: str
    inputs: dict[str, str]  # SHA-256 by the name that the dossier gives a file; its own is ""
    outputs: dict[str, str]  # SHA-256 by suffix
    remarks: list[tuple[int | None, str, str, str]]  # line, field, and message in English and in Russian
    passed: bool

    def problems(self, dossier: Path) -> list[Problem]:
        return [Problem(str(dossier), line, field, Worded(*message)) for line, field, *message in self.remarks]


class Stamps:
    """Only a cache: a stamp counts while every file still has the digest in it, and a lost one costs a rebuild."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._real_folder = os.path.realpath(folder)
        self._stamps = self._read()
        self._new: dict[str, Stamp] = {}
        self._saved = time.monotonic()

    def __enter__(self) -> None:
        self._saved = time.monotonic()

    def __exit__(self, *_: object) -> None:
        self.save()

    def current(self, dossier: Path, suffixes: Collection[str]) -> Stamp | None:
        stamp = self._stamps.get(_key(dossier.stem))
        if not stamp or stamp.program != program_stamp() or not stamp.outputs.keys() >= set(suffixes):
            return None
        expected = {dossier.parent / name if name else dossier: digest for name, digest in stamp.inputs.items()}
        expected |= {self.folder / f"{dossier.stem}.{suffix}": stamp.outputs[suffix] for suffix in suffixes}
        return stamp if all(_digest_of(path) == digest for path, digest in expected.items()) else None

    def other_owner(self, dossier: Path) -> Path | None:
        """Another dossier that still exists, and whose outputs have this one's name."""
        stamp = self._stamps.get(_key(dossier.stem))
        if not stamp or stamp.dossier == self.name_of(dossier):
            return None
        owner = Path(os.path.normpath(Path(self._real_folder, stamp.dossier)))
        has_outputs = any((self.folder / f"{owner.stem}.{suffix}").exists() for suffix in stamp.outputs)
        return owner if has_outputs and owner.exists() and not (dossier.exists() and owner.samefile(dossier)) else None

    def name_of(self, dossier: Path) -> str:
        real = Path(os.path.realpath(dossier.parent), dossier.name)
        try:
            return Path(os.path.relpath(real, self._real_folder)).as_posix()
        except ValueError:  # on another drive
            return real.as_posix()

    def add(self, dossier: Path, stamp: Stamp) -> None:
        old = self._stamps.get(_key(dossier.stem))
        if old and (old.program, old.inputs) == (stamp.program, stamp.inputs):
            stamp = replace(stamp, outputs=old.outputs | stamp.outputs)
        self._stamps[_key(dossier.stem)] = self._new[_key(dossier.stem)] = stamp

    def save_now_and_then(self) -> None:
        if time.monotonic() > self._saved + _SAVE_EVERY:
            self.save()
            self._saved = time.monotonic()

    def save(self) -> None:
        """Over what is there now: another build may be at work in the same folder."""
        if self._new:
            stamps = {key: asdict(stamp) for key, stamp in (self._read() | self._new).items()}
            with suppress(OSError):
                write_together({self.folder / FILE_NAME: json.dumps(stamps).encode()})
                self._new.clear()

    def _read(self) -> dict[str, Stamp]:
        try:
            stamps = {
                key: Stamp(**fields) for key, fields in json.loads((self.folder / FILE_NAME).read_bytes()).items()
            }
        except (OSError, ValueError, TypeError, AttributeError):
            return {}
        return stamps


@cache
def program_stamp() -> str:
    return digest(json.dumps([build_digest(), library_versions()]).encode())[:16]


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _digest_of(path: Path) -> str | None:
    try:
        return digest(path.read_bytes()) if path.is_file() else None
    except OSError:
        return None


def _key(stem: str) -> str:
    return stem.casefold()
