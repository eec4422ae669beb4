"""The pieces of WordprocessingML that python-docx has no words for."""

from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

Element = Any  # of lxml


def element(tag: str, *children: Element, **attributes: object) -> Element:
    """The attributes take the tag's prefix. Word insists on the schema's order of children."""
    made = OxmlElement(tag)
    for name, content in attributes.items():
        made.set(qn(f"{tag.partition(':')[0]}:{name}"), str(content))
    made.extend(children)
    return made


def text_element(tag: str, text: str) -> Element:
    made = element(tag)
    made.text = text
    made.set(qn("xml:space"), "preserve")
    return made


def twips(millimetres: float) -> int:
    return round(millimetres * 1440 / 25.4)


def border(side: str, millimetres: float, kind: str = "single") -> Element:
    return element(f"w:{side}", val=kind, sz=round(millimetres * 8 * 72 / 25.4), space=0, color="000000")


def font_size(points: float) -> Element:
    return element("w:sz", val=max(int(2 * points), 2))


def table(widths: list[int], *, indent: float = 0, padding: float = 0, style: str = "") -> Element:
    """One with no rows yet, whose columns keep their widths, given in twips."""
    margins = (element(f"w:{side}", w=twips(padding), type="dxa") for side in ("left", "right"))
    properties = element(
        "w:tblPr",
        *([element("w:tblStyle", val=style)] if style else []),
        element("w:tblW", w=sum(widths), type="dxa"),
        element("w:tblInd", w=twips(indent), type="dxa"),
        element("w:tblLayout", type="fixed"),
        element("w:tblCellMar", *margins),
    )
    return element("w:tbl", properties, element("w:tblGrid", *(element("w:gridCol", w=width) for width in widths)))


def table_row(height: int = 0, *, is_exact: bool = False, is_header: bool = False) -> Element:
    properties = element("w:trPr", element("w:cantSplit"))
    if height:
        properties.append(element("w:trHeight", val=height, hRule="exact" if is_exact else "atLeast"))
    if is_header:
        properties.append(element("w:tblHeader"))
    return element("w:tr", properties)


def table_cell(width: int, *properties: Element) -> Element:
    size = element("w:tcW", w=width, type="dxa")
    return element("w:tc", element("w:tcPr", size, *properties, element("w:vAlign", val="center")))
