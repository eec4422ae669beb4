"""The dossier's own drawings: check that each is a whole picture that needs nothing from outside."""

import io
import warnings
from contextlib import closing
from pathlib import Path, PureWindowsPath
from typing import Any

from raschet.dossier.drawings.svg import check_svg
from raschet.dossier.files import NamedFile, path_beside, read_limited
from raschet.system.messages import Message
from raschet.system.workers import PDFIUM

MAX_MEGABYTES = 30
MAX_MEGAPIXELS = 80
_A2_POINTS = 600 * 72 / 25.4

_SVG, _PDF = "image/svg+xml", "application/pdf"
MEDIA_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".tif": "image/tiff",
    ".tiff": "image/tiff",
    ".svg": _SVG,
    ".pdf": _PDF,
}


def read_drawing(dossier: Path, name: str, page: int = 1) -> NamedFile:
    """Raises ValueError with the reason."""
    path = path_beside(dossier, name)
    typed = PureWindowsPath(name)
    media_type = MEDIA_TYPES.get(typed.suffix.lower())
    if media_type is None:
        raise ValueError(Message("must be a .pdf, .png, .jpg, .tif or .svg file"))
    content, caveat = read_limited(path, MAX_MEGABYTES), None
    if media_type == _SVG:
        _require_page(page, 1)
        pictures, caveat = check_svg(content)
        for picture in pictures:
            _check_raster(picture, 1, ("PNG", "JPEG"))
    elif media_type == _PDF:
        caveat = _check_pdf(content, page)
    else:
        _check_raster(content, page, ("PNG", "JPEG", "TIFF"))
    return NamedFile(typed.as_posix(), media_type, content, caveat)


def _require_page(page: int, count: int) -> None:
    if page > count:
        raise ValueError(Message("has no page {page}; its pages end at {count}", page=page, count=count))


def _check_pdf(content: bytes, page: int) -> Message | None:
    """Returns a warning of what may not be legible."""
    import pypdfium2

    try:
        with PDFIUM, pypdfium2.PdfDocument(content) as document:
            _require_page(page, len(document))
            with closing(document[page - 1]) as sheet:
                if _has_undrawn_comment(sheet):
                    return Message("it has a comment that only a PDF editor draws; print the page to a new PDF")
                if max(sheet.get_size()) > _A2_POINTS:
                    return Message("it is larger than A2, so its lettering will be too small to read; export one view")
                return None
    except pypdfium2.PdfiumError as error:
        is_locked = "password" in str(error).lower()
        raise ValueError(
            Message("has a password; save a copy without one")
            if is_locked
            else Message("is not a whole PDF; export it again")
        ) from None


def _has_undrawn_comment(sheet: Any) -> bool:
    from pypdfium2 import raw

    found = False
    for index in range(raw.FPDFPage_GetAnnotCount(sheet)):
        note = raw.FPDFPage_GetAnnot(sheet, index)
        is_shape = raw.FPDF_ANNOT_FREETEXT <= raw.FPDFAnnot_GetSubtype(note) <= raw.FPDF_ANNOT_POLYLINE
        # AutoCAD repeats its lettering as such squares, for searching.
        is_shape &= raw.FPDFAnnot_GetSubtype(note) != raw.FPDF_ANNOT_SQUARE
        found |= is_shape and not raw.FPDFAnnot_HasKey(note, b"AP")
        raw.FPDFPage_CloseAnnot(note)
    return found


def _check_raster(content: bytes, page: int, formats: tuple[str, ...]) -> None:
    from PIL import Image, ImageFile

    too_large = ValueError(Message("is over {max_megapixels} megapixels; scale it down", max_megapixels=MAX_MEGAPIXELS))
    # WeasyPrint, once imported, has Pillow accept a picture that is cut short.
    was_lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(content), formats=formats)
            _require_page(page, getattr(image, "n_frames", 1) if image.format == "TIFF" else 1)
            image.seek(page - 1)
            if image.width * image.height > MAX_MEGAPIXELS * 10**6:
                raise too_large
            if image.mode in ("F", "I", "LAB"):
                raise ValueError(Message("has 32-bit or Lab colours, which cannot be printed; save it as RGB"))
            image.load()
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, EOFError, TypeError):
        raise ValueError(Message("is not a whole PNG, JPEG or TIFF picture; export it again")) from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = was_lenient
