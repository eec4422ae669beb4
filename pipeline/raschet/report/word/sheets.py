"""The sheets around the text: frames in the headers, title blocks in the footers, the title sheet, the register."""

from collections.abc import Iterator, Sequence
from typing import Any

from docx.enum.text import WD_TAB_ALIGNMENT
from docx.section import Section
from docx.shared import Mm
from docx.text.paragraph import Paragraph

from raschet.record.record import Change, TitleData
from raschet.report.eskd import forms
from raschet.report.eskd.plates import title_fields
from raschet.report.eskd.register import register_box, register_forms
from raschet.report.word.contents import on_new_sheet
from raschet.report.word.grids import grid, lettering
from raschet.report.word.markup import Element, element, twips
from raschet.report.word.runs import paragraph, run, tab
from raschet.report.word.shapes import Shapes

WORKING_COPY = "Рабочая копия. Не для подписи: исходные данные и протокол расчета содержит только файл PDF"

_TEXT_LEFT, _TEXT_TOP, _CLEARANCE = 25, 15, 10
_UNDER_FRAME = 4.5
_STRIP_LEFT = 8
_REGISTER_ROWS = 26  # fewer than in the PDF, since here the register is in the flow of the text
_TITLE_MARK = forms.Cell(30, 176, 165, 10, "РАБОЧАЯ КОПИЯ", 14)


class Sheets:
    def __init__(self, document: TitleData) -> None:
        self._document, self._title = document, forms.title_form(document)
        self._fields = title_fields(document)
        self._shapes = Shapes()

    def title_sheet(self) -> list[Element]:
        paragraphs = []
        for cell in (*self._title.cells, _TITLE_MARK):
            box = cell.x, cell.y, cell.x + cell.width, cell.y + cell.height
            paragraphs.append(self._shapes.holding(box, *lettering(cell, self._fields)))
        rules = (self._shapes.outline((line.x1, line.y1, line.x2, line.y2), line.width) for line in self._title.lines)
        return [paragraph("Normal", *paragraphs, *rules)]

    def dress(self, title: Section, text: Section) -> None:
        for section in (title, text):
            section.page_width, section.page_height = Mm(210), Mm(297)
            section.left_margin, section.right_margin = Mm(_TEXT_LEFT), Mm(10)
            section.top_margin, section.bottom_margin = Mm(_TEXT_TOP), Mm(30)
            section.header_distance, section.footer_distance = Mm(7), Mm(297 - forms.BOTTOM - _UNDER_FRAME)
        text.different_first_page_header_footer = True
        _fill(title.header, self._header(forms.FRAME))
        for header, footer, form, top in (
            (text.first_page_header, text.first_page_footer, forms.form_2(self._document), 252),
            (text.header, text.footer, forms.form_2a(self._document), 277),
        ):
            _fill(header, self._header(form))
            _fill(footer, self._footer(form, top))

    def _header(self, form: forms.Form) -> list[Element]:
        frame = self._shapes.outline((forms.LEFT, forms.TOP, forms.RIGHT, forms.BOTTOM), forms.THICK)
        strips: list[Element] = []
        for top, bottom in _strips(form):
            strip = grid(form, (_STRIP_LEFT, top, forms.LEFT, bottom), self._fields)
            place = element(
                "w:tblpPr", vertAnchor="page", horzAnchor="page", tblpX=twips(_STRIP_LEFT), tblpY=twips(top)
            )
            strip[0].insert(0, place)
            strips += strip, _blank(0.1)
        return [*strips, paragraph("Header", frame, run(WORKING_COPY))]

    def _footer(self, form: forms.Form, top: float) -> list[Element]:
        """A footer taller than the margin pushes the text up, so its first line keeps the text clear."""
        block = grid(form, (forms.LEFT, top, forms.RIGHT, forms.BOTTOM), self._fields, forms.LEFT - _TEXT_LEFT)
        under = _blank(_UNDER_FRAME - forms.THICK / 2)
        for cell in (cell for cell in form.cells if cell.y == forms.BOTTOM):
            middle = Mm(cell.x + cell.width / 2 - _TEXT_LEFT)
            Paragraph(under, None).paragraph_format.tab_stops.add_tab_stop(middle, WD_TAB_ALIGNMENT.CENTER)  # type: ignore[arg-type]
            under.extend([tab(), run(cell.text)])
        return [_blank(_CLEARANCE), block, under]


def register(changes: Sequence[Change], heading: Element) -> Iterator[Element]:
    for index, form in enumerate(register_forms(changes, _REGISTER_ROWS)):
        title = paragraph("TOCHeading", run("Лист регистрации изменений (продолжение)")) if index else heading
        on_new_sheet(title).pPr.spacing_after = Mm(4)
        yield title
        yield grid(form, register_box(_REGISTER_ROWS), indent=forms.LEFT - _TEXT_LEFT)
    yield _blank(0.4)  # a document cannot end in a table


def _strips(form: forms.Form) -> list[tuple[float, float]]:
    return [(line.y1, line.y2) for line in form.lines if line.x1 == line.x2 == _STRIP_LEFT]


def _blank(millimetres: float) -> Element:
    made = paragraph("Footer")
    made.pPr.append(element("w:spacing", line=twips(millimetres), lineRule="exact"))
    return made


def _fill(part: Any, content: Sequence[Element]) -> None:
    part.is_linked_to_previous = False
    part._element[:] = content
