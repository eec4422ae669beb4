"""Running text of a record, as HTML or as plain text."""

import re
from collections.abc import Iterator

from markupsafe import Markup, escape

from raschet.record.blocks import MathSpan, Reference, SourceSpan, Spans, ValueSpan
from raschet.record.record import Record, conclusion_of
from raschet.record.tree import Node
from raschet.report.typeset.notation import Barred, Bracketed, Letters, Radical, Row, Scripted, Sign, notation, number
from raschet.system.digits import NBSP

_UNIT_SLASH = re.compile(r"(?:(?<=\bм³)|(?<=\bкг)|(?<=\bм))/(?=(?:ч|с|м³|кг)\b)")


def text_html(record: Record, spans: Spans) -> Markup:
    return Markup("").join(_pieces(record, spans))


def paged_text_html(record: Record, spans: Spans) -> Markup:
    """A line may not break inside a unit. In a PDF, unlike a browser, the joiner does not get in a search's way."""
    return Markup(_UNIT_SLASH.sub("/\N{WORD JOINER}", text_html(record, spans)))


def math_html(node: Node) -> Markup:
    html = _row(notation(node, inline=True))
    return Markup('<span class="whole">{}</span>').format(html) if node.bar else html  # keeps its index on the line


def plain_text(record: Record, spans: Spans) -> str:
    html = text_html(record, spans).replace(Markup("<sup>"), "^")
    return html.replace(Markup("</u>"), "\N{COMBINING MACRON}").striptags()


def value_row(record: Record, span: ValueSpan) -> Row:
    printed = span.printed or record.values[span.id].printed
    return (Letters(span.minus + NBSP), *number(printed.removeprefix("-"))) if span.minus else number(printed)


def _pieces(record: Record, spans: Spans) -> Iterator[str]:
    for span in spans:
        match span:
            case str():
                yield span.replace(" – ", f"{NBSP}– ")  # a dash never starts a line
            case MathSpan():
                yield math_html(span.node)
            case ValueSpan():
                yield _row(value_row(record, span))
            case Reference():
                yield record.numbers[span.target]
            case SourceSpan():
                yield record.numbers[f"source:{span.key}"]


def _row(row: Row) -> Markup:
    html = Markup("")
    for item in row:
        match item:
            case Letters():
                text = item.text.replace(" ", "\N{THIN SPACE}")  # one that justification leaves alone
                html += Markup("<i>{}</i>").format(text) if item.italic else escape(text)
            case Sign():
                html += item.text if item.text == "·" else f"{NBSP}{item.text}{NBSP}"
            case Scripted():
                html += _row(item.base) + _tagged("sub", item.below) + _tagged("sup", item.above)
            case Radical():
                radicand = item.radicand if len(item.radicand) == 1 else (Bracketed(item.radicand),)
                html += _tagged("sup", item.degree) + "√" + _row(radicand)
            case Barred():
                letters = _row(item.content)
                html += Markup('<u class="low">{}</u>' if letters.striptags().islower() else "<u>{}</u>").format(
                    letters
                )
            case Bracketed():
                html += "(" + _row(item.content) + ")"
    return html


def _tagged(tag: str, row: Row) -> Markup:
    return Markup("<{0}>{1}</{0}>").format(tag, _row(row)) if row else Markup("")


def conclusion_lines(record: Record) -> list[str]:
    return [plain_text(record, clause) for clause in conclusion_of(record)]
