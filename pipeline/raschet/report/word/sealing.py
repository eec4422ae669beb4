"""The DOCX as a file: the same bytes each time, and a digest that tells whether someone has edited it since."""

import hashlib
import io
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path

BLANK_SEAL = "raschet:" + "0" * 64  # stands among the document's properties until the digest is known
_PROPERTIES = "docProps/core.xml"
_LARGEST = 2**29  # bytes unpacked; no report comes near it


def sealed(docx: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(docx)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[_PROPERTIES] = parts[_PROPERTIES].replace(f">{BLANK_SEAL}<".encode(), _seal(parts))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def is_edited(docx: Path) -> bool:
    """A file that cannot be read counts as edited: a password does that to it."""
    if not docx.is_file() or not docx.stat().st_size:
        return False
    try:
        with zipfile.ZipFile(docx) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _LARGEST:
                return True
            parts = {name: archive.read(name) for name in archive.namelist()}
    except (OSError, EOFError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error):
        return True
    return _seal(parts) not in parts.get(_PROPERTIES, b"")


def _seal(parts: Mapping[str, bytes]) -> bytes:
    digest = hashlib.sha256()
    for name in sorted(parts.keys() - {_PROPERTIES}):
        digest.update(name.encode() + hashlib.sha256(parts[name]).digest())
    return f">raschet:{digest.hexdigest()}<".encode()
