"""An SVG stays one only if it is as plain as WeasyPrint is known to print. resvg draws any other."""

import base64
import io
import re
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from xml.etree.ElementTree import Element, tostring

from defusedxml.ElementTree import fromstring
from fontTools.ttLib import TTFont
from PIL import Image

from raschet.report.drawings.rasters import PIXELS_PER_MM, as_png, fitted, on_white
from raschet.report.drawings.strokes import PIXELS, scale_strokes, size_of
from raschet.report.html import Attachment, PrintError
from raschet.report.typeset import fonts

_SHAPES = {"svg", "g", "path", "line", "polyline", "polygon", "rect", "circle", "ellipse", "text", "title", "desc"}
_NUMBERS = r"[-+0-9.eE,\s]*"
_COLOUR = r"none|#[0-9a-fA-F]{3}|#[0-9a-fA-F]{6}|black|white|red|green|blue|gr[ae]y"
_PLAIN = {  # attributes, and their values
    r"[xy][12]?|c[xy]|r[xy]?|font-size|stroke-width": r"[-0-9.]+",
    r"width|height": r"[0-9.]+(?:mm|px)?",
    r"viewBox|points|stroke-dasharray": _NUMBERS,
    r"d": r"[-+0-9.,\sMmLlHhVvCcQqZz]*",
    r"fill|stroke": _COLOUR,
    r"font-family": r"STIXGeneral(?:, ?serif)?",
    r"id|version": r".*",
}
_FONT_FACE = re.compile(r"@font-face\s*{([^}]*)}")
_DEFINITION = re.compile(r"(--[-\w]+)\s*:([^;}]+)")
_VARIABLE = re.compile(r"var\(\s*(--[-\w]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)")
_PAINTS = re.compile(r"light-dark\(\s*((?:[^(),]|\([^()]*\))+),(?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)")


def plain_vector(file: Attachment) -> Attachment:
    root = fromstring(file.content)
    names_its_font = "font-family" in root.attrib or root.find(".//{*}text") is None  # WeasyPrint's own is wider
    if names_its_font and all(map(_is_plain, root.iter())):
        return file
    import resvg_py

    size = size_of(root)
    width = fitted(*(side / PIXELS["mm"] for side in size))
    _as_a_browser_takes_it(root)
    with tempfile.TemporaryDirectory() as folder:
        embedded = list(_embedded_fonts(root, Path(folder)))
        try:
            _require_self_contained(root)
            if not embedded:
                fonts.require_glyphs("".join(text for one in root.iterfind(".//{*}text") for text in one.itertext()))
            _resolve_styles(root)
            scale_strokes(root, size)
            root.attrib |= {"width": str(size[0]), "height": str(size[1])}
            drawn = resvg_py.svg_to_bytes(
                tostring(root, encoding="unicode"), width=max(round(width * PIXELS_PER_MM), 1),
                dpi=96, resources_dir=folder, languages=["ru", "en"], skip_system_fonts=True,
                font_files=[*embedded, *(str(face.path) for face in fonts.FACES)], font_family=fonts.REGULAR.family,
                serif_family=fonts.REGULAR.family, sans_serif_family=fonts.FALLBACK.family,
            )  # fmt: skip
        except fonts.UnprintableText as error:
            raise PrintError(", ".join(f"{one} U+{ord(one):04X}" for one in error.characters), file.name) from None
        except ValueError as error:
            raise PrintError(str(error), file.name) from None
    return as_png(file, on_white(Image.open(io.BytesIO(drawn))), width)


def _is_plain(element: Element) -> bool:
    tag = element.tag.rpartition("}")[2]
    has_odd_children = any(child.tag.endswith("}svg") or tag == "text" for child in element)
    return tag in _SHAPES and not has_odd_children and all(
        any(re.fullmatch(names, name) and re.fullmatch(values, value) for names, values in _PLAIN.items())
        for name, value in element.items()
    )  # fmt: skip


def _require_self_contained(root: Element) -> None:
    """The reader has checked a dossier's drawing, but not the one in a report that is being verified."""
    for element in (one for one in root.iter() if not one.tag.endswith("}a")):
        for name, link in element.items():
            if name.endswith("href") and not link.strip().startswith(("#", "data:image/png", "data:image/jp")):
                raise ValueError(link[:60])


def _as_a_browser_takes_it(root: Element) -> None:
    """But for a label in HTML, which gives way to the plain one beside it."""
    for switch in root.iterfind(".//{*}switch"):
        for child in list(switch):
            child.attrib.pop("requiredFeatures", None)
            if child.tag.endswith("}foreignObject"):
                switch.remove(child)


def _resolve_styles(root: Element) -> None:
    """resvg knows neither light-dark() nor var(). Raises ValueError for a variable that has several values."""
    sheets = list(root.iterfind(".//{*}style"))
    styles = [*(one.text or "" for one in sheets), *(one.get("style", "") for one in root.iter())]
    values: dict[str, set[str]] = {}
    for name, value in _DEFINITION.findall(_PAINTS.sub(r"\1", ";".join(styles))):
        values.setdefault(name, set()).add(value.strip())

    def resolved(css: str, depth: int = 0) -> str:
        def value_of(use: re.Match[str]) -> str:
            first, *others = values.get(use[1], [use[2] or "inherit"])
            if others or depth > 2 or len(first) > 200:
                raise ValueError(f"var({use[1]})")
            return resolved(first.strip(), depth + 1)

        return _VARIABLE.sub(value_of, _PAINTS.sub(r"\1", css))

    for sheet in sheets:
        sheet.text = resolved(sheet.text or "")
    for element in root.iter():
        element.attrib |= {name: resolved(value) for name, value in element.items() if "(" in value}


def _embedded_fonts(root: Element, folder: Path) -> Iterator[str]:
    """resvg knows a font only by its file and its own name. A damaged one is ignored, as a browser would."""
    rules = _FONT_FACE.findall("".join(one.text or "" for one in root.iterfind(".//{*}style")))
    for number, rule in enumerate(rules):
        family, data = re.search(r"font-family\s*:\s*['\"]?([^;'\"]+)", rule), re.search(r"base64,([^'\")]+)", rule)
        if not (family and data):
            continue
        with suppress(Exception):  # fontTools can raise anything
            font = TTFont(io.BytesIO(base64.b64decode(data[1])), recalcTimestamp=False)
            font.flavor, font["name"].names = None, []
            for name_id in (1, 6):
                font["name"].setName(family[1].strip(), name_id, 3, 1, 0x409)
            font.save(path := folder / f"{number}.ttf")
            yield str(path)
