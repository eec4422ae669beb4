"""Mend a layout that leaves a third of a sheet empty: float a figure, loosen a tie, or shrink a drawing."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

_PIECE = re.compile(r'<div data-piece="([^"]*)">(.*?)</div><!--piece-->', re.DOTALL)
_PX_PER_MM = 96 / 25.4
_MOST_LAYOUTS = 12
_LEAST_SCALE = 0.55
# In millimetres. A third of the room for text is 82, and on sheet 2 it is 76; a box ends a little below its ink.
_TEXT_ENDS, _TEXT_ENDS_OVER_FORM_2 = 267, 242
_TEXT_BEGINS = 22
_SLACK, _SMALL_GAP, _BETWEEN = 5, 45, 3


class _Part(NamedTuple):
    sheet: int
    top: float
    bottom: float


@dataclass(eq=False)
class _Piece:
    """A block or a heading. Its `marks` are its classes: see `piece` in blocks.html."""

    id: str
    marks: set[str]
    html: str
    style: str = ""
    parts: list[_Part] = field(default_factory=list)

    @property
    def is_tied(self) -> bool:
        return bool(self.marks & {"firm", "weak"})

    @property
    def height(self) -> float:
        return sum(part.bottom - part.top for part in self.parts) + _BETWEEN

    def __str__(self) -> str:
        return f'<div id="{self.id}" class="{" ".join(sorted(self.marks))}"{self.style}>{self.html}</div>'


def laid_out(html: str, render: Callable[[str], Any], form_2_sheet: int) -> Any:
    """Most documents need one layout, and each gap that is mended takes another."""
    found = list(_PIECE.finditer(html))
    if not found:
        return render(html)
    pieces = [_Piece(f"piece-{index}", set(one[1].split()), one[2]) for index, one in enumerate(found)]
    before = _Piece("contents", set(), "")
    for _ in range(_MOST_LAYOUTS):
        document = render("".join([html[: found[0].start()], *map(str, pieces), html[found[-1].end() :]]))
        pictures = _measure(document.pages, [before, *pieces])
        if not any(_mend(pieces, start, gap, pictures) for start, gap in _gaps(pieces, before, form_2_sheet)):
            break
    return document


def _measure(pages: Sequence[Any], pieces: Sequence[_Piece]) -> dict[str, float]:
    """Takes the anchors that only serve for this. Returns the height of each drawing, by its piece."""
    by_id, pictures = {piece.id: piece for piece in pieces}, {}
    for piece in pieces:
        piece.parts = []
    for sheet, page in enumerate(pages, 1):
        latest = ""
        for name in [name for name in page.anchors if name in by_id or name.startswith("picture-")]:
            top, bottom = (edge / _PX_PER_MM for edge in page.anchors.pop(name)[1::2])
            if name in by_id:
                by_id[latest := name].parts.append(_Part(sheet, top, bottom))
            else:
                pictures[latest] = bottom - top
    return pictures


def _gaps(pieces: Sequence[_Piece], before: _Piece, form_2_sheet: int) -> Iterator[tuple[int, float]]:
    """Each with the index of the piece that did not fit."""
    last = before.parts[-1] if before.parts else None
    for index, piece in enumerate(pieces):
        for part in piece.parts:
            if last and last.sheet < part.sheet and "opening" not in piece.marks:
                end = _TEXT_ENDS_OVER_FORM_2 if last.sheet == form_2_sheet else _TEXT_ENDS
                if end - last.bottom > (end - _TEXT_BEGINS) / 3 - _SLACK:
                    yield index, end - last.bottom
            last = part


def _mend(pieces: list[_Piece], start: int, gap: float, pictures: dict[str, float]) -> bool:
    end = next(index for index in range(start, len(pieces)) if not pieces[index].is_tied)
    run, figure = pieces[start : end + 1], pieces[end]
    if "figure" not in figure.marks:
        return _loosen(run)
    room = gap - sum(piece.height for piece in run[:-1])
    return _float(pieces, end, room) or _shrink(figure, room, pictures.get(figure.id, 0)) or _loosen(run)


def _float(pieces: list[_Piece], index: int, room: float) -> bool:
    """Puts enough of the text that follows a figure before it. Figures keep their order, and their appendix."""
    best = 0
    for place, piece in enumerate(pieces[index:], index):
        if "opening" in piece.marks:
            break
        if "figure" in piece.marks:
            continue
        leads_to_figure = any("figure" in one.marks for one in pieces[place + 1 : place + 2])
        room -= piece.height
        if "firm" not in piece.marks or leads_to_figure:
            best = place
            if room < _SMALL_GAP:
                break
    if not best:
        return False
    passed = pieces[index : best + 1]
    pieces[index : best + 1] = sorted(passed, key=lambda piece: "figure" in piece.marks)
    for piece in (pieces[index - 1], *passed):
        piece.marks.discard("weak")
    return True


def _shrink(figure: _Piece, room: float, picture: float) -> bool:
    height = picture + room - figure.height - 2 * _SLACK
    if figure.style or not picture or height < _LEAST_SCALE * picture:
        return False
    figure.style = f' style="--tallest: {height:.1f}mm"'
    return True


def _loosen(run: Sequence[_Piece]) -> bool:
    """The weak ties first. Then a table or a legend may break."""
    if weak := [piece for piece in run if "weak" in piece.marks]:
        for piece in weak:
            piece.marks.remove("weak")
        return True
    whole = [piece for piece in run if "loose" not in piece.marks]
    for piece in whole:
        piece.marks.add("loose")
    return bool(whole)
