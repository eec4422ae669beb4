"""The words and numbers in a figure."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from raschet.system.messages import Message
from raschet.verification.pages.instructions import is_inked
from raschet.verification.pages.marks import Glyph, text_of
from raschet.verification.pages.reader import spelt
from raschet.verification.pages.spelling import number

_LEAST_SIZE = 5  # points
_DIGIT_MIDDLE = 0.34  # ems above the baseline
_SUPERSCRIPTS = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_TICK = re.compile(r"(−?[0-9]+(?:,[0-9]+)?)|(?:(−?[0-9]+(?:,[0-9]+)?)·)?10([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)")


class FigureFault(ValueError):
    pass


@dataclass
class Lettering:
    glyphs: list[Glyph]

    def __post_init__(self) -> None:
        if tiny := [glyph for glyph in self.glyphs if glyph.size < _LEAST_SIZE]:
            raise FigureFault(Message("has '{text}' printed too small", text=text_of(tiny[:30])))

    def labels(self) -> list[list[Glyph]]:
        labels = [[glyph] for glyph in self.glyphs[:1]]
        for before, glyph in pairwise(self.glyphs):
            if _continues(before, glyph):
                labels[-1].append(glyph)
            else:
                labels.append([glyph])
        return labels

    def take_all(self, texts: Sequence[str]) -> dict[str, list[Glyph]]:
        """Returns the glyphs of each, by its text without spaces."""
        wanted = sorted(filter(None, map(squeezed, texts)), key=len, reverse=True)
        return {text: self.take_pattern(re.escape(text), text) for text in wanted}

    def take_pattern(self, pattern: str, text: str = "") -> list[Glyph]:
        """The last that is whole labels, since a legend is painted after the ticks; or else any."""
        labels = self.labels()
        edges = {self.glyphs.index(label[0]) for label in labels} | {len(self.glyphs)}
        shown = "".join(glyph.text[0] for glyph in self.glyphs)
        ends = sorted(edges)
        whole = [(a, b) for a in ends for b in ends if a < b and re.fullmatch(pattern, shown[a:b])]
        if not (places := whole or [one.span() for one in re.finditer(pattern, shown)]):
            raise FigureFault(Message("lacks '{text}'", text=text or pattern.partition("[")[0]))
        start, end = min(places, key=lambda place: (-place[0], place[1]))
        taken = self.glyphs[start:end]
        del self.glyphs[start:end]
        if not all(_follows(*pair) for pair in pairwise(taken)):
            raise FigureFault(Message("has the characters of '{text}' out of their places", text=text_of(taken)))
        return taken

    def take_ticks(self) -> tuple[list[tuple[float, float]], list[tuple[float, complex]]]:
        """Those of the lowest row as number and x, and the others as number and place."""
        ticks = [(value, label) for label in self.labels() if (value := _tick_value(label)) is not None]
        if not ticks:
            raise FigureFault(Message("has no scale"))
        self.glyphs = [glyph for glyph in self.glyphs if not any(glyph in label for _, label in ticks)]
        lowest = max(label[0].origin.imag for _, label in ticks)
        places = [(value, middle_of(label), label[0].origin.imag > lowest - 1) for value, label in ticks]
        return [(value, at.real) for value, at, is_low in places if is_low], [one[:2] for one in places if not one[2]]


def _continues(before: Glyph, glyph: Glyph) -> bool:
    gap = (glyph.along - before.along - before.advance) / glyph.size
    is_alike = glyph.order == before.order + 1 and abs(glyph.angle - before.angle) < 0.01
    return is_alike and abs(gap.imag) < 0.05 and -0.04 < gap.real < 0.45


def _follows(before: Glyph, glyph: Glyph) -> bool:
    """On its line, as its index, or on the next line."""
    gap = (glyph.along - before.along - before.advance) / before.size
    is_index = 0.1 < gap.imag < 0.3 and gap.real > -0.1
    is_next = abs(gap.imag) < 0.05 and gap.real > -0.04
    return is_next or is_index or gap.imag > 0.7 or bool(unicodedata.combining(glyph.text[0]))


def squeezed(text: str) -> str:
    return "".join(filter(is_inked, text))


def middle_of(label: Sequence[Glyph]) -> complex:
    first, last = label[0], label[-1]
    return (first.origin + last.origin + last.advance) / 2 - 1j * _DIGIT_MIDDLE * first.size


def _tick_value(label: Sequence[Glyph]) -> float | None:
    if not (parts := _TICK.fullmatch("".join(glyph.text for glyph in label))):
        return None
    power = (parts[3] or "0").translate({new: old for old, new in _SUPERSCRIPTS.items()})
    return float(f"{parts[1] or parts[2] or 1}e{power}".replace(",", ".").replace("−", "-"))


def one_line(printed: str) -> str:
    mantissa, _, power = printed.partition("e")
    digits = squeezed(spelt(number(mantissa)))
    return f"{digits}·10".removeprefix("1·") + power.replace("-", "−").translate(_SUPERSCRIPTS) if power else digits
