"""BagIt 1.0 bags (RFC 8493) with SHA-256, whose manifests `sha256sum -c` reads too."""

import hashlib
import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from unicodedata import normalize

from raschet.system.messages import Message

_DECLARATION = b"BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"
_MANIFEST, _TAG_MANIFEST = "manifest-sha256.txt", "tagmanifest-sha256.txt"
_LITTER = ("thumbs.db", "desktop.ini", ".ds_store")
_APPLE_DOUBLE = b"\x00\x05\x16\x07"


def write_bag(folder: Path, payload: Mapping[str, bytes], info: Mapping[str, str]) -> None:
    """Into a new folder, and all the way to the disk. A payload's name holds no '%' and no line end."""
    data = {f"data/{name}": content for name, content in payload.items()}
    labels = {**info, "Payload-Oxum": f"{sum(map(len, data.values()))}.{len(data)}"}
    tags = {
        "bagit.txt": _DECLARATION,
        "bag-info.txt": "".join(f"{label}: {' '.join(text.split())}\n" for label, text in labels.items()).encode(),
        _MANIFEST: _manifest(data),
    }
    for name, content in (data | tags | {_TAG_MANIFEST: _manifest(tags)}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with (folder / name).open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
    for inner, _, _ in os.walk(folder):
        sync_folder(Path(inner))


def sync_folder(folder: Path) -> None:
    with suppress(PermissionError):  # Windows opens no folder
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def bag_hash(folder: Path) -> str:
    """It stands for every byte of the bag, through the two manifests."""
    return _digest(folder / _TAG_MANIFEST)


def is_litter(path: Path) -> bool:
    """What a file manager leaves in a folder that was only looked at or copied."""
    if path.name.startswith("._") and path.is_file():
        with path.open("rb") as file:
            return file.read(4) == _APPLE_DOUBLE
    return path.name.lower() in _LITTER


def litter_in(folder: Path) -> list[str]:
    return sorted(name for name, path in files_in(folder).items() if is_litter(path))


def files_in(folder: Path) -> dict[str, Path]:
    """By their names as written: a Mac's disk may take «ё» and «й» apart."""
    paths = sorted(path for path in folder.rglob("*") if path.is_symlink() or path.is_file())
    named = {path.relative_to(folder).as_posix(): path for path in paths}
    return {name if (whole := normalize("NFC", name)) in named else whole: path for name, path in named.items()}


def bag_faults(folder: Path) -> Iterator[Message]:
    present = files_in(folder)
    listed: dict[str, str] = {}
    for manifest in (_TAG_MANIFEST, _MANIFEST):
        lines = present[manifest].read_bytes().decode(errors="replace").splitlines() if manifest in present else []
        listed |= {name: digest for digest, _, name in (line.partition("  ") for line in lines)}
    for name in dict.fromkeys((_TAG_MANIFEST, _MANIFEST, "bagit.txt", "bag-info.txt", *listed, *sorted(present))):
        if name not in present:
            yield Message("{name} is missing; restore it from a copy", name=name)
        elif present[name].is_symlink():
            yield Message("{name} is a link; restore it from a copy", name=name)
        elif name != _TAG_MANIFEST and name not in listed:
            if not is_litter(present[name]):
                yield Message("{name} is a stray file, in no manifest; move it out of the archive", name=name)
        elif name != _TAG_MANIFEST and _digest(present[name]) != listed[name]:
            yield Message("{name} does not match its checksum; restore it from a copy", name=name)


def _manifest(files: Mapping[str, bytes]) -> bytes:
    return "".join(f"{hashlib.sha256(files[name]).hexdigest()}  {name}\n" for name in sorted(files)).encode()


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
