"""Where a stored record says something else than this version's record of the same dossier."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Any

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
    Reference,
    SourceSpan,
    Span,
    Spans,
    Substitution,
    Table,
    ValueSpan,
)
from raschet.record.record import Record, Section, substituted
from raschet.report.typeset.inline import plain_text
from raschet.system.messages import Message

_NUMBER = re.compile(r"−?[0-9]+(?:\s[0-9]{3})*(?:,[0-9]+)?")
_LONGEST = 400  # characters of a quotation from outside the conclusion


@dataclass
class Rewordings:
    """Each shows both texts."""

    conclusion: list[Message] = field(default_factory=list)
    numbers: list[Message] = field(default_factory=list)  # elsewhere, the same words with other numbers
    others: list[Message] = field(default_factory=list)


@dataclass(frozen=True)
class _Passage:
    text: str
    meaning: str  # without the numbers of formulas, tables and sources, which move when one is inserted


def rewordings(stored: Record, fresh: Record) -> Rewordings:
    found = Rewordings()
    for name in dict.fromkeys(section.id for record in (stored, fresh) for section in record.sections):
        title = next(one.title for one in (*stored.sections, *fresh.sections) if one.id == name)
        where = Message("the section «{title}»", title=title)
        was, now = (list(_passages_of(record, name)) for record in (stored, fresh))
        matcher = SequenceMatcher(None, [one.meaning for one in was], [one.meaning for one in now], autojunk=False)
        for kind, *ends in matcher.get_opcodes():
            old, new = was[ends[0] : ends[1]], now[ends[2] : ends[3]]
            if kind == "equal":
                continue
            if name == "conclusion":
                found.conclusion.append(_both(Message("the conclusion"), old, new, longest=None))
                continue
            for passage in list(old):
                if twin := next((one for one in new if _differ_in_numbers(passage, one)), None):
                    found.numbers.append(_both(where, [passage], [twin], _LONGEST))
                    old.remove(passage)
                    new.remove(twin)
            found.others += [_both(where, old, new, _LONGEST)] * bool(old)
    old, new = ([_Passage(entry, entry) for entry in one.sources.values()] for one in (stored, fresh))
    found.others += [_both(Message("the list of sources"), old, new, _LONGEST)] * (not set(old) <= set(new))
    return found


def _both(where: str, old: list[_Passage], new: list[_Passage], longest: int | None) -> Message:
    was, now = (" ".join(passage.text for passage in side) for side in (old, new))
    was, now = (
        f"«{text[:longest]}{'…' * (text != text[:longest])}»" if text else Message("nothing") for text in (was, now)
    )
    return Message("{where} reads {was}; this version writes {now}", where=where, was=was, now=now)


def _differ_in_numbers(old: _Passage, new: _Passage) -> bool:
    """More or fewer digits of the same number are only wording."""
    if _NUMBER.sub("#", old.meaning) != _NUMBER.sub("#", new.meaning):
        return False
    return not all(map(_round_alike, *(_NUMBER.findall(one.meaning) for one in (old, new))))


def _round_alike(first: str, second: str) -> bool:
    decimals = [len(text.partition(",")[2]) for text in (first, second)]
    a, b = (float("".join(text.split()).replace(",", ".").replace("−", "-")) for text in (first, second))
    return a == b or (decimals[0] != decimals[1] and abs(a - b) <= 0.51 * 10.0 ** -min(decimals))


def _passages_of(record: Record, name: str) -> Iterator[_Passage]:
    for section in (section for section in record.sections if section.id == name):
        for spans in _runs_of(record, section):
            bare = tuple("§" if isinstance(span, Reference | SourceSpan) else span for span in spans)
            yield _Passage(*(" ".join(plain_text(record, run).split()) for run in (spans, bare)))


def _runs_of(record: Record, section: Section) -> Iterator[Spans]:
    yield (section.title, f" ({section.status})" * section.is_appendix)
    for block in section.blocks:
        yield from _runs_in(record, block)


def _runs_in(record: Record, block: Block) -> Iterator[Spans]:
    match block:
        case Heading():
            yield (block.title,)
        case Clause() | Paragraph() | Note():
            yield block.text
        case Items():
            yield from block.items
        case Equation():
            formula = record.formulas[block.formula]
            yield MathSpan(node=formula.result), " = ", MathSpan(node=formula.expression)
            yield from ((MathSpan(node=line.symbol), f" – {line.meaning}") for line in block.legend)
        case Substitution():
            value = record.values[block.value]
            working = MathSpan(node=value.symbol), " = ", MathSpan(node=substituted(record, value))
            yield *working, " = ", ValueSpan(id=block.value), f" {value.symbol.unit or ''}"
        case Table():
            yield (block.title,)
            for row in ([column.title for column in block.columns], *block.rows):
                cells: list[Span] = [span for cell in row for span in (*(cell or ()), " | ")]
                yield tuple(cells[:-1])
        case Figure():
            yield (block.caption,)
            yield (f"({block.id}: {' '.join(_leaves(block.plot.model_dump()))})",)


def _leaves(data: Any) -> Iterator[str]:
    if isinstance(data, dict | tuple):
        for item in data.values() if isinstance(data, dict) else data:
            yield from _leaves(item)
    elif data is not None:
        yield f"{data:.6g}".replace(".", ",") if isinstance(data, float) else str(data)
