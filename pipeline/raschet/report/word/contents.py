"""Headings, and the table of contents that leads to them."""

from docx.oxml import parse_xml

from raschet.report.word.markup import Element, element, text_element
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
        level, name = number.count(".") + 1, f"_Toc{900_000 + len(self._lines)}"
        page = field(rf"PAGEREF {name} \h", "–")  # known only to the program that lays the sheets out
        link = element("w:hyperlink", run(f"{number} {title}".strip()), tab(), *page, anchor=name)
        self._lines.append(paragraph(f"TOC{level}", link))
        return paragraph(f"Heading{level}" if number else "Unnumbered", *self._text.bookmarked(name, [run(title)]))

    def table(self) -> list[Element]:
        """Only Word sees it as one field: within that, LibreOffice would leave the sheet numbers blank."""
        code = text_element("w:instrText", r' TOC \o "1-2" \h \z \u ')
        self._lines[0][1:1] = map(_for_word, (field_mark("begin"), code, field_mark("separate")))
        self._lines[-1].append(_for_word(field_mark("end")))
        title = paragraph("TOCHeading", run("Содержание"))
        title.pPr.spacing_before = 0
        return [title, *self._lines]


def _for_word(content: Element) -> Element:
    choices: Element = parse_xml(_FOR_WORD)
    choices[0].append(content)
    return element("w:r", choices)
