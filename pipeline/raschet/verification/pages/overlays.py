"""What lies over the sheets without being a part of them, or has a viewer show something else."""

import io
from collections.abc import Callable, Collection, Iterator, Sequence
from math import dist
from typing import Any

import pypdf

from raschet.record.record import TitleData
from raschet.report.eskd.forms import ROLE_NAMES, signature_place
from raschet.report.typeset.fonts import PT_PER_MM
from raschet.system.messages import Message
from raschet.verification.pages.edition import editions
from raschet.verification.pages.marks import Box, Sheet

_A4 = Box.of_cell(0, 0, 210, 297)
_LEAST_STAMP = 4 * PT_PER_MM  # a thinner one could hide a fraction's bar and touch no digit


def check_overlays(
    content: bytes, document: TitleData, signed_fields: Collection[str], sheets: Callable[[], Sequence[Sheet]]
) -> tuple[list[Message], list[Message]]:
    """Findings and notes. `signed_fields` names those that hold a signature."""
    pdf = pypdf.PdfReader(io.BytesIO(content))
    findings, notes = list(_active_content(pdf.root_object)), []
    for number, page in enumerate(pdf.pages, 1):
        if not is_a4(page):
            findings.append(Message("sheet {number} is cropped, turned or not A4", number=number))
        for annotation in (one.get_object() for one in page.annotations or ()):
            name, box = str(_inherited(annotation, "/T")), _box_of(annotation)
            if "/AA" in annotation or _is_script(annotation.get("/A")):
                is_allowed = False
            elif annotation.get("/Subtype") == "/Link":
                is_allowed = _is_invisible_link(annotation)
            elif annotation.get("/Subtype") != "/Widget" or _inherited(annotation, "/FT") != "/Sig":
                is_allowed = False
            elif not box.width * box.height:
                is_allowed = True
            elif name not in signed_fields and not _is_blank(annotation):
                is_allowed = False
            elif name in ROLE_NAMES:
                is_allowed = any(number == sheet and dist(box, cell) < 1 for sheet, cell in _cells_of(name, document))
            else:
                is_allowed = not _covers(box, sheets()[number - 1])
                notes += [
                    Message(
                        "sheet {number} has the stamp of {name!r}; what it shows was not checked",
                        number=number,
                        name=name,
                    )
                ] * (is_allowed and name in signed_fields)
            if not is_allowed:
                findings.append(Message("sheet {number} has a comment, a stamp or a field laid over it", number=number))
        findings += [Message("sheet {number} has a script", number=number)] * ("/AA" in page)
    return list(dict.fromkeys(findings)), notes


def is_a4(page: Any) -> bool:
    sizes = (dist(map(float, box), _A4) for box in (page.mediabox, page.cropbox))
    return max(sizes) <= 2 and not page.rotation % 360 and page.user_unit == 1


def _active_content(catalog: Any) -> Iterator[Message]:
    if "/OCProperties" in catalog:
        yield Message("it has layers, which may show one thing on screen and another on paper")
    names, form = (_resolved(catalog.get(key, {})) for key in ("/Names", "/AcroForm"))
    if "/JavaScript" in names or "/XFA" in form or "/AA" in catalog or _is_script(catalog.get("/OpenAction")):
        yield Message("it has a script, which may change what is shown")


def _resolved(item: Any) -> Any:
    return item.get_object() if hasattr(item, "get_object") else item


def _is_script(action: Any) -> bool:
    action = _resolved(action)
    return isinstance(action, dict) and (action.get("/S") not in ("/GoTo", "/URI") or "/Next" in action)


def _inherited(annotation: Any, key: str) -> Any:
    return _resolved(annotation.get(key, _resolved(annotation.get("/Parent", {})).get(key, "")))


def _box_of(annotation: Any) -> Box:
    x1, y1, x2, y2 = (float(_resolved(edge)) for edge in annotation["/Rect"])
    return Box.around([complex(x1, _A4.bottom - y1), complex(x2, _A4.bottom - y2)])


def _is_invisible_link(link: Any) -> bool:
    """Viewers differ in which border they draw, and pdfium draws none; with none given, one is drawn."""
    widths = [link["/BS"].get("/W", 1)] if "/BS" in link else []
    widths += link["/Border"][2:3] if "/Border" in link else []
    return "/AP" not in link and {float(_resolved(width)) for width in widths} == {0}


def _is_blank(field: Any) -> bool:
    looks = _resolved(_resolved(field.get("/AP", {})).get("/N"))
    if isinstance(looks, pypdf.generic.StreamObject):
        return all(operator in (b"q", b"Q") for _, operator in pypdf.generic.ContentStream(looks, None).operations)
    return looks is None


def _cells_of(role: str, document: TitleData) -> Iterator[tuple[int, Box]]:
    """Each with its sheet."""
    sheet, (left, bottom, right, top) = signature_place(role, document)
    yield sheet, Box(left, _A4.bottom - top, right, _A4.bottom - bottom)
    stored = (edition.signature_cells.get("approval" if sheet == 1 else role) for edition in editions())
    yield from ((sheet, Box.of_cell(*cell)) for cell in stored if cell)


def _covers(stamp: Box, sheet: Sheet) -> bool:
    """It may cross a frame or an empty ruling."""
    may_cross_rules = min(stamp.width, stamp.height) > _LEAST_STAMP
    marks = (mark for mark in sheet.marks if not (may_cross_rules and (mark.is_level or mark.is_plumb)))
    return any(stamp.overlap(box) for box in (*(glyph.box for glyph in sheet.glyphs), *(mark.box for mark in marks)))
