"""Notation as Word's own equations (OMML)."""

from collections.abc import Iterable, Iterator

from raschet.report.typeset.fonts import PT_PER_MM
from raschet.report.typeset.line_breaks import Token, break_tokens
from raschet.report.typeset.notation import Barred, Bracketed, Fraction, Item, Letters, Radical, Row, Scripted, Sign
from raschet.report.word.markup import Element, element, font_size, text_element
from raschet.report.word.styles import FONT

_WIDER = 1.08  # Word's letters and spacing against the PDF's


def displayed(row: Row, width_mm: float, size: float) -> list[Element]:
    """An equation for each line. LibreOffice breaks none itself, and Word would not write × at a break."""
    width = width_mm * PT_PER_MM / _WIDER
    return [
        element("m:oMathPara", element("m:oMath", *_Writer(size * min(1, width / own_width)).line(tokens)))
        for tokens, own_width in break_tokens(row, size, width)
    ]


def in_text(row: Row, size: float) -> Element:
    return element("m:oMath", *_Writer(size).row(row))


class _Writer:
    def __init__(self, size: float) -> None:
        self._size = size

    def line(self, tokens: Iterable[Token]) -> list[Element]:
        levels: list[list[Element]] = [[]]
        for token in tokens:
            if token == "(":
                levels.append([])
            elif token == ")":
                content = levels.pop()
                opening, levels = ("(", levels) if levels else ("", [[]])
                levels[-1].append(_bracketed(content, opening, ")"))
            else:
                levels[-1] += self.row((token,))
        while levels[1:]:
            content = levels.pop()
            levels[-1].append(_bracketed(content, "(", ""))
        return levels[0]

    def row(self, row: Row) -> Iterator[Element]:
        for item in row:
            if isinstance(item, Scripted) and not (item.below or item.above):  # a symbol with just a prime
                yield from self.row(item.base)
            else:
                yield self._item(item)

    def _item(self, item: Item) -> Element:
        match item:
            case Letters():
                return self._run(item.text, is_text=not item.italic)
            case Sign():
                return self._run(item.text.replace("·", "\N{DOT OPERATOR}"), is_text=False)
            case Scripted():
                tag = "m:sSub" if not item.above else "m:sSubSup" if item.below else "m:sSup"
                parts = (("m:e", item.base), ("m:sub", item.below), ("m:sup", item.above))
                return element(tag, *(self._part(name, row) for name, row in parts if row))
            case Fraction():
                return element("m:f", self._centred("m:num", item.numerator), self._centred("m:den", item.denominator))
            case Radical():
                # Without the empty degree, LibreOffice drops what is under the root.
                hidden = element("m:radPr", element("m:degHide", val=int(not item.degree)))
                return element("m:rad", hidden, self._part("m:deg", item.degree), self._part("m:e", item.radicand))
            case Barred():
                above = element("m:barPr", element("m:pos", val="top"))
                return element("m:bar", above, self._part("m:e", item.content))
            case Bracketed():
                return _bracketed(self.row(item.content), "(", ")")

    def _part(self, tag: str, row: Row) -> Element:
        return element(tag, *self.row(row))

    def _centred(self, tag: str, row: Row) -> Element:
        """LibreOffice sets flush left whatever starts with text."""
        return element(tag, self._run("\N{ZERO WIDTH SPACE}", is_text=False), *self.row(row))

    def _run(self, text: str, *, is_text: bool) -> Element:
        """As text, a number keeps its decimal comma tight and a Cyrillic index stays upright."""
        font = FONT if is_text else "Cambria Math"
        look = element("w:rPr", element("w:rFonts", ascii=font, hAnsi=font), font_size(self._size))
        kind = [element("m:rPr", element("m:nor"))] if is_text else []
        return element("m:r", *kind, look, text_element("m:t", text))


def _bracketed(content: Iterable[Element], opening: str, closing: str) -> Element:
    ends = element("m:dPr", element("m:begChr", val=opening), element("m:endChr", val=closing))
    return element("m:d", ends, element("m:e", *content))
