"""Compare a PDF's pages with its record, as strictly as they allow."""

import io
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import closing
from functools import cache
from typing import Any

import numpy
import pypdf
import pypdfium2

from raschet.record.record import Record
from raschet.system.messages import Message, joined
from raschet.verification.pages import PageCheck
from raschet.verification.pages.body import read_report
from raschet.verification.pages.edition import editions
from raschet.verification.pages.ink import ink_faults, shades_of
from raschet.verification.pages.instructions import read_sheets
from raschet.verification.pages.marks import Sheet, place_of
from raschet.verification.pages.overlays import check_overlays, is_a4

_PIXELS_PER_POINT = 2
_MOST_SHADE = 32  # of 255


def check_pages(
    stored: bytes, fresh: bytes | None, record: Record, files: Mapping[str, bytes], signed_fields: Collection[str],
    *, is_same_program: bool,
) -> PageCheck:  # fmt: skip
    """`fresh` is this version's print of the record. What the record says of its build can only make it stricter."""
    sheets = cache(lambda: read_sheets(stored))
    findings, notes = check_overlays(stored, record.document, signed_fields, sheets)
    if findings and not all(map(is_a4, pypdf.PdfReader(io.BytesIO(stored)).pages)):
        return PageCheck(findings, "nothing", notes)
    with closing(pypdfium2.PdfDocument(stored)) as first, closing(pypdfium2.PdfDocument(fresh or stored)) as second:
        if len(first) > 2 * len(second) + 5:
            return PageCheck(
                [
                    *findings,
                    Message(
                        "it has {count} sheets, and its record fills {filled}", count=len(first), filled=len(second)
                    ),
                ],
                "nothing",
            )
        is_as_long = fresh is not None and len(first) == len(second)
        unlike = _picture_differences(first, second) if is_as_long else dict.fromkeys(range(1, len(first) + 1), (0j,))
        if not unlike and all(_text_of(one) == _text_of(other) for one, other in zip(first, second, strict=True)):
            return PageCheck(findings, "pictures", notes)
        must_be_alike = is_same_program and not _is_of_another_pango(first, second)
        as_worded = [is_as_long and _text_of(page) == _text_of(second[at]) for at, page in enumerate(first)]
    faults, read = _read_in_any_edition(stored, sheets(), record, files)
    if must_be_alike and not faults:
        faults = [
            Message("sheet {sheet} differs from its record in print, {place}", sheet=sheet, place=place_of(places[0]))
            for sheet, places in unlike.items()
        ]
    if unlike and not faults:
        notes += _unchecked_figures([sheet for sheet in read if sheet.number in unlike], unlike, as_worded)
    elif faults and not is_same_program:
        notes.append(
            Message("a later release may word its pages otherwise; if one made this report, verify it with that")
        )
    return PageCheck(findings + faults, "text" if unlike and not (must_be_alike and is_as_long) else "pictures", notes)


def _is_of_another_pango(*pdfs: Any) -> bool:
    """Which may break the lines elsewhere."""
    versions = [re.fullmatch(r"raschet .*; Pango ([0-9]+)", pdf.get_metadata_value("Creator")) for pdf in pdfs]
    return all(versions) and len({version[1] for version in versions if version}) > 1


def _picture_differences(stored: Any, fresh: Any) -> dict[int, Sequence[complex]]:
    """On each sheet, the first place of each row of pixels."""
    found: dict[int, Sequence[complex]] = {}
    for number, pages in enumerate(zip(stored, fresh, strict=True), 1):
        first, second = (shades_of(page, _PIXELS_PER_POINT) for page in pages)
        if first.shape != second.shape:
            found[number] = (0j,)
        elif (unlike := numpy.maximum(first, second) - numpy.minimum(first, second) > _MOST_SHADE).any():
            rows = numpy.flatnonzero(unlike.any(axis=1))
            found[number] = [complex(unlike[row].argmax(), row) / _PIXELS_PER_POINT for row in rows]
    return found


def _text_of(page: Any) -> str:
    with closing(page.get_textpage()) as text:
        return str(text.get_text_range())


def _read_in_any_edition(
    content: bytes, sheets: list[Sheet], record: Record, files: Mapping[str, bytes]
) -> tuple[list[Message], list[Sheet]]:
    readings = []
    for edition in (one for one in editions() if one.year == (record.document.forms or 2006)):
        own = [Sheet(sheet.number, sheet.glyphs, sheet.marks, sheet.unseen) for sheet in sheets]
        readings.append((read_report(own, record, edition, files), own))
        if not readings[-1][0]:
            break
    faults, own = min(readings, key=lambda reading: len(reading[0]))
    return faults or list(ink_faults(content, own)), own


def _unchecked_figures(
    sheets: Sequence[Sheet], unlike: Mapping[int, Sequence[complex]], as_worded: Sequence[bool]
) -> Iterator[Message]:
    """`as_worded` tells of each sheet whether this version puts the same text on it."""
    if names := joined(", ", (name for sheet in sheets for name in sheet.figures)):
        yield Message(
            "not compared in {names}: the lines of a sketch or a scheme, a chart's band, and an SVG or PDF drawing",
            names=names,
        )
    for sheet in (sheet for sheet in sheets if as_worded[sheet.number - 1]):
        for name, box in sheet.figures.items():
            for place in [*filter(box.holds, unlike[sheet.number])][:1]:
                yield Message(
                    "{name} is drawn otherwise than this version draws it, {place}; look at it",
                    name=name,
                    place=place_of(place),
                )
