"""What all figures share: black on white, the report's font, sizes in millimetres, SVG output."""

import io
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from markupsafe import Markup, escape
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text

from raschet.report.typeset.fonts import FALLBACK, PT_PER_MM, REGULAR, Face, has_glyphs, require_glyphs

TEXT_PT = 11
THICK_PT, THIN_PT = 0.5 * PT_PER_MM, 0.2 * PT_PER_MM
_MM_PER_INCH = 25.4
_DRAWING = threading.Lock()  # matplotlib's settings are global


@contextmanager
def house_style(figure_id: str) -> Iterator[None]:
    """Starts from matplotlib's defaults, so that a user's matplotlibrc changes nothing."""
    settings: dict[Any, Any] = {key: value for key, value in dict.items(matplotlib.rcParamsDefault) if key != "backend"}
    settings |= {"svg.fonttype": "none", "svg.hashsalt": figure_id, "text.parse_math": False}
    with _DRAWING, matplotlib.rc_context(settings), warnings.catch_warnings():
        # matplotlib only measures the text; the page draws it, and checks the glyphs itself.
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        yield


def font(size: float = TEXT_PT, face: Face = REGULAR) -> FontProperties:
    style: Any = face.style
    return FontProperties(family=[face.family], style=style, fname=face.path, size=size)


def new_figure(width_mm: float, height_mm: float) -> Figure:
    return Figure(figsize=(width_mm / _MM_PER_INCH, height_mm / _MM_PER_INCH), frameon=False)


def to_svg(figure: Figure, figure_id: str) -> Markup:
    """An <svg> element to stand in the page, where it shares the page's fonts."""
    figure.savefig(file := io.StringIO(), format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    svg = file.getvalue()
    svg = svg[svg.index("<svg") :]
    # In a page, the figure's style sheet would apply to everything, and its ids would repeat.
    svg = re.sub(r"<style.*?</style>", "", svg, count=1, flags=re.DOTALL)
    svg = re.sub(r'<g id="[^"]*"', "<g", svg)
    svg = re.sub(r' xmlns(:xlink)?="[^"]*"', "", svg, count=2)
    return Markup(svg.replace("<svg", f'<svg data-figure="{escape(figure_id)}" stroke-linejoin="round"', 1))


def to_png(figure: Figure, dots_per_inch: int) -> bytes:
    """Here matplotlib draws the letters itself, and it takes one font for a whole text."""
    for text in figure.findobj(Text):
        require_glyphs(text.get_text())
        if not has_glyphs(text.get_text(), REGULAR):
            text.set_fontproperties(font(0.85 * float(text.get_fontsize()), FALLBACK))  # a wider face
    figure.set_frameon(True)  # white, or it would vanish in a dark theme
    figure.savefig(file := io.BytesIO(), format="png", dpi=dots_per_inch, metadata={"Software": None})
    return file.getvalue()
