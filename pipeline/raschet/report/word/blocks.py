"""A record's blocks as paragraphs and tables."""

import io
from collections.abc import Iterator, Mapping
from itertools import count

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.shape import CT_Inline
from docx.shared import Mm

from raschet.record.blocks import Block, Clause, Equation, Figure, Items, MathSpan, Note, Paragraph, Substitution, Table
from raschet.record.record import Record
from raschet.report.eskd.page_breaks import FORMULAS, UNBROKEN_LINES, kind_of
from raschet.report.html import Attachment
from raschet.report.typeset.formulas import NUMBERED_WIDTH_MM, TEXT_WIDTH_MM, equation_row, substitution_row
from raschet.report.word.equations import displayed
from raschet.report.word.markup import Element, element, table, table_cell, table_row, twips
from raschet.report.word.pictures import picture_of
from raschet.report.word.runs import TextWriter, paragraph, run, tab
from raschet.report.word.styles import numbered
from raschet.report.word.tables import data_table
from raschet.system.digits import NBSP


def kept(made: Element, keeps_next: bool = True) -> Element:
    made.pPr.keepNext_val = keeps_next or None
    return made


class BlockWriter:
    def __init__(self, document: Document, record: Record, text: TextWriter, drawings: Mapping[str, Attachment]):
        self._document, self._record, self._text, self._drawings = document, record, text, drawings
        self._picture_ids = count(1)

    def write(self, block: Block, following: Block | None, *, is_appended: bool = False) -> list[Element]:
        """Any but a heading, which the contents must know of."""
        kind = kind_of(following)
        match block:
            case Clause() if is_appended:  # the list that numbers the others knows no letters
                return [paragraph("Appended", run(f"{block.number} "), *self._text.runs(block.text))]
            case Clause() | Paragraph():
                return [self._prose(block, kind)]
            case Note():
                word = run("Примечание", element("w:spacing", val=round(20 * self._text.style.note_spacing)))
                return [paragraph("Note", word, *self._text.runs((" – ", *block.text), 11))]
            case Items():
                style = "Appended" if is_appended else "BodyText"
                return [paragraph(style, run(f"–{NBSP}"), *self._text.runs(item)) for item in block.items]
            case Equation():
                return [self._equation(block, continues=bool(block.legend) or kind in FORMULAS)]
            case Substitution():
                lines = displayed(substitution_row(self._record, block.value), TEXT_WIDTH_MM, self._text.style.size)
                return [
                    kept(paragraph("Formula", line), line is not lines[-1] and len(lines) <= UNBROKEN_LINES)
                    for line in lines
                ]
            case Table():
                return [kept(self._caption("Таблица", block, block.title)), data_table(block, self._text)]
            case Figure():
                return self._figure(block)
        raise TypeError(f"no place for a {block.kind} here")

    def _prose(self, block: Clause | Paragraph, following: str) -> Element:
        is_title = block.kind == "clause" and block.is_title
        made = paragraph("BodyText", *self._text.runs(block.text))
        if block.kind == "clause":
            made.pPr.style = "Clause"
            made.pPr._insert_numPr(numbered(block.number.count(".")))
        if is_title:
            made.pPr.spacing_before = Mm(3)
        if is_title or following in FORMULAS:  # it often ends in a citation too long to justify around
            made.pPr.jc_val = WD_ALIGN_PARAGRAPH.LEFT
        return made

    def _equation(self, block: Equation, *, continues: bool) -> Element:
        """In a table: beside a number in its own paragraph, Word would shrink it to a line of text."""
        formula = equation_row(self._record, block.formula, "," if continues else ".")
        lines = displayed(formula, NUMBERED_WIDTH_MM, self._text.style.size)
        side = twips((TEXT_WIDTH_MM - NUMBERED_WIDTH_MM) / 2)
        whole = table(widths := [side, twips(NUMBERED_WIDTH_MM), side])
        for line in lines:
            is_last = line is lines[-1]
            number = [run("("), *self._text.number_of("formula", block.formula), run(")")] if is_last else []
            whole.append(row := table_row())
            for width, content in zip(widths, ([], [line], number), strict=True):
                row.append(cell := table_cell(width))
                cell.append(kept(paragraph("Formula", *content), continues or not is_last))
            row[-1][-1].pPr.jc_val = WD_ALIGN_PARAGRAPH.RIGHT
        if block.legend:  # within it, since LibreOffice keeps no table with what follows
            whole.append(element("w:tr", legend := table_cell(sum(widths), element("w:gridSpan", val=len(widths)))))
            legend.extend(self._legend(block))
        return whole

    def _legend(self, block: Equation) -> Iterator[Element]:
        last = len(block.legend) - 1
        for index, line in enumerate(block.legend):
            words = MathSpan(node=line.symbol), f" – {line.meaning}{';' if index < last else '.'}"
            made = paragraph("Legend", *([] if index else [run("где")]), tab(), *self._text.runs(words))
            if index == last:
                made.pPr.spacing_after = Mm(2)
            yield made

    def _figure(self, block: Figure) -> list[Element]:
        content, width, height = picture_of(block.plot, self._drawings)
        relation, image = self._document.part.get_or_add_image(io.BytesIO(content))
        picture = CT_Inline.new_pic_inline(next(self._picture_ids), relation, image.filename, Mm(width), Mm(height))
        picture.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        picture.docPr.set("descr", block.caption)
        caption = self._caption("Рисунок", block, block.caption)
        caption.pPr.spacing_after, caption.pPr.jc_val = Mm(4), WD_ALIGN_PARAGRAPH.CENTER
        return [paragraph("Picture", element("w:r", element("w:drawing", picture))), caption]

    def _caption(self, word: str, block: Table | Figure, title: str) -> Element:
        return paragraph(
            "Caption", run(f"{word} "), *self._text.number_of(block.kind, block.id), run(f"{NBSP}– {title}")
        )
