"""Mend a layout that leaves a third of a sheet empty: float a figure, shrink it, or space or part the text."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

_PIECE = re.compile(r'<div data-piece="([^"]*)">(.*?)</div><!--piece-->', re.DOTALL)
_SOLE = re.compile(r'<(p|div(?= class="substitution))(?: class="([^"]*)")?((?:(?!<p[ >]|<table).)*)', re.DOTALL)
_PX_PER_MM = 96 / 25.4
_MOST_LAYOUTS = 12
_UNNOTICED_SCALE, _LEAST_CHART_SCALE, _LEAST_DRAWING_SCALE = 0.85, 0.72, 0.55
# In millimetres. A third of the room for text is 82, and on sheet 2 it is 76; a box ends a little below its ink.
_TEXT_ENDS, _TEXT_ENDS_OVER_FORM_2 = 267, 242
_TEXT_BEGINS = 22
_SLACK, _SMALL_GAP, _BETWEEN, _MOST_SPACING = 5, 45, 3, 3


class _Gap(NamedTuple):
    sheet: int
    following: int  # the index of the piece that did not fit
    height: float
    excess: float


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
    picture: float = 0  # the height of its picture, if that may be shrunk
    tallest: float = 0  # and what it was shrunk to
    spacing: float = 0  # added above it
    parts: list[_Part] = field(default_factory=list)

    @property
    def is_tied(self) -> bool:
        return bool(self.marks & {"firm", "weak"})

    @property
    def height(self) -> float:
        return sum(part.bottom - part.top for part in self.parts) + _BETWEEN

    def __str__(self) -> str:
        """A block of one element needs no box around it, and each box costs time."""
        style = f"--tallest: {self.tallest:.1f}mm;" * bool(self.tallest)
        style += f"padding-top: {self.spacing:.1f}mm" * bool(self.spacing)
        classes = " ".join(sorted(self.marks))
        if not style and (sole := _SOLE.fullmatch(self.html)):
            return f'<{sole[1]} id="{self.id}" class="{classes} {sole[2] or ""}"{sole[3]}'
        return f'<div id="{self.id}" class="{classes}"' + f' style="{style}"' * bool(style) + f">{self.html}</div>"


def laid_out(html: str, render: Callable[[str, bool], Any], form_2_sheet: int) -> Any:
    """Most documents need one layout. `render` is told whether its text goes on from a later sheet."""
    found = list(_PIECE.finditer(html))
    if not found:
        return render(html, False)
    pieces = [_Piece(f"piece-{index}", set(one[1].split()), one[2].strip()) for index, one in enumerate(found)]
    start, end = html[: found[0].start()], html[found[-1].end() :]
    later_start = "".join(start.partition("<body>")[:2]) + "<main><article>"
    before, pages, first = _Piece("contents", set(), ""), list[Any](), 0
    for _ in range(_MOST_LAYOUTS):
        document = render("".join([later_start if pages else start, *map(str, pieces[first:]), end]), bool(pages))
        _measure(document.pages, len(pages), pieces[first:] if pages else [before, *pieces])
        pages += document.pages
        document = document.copy(pages)
        gap = next((gap for gap in _gaps(pieces, before, form_2_sheet) if _mend(pieces, gap)), None)
        if not gap:
            break
        first, kept = _unaffected(pieces, gap)
        pages = pages[:kept]
    return document


def _unaffected(pieces: Sequence[_Piece], gap: _Gap) -> tuple[int, int]:
    """How many pieces and sheets can stay as they are: those before a sheet that begins with a piece."""
    for index in range(gap.following - 1, 0, -1):
        ends, begins = pieces[index - 1].parts[-1].sheet, pieces[index].parts[0].sheet
        if 2 <= ends < begins <= gap.sheet:
            return index, ends
    return 0, 0


def _measure(pages: Sequence[Any], sheets_before: int, pieces: Sequence[_Piece]) -> None:
    """Takes the anchors that only serve for this."""
    by_id = {piece.id: piece for piece in pieces}
    for piece in pieces:
        piece.parts = []
    for sheet, page in enumerate(pages, sheets_before + 1):
        latest = ""
        for name in [name for name in page.anchors if name in by_id or name.startswith("caption-")]:
            top, bottom = (edge / _PX_PER_MM for edge in page.anchors.pop(name)[1::2])
            if name in by_id:
                by_id[latest := name].parts.append(_Part(sheet, top, bottom))
            else:
                figure = by_id[latest]
                figure.picture = top - figure.parts[-1].top - figure.spacing - _BETWEEN


def _gaps(pieces: Sequence[_Piece], before: _Piece, form_2_sheet: int) -> Iterator[_Gap]:
    last = before.parts[-1] if before.parts else None
    for index, piece in enumerate(pieces):
        for part in piece.parts:
            if last and last.sheet < part.sheet and "opening" not in piece.marks:
                end = _TEXT_ENDS_OVER_FORM_2 if last.sheet == form_2_sheet else _TEXT_ENDS
                if (excess := end - last.bottom - (end - _TEXT_BEGINS) / 3 + _SLACK) > 0:
                    yield _Gap(last.sheet, index, end - last.bottom, excess)
            last = part


def _mend(pieces: list[_Piece], gap: _Gap) -> bool:
    """By the least harmful means that is left."""
    end = next(index for index in range(gap.following, len(pieces)) if not pieces[index].is_tied)
    run, last = pieces[gap.following : end + 1], pieces[end]
    room = gap.height - sum(piece.height for piece in run[:-1])
    is_figure = "figure" in last.marks
    least = _LEAST_DRAWING_SCALE if "picture" in last.marks else _LEAST_CHART_SCALE
    return (
        _shrink(last, room, _UNNOTICED_SCALE)
        or (is_figure and _float(pieces, end, room, {"opening", "verdict"}))
        or _shrink(last, room, least)
        or _untie(run)
        or _space_out(pieces, gap)
        or (is_figure and _float(pieces, end, room, {"opening"}))
        or _loosen(run)
    )


def _float(pieces: list[_Piece], index: int, room: float, barriers: set[str]) -> bool:
    """Puts enough of the text that follows a figure before it. Figures keep their order."""
    best = 0
    for place, piece in enumerate(pieces[index:], index):
        if barriers & piece.marks:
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


def _shrink(figure: _Piece, room: float, least: float) -> bool:
    picture = figure.picture
    height = picture + room - figure.height - _BETWEEN
    if figure.tallest or not picture or not least * picture <= height < picture:
        return False
    figure.tallest = height
    return True


def _untie(run: Sequence[_Piece]) -> bool:
    weak = [piece for piece in run if "weak" in piece.marks]
    for piece in weak:
        piece.marks.remove("weak")
    return bool(weak)


def _space_out(pieces: Sequence[_Piece], gap: _Gap) -> bool:
    """As a compositor would, where a sheet is only a little short."""
    spaced = [piece for piece in pieces if piece.parts and piece.parts[0].sheet == gap.sheet][1:]
    wanted = gap.excess + 1
    if wanted > _MOST_SPACING * len(spaced) or any(piece.spacing for piece in spaced):
        return False
    for piece in spaced:
        piece.spacing = wanted / len(spaced) + 0.1
    return True


def _loosen(run: Sequence[_Piece]) -> bool:
    """Lets a short table or a long legend break."""
    whole = [piece for piece in run if "loose" not in piece.marks]
    for piece in whole:
        piece.marks.add("loose")
    return bool(whole)
