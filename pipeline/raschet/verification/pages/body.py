"""Read a report's sheets against its record, block by block, in one release's wording."""

from collections.abc import Mapping
from itertools import takewhile
from math import inf

from raschet.record.blocks import (
    Block,
    Clause,
    Equation,
    Figure,
    Heading,
    Items,
    MathSpan,
    Note,
    Paragraph,
    Substitution,
    Table,
)
from raschet.record.record import Record, Section
from raschet.system.messages import Message
from raschet.verification.pages import spelling
from raschet.verification.pages.edition import Edition
from raschet.verification.pages.figures import read_figure
from raschet.verification.pages.forms import read_forms, register_length
from raschet.verification.pages.lettering import FigureFault
from raschet.verification.pages.marks import Sheet
from raschet.verification.pages.placing import Breaks, Found
from raschet.verification.pages.reader import Reader, spell_out
from raschet.verification.pages.spelling import Letter, Row, letters_in, plain, running
from raschet.verification.pages.tables import read_table


def read_report(sheets: list[Sheet], record: Record, edition: Edition, files: Mapping[str, bytes]) -> list[Message]:
    """What the sheets have otherwise than the record. They are left with what must be visible on them."""
    reader = Reader(sheets)
    read_forms(reader, edition, record.document)
    _Body(reader, record, edition, files).read()
    reader.move_to(sheets[-1], float("inf"))
    return reader.findings


class _Body:
    def __init__(self, reader: Reader, record: Record, edition: Edition, files: Mapping[str, bytes]) -> None:
        self._reader, self._record, self._edition, self._files = reader, record, edition, files
        self._words = edition.words
        self._listed: dict[str, str] = {}  # a heading → its sheet by the contents
        self._afloat: list[Figure] = []
        self._continued = {sheet.number: number for sheet in reader.sheets if (number := self._continuation(sheet))}

    def read(self) -> None:
        record, words = self._record, self._words
        self._contents()
        for section in record.sections:
            self._heading(self._title(section))
            for block, following in zip(section.blocks, (*section.blocks[1:], None), strict=False):
                self._block(block, following)
        if record.sources:
            self._heading(words["sources"])
        for key, entry in record.sources.items():
            self._read(plain(f"{record.numbers[f'source:{key}']} {entry}"))
        self._land_figures()
        self._heading(words["register"])
        for _ in range(register_length(self._edition, record.document) - 1):
            self._reader.read(plain(words["register_continued"]))
        self._reader.findings += [
            Message("sheet {sheet} says that it continues table {number}, and does not", sheet=sheet, number=number)
            for sheet, number in self._continued.items()
        ]

    def _read(self, row: Row, breaks: Breaks = "anywhere") -> Found | None:
        """After the figures that stand before it."""
        while self._afloat and self._place_of(self._caption(self._afloat[0]), True) <= self._place_of(row, False):
            self._figure(self._afloat.pop(0))
        return self._reader.read(row, breaks)

    def _land_figures(self) -> None:
        while self._afloat:
            self._figure(self._afloat.pop(0))

    def _place_of(self, row: Row, painted_first: bool) -> tuple[float, float]:
        if not (found := self._reader.find(row, painted_first=painted_first)):
            return inf, inf
        first = next(iter(found.values()))[0]
        return first.sheet, first.origin.imag

    def _caption(self, block: Figure) -> Row:
        number = self._record.numbers[f"figure:{block.id}"]
        return plain(self._words["figure"].format(number=number, caption=block.caption))

    def _title(self, section: Section) -> str:
        pattern = self._words.get(section.id, "") if section.is_appendix else "{number} {title}"
        return pattern.format(number=section.number, status=section.status, title=section.title)

    def _continuation(self, sheet: Sheet) -> str:
        """Takes the words at the sheet's very top, if they say that a table goes on."""
        top = min((glyph.origin.imag for glyph in sheet.glyphs), default=0)
        line = [glyph for glyph in sheet.glyphs if glyph.origin.imag < top + 1]
        number = "".join(takewhile(str.isdecimal, (glyph.text for glyph in reversed(line))))[::-1]
        row = plain(self._words["table_continued"].format(number=number))
        if not (number and len(found := spell_out(list(letters_in(row)), line)) == len(row) == len(line)):
            return ""
        self._reader.place(row, found, "never", least_size=8)
        return number

    def _contents(self) -> None:
        titles = []
        for section in self._record.sections:
            titles.append(self._title(section))
            titles += [f"{block.number} {block.title}" for block in section.blocks if isinstance(block, Heading)]
        self._reader.read(plain(self._words["contents"]))
        for title in (*titles, *[self._words["sources"]] * bool(self._record.sources), self._words["register"]):
            leader = Letter("…", "leader")
            if found := self._reader.read((*plain(title), leader)):
                self._listed[title] = "".join(glyph.text for glyph in found[leader]).lstrip(".")

    def _heading(self, title: str) -> None:
        if self._read(plain(title)):
            listed, actual = self._listed.get(title), str(self._reader.sheet.number)
            if listed not in (None, actual):
                self._reader.findings.append(
                    Message(
                        "the contents put '{title}' on sheet {listed}, and it is on {actual}",
                        title=title,
                        listed=listed,
                        actual=actual,
                    )
                )

    def _block(self, block: Block, following: Block | None) -> None:
        record, words, read = self._record, self._words, self._read
        match block:
            case Heading():
                self._heading(f"{block.number} {block.title}")
            case Clause():
                read(running(record, f"{block.number} ", *block.text))
            case Paragraph():
                read(running(record, *block.text))
            case Note():
                read(running(record, words["note"], *block.text))
            case Items():
                for item in block.items:
                    read(running(record, words["item"], *item))
            case Equation():
                self._equation(block, isinstance(following, Equation | Substitution))
            case Substitution():
                read(spelling.substitution(record, block.value), "signs")
            case Table():
                if read(plain(words["table"].format(number=record.numbers[f"table:{block.id}"], title=block.title))):
                    read_table(self._reader, record, block, self._continued)
            case Figure() if self._edition.figures_float:
                self._afloat.append(block)
            case Figure():
                self._figure(block)

    def _equation(self, block: Equation, is_followed: bool) -> None:
        punctuation = "," if block.legend or is_followed else "."
        self._read(spelling.equation(self._record, block.formula, punctuation), "signs")
        for index, line in enumerate(block.legend, 1):
            start, end = self._words["where"] * (index == 1), "." if index == len(block.legend) else ";"
            self._reader.read(running(self._record, start, MathSpan(node=line.symbol), f" – {line.meaning}{end}"))

    def _figure(self, block: Figure) -> None:
        reader, number = self._reader, self._record.numbers[f"figure:{block.id}"]
        caption = self._caption(block)
        if not (found := reader.find(caption, painted_first=True)):
            reader.lose(caption)
            return
        first = next(iter(found.values()))[0]
        sheet = reader.sheets[first.sheet - 1]
        top = reader.depth if sheet is reader.sheet else 0
        try:
            read_figure(
                sheet,
                top,
                first.box.top,
                Message("figure {number}", number=number),
                block.plot,
                self._words,
                self._files,
            )
        except FigureFault as fault:
            reader.findings.append(
                Message("sheet {sheet}: figure {number} {fault}", sheet=sheet.number, number=number, fault=fault)
            )
        reader.accept(caption, found)
