"""Wrap and shrink text to fit a box. Sizes are in ems unless named."""

from collections.abc import Iterator, Sequence

from raschet.report.typeset.fonts import PT_PER_MM, REGULAR, Face, text_width

LINE_HEIGHT = 1.1
_SHRINK = 0.95


def wrap(text: str, width: float, face: Face = REGULAR) -> list[str]:
    """Lines no wider than `width`. Only a word that is wider by itself is cut, after a hyphen if it has one."""
    lines: list[str] = []
    for word in text.split(" "):
        if lines and text_width(f"{lines[-1]} {word}", face) <= width:
            lines[-1] += f" {word}"
        else:
            lines += _cut(word, width, face)
    return lines


def _cut(word: str, width: float, face: Face) -> Iterator[str]:
    piece = ""
    for character in word:
        if piece and text_width(piece + character, face) > width:
            end = piece.rfind("-") + 1 or len(piece)
            yield piece[:end]
            piece = piece[end:]
        piece += character
    yield piece


def fit(
    paragraphs: Sequence[str], width_mm: float, height_mm: float, largest_pt: float, face: Face = REGULAR
) -> tuple[float, list[str]]:
    """The largest font size, in points, at which the text fits the box, and its lines."""
    widest_word = max((text_width(word, face) for text in paragraphs for word in text.split(" ")), default=0)
    size = largest_pt
    while True:
        width = width_mm * PT_PER_MM / size
        lines = [line for text in paragraphs for line in wrap(text, width, face)]
        keeps_words = widest_word <= width or size < 0.6 * largest_pt  # shrink some way before cutting one
        if keeps_words and len(lines) * size * LINE_HEIGHT <= height_mm * PT_PER_MM:
            return size, lines
        size *= _SHRINK
