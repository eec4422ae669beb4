"""Check that an SVG can be printed whole, and needs nothing from outside."""

import base64
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any
from urllib.parse import unquote_to_bytes
from xml.parsers import expat

from raschet.system.messages import Message

_INSIDE = ("#", "data:image/png", "data:image/jpeg", "data:image/jpg")
_FONT = re.compile(r"data:(?:font/|application/(?:x-font|font|octet-stream))")
_SELF_CONTAINED = Message("embed it, or export the drawing as PNG")

_FLOWED = Message("its flowed text is not printed, as no browser shows it; convert that to plain text in Inkscape")
_SYMBOLS = Message("its letters in the font Symbol print as Latin ones; convert its text to curves")
_SYMBOL_FONT = re.compile(rb"font-family\s*[:=][\s'\"]*(?:&quot;)?Symbol\b")

MAX_SHAPES = 200_000
MAX_DEPTH = 100


def check_svg(content: bytes) -> tuple[list[bytes], Message | None]:
    """Returns the raster pictures embedded in it, and a warning of what no viewer shows."""
    pictures: list[bytes] = []
    shapes = _Shapes()
    roots: list[tuple[str, dict[str, str]]] = []
    style_text: list[str] = []
    open_tags: list[str] = []
    labels = _Labels()

    def start(name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(" ")[2]
        if not roots:
            roots.append((name, attributes))
        open_tags.append(tag)
        shapes.open(attributes.get("id"))
        labels.open(open_tags)
        if tag == "script" or (tag == "foreignObject" and open_tags[-2:-1] != ["switch"]):
            raise ValueError(
                Message("holds a <{tag}>, which cannot be printed; export the drawing as plain SVG or PNG", tag=tag)
            )
        for attribute, value in attributes.items():
            if attribute.rpartition(" ")[2] == "href" and tag != "a":
                _check_link(value)
                if (link := value.strip()).startswith("#"):
                    shapes.use(link[1:])
                else:
                    pictures.append(_embedded(link))
            elif "(" in value:
                _check_css(value)

    def end(name: str) -> None:
        labels.close(open_tags.pop())
        shapes.close()

    def characters(text: str) -> None:
        labels.read(open_tags, text)
        if open_tags[-1] == "style":
            style_text.append(text)

    def refuse(*_: object) -> None:
        raise ValueError(Message("declares XML entities; export the drawing as plain SVG or PNG"))

    def instruction(target: str, data: str) -> None:
        if target == "xml-stylesheet":
            raise ValueError(
                Message("refers to an outside style sheet; {self_contained}", self_contained=_SELF_CONTAINED)
            )

    parser = expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = refuse
    parser.ProcessingInstructionHandler = instruction
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError) as error:
        raise ValueError(Message("is not a valid SVG picture: {error}", error=error)) from None
    ((root, root_attributes),) = roots
    if root != "http://www.w3.org/2000/svg svg":
        raise ValueError(Message('is not an SVG picture: it must start with <svg xmlns="http://www.w3.org/2000/svg">'))
    _check_size(root_attributes)
    _check_css("".join(style_text))
    shapes.check_copies()
    if labels.has_flowed_text:
        return pictures, _FLOWED
    return pictures, _SYMBOLS if _SYMBOL_FONT.search(content) else None


class _Labels:
    """A label in HTML is printed as the plain text or the picture beside it, which draw.io may have cut short."""

    def __init__(self) -> None:
        self.has_flowed_text = False
        self._html: list[str] = []
        self._plain: list[str] = []
        self._has_picture = False

    def open(self, tags: Sequence[str]) -> None:
        if tags[-1] == "switch":
            self._html, self._plain, self._has_picture = [], [], False
        self._has_picture |= tags[-2:] == ["switch", "image"]

    def read(self, tags: Sequence[str], text: str) -> None:
        self.has_flowed_text |= "flowRoot" in tags and bool(text.strip())
        if "switch" in tags:
            (self._html if "foreignObject" in tags else self._plain).append(text)

    def close(self, tag: str) -> None:
        html, plain = ("".join("".join(parts).split()) for parts in (self._html, self._plain))
        if tag == "switch" and html and not self._has_picture and html != plain:
            label = " ".join(" ".join(self._html).split())[:40]
            raise ValueError(
                Message("has the label '{label}' whole only as HTML; export the drawing as PDF or PNG", label=label)
            )


class _Shapes:
    """Counts what would be drawn: <use> can multiply a few lines into millions of shapes."""

    def __init__(self) -> None:
        self._count = 0
        self._uses: list[str] = []
        self._open: list[tuple[str | None, int, int]] = []
        self._groups: dict[str, tuple[int, int, int]] = {}  # by id: its own shapes, and its span in `_uses`
        self._sizes: dict[str, int] = {}

    def open(self, name: str | None) -> None:
        self._open.append((name, self._count, len(self._uses)))
        self._count += 1
        self._check(self._count, len(self._open))

    def use(self, name: str) -> None:
        self._uses.append(name)

    def close(self) -> None:
        name, count, uses = self._open.pop()
        if name:
            self._groups[name] = self._count - count, uses, len(self._uses)

    def check_copies(self) -> None:
        self._check(self._count + sum(self._size(name, 0) for name in self._uses), 0)

    def _size(self, name: str, depth: int) -> int:
        if name not in self._sizes:
            own, first, last = self._groups.get(name, (0, 0, 0))
            self._check(own, depth)
            self._sizes[name] = own + sum(self._size(used, depth + 1) for used in self._uses[first:last])
        return self._sizes[name]

    def _check(self, count: int, depth: int) -> None:
        if count > MAX_SHAPES or depth > MAX_DEPTH:
            fault = (
                Message("has over {max_shapes} shapes", max_shapes=MAX_SHAPES)
                if count > MAX_SHAPES
                else Message("is nested over {max_depth} levels deep", max_depth=MAX_DEPTH)
            )
            raise ValueError(Message("{fault}, counting each <use>; export the drawing as PNG", fault=fault))


def _embedded(link: str) -> bytes:
    kind, _, data = link.partition(",")
    try:
        return base64.b64decode(unquote_to_bytes(data) + b"==") if "base64" in kind else unquote_to_bytes(data)
    except ValueError:
        raise ValueError(Message("holds a damaged picture; export it again")) from None


def _check_size(attributes: dict[str, str]) -> None:
    """Without a size the drawing would be clipped, or not printed at all."""
    has_view_box = "viewBox" in attributes
    sides = [attributes[side].strip() for side in ("width", "height") if side in attributes]
    try:
        sizes = [
            float(re.sub(r"[a-z]+$|%$" if has_view_box else r"[a-z]+$", "", side)) for side in sides if side != "auto"
        ]
        if has_view_box:
            _, _, width, height = map(float, attributes["viewBox"].replace(",", " ").split())
            sizes += width, height
    except ValueError:
        sizes = []
    if len(sizes) < 2 or not all(0 < size < math.inf for size in sizes):
        raise ValueError(Message("has no usable size; give <svg> a viewBox, or a width and a height"))


def _check_link(link: str) -> None:
    if (kind := re.match(r"\s*data:([^;,]{1,40})", link)) and not link.strip().startswith(_INSIDE):
        raise ValueError(Message("holds a picture of the type {kind}; export the drawing as PDF or PNG", kind=kind[1]))
    if not link.strip().startswith(_INSIDE):
        raise ValueError(
            Message(
                "refers to '{link}' outside itself; {self_contained}", link=link[:60], self_contained=_SELF_CONTAINED
            )
        )


def _check_css(css: str) -> None:
    import tinycss2

    _check_tokens(tinycss2.parse_component_value_list(css))


def _check_tokens(tokens: Iterable[Any]) -> None:
    for token in tokens:
        if token.type == "at-keyword" and token.lower_value == "import":
            raise ValueError(
                Message("imports an outside style sheet; {self_contained}", self_contained=_SELF_CONTAINED)
            )
        if token.type == "url" or (token.type == "function" and token.lower_name == "url"):
            link = (
                token.value
                if token.type == "url"
                else "".join(one.value for one in token.arguments if one.type == "string")
            )
            if not _FONT.match(link):
                _check_link(link)
        else:
            _check_tokens(getattr(token, "arguments", None) or getattr(token, "content", None) or ())
