"""The report's own SVG (formulas, figures and forms) as PDF instructions, at a fraction of WeasyPrint's cost."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from math import cos, radians, sin
from xml.etree.ElementTree import Element, ParseError, fromstring

from raschet.report.typeset.fonts import BOLD, FALLBACK, ITALIC, REGULAR, Face, has_glyphs, text_width

Encoder = Callable[[Face, str], tuple[str, str]]  # a text to its font's name in the PDF, and its glyphs in hex

_PIXELS = {"pt": 96 / 72, "mm": 96 / 25.4}
_INHERITED = {
    "fill": "#000", "stroke": "none", "stroke-width": "1", "stroke-linecap": "butt", "stroke-linejoin": "miter",
    "stroke-dasharray": "none", "stroke-dashoffset": "0", "font-family": REGULAR.family, "font-size": "12",
    "font-style": "normal", "font-weight": "normal", "text-anchor": "start",
}  # fmt: skip
_KNOWN = {*_INHERITED, "id", "class", "style", "clip-path", "transform", "d", "x", "y", "href"}
_OF_ROOT = {"width", "height", "viewBox", "version", "data-figure", "data-sheets", "vertical-align"}
_CAPS, _JOINS = ("butt", "round", "square"), ("miter", "round", "bevel")
_ANCHORS = {"start": 0, "middle": 0.5, "end": 1}
_OPERATORS = {"M": ("m", 2), "L": ("l", 2), "C": ("c", 6)}


class _Foreign(ValueError):
    """It holds something that only WeasyPrint can draw."""


@dataclass(frozen=True)
class Lettering:
    """One line. Where it has a `counter`, its text is the number of the sheet or of all sheets."""

    text: str
    face: Face
    size: float
    x: float
    y: float
    anchor: float = 0  # the share of its width that lies left of x
    counter: str = ""
    colour: str = "0 0 0"

    def instructions(self, encode: Encoder, counts: Mapping[str, int]) -> str:
        text = str(counts[self.counter]) if self.counter else self.text
        left = self.x - (self.anchor and self.anchor * self.size * text_width(text, self.face))
        runs = [(self.face, text)]
        if not has_glyphs(text, self.face):
            runs = [(face, "".join(letters)) for face, letters in groupby(text, self._face_of)]
        shown = ("/{} {size:.5g} Tf <{}> Tj".format(*encode(*run), size=self.size) for run in runs)
        return f"{self.colour} rg BT 1 0 0 -1 {left:.3f} {self.y:.3f} Tm {' '.join(shown)} ET"

    def _face_of(self, letter: str) -> Face:
        return next((face for face in (self.face, REGULAR) if has_glyphs(letter, face)), FALLBACK)


@dataclass(frozen=True)
class Sketch:
    width: float  # in CSS pixels
    height: float
    view: tuple[float, ...]  # left, top, width and height
    parts: tuple[str | Lettering, ...]

    def instructions(self, encode: Encoder, counts: Mapping[str, int], width: float, height: float) -> bytes:
        """At this size, with y running down from its top left corner."""
        left, top, across, down = self.view
        scale = min(width / across, height / down)
        shift = (width - scale * across) / 2 - scale * left, (height - scale * down) / 2 - scale * top
        frame = f"q 0 0 {width:.3f} {height:.3f} re W n {scale:.6f} 0 0 {scale:.6f} {shift[0]:.3f} {shift[1]:.3f} cm"
        parts = (part if isinstance(part, str) else part.instructions(encode, counts) for part in self.parts)
        return "\n".join([frame, "4 M", *parts, "Q"]).encode()


def sketch_of(svg: str) -> Sketch | None:
    """None unless every part of it is understood."""
    with suppress(ValueError, KeyError, ParseError):
        root = fromstring(svg.replace(" xlink:href=", " href="))
        width, height = (
            float(root.attrib[side][:-2]) * _PIXELS[root.attrib[side][-2:]] for side in ("width", "height")
        )
        named = {f"#{element.get('id')}": element for element in root.iter() if "id" in element.attrib}
        return Sketch(width, height, tuple(_numbers(root.attrib["viewBox"])), tuple(_parts(root, _INHERITED, named)))
    return None


def _parts(element: Element, inherited: Mapping[str, str], named: Mapping[str, Element]) -> Iterator[str | Lettering]:
    declared = (part.split(":") for part in element.get("style", "").split(";") if part.strip())
    own = element.attrib | {name.strip(): value.strip() for name, value in declared}
    if own.keys() - _KNOWN - (_OF_ROOT if element.tag == "svg" else set()):
        raise _Foreign
    style = {name: own.get(name, value) for name, value in inherited.items()}
    opening = [*_transforms(own.get("transform", ""))]
    if element.tag == "use":
        opening.append(f"1 0 0 1 {float(own.get('x', 0)):.3f} {float(own.get('y', 0)):.3f} cm")
    if "clip-path" in own:
        opening.append(_clip(named[own["clip-path"][4:-1]]))
    yield from [" ".join(["q", *opening])] * bool(opening)
    if element.tag == "path":
        yield _painted(own.get("d", ""), style)
    elif element.tag == "text" and not len(element):
        yield from _lettering(element.text or "", own, style)
    elif element.tag in ("svg", "g", "use"):
        for child in [named[own["href"]]] if element.tag == "use" else element:
            yield from _parts(child, style, named)
    elif element.tag != "defs":
        raise _Foreign
    yield from ["Q"] * bool(opening)


def _lettering(text: str, own: Mapping[str, str], style: Mapping[str, str]) -> Iterator[Lettering]:
    if (style["stroke"], style["font-family"].strip("'")) != ("none", REGULAR.family):
        raise _Foreign
    face = BOLD if style["font-weight"] == "bold" else ITALIC if style["font-style"] == "italic" else REGULAR
    counter, words = own.get("class", "").partition("count-")[2], re.sub("[ \n\t]+", " ", text).strip(" ")
    if words or counter:
        size, x, y = float(style["font-size"].removesuffix("px")), float(own.get("x", 0)), float(own.get("y", 0))
        yield Lettering(words, face, size, x, y, _ANCHORS[style["text-anchor"]], counter, _colour(style["fill"]))


def _painted(data: str, style: Mapping[str, str]) -> str:
    fills, strokes = style["fill"] != "none", style["stroke"] != "none" and float(style["stroke-width"]) > 0
    state = [f"{_colour(style['fill'])} rg"] if fills else []
    if strokes:
        dashes = " ".join(f"{length:.3f}" for length in _numbers(style["stroke-dasharray"].replace("none", "")))
        state += (
            f"{_colour(style['stroke'])} RG {float(style['stroke-width']):.4g} w",
            f"{_CAPS.index(style['stroke-linecap'])} J {_JOINS.index(style['stroke-linejoin'])} j",
            f"[{dashes}] {float(style['stroke-dashoffset']):.3f} d",
        )
    outline = _outline(data)
    return f"q {' '.join(state)} {outline} {'nSfB'[2 * fills + strokes]} Q" if outline else ""


def _outline(data: str) -> str:
    steps = []
    for letter, text in re.findall(r"([A-Za-z])([^A-Za-z]*)", data):
        if letter in "zZ":
            steps.append("h")
            continue
        (operator, count), numbers = _OPERATORS[letter], [f"{number:.3f}" for number in _numbers(text)]
        if len(numbers) % count or (letter == "M" and numbers[count:]):
            raise _Foreign
        steps += (" ".join([*numbers[start : start + count], operator]) for start in range(0, len(numbers), count))
    return " ".join(steps)


def _clip(element: Element) -> str:
    (shape,) = element
    if shape.tag == "path":
        return f"{_outline(shape.attrib['d'])} W n"
    return " ".join(f"{float(shape.attrib[name]):.3f}" for name in ("x", "y", "width", "height")) + " re W n"


def _transforms(text: str) -> Iterator[str]:
    for name, arguments in re.findall(r"(\w+)\(([^)]*)\)", text):
        numbers = _numbers(arguments)
        if name == "translate":
            yield "1 0 0 1 {:.3f} {:.3f} cm".format(*numbers, 0)
        elif name != "rotate":
            raise _Foreign
        elif numbers[0]:
            angle, x, y = (*numbers, 0, 0)[:3]
            a, b = cos(radians(angle)), sin(radians(angle))
            yield f"{a:.6f} {b:.6f} {-b:.6f} {a:.6f} {x - a * x + b * y:.3f} {y - b * x - a * y:.3f} cm"


@cache
def _colour(code: str) -> str:
    if not re.fullmatch("#(?:[0-9a-f]{3}){1,2}", code):
        raise _Foreign
    digits = code[1:] if len(code) > 4 else "".join(digit * 2 for digit in code[1:])
    return " ".join(f"{channel / 255:.4g}" for channel in bytes.fromhex(digits))


def _numbers(text: str) -> list[float]:
    return [float(number) for number in text.replace(",", " ").split()]
