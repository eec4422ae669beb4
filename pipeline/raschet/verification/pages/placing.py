"""Whether the glyphs that spell a row stand as it says: in order, over their bars and under their roots."""

import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from raschet.system.messages import Message
from raschet.verification.pages.marks import Glyph, Mark, Sheet, text_of
from raschet.verification.pages.spelling import Group, Letter, Row

Found = Mapping[Letter, Sequence[Glyph]]
Breaks = Literal["anywhere", "signs", "never"]

# In ems.
_LEVEL, _OVERLAP, _LEADING, _AXIS, _SPACE = 0.05, 0.04, 0.8, 0.255, 0.12  # a comma is only 0,25 wide
_FULL_LINE = 400  # points; only so wide a formula is shrunk


class Misplaced(ValueError):
    def __init__(self, glyphs: Sequence[Glyph], fault: Message) -> None:
        super().__init__(
            Message("sheet {sheet}: '{text}' {fault}", sheet=glyphs[0].sheet, text=text_of(glyphs[:30]), fault=fault)
        )


@dataclass(frozen=True)
class _Extent:
    glyphs: Sequence[Glyph]
    left: float
    right: float
    baseline: float | None  # a drawn bracket has none
    size: float

    @property
    def sheet(self) -> int:
        return self.glyphs[0].sheet

    @property
    def highest(self) -> float:
        return min(glyph.along.imag for glyph in self.glyphs)

    @property
    def lowest(self) -> float:
        return max(glyph.along.imag for glyph in self.glyphs)


def check_placing(row: Row, found: Found, sheets: Sequence[Sheet], breaks: Breaks, least_size: float) -> None:
    """Takes the row's strokes from their sheets. Raises Misplaced."""
    for line in _Placer(found, sheets).lines(row, breaks):
        if line.size < least_size and not (breaks == "signs" and line.right - line.left > _FULL_LINE):
            raise Misplaced(line.glyphs, Message("is printed too small"))


class _Placer:
    def __init__(self, found: Found, sheets: Sequence[Sheet]) -> None:
        self._found, self._sheets = found, sheets

    def lines(self, row: Row, breaks: Breaks) -> list[_Extent]:
        lines: list[_Extent] = []
        for item in row:
            if isinstance(item, Letter):
                self._add_letter(lines, item, breaks)
            elif item.kind == "scripts":
                self._add_scripts(lines, item, breaks == "anywhere")
            elif item.kind == "aside":
                _add(lines, replace(self._line(item.first), size=lines[-1].size), may_break=False)
            else:
                _add(lines, getattr(self, f"_{item.kind}")(item), may_break=breaks == "anywhere")
        return lines

    def _line(self, row: Row) -> _Extent:
        return self.lines(row, "never")[0]

    def _add_letter(self, lines: list[_Extent], letter: Letter, breaks: Breaks) -> None:
        first, *rest = self._found[letter]
        if (
            lines
            and unicodedata.combining(letter.text)
            and abs(first.along - lines[-1].glyphs[-1].along) < 2 * first.size
        ):
            return  # an accent stands wherever its letter needs it
        before = lines[-1].glyphs[-1] if lines else None
        is_new_line = _add(lines, _extent_of(first), may_break=breaks == "anywhere")
        if before and not is_new_line and _are_of_a_number(before, first):
            is_apart = first.along.real - before.along.real - before.advance > _SPACE * first.size
            if is_apart != letter.follows_space and first.text.isdigit():
                raise Misplaced(lines[-1].glyphs[-12:], Message("has its digits grouped otherwise"))
        for glyph in rest:
            _add(lines, _extent_of(glyph), may_break=breaks != "never")
        if first.text != letter.text and not rest and letter.role == "sign":
            raise Misplaced(lines[-1].glyphs[-12:], Message("has another sign"))

    def _add_scripts(self, lines: list[_Extent], group: Group, may_break: bool) -> None:
        """An index and an exponent may stand one over the other, so both begin where their base ends."""
        base = lines[-1] if lines else None
        for row, downward in ((group.first, 1), (group.second, -1)):
            if not row:
                continue
            script = self._line(row)
            if not base or (may_break and _is_on_a_later_line(script, base)):
                lines.append(replace(script, baseline=None, size=base.size if base else script.size / 0.72))
                base = replace(lines[-1], right=script.left)
                continue
            last = base.glyphs[-1]
            baseline = base.baseline if base.baseline is not None else script.baseline or 0
            shift = ((script.baseline or 0) - baseline) * downward / base.size
            reach = 1 + (last.box.height / base.size if last.drawn or last.along.imag != baseline else 0)
            is_shifted = base.baseline is None or 2 * _LEVEL < shift < reach
            is_beside = script.sheet == base.sheet and (script.left - base.right) / base.size > -_OVERLAP
            if not (is_shifted and is_beside and 0.5 < script.size / base.size < 0.9):
                raise Misplaced(
                    [last, *script.glyphs],
                    Message("has no index in its place") if downward > 0 else Message("has no exponent in its place"),
                )
            line = lines[-1]
            lines[-1] = replace(line, glyphs=[*line.glyphs, *script.glyphs], right=max(line.right, script.right))

    def _fraction(self, group: Group) -> _Extent:
        above, below = self._line(group.first), self._line(group.second)
        left, right, size = min(above.left, below.left), max(above.right, below.right), above.size
        glyphs = [*above.glyphs, *below.glyphs]
        bar = self._stroke(
            glyphs,
            Message("has no fraction's bar"),
            lambda mark: (
                mark.is_level
                and above.lowest < mark.box.centre.imag < below.highest
                and 0 < left - mark.box.left < size
                and -_OVERLAP * size < mark.box.right - right < size
            ),
        )
        if abs(below.size / size - 1) > 0.05:
            raise Misplaced(glyphs, Message("is printed in another size"))
        return _Extent(glyphs, bar.box.left, bar.box.right, bar.box.centre.imag + _AXIS * size, size)

    def _root(self, group: Group) -> _Extent:
        degree, under = self._line(group.first) if group.first else None, self._line(group.second)
        sign = self._stroke(
            under.glyphs,
            Message("is not under its root"),
            lambda mark: (
                len(mark.segments) == 5
                and mark.kind == "stroke"
                and mark.box.top < under.highest <= under.lowest < mark.box.bottom
                and 0 < under.left - mark.box.left < under.size
                and 0 < mark.box.right - under.right < 0.6 * under.size
            ),
        )
        if degree and not (
            sign.box.grown(under.size / 2).holds(degree.glyphs[-1].origin) and degree.right < under.left
        ):
            raise Misplaced(degree.glyphs, Message("is not its root's degree"))
        glyphs = [*(degree.glyphs if degree else ()), *under.glyphs]
        return replace(under, glyphs=glyphs, left=sign.box.left, right=sign.box.right)

    def _barred(self, group: Group) -> _Extent:
        under = self._line(group.first)
        self._stroke(
            under.glyphs,
            Message("has no bar over it"),
            lambda mark: (
                mark.is_level
                and 0.45 < (under.highest - mark.box.centre.imag) / under.size < 1.1
                and under.left - 1 < mark.box.left < mark.box.right < under.right + 1
            ),
        )
        return under

    def _stroke(self, glyphs: Sequence[Glyph], fault: Message, fits: Callable[[Mark], bool]) -> Mark:
        sheet = self._sheets[glyphs[0].sheet - 1]
        if not (fitting := [mark for mark in sheet.marks if mark.line_width < 1.5 and fits(mark)]):
            raise Misplaced(glyphs, fault)
        sheet.take_marks(fitting[:1])
        return fitting[0]


def _extent_of(glyph: Glyph) -> _Extent:
    start = glyph.along
    return _Extent([glyph], start.real, start.real + glyph.advance, None if glyph.drawn else start.imag, glyph.size)


def _are_of_a_number(before: Glyph, digit: Glyph) -> bool:
    return before.text in "0123456789" and abs(before.along.imag - digit.along.imag) < _LEVEL * digit.size


def _is_on_a_later_line(piece: _Extent, line: _Extent) -> bool:
    baseline = line.lowest - _LEADING * line.size / 2 if line.baseline is None else line.baseline
    lead = _LEADING * (1 if piece.size > 0.9 * line.size else 0.7)  # an exponent may begin a line
    return piece.sheet > line.sheet or piece.highest > baseline + lead * line.size


def _add(lines: list[_Extent], piece: _Extent, *, may_break: bool) -> bool:
    """Returns whether it begins a line."""
    if not lines or (may_break and _is_on_a_later_line(piece, lines[-1])):
        lines.append(piece)
        return True
    line = lines[-1]
    if piece.baseline is None or line.baseline is None:
        is_level = abs(piece.glyphs[0].along.imag - line.glyphs[-1].along.imag) < max(
            line.size, piece.glyphs[0].box.height, line.glyphs[-1].box.height
        )
    else:
        is_level = abs(piece.baseline - line.baseline) < _LEVEL * line.size
        if abs(piece.size / line.size - 1) > 0.05:
            raise Misplaced(
                piece.glyphs, Message("is printed in another size than '{text}'", text=text_of(line.glyphs[-20:]))
            )
    if not (is_level and piece.sheet == line.sheet and piece.left > line.right - _OVERLAP * line.size):
        raise Misplaced(piece.glyphs, Message("does not stand after '{text}'", text=text_of(line.glyphs[-20:])))
    is_first_letter = line.baseline is None and piece.baseline is not None
    known = piece if is_first_letter else line
    lines[-1] = _Extent([*line.glyphs, *piece.glyphs], line.left, piece.right, known.baseline, known.size)
    return False
