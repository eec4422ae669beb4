"""Whether a PDF's pages show what its record holds, by comparing them with a fresh print of that record."""

import ctypes
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from math import dist
from typing import Any

import pypdfium2
from PIL import ImageChops
from pypdfium2 import raw

from raschet.report.fonts import PT_PER_MM
from raschet.report.forms import ROLE_NAMES, SIGNED_SHEET, signature_box
from raschet.revisions.page_text import PageText, text_differences
from raschet.sheet.record import Record

_A4 = 210, 297  # mm
_PIXELS_PER_POINT = 1.5
_MOST_SHADE = 96  # of 255; smoothing alone differs by less


@dataclass(frozen=True)
class PageCheck:
    findings: list[str]
    compared_pictures: bool


def check_pages(stored: bytes, fresh: bytes, record: Record, *, is_same_program: bool) -> PageCheck:
    """The text is compared wherever its lines and sheets break. Pictures are, too, if they should be identical."""
    with closing(pypdfium2.PdfDocument(stored)) as first, closing(pypdfium2.PdfDocument(fresh)) as second:
        if len(first) > 2 * len(second) + 5:
            return PageCheck([f"it has {len(first)} sheets, and its record fills {len(second)}"], False)
        shown, wanted = ([_read(page, number) for number, page in enumerate(pdf, 1)] for pdf in (first, second))
        findings = [*_additions(first), *text_differences(shown, wanted, record)]
        if _count_images(first) != _count_images(second):
            findings.append("it has other pictures than the drawings of its record")
        # Another Pango may break the lines elsewhere.
        is_same_pango = first.get_metadata_value("Creator") == second.get_metadata_value("Creator")
        is_comparable = is_same_program and (is_same_pango or [*map(_shape, shown)] == [*map(_shape, wanted)])
        if is_comparable and not findings:
            findings += _picture_differences(first, second)
    return PageCheck(findings, is_comparable)


def _read(page: Any, number: int) -> PageText:
    text = page.get_textpage()

    def within(left: float, top: float, right: float, bottom: float) -> str:
        found: str = text.get_text_bounded(*(mm * PT_PER_MM for mm in (left, _A4[1] - bottom, right, _A4[1] - top)))
        return found

    foot = {1: 0, 2: 252}.get(number, 277)
    return PageText(within(20, 0, _A4[0], foot) if foot else "", f"{within(0, 0, 20, _A4[1])} {within(20, foot, *_A4)}")


def _shape(page: PageText) -> list[int]:
    return sorted(len("".join(line.split())) for line in page.body.splitlines() if line.strip())


def _count_images(pdf: Any) -> int:
    return sum(1 for page in pdf for _ in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]))


def _additions(pdf: Any) -> Iterator[str]:
    """A comment, a stamp or a form field lies over the page without being a part of it."""
    for number, page in enumerate(pdf, 1):
        if any(abs(size / PT_PER_MM - side) > 1 for size, side in zip(page.get_size(), _A4, strict=True)):
            yield f"sheet {number} is cropped, turned or not A4"
        for index in range(raw.FPDFPage_GetAnnotCount(page)):
            annotation = raw.FPDFPage_GetAnnot(page, index)
            is_allowed = _is_link(annotation) or _is_signature_field(annotation, number)
            raw.FPDFPage_CloseAnnot(annotation)
            if not is_allowed:
                yield f"sheet {number} has a comment, a stamp or a field laid over it"
                break


def _is_link(annotation: Any) -> bool:
    return raw.FPDFAnnot_GetSubtype(annotation) == raw.FPDF_ANNOT_LINK and not raw.FPDFAnnot_HasKey(annotation, b"AP")


def _is_signature_field(annotation: Any, sheet: int) -> bool:
    """A role's field within its own cell, showing nothing until it is signed; or a time stamp, which has no size."""
    raw.FPDFAnnot_GetRect(annotation, box := raw.FS_RECTF())
    if raw.FPDFAnnot_GetSubtype(annotation) != raw.FPDF_ANNOT_WIDGET or _text_of(annotation, b"FT") != "Sig":
        return False
    if box.left == box.right or box.top == box.bottom:
        return True
    role = _text_of(annotation, b"T")
    is_honest = raw.FPDFAnnot_HasKey(annotation, b"V") or not raw.FPDFAnnot_GetObjectCount(annotation)
    if sheet != SIGNED_SHEET or role not in ROLE_NAMES or not is_honest:
        return False
    return dist((box.left, box.bottom, box.right, box.top), signature_box(role)) < 1


def _text_of(annotation: Any, key: bytes) -> str:
    buffer = (ctypes.c_ushort * 64)()
    raw.FPDFAnnot_GetStringValue(annotation, key, buffer, ctypes.sizeof(buffer))
    return bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")


def _picture_differences(stored: Any, fresh: Any) -> Iterator[str]:
    if len(stored) != len(fresh):
        yield f"it has {len(stored)} sheets, and its record fills {len(fresh)}"
    for number, pages in enumerate(zip(stored, fresh, strict=False), 1):
        first, second = (page.render(_PIXELS_PER_POINT, grayscale=True, draw_annots=False).to_pil() for page in pages)
        if box := ImageChops.difference(first, second).point(lambda shade: 255 * (shade > _MOST_SHADE)).getbbox():
            left, top = (round(pixels / _PIXELS_PER_POINT / PT_PER_MM) for pixels in box[:2])
            yield f"sheet {number} differs from its record in print, {left} mm from the left, {top} mm from the top"
