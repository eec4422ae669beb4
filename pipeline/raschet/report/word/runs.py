"""Running text: runs, fields, and numbers that follow an edit."""

from collections.abc import Iterable, Iterator
from itertools import count

from raschet.record.blocks import MathSpan, Reference, SourceSpan, Spans, ValueSpan
from raschet.record.record import Record
from raschet.report.eskd.style import style_of
from raschet.report.typeset.inline import value_row
from raschet.report.typeset.notation import Bracketed, Letters, Row, Scripted, Sign, notation
from raschet.report.word.equations import in_text
from raschet.report.word.markup import Element, element, font_size, text_element
from raschet.system.digits import NBSP

_SEQUENCES = {"formula": "Формула", "table": "Таблица", "figure": "Рисунок", "source": "Источник"}
_UNBROKEN = str.maketrans({" ": NBSP} | {prime: f"\N{ZERO WIDTH JOINER}{prime}" for prime in "′″"})


def paragraph(style: str, *content: Element) -> Element:
    return element("w:p", element("w:pPr", element("w:pStyle", val=style)), *content)


def run(text: str, *look: Element) -> Element:
    return element("w:r", *([element("w:rPr", *look)] if look else []), text_element("w:t", text))


def tab() -> Element:
    return element("w:r", element("w:tab"))


def field_mark(kind: str) -> Element:
    return element("w:fldChar", fldCharType=kind)


def field(code: str, shown: str, size: float = 0) -> list[Element]:
    """`shown` stands until the program works the field out."""
    parts = field_mark("begin"), text_element("w:instrText", f" {code} "), field_mark("separate")
    return [
        element("w:r", *([element("w:rPr", font_size(size))] if size else []), part)
        for part in (*parts, text_element("w:t", shown), field_mark("end"))
    ]


class TextWriter:
    def __init__(self, record: Record) -> None:
        self._record = record
        self.style = style_of(record.document)
        self._ids = count(1)
        self._bookmarks = {target: f"_Ref{900_000 + index}" for index, target in enumerate(record.numbers)}

    def runs(self, spans: Spans, size: float = 0) -> Iterator[Element]:
        """`size` is for an equation within it, if the paragraph's is not the text's."""
        for span in spans:
            match span:
                case str():
                    yield run(span.replace(" – ", f"{NBSP}– "))
                case MathSpan():
                    row = notation(span.node, inline=True)
                    yield from _row(row) if _is_plain(row) else [in_text(row, size or self.style.size)]
                case ValueSpan():
                    yield from _row(value_row(self._record, span))
                case Reference() | SourceSpan():
                    target = span.target if isinstance(span, Reference) else f"source:{span.key}"
                    yield from field(rf"REF {self._bookmarks[target]} \h", self._record.numbers[target])

    def number_of(self, kind: str, key: str) -> list[Element]:
        """The number where the thing itself stands."""
        target = f"{kind}:{key}"
        letter, dot, own = self._record.numbers[target].rpartition(".")  # each appendix counts by itself
        counted = field(rf"SEQ {_SEQUENCES[kind]}{letter} \* ARABIC", own)
        return self.bookmarked(self._bookmarks[target], [*[run(letter + dot)] * bool(dot), *counted])

    def bookmarked(self, name: str, content: Iterable[Element]) -> list[Element]:
        own = next(self._ids)
        return [element("w:bookmarkStart", id=own, name=name), *content, element("w:bookmarkEnd", id=own)]


def _is_plain(row: Row, *, may_have_scripts: bool = True) -> bool:
    """Whether italics, subscripts and superscripts can write it. Such text wraps and is searched like the rest."""
    return all(
        isinstance(item, Letters | Sign)
        or (isinstance(item, Bracketed) and _is_plain(item.content, may_have_scripts=may_have_scripts))
        or (
            isinstance(item, Scripted)
            and may_have_scripts
            and _is_plain(item.base)
            and _is_plain(item.below + item.above, may_have_scripts=False)
        )
        for item in row
    )


def _row(row: Row, position: str = "") -> Iterator[Element]:
    def piece(text: str, is_italic: bool = False) -> Element:
        slant = [element("w:i")] if is_italic else []
        return run(text, *slant, *([element("w:vertAlign", val=position)] if position else []))

    for item in row:
        match item:
            case Letters():
                yield piece(item.text.translate(_UNBROKEN), item.italic)
            case Sign():
                yield piece(item.text if item.text == "·" else f"{NBSP}{item.text}{NBSP}")
            case Scripted():
                yield from (*_row(item.base), *_row(item.below, "subscript"), *_row(item.above, "superscript"))
            case Bracketed():
                yield from (piece("("), *_row(item.content, position), piece(")"))
