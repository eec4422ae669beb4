"""The files that a report carries."""

import io
import logging
from pathlib import Path, PureWindowsPath

from raschet.building.signed import is_signed
from raschet.dossier.drawings.pictures import MEDIA_TYPES as DRAWING_TYPES
from raschet.dossier.encoding import NotText, decode
from raschet.dossier.errors import DossierError, refusal
from raschet.dossier.files import DOSSIER_NAME, RECORD_NAME, path_beside
from raschet.dossier.tables.files.formats import MEDIA_TYPES as TABLE_TYPES
from raschet.dossier.yaml.text import is_json
from raschet.system.messages import Message
from raschet.system.storage import write_together

MAX_MEGABYTES = 300
_MOST_FILES = 100


def is_pdf(content: bytes) -> bool:
    return content.startswith(b"%PDF-")


def read_attachments(path: Path, content: bytes) -> dict[str, bytes]:
    """Raises DossierError where the file is no PDF that can be read."""
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    if not is_pdf(content):
        raise refusal(path, Message("is not a PDF"))
    files: dict[str, bytes] = {}
    try:
        for file in pypdf.PdfReader(io.BytesIO(content)).attachment_list:
            name = file.alternative_name or file.name  # only the first is Unicode
            if name in files:
                raise ValueError(Message("two attachments are named '{name}'", name=name))
            files[name] = file.content
            if len(files) > _MOST_FILES or sum(map(len, files.values())) > MAX_MEGABYTES * 2**20:
                raise ValueError(Message("its attachments are too many or too large"))
    except MemoryError:
        raise
    except Exception as error:  # a damaged file can raise anything
        raise refusal(path, Message("cannot be read as a PDF: {error}", error=error)) from None
    return files


def lacking(path: Path, name: str) -> DossierError:
    return refusal(
        path,
        Message("carries no {name}: it is not a raschet report, or was printed or saved again without it", name=name),
    )


def extract(pdf: Path, attachments: dict[str, bytes], folder: Path) -> list[Path]:
    write_new(files := unpacked(pdf, attachments, folder))
    return list(files)


def unpacked(pdf: Path, attachments: dict[str, bytes], folder: Path) -> dict[Path, bytes]:
    """The dossier, first and under the PDF's name, and its files."""
    if DOSSIER_NAME not in attachments:
        raise lacking(pdf, DOSSIER_NAME)
    dossier = folder / f"{pdf.stem}.{'json' if _is_json(attachments[DOSSIER_NAME]) else 'yaml'}"
    files = {dossier: attachments[DOSSIER_NAME]}
    for name, content in attachments.items():
        if name not in (DOSSIER_NAME, RECORD_NAME):
            files[_place_of(pdf, name, dossier)] = content
    return files


def write_new(files: dict[Path, bytes]) -> None:
    """Nothing is overwritten."""
    for path, content in files.items():
        if path.is_symlink() or (path.exists() and not (path.is_file() and path.read_bytes() == content)):
            raise refusal(path, Message("already exists with other content; choose another folder"))
    write_together({path: content for path, content in files.items() if not path.exists()})


def _place_of(pdf: Path, name: str, dossier: Path) -> Path:
    typed = PureWindowsPath(name)
    try:
        if typed.suffix.lower() not in DRAWING_TYPES | TABLE_TYPES or ":" in name:
            raise ValueError
        path_beside(dossier, name)
    except ValueError:
        raise refusal(
            pdf, Message("carries {name!r}, which is no file that a dossier may name in that folder", name=name)
        ) from None
    return dossier.parent.joinpath(*typed.parts)


def _is_json(content: bytes) -> bool:
    try:
        return is_json(decode(content))
    except NotText:
        return False


def write_over_its_kind(path: Path, content: bytes, attachment: str) -> None:
    """A sheet replaces only an earlier, unsigned one, which is known by its attachment."""
    if path.is_file():
        old = path.read_bytes()
        if not is_pdf(old) or attachment not in read_attachments(path, old) or is_signed(path):
            raise refusal(
                path, Message("already exists, and is not an earlier, unsigned sheet of this kind; choose another name")
            )
    write_together({path: content})
