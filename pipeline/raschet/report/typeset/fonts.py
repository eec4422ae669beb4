"""The report's fonts, all of which ship with matplotlib, and the widths of their glyphs."""

import io
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

import matplotlib
from fontTools.ttLib import TTFont

PT_PER_MM = 72 / 25.4


@dataclass(frozen=True)
class Face:
    family: str
    file: str
    style: str = "normal"
    weight: str = "normal"

    @property
    def path(self) -> Path:
        return Path(matplotlib.get_data_path(), "fonts", "ttf", self.file)


REGULAR = Face("STIXGeneral", "STIXGeneral.ttf")
ITALIC = Face("STIXGeneral", "STIXGeneralItalic.ttf", style="italic")
BOLD = Face("STIXGeneral", "STIXGeneralBol.ttf", weight="bold")
FALLBACK = Face("DejaVu Sans", "DejaVuSans.ttf")
FACES = (REGULAR, ITALIC, BOLD, FALLBACK)


class UnprintableText(ValueError):
    def __init__(self, characters: str) -> None:
        super().__init__(characters)
        self.characters = characters


@cache
def glyphs_of(face: Face) -> dict[str, tuple[int, float]]:
    """Each letter's glyph, and its advance in ems."""
    with TTFont(face.path, lazy=True) as font:
        font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])  # their names are slow to read
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): (int(glyph), metrics[glyph][0] / em) for code, glyph in font.getBestCmap().items()}


@cache
def _advances(face: Face) -> dict[str, float]:
    return {letter: advance for letter, (_, advance) in glyphs_of(face).items()}


def unkerned(face: Face) -> bytes:
    """The font without its kerning and ligatures. Turning them off in CSS makes WeasyPrint leak at every line."""
    content = bytearray(face.path.read_bytes())
    with TTFont(face.path, lazy=True) as font:
        tables = font.reader.tables
        for layout in (tables[tag].offset for tag in ("GPOS", "GSUB") if tag in tables):
            features = layout + int.from_bytes(content[layout + 6 : layout + 8])
            for start in range(features + 2, features + 2 + 6 * int.from_bytes(content[features : features + 2]), 6):
                if bytes(content[start : start + 4]) in (b"kern", b"liga", b"clig", b"calt"):
                    content[start + 3] = ord("_")  # a feature that no shaper asks for
        directory = 12 + 16 * len(tables)
    return bytes(content[:directory].replace(b"kern", b"ker_") + content[directory:])


def text_width(text: str, face: Face = REGULAR) -> float:
    """In ems, without kerning."""
    own = _advances(face)
    return sum(own[c] if c in own else _advances(FALLBACK).get(c, 1) for c in text)


def has_glyphs(text: str, face: Face) -> bool:
    return set(text) - {"\n"} <= _advances(face).keys()


def printable_text(text: str) -> str:
    """With '?' for what the fonts lack, where a document only quotes it."""
    try:
        require_glyphs(text)
    except UnprintableText as error:
        return text.translate(dict.fromkeys(map(ord, error.characters), "?"))
    return text


def require_glyphs(text: str) -> None:
    """A character without a glyph would print as an empty box."""
    lacking = set(text) - _advances(REGULAR).keys() - {"\n"}
    # Right-to-left letters would reorder the numbers that stand beside them.
    unprintable = {c for c in lacking if c not in _advances(FALLBACK) or unicodedata.bidirectional(c) in ("R", "AL")}
    if unprintable:
        raise UnprintableText("".join(sorted(unprintable)))


@lru_cache(maxsize=32)
def subset(face: Face, text: str, flavor: str | None = "woff") -> bytes:
    """A font file with just the glyphs of `text`, and no hints."""
    from fontTools.subset import Options, Subsetter

    options = Options(hinting=False)
    options.drop_tables += ["FFTM", "MATH"]
    subsetter = Subsetter(options)
    subsetter.populate(text=text)
    with TTFont(face.path, recalcTimestamp=False) as font:
        subsetter.subset(font)
        font.flavor = flavor
        font.save(file := io.BytesIO())
    return file.getvalue()
