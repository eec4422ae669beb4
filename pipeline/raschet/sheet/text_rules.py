"""Word a record's text as ГОСТ Р 2.105-2019 asks. The methods write one text, whatever the forms."""

import re
from collections.abc import Iterator, Mapping

from raschet.record.blocks import (
    Block,
    Clause,
    Items,
    MathSpan,
    Note,
    Paragraph,
    SourceSpan,
    Span,
    Spans,
    Table,
    ValueSpan,
)
from raschet.record.record import Section
from raschet.system.digits import NBSP

# A place that the dossier gave has plain spaces, and stays as it was typed.
_PLACE = re.compile(rf",{NBSP}([а-я]+{NBSP}[^]]*)\]")
_WHOLE_PART = re.compile(rf"(?:приложени[ея]|раздел){NBSP}[0-9]+(?:, [0-9]+)*")


def by_rules_of_2019(section: Section, printed: Mapping[str, str]) -> Section:
    """`printed` has each value's digits, by its id."""
    return section.model_copy(update={"blocks": tuple(_block(block, printed) for block in section.blocks)})


def _block(block: Block, printed: Mapping[str, str]) -> Block:
    def running(text: Spans) -> Spans:
        return tuple(_with_minus_in_words(span, printed) for span in _citing_whole_parts((*_equal_in_words(text),)))

    match block:
        case Clause() | Paragraph() | Note():
            return block.model_copy(update={"text": running(block.text)})
        case Items():
            return block.model_copy(update={"items": tuple(map(running, block.items))})
        case Table():
            rows = tuple(tuple(cell and tuple(_citing_whole_parts(cell)) for cell in row) for row in block.rows)
            return block.model_copy(update={"rows": rows})
    return block


def _with_minus_in_words(span: Span, printed: Mapping[str, str]) -> Span:
    """Clause 5.2.4."""
    if isinstance(span, ValueSpan) and (span.printed or printed[span.id]).startswith("-"):
        return span.model_copy(update={"minus": "минус"})
    return span


def _equal_in_words(text: Spans) -> Iterator[Span]:
    """Clause 5.2.4: between two symbols, with no number to follow, the sign is a word."""
    padded = ("", *text, "", "")
    for before, span, after, rest in zip(padded, padded[1:-2], padded[2:], padded[3:], strict=False):
        are_symbols = all(isinstance(one, MathSpan) and one.node.op == "symbol" for one in (before, after))
        goes_on = isinstance(rest, str) and rest.lstrip().startswith("=")
        yield f"{NBSP}равно{NBSP}" if are_symbols and str(span).strip() == "=" and not goes_on else span


def _citing_whole_parts(text: Spans) -> Iterator[Span]:
    """Clause 6.11.2: a section or an appendix may be cited, but no clause, formula, table or figure."""
    for before, span, after in zip(("", *text), text, (*text[1:], ""), strict=False):
        if isinstance(before, SourceSpan) and isinstance(span, str) and (place := _PLACE.match(span)):
            span = f"{_whole_part(place[1])}]{span[place.end() :]}"
        is_cited = isinstance(after, SourceSpan) and isinstance(span, str)  # so short a mark must not begin a line
        yield re.sub(r" \[$", f"{NBSP}[", str(span)) if is_cited else span


def _whole_part(place: str) -> str:
    if part := _WHOLE_PART.match(place):
        return f",{NBSP}{part[0]}"
    if not place.startswith("пункт"):
        return ""
    sections = dict.fromkeys(re.findall(r"([0-9]+)(?:\.[0-9]+)+", place))
    return f",{NBSP}раздел{'ы' * (len(sections) > 1)}{NBSP}{', '.join(sections)}" if sections else ""
