"""Headings, and the table of contents that leads to them."""

from docx.oxml import parse_xml

from raschet.report.word.markup import Element, element, font_size, text_element
from raschet.report.word.runs import TextWriter, field, field_mark, paragraph, run, tab

_FOR_WORD = """<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"
 xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml"><mc:Choice Requires="w15"/><mc:Fallback/>
</mc:AlternateContent>"""


class Contents:
    def __init__(self, text: TextWriter) -> None:
        self._text = text
        self._lines: list[Element] = []

    def heading(self, title: str, number: str = "") -> Element:
        """Its style gives it its number."""
        level = number.count(".") + 1
        style = f"Heading{level}" if number else "Unnumbered"
        return self._listed(f"{number} {title}".strip(), level, style, [run(title)])

    def appendix(self, word: str, status: str, title: str) -> Element:
        """One paragraph, so that the contents have it as one line."""
        plain = run(f"{status} ", element("w:b", val=0), font_size(12))
        lines = [run(f"{word} "), element("w:r", element("w:br")), plain, element("w:r", element("w:br")), run(title)]
        return on_new_sheet(self._listed(f"{word} {status} {title}", 1, "Unnumbered", lines))

    def _listed(self, line: str, level: int, style: str, content: list[Element]) -> Element:
        name = f"_Toc{900_000 + len(self._lines)}"
        page = field(rf"PAGEREF {name} \h", "–")  # known only to the program that lays the sheets out
        self._lines.append(paragraph(f"TOC{level}", element("w:hyperlink", run(line), tab(), *page, anchor=name)))
        return paragraph(style, *self._text.bookmarked(name, content))

    def table(self) -> list[Element]:
        """Only Word sees it as one field: within that, LibreOffice would leave the sheet numbers blank."""
        code = text_element("w:instrText", r' TOC \o "1-2" \h \z \u ')
        self._lines[0][1:1] = map(_for_word, (field_mark("begin"), code, field_mark("separate")))
        self._lines[-1].append(_for_word(field_mark("end")))
        title = paragraph("TOCHeading", run("Содержание"))
        title.pPr.spacing_before = 0
        return [title, *self._lines]


def on_new_sheet(heading: Element) -> Element:
    heading.pPr.pageBreakBefore_val, heading.pPr.spacing_before = True, 0
    return heading


def _for_word(content: Element) -> Element:
    choices: Element = parse_xml(_FOR_WORD)
    choices[0].append(content)
    return element("w:r", choices)
