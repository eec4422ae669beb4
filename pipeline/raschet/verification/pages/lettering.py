"""The words and numbers in a figure."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from raschet.system.messages import Message
from raschet.verification.pages.instructions import is_inked
from raschet.verification.pages.marks import Glyph
from raschet.verification.pages.reader import spelt
from raschet.verification.pages.spelling import number

_DIGIT_MIDDLE = 0.34  # ems above the baseline
_SUPERSCRIPTS = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_TICK = re.compile(r"(−?[0-9]+(?:,[0-9]+)?)|(?:(−?[0-9]+(?:,[0-9]+)?)·)?10([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)")


class FigureFault(ValueError):
    pass


@dataclass
class Lettering:
    glyphs: list[Glyph]

    def labels(self) -> list[list[Glyph]]:
        labels = [[glyph] for glyph in self.glyphs[:1]]
        for before, glyph in pairwise(self.glyphs):
            if _continues(before, glyph):
                labels[-1].append(glyph)
            else:
                labels.append([glyph])
        return labels

    def take_all(self, texts: Sequence[str]) -> None:
        for text in sorted(map(squeezed, texts), key=len, reverse=True):
            if text:
                self.take_pattern(re.escape(text), text)

    def take_pattern(self, pattern: str, text: str = "") -> None:
        """The last that is whole labels, since a legend is painted after the ticks; or else any."""
        labels = self.labels()
        edges = {self.glyphs.index(label[0]) for label in labels} | {len(self.glyphs)}
        shown = "".join(glyph.text[0] for glyph in self.glyphs)
        ends = sorted(edges)
        whole = [(a, b) for a in ends for b in ends if a < b and re.fullmatch(pattern, shown[a:b])]
        if not (places := whole or [one.span() for one in re.finditer(pattern, shown)]):
            raise FigureFault(Message("lacks '{text}'", text=text or pattern.partition("[")[0]))
        start, end = min(places, key=lambda place: (-place[0], place[1]))
        del self.glyphs[start:end]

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
    return is_alike and abs(gap.imag) < 0.05 and -0.2 < gap.real < 0.45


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
