"""All that is used of WeasyPrint beyond its documented interface. A test fails on any other version."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

from weasyprint.text.ffi import ffi, gobject, pango
from weasyprint.text.fonts import get_font_description

from raschet.report.pdf.sketches import Sketch
from raschet.report.typeset.fonts import Face, glyphs_of

KNOWN_VERSION = "70"


def pango_version() -> int:
    return int(pango.pango_version())


class Pen:
    """Writes sketches to one document's streams, in the very fonts that its text has."""

    def __init__(self, font_config: Any) -> None:
        self._font_config = font_config
        self._fonts: dict[Face, Any] = {}
        self._forms: dict[int, str] = {}
        self.counts: dict[str, int] = {}  # 'page' and 'pages'

    def write(self, stream: Any, sketch: Sketch, width: float, height: float) -> None:
        def encode(face: Face, text: str) -> tuple[str, str]:
            if face not in self._fonts:
                self._fonts[face] = stream.add_font(_pango_font(self._font_config, face))[0]
            font, glyphs, codes = self._fonts[face], glyphs_of(face), []
            for letter in text:
                glyph, advance = glyphs[letter]
                font.to_unicode.setdefault(glyph, letter)
                font.widths.setdefault(glyph, round(1000 * advance))
                codes.append(f"{glyph:04x}")
            return font.hash, "".join(codes)

        stream.stream.append(sketch.instructions(encode, self.counts, width, height))

    def write_once(self, stream: Any, sketch: Sketch) -> None:
        """As a form XObject, which every later sheet only names."""
        if id(sketch) not in self._forms:
            form = stream.add_group(0, 0, sketch.width, sketch.height)
            del form.extra["Group"]  # it is no transparency group
            self.write(form, sketch, sketch.width, sketch.height)
            self._forms[id(sketch)] = form.id
        stream.draw_x_object(self._forms[id(sketch)])

    def image(self, sketch: Sketch) -> Any:
        """For the option `cache`, where WeasyPrint looks before it fetches a picture."""

        def draw(stream: Any, width: float, height: float, _: Any) -> None:
            self.write(stream, sketch, width, height)

        return _Replacement(sketch.width, sketch.height, draw)

    def mark(self, sketch_from: Callable[[float, float], Sketch]) -> Any:
        """A speck on a baseline, which is drawn as the sketch for its place across the sheet and its type size."""

        def draw(stream: Any, _: float, height: float, style: Any) -> None:
            sketch = sketch_from(stream.ctm[2][0] / stream.ctm[0][0], style["font_size"])
            stream.transform(f=height + sketch.view[1])
            self.write(stream, sketch, sketch.width, sketch.height)

        return _Replacement(1, 1, draw)

    def paint_over(self, page: Any, number: int, overlay: Callable[[Any], None]) -> None:
        """`overlay` is given the page's stream, in CSS pixels, once its text is on it."""
        paint = page.paint

        def paint_both(stream: Any, scale: float = 1) -> None:
            self.counts["page"] = number
            paint(stream, scale)
            with stream.stacked():
                stream.transform(a=scale, d=scale)
                overlay(stream)

        page.paint = paint_both


@dataclass(frozen=True)
class _Replacement:
    width: float
    height: float
    paint: Callable[[Any, float, float, Any], None]

    def get_intrinsic_size(self, resolution: object, font_size: object) -> tuple[float, float, float]:
        return self.width, self.height, self.width / self.height

    def draw(self, stream: Any, width: float, height: float, style: object) -> None:
        self.paint(stream, width, height, style)


@cache
def _pango_font(font_config: Any, face: Face) -> Any:
    style = {
        "font_family": [face.family], "font_style": face.style, "font_weight": 700 if face.weight == "bold" else 400,
        "font_stretch": "normal", "font_size": 16, "font_variant_caps": "normal", "font_variation_settings": "normal",
    }  # fmt: skip
    context = ffi.gc(pango.pango_font_map_create_context(font_config.font_map), gobject.g_object_unref)
    return pango.pango_font_map_load_font(font_config.font_map, context, get_font_description(style))
