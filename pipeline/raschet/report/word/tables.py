"""A record's table, with a head that repeats on each sheet."""

from itertools import accumulate, pairwise

from docx.shared import Mm, Pt

from raschet.record.blocks import Spans, Table
from raschet.report.eskd.forms import THICK, THIN
from raschet.report.eskd.table_layout import is_dense, is_short, row_groups
from raschet.report.typeset.formulas import TEXT_WIDTH_MM
from raschet.report.word.markup import Element, border, element, table, table_cell, table_row, twips
from raschet.report.word.runs import TextWriter, paragraph
from raschet.report.word.styles import RULED

_ROW_MM = 8


def data_table(block: Table, text: TextWriter) -> Element:
    dense = is_dense(block)
    style, size = ("DenseCell", 10) if dense else ("Cell", 11)
    shares = list(accumulate((column.width for column in block.columns), initial=0.0))
    widths = [right - left for left, right in pairwise(twips(TEXT_WIDTH_MM * share / shares[-1]) for share in shares)]

    def cell(column: int, spans: Spans, align: str, keeps_next: bool, *properties: Element) -> Element:
        content = paragraph(style, *text.runs(spans, size))
        content.pPr.keepNext_val = keeps_next or None
        content.pPr.append(element("w:jc", val=align))
        if align == "right" and not dense:
            content.pPr.ind_right = Mm(6)
        made = table_cell(widths[column], *properties)
        made.append(content)
        return made

    whole = table(widths, padding=0.6 if dense else 1.7, style=RULED)
    whole.append(head := table_row(twips(_ROW_MM), is_header=True))
    for index, column in enumerate(block.columns):
        rule = border("bottom", THIN, "double") if text.style.has_double_rule else border("bottom", THICK)
        head.append(cell(index, column.title, "center", True, element("w:tcBorders", rule)))
    last = len(block.rows) - 1
    for number, row in enumerate(row for group in row_groups(block) for row in group):
        # No lone row at either end of a sheet, and no break through a merged cell.
        keeps_next = number < last and (is_short(block) or number in (0, last - 1) or None in block.rows[number + 1])
        whole.append(line := table_row(twips(_ROW_MM)))
        own = iter(row)
        for index, spans in enumerate(block.rows[number]):
            if spans is None:
                line.append(cell(index, (), "center", keeps_next, element("w:vMerge")))
                continue
            laid = next(own)
            merge = [element("w:vMerge", val="restart")] if laid.rows > 1 else []
            line.append(made := cell(index, spans, laid.column.align, keeps_next, *merge))
            if laid.indent:
                made[-1].pPr.first_line_indent = Pt(laid.indent * size)
    return whole
