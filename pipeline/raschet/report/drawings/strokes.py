"""An SVG's own size, and its non-scaling strokes, which resvg would scale."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import hypot, sqrt
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2

from raschet.report.typeset.formulas import TEXT_WIDTH_MM

PIXELS = {"": 1, "px": 1, "pt": 96 / 72, "pc": 16, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "em": 16, "ex": 8}

_LENGTH = re.compile(r"([-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?)([a-z%]*)")
_LENGTHS = {"stroke-width": "1", "stroke-dasharray": "none", "stroke-dashoffset": "0"}  # inherited
_REUSED = ("defs", "symbol", "marker", "pattern", "svg")


def size_of(root: Element) -> tuple[float, float]:
    """In pixels. One with only a viewBox takes the text's width."""
    width, height = (_pixels(root.get(side, "")) for side in ("width", "height"))
    if width and height:
        return width, height
    across, down = _view(root) or (1, 1)
    width = width or height * across / down or TEXT_WIDTH_MM * PIXELS["mm"]
    return width, width * down / across


def scale_strokes(root: Element, size: tuple[float, float]) -> None:
    """Gives each such stroke the width that comes out the same. Raises ValueError where no one width does."""
    matcher = _style_rules(root)
    view = _view(root) or size
    scale = min(size[0] / view[0], size[1] / view[1])
    used = {link[1:] for one in root.iterfind(".//{*}use") for name, link in one.items() if name.endswith("href")}

    def visit(wrapper: Any, inherited: Mapping[str, str], scale: float | None) -> None:
        element = wrapper.etree_element
        style = {**inherited, **element.attrib, **dict(_declared(wrapper, matcher))}
        own = _scale_of(element.get("transform", ""))
        is_reused = element.get("id") in used or (wrapper.local_name in _REUSED and element is not root)
        scale = scale * own if scale and own and not is_reused else None
        if style.get("vector-effect") == "non-scaling-stroke" and not len(element):
            if not scale:
                raise ValueError("non-scaling-stroke")
            scaled = (f"{name}:{_divided(style[name], scale)}!important" for name in _LENGTHS)
            element.set("style", ";".join((element.get("style", ""), *scaled)).lstrip(";"))
        for child in wrapper.iter_children():
            visit(child, {name: style[name] for name in _LENGTHS}, scale)

    if any("vector-effect" in f"{one.attrib}{one.text}" for one in root.iter()):
        visit(cssselect2.ElementWrapper.from_xml_root(root), _LENGTHS, scale)


def _pixels(length: str) -> float:
    parts = _LENGTH.fullmatch(length.strip())
    return float(parts[1]) * PIXELS.get(parts[2], 0) if parts else 0


def _view(root: Element) -> tuple[float, float] | None:
    numbers = root.get("viewBox", "").replace(",", " ").split()
    return (float(numbers[2]), float(numbers[3])) if numbers else None


def _divided(lengths: str, scale: float) -> str:
    return _LENGTH.sub(lambda length: f"{_pixels(length[0]) / scale:.6g}", lengths)


def _scale_of(transform: str) -> float | None:
    """None where it differs by direction."""
    scale = 1.0
    for name, arguments in re.findall(r"(scale|matrix|skew[XY])\s*\(([^)]*)\)", transform):
        numbers = [float(length[1]) for length in _LENGTH.finditer(arguments)] or [1]
        a, b, c, d = numbers[:4] if name == "matrix" else (numbers[0], 0, 0, numbers[-1])
        area = sqrt(abs(a * d - b * c))
        if name.startswith("skew") or not area or max(hypot(a, b), hypot(c, d)) > 1.1 * area:
            return None
        scale *= area
    return scale


def _style_rules(root: Element) -> Any:
    matcher = cssselect2.Matcher()
    sheet = "".join(one.text or "" for one in root.iterfind(".//{*}style"))
    for rule in (rule for rule in tinycss2.parse_stylesheet(sheet) if rule.type == "qualified-rule"):
        with suppress(cssselect2.SelectorError):
            for selector in cssselect2.compile_selector_list(rule.prelude):
                matcher.add_selector(selector, rule.content)
    return matcher


def _declared(wrapper: Any, matcher: Any) -> Iterator[tuple[str, str]]:
    """From the weakest to the strongest."""
    for content in (*(match[3] for match in matcher.match(wrapper)), wrapper.etree_element.get("style", "")):
        for one in tinycss2.parse_blocks_contents(content):
            if one.type == "declaration":
                yield one.lower_name, tinycss2.serialize(one.value).strip()
