"""The document's styles, and the list that numbers its sections and clauses."""

from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.shared import Mm, Pt, RGBColor

from raschet.report.eskd.forms import THIN
from raschet.report.eskd.style import Style
from raschet.report.typeset.formulas import TEXT_WIDTH_MM
from raschet.report.word.markup import Element, border, element, font_size, twips

FONT = "Times New Roman"
OUTLINE = 1  # the id of the list
RULED = "Ruled"
_INDENT = 15
_ALIGNMENTS = {
    "left": WD_ALIGN_PARAGRAPH.LEFT, "center": WD_ALIGN_PARAGRAPH.CENTER, "both": WD_ALIGN_PARAGRAPH.JUSTIFY,
}  # fmt: skip


def define_styles(document: Document, style: Style) -> None:
    """In place of python-docx's own, which are American and blue."""
    styles = document.styles.element
    for old in list(styles):
        styles.remove(old)
    fonts = element("w:rFonts", ascii=FONT, hAnsi=FONT, eastAsia=FONT, cs=FONT)
    letters = element("w:rPr", fonts, font_size(style.size), element("w:lang", val="ru-RU"))
    styles.append(element("w:docDefaults", element("w:rPrDefault", letters)))
    _define_text(document, style)
    _define_contents(document, style)
    sides = (border(side, THIN) for side in ("top", "left", "bottom", "right", "insideH", "insideV"))
    ruled = element("w:tblPr", element("w:tblBorders", *sides))
    styles.append(element("w:style", element("w:name", val="Таблица расчета"), ruled, type="table", styleId=RULED))
    _define_outline(document)


def numbered(level: int) -> Element:
    return element("w:numPr", element("w:ilvl", val=level), element("w:numId", val=OUTLINE))


def _define_text(document: Document, style: Style) -> None:
    normal = _style(document, "Normal", "Normal")
    normal.element.default = True
    normal.paragraph_format.widow_control = True
    text = _style(document, "BodyText", "Body Text", align="both", indent=_INDENT, after=1, lines=style.word_spacing)
    for level, (size, (before, after)) in enumerate(zip((14, style.size), style.heading_spaces, strict=True)):
        heading = _style(
            document, f"Heading{level + 1}", f"Heading {level + 1}", size=size, indent=_INDENT, before=before,
            after=after, keeps_next=True, lines=style.word_spacing,
        )  # fmt: skip
        heading.font.bold, heading.next_paragraph_style = True, text
        heading.element.pPr._insert_numPr(numbered(level))
        heading.element.pPr.append(element("w:outlineLvl", val=level))
    before, after = style.heading_spaces[0]
    for style_id, name in (("Unnumbered", "Заголовок без номера"), ("TOCHeading", "TOC Heading")):
        plain = _style(document, style_id, name, size=14, align="center", before=before, after=after, keeps_next=True)
        plain.font.bold = True
    document.styles["Заголовок без номера"].element.pPr.append(element("w:outlineLvl", val=0))
    _style(document, "Clause", "Пункт", base=text)
    _style(document, "Appended", "Текст приложения", base=text, size=style.appendix_size)
    _style(document, "Note", "Примечание", base=text, size=11, before=1, after=2)
    _style(document, "Formula", "Формула", align="center", before=1.5, after=1.5)
    legend = _style(document, "Legend", "Пояснение к формуле", indent=-8, lines=style.word_spacing)
    legend.paragraph_format.left_indent = Mm(8)
    _style(document, "Caption", "Caption", before=3, after=1.5).paragraph_format.keep_together = True
    _style(document, "Picture", "Рисунок", align="center", before=4, keeps_next=True)
    _style(document, "Cell", "Текст таблицы", size=11, before=0.6, after=0.6)
    _style(document, "DenseCell", "Текст широкой таблицы", size=10, before=0.6, after=0.6)
    _style(document, "FormText", "Текст формы", size=8, align="center")
    _style(document, "Header", "Header", size=9, align="center").font.color.rgb = RGBColor(0x59, 0x59, 0x59)
    _style(document, "Footer", "Footer", size=8)


def _define_contents(document: Document, style: Style) -> None:
    for level in (1, 2):
        layout = _style(document, f"TOC{level}", f"toc {level}", after=1, lines=style.word_spacing).paragraph_format
        layout.left_indent = Mm(style.contents_indent * (level - 1))
        layout.tab_stops.add_tab_stop(Mm(TEXT_WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)


def _style(
    document: Document, style_id: str, name: str, *, base: Any = None, size: float = 0, align: str = "",
    indent: float = 0, before: float = 0, after: float = 0, lines: float = 0, keeps_next: bool = False,
) -> Any:  # fmt: skip
    """Distances are in millimetres. What is left out is inherited. Word's own styles go by their English names."""
    style = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name.isascii())
    style.style_id, style.quick_style = style_id, True
    if style_id != "Normal":
        style.base_style = base or document.styles["Normal"]
    layout = style.paragraph_format
    for setting, millimetres in (("first_line_indent", indent), ("space_before", before), ("space_after", after)):
        if millimetres:
            setattr(layout, setting, Mm(millimetres))
    layout.alignment, layout.line_spacing = _ALIGNMENTS.get(align), lines or None
    layout.keep_with_next = layout.keep_together = keeps_next or None
    style.font.size = Pt(size) if size else None
    return style


def _define_outline(document: Document) -> None:
    levels = [
        element(
            "w:lvl",
            element("w:start", val=1),
            element("w:numFmt", val="decimal"),
            *([element("w:pStyle", val=f"Heading{level + 1}")] if level < 2 else []),
            element("w:suff", val="space"),
            element("w:lvlText", val=".".join(f"%{place + 1}" for place in range(level + 1))),
            element("w:lvlJc", val="left"),
            element("w:pPr", element("w:ind", left=0, firstLine=twips(_INDENT))),
            ilvl=level,
        )
        for level in range(3)
    ]
    numbering = document.part.numbering_part.element
    numbering[:] = [
        element("w:abstractNum", element("w:multiLevelType", val="multilevel"), *levels, abstractNumId=0),
        element("w:num", element("w:abstractNumId", val=0), numId=OUTLINE),
    ]
