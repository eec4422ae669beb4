"""Put the Word file together."""

import datetime
import io
from collections.abc import Iterator, Mapping
from itertools import zip_longest

import docx
from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.shared import Mm

from raschet.record.blocks import Heading
from raschet.record.record import Record, Section
from raschet.report.eskd.page_breaks import ties
from raschet.report.eskd.style import heading_lines, style_of
from raschet.report.html import Attachment
from raschet.report.word.blocks import BlockWriter, kept
from raschet.report.word.contents import Contents, on_new_sheet
from raschet.report.word.markup import Element, element
from raschet.report.word.runs import TextWriter, paragraph, run
from raschet.report.word.sealing import BLANK_SEAL, sealed
from raschet.report.word.sheets import WORKING_COPY, Sheets, register
from raschet.report.word.styles import define_styles
from raschet.system.digits import NBSP

_LONGEST_PROPERTY = 255


def write_docx(record: Record, drawings: Mapping[str, Attachment]) -> bytes:
    document = docx.Document()
    define_styles(document, style_of(record.document))
    _describe(document, record)
    text, sheets = TextWriter(record), Sheets(record.document)
    contents, blocks = Contents(text), BlockWriter(document, record, text, drawings)
    body = [part for section in record.sections for part in _section(record, section, contents, blocks)]
    body += _sources(record, contents, text)
    body += register(record.document.revisions, contents.heading("Лист регистрации изменений"))

    document.add_section()
    sheets.dress(*document.sections)
    title_end, text_end = document.element.body
    document.element.body[:] = [*sheets.title_sheet(), title_end, *contents.table(), *body, text_end]
    document.save(file := io.BytesIO())
    return sealed(file.getvalue())


def _section(record: Record, section: Section, contents: Contents, blocks: BlockWriter) -> list[Element]:
    is_appendix, previous = section.is_appendix, ""
    lines = heading_lines(section)
    parts = [contents.appendix(*lines) if is_appendix else contents.heading(section.title, section.number)]
    for block, following, tie in zip_longest(section.blocks, section.blocks[1:], ties(record, section)):
        if isinstance(block, Heading):
            parts.append(contents.heading(block.title, block.number))
        else:
            parts += (own := blocks.write(block, following, is_appended=is_appendix))
            for line in (line for part in own for line in part.iter(qn("w:p"))) if tie else ():
                kept(line).pPr.keepLines_val = True
            if previous == "table" and hasattr(own[0], "pPr"):  # a table has no space after it
                own[0].pPr.spacing_before = Mm(4)
        previous = block.kind
    return parts


def _sources(record: Record, contents: Contents, text: TextWriter) -> Iterator[Element]:
    lines = []
    for key, entry in record.sources.items():
        lines.append(paragraph("BodyText", *text.number_of("source", key), run(NBSP), *text.runs((entry,))))
        lines[-1].pPr.jc_val = WD_ALIGN_PARAGRAPH.LEFT
    if lines:
        heading = contents.heading(text.style.sources_title)
        yield from _together([on_new_sheet(heading) if record.sections[-1].is_appendix else heading, *lines])


def _together(parts: list[Element]) -> list[Element]:
    for part in parts:
        if hasattr(part, "pPr"):
            kept(part, part is not parts[-1]).pPr.keepLines_val = True
    return parts


def _describe(document: Document, record: Record) -> None:
    """Nothing of python-docx's template stays in the properties or the settings."""
    about, properties = record.document, document.core_properties
    properties.title = f"{about.designation}. {about.product}. {about.title}"[:_LONGEST_PROPERTY]
    properties.author = properties.last_modified_by = about.organization or ""
    properties.comments, properties.content_status = WORKING_COPY, "Рабочая копия"
    properties.language, properties.identifier = "ru-RU", BLANK_SEAL
    date = about.latest_date or datetime.date(1970, 1, 1)  # the clock would vary
    properties.created = properties.modified = datetime.datetime.combine(date, datetime.time())
    unneeded = (RELATIONSHIP_TYPE.THUMBNAIL, RELATIONSHIP_TYPE.EXTENDED_PROPERTIES, RELATIONSHIP_TYPE.CUSTOM_XML)
    for relations in (document.part.package.rels, document.part.rels):
        for key, relation in list(relations.items()):
            if relation.reltype in unneeded or relation.reltype.endswith("/stylesWithEffects"):
                del relations[key]
    mode = element("w:compatSetting", name="compatibilityMode", uri="http://schemas.microsoft.com/office/word", val=15)
    document.settings.element[:] = [
        element("w:updateFields", val="true"),  # for the sheet numbers of the contents
        element("w:compat", mode),
        element("m:mathPr", element("m:mathFont", val="Cambria Math"), element("m:dispDef")),
        element("w:decimalSymbol", val=","),
        element("w:listSeparator", val=";"),
    ]
