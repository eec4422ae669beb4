"""What the author adds to a report: clauses in its sections, and appendices."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from raschet.record.blocks import Block, Clause, Figure, Heading, Items, Note
from raschet.record.record import Section, SectionId
from raschet.sheet.numbering import SECTION_TITLES
from raschet.sheet.pages import Pages
from raschet.sheet.text import on_figures, sentence, spans
from raschet.system.digits import NBSP

_ITEM = re.compile("[-–—•] ")


@dataclass(frozen=True)
class OwnWords:
    notes: Mapping[SectionId, str] = field(default_factory=dict)  # a paragraph to a line
    appendices: Sequence[Section] = ()

    def write(self, pages: Pages) -> None:
        """After all that the method wrote."""
        pages.section("task")
        named = [f"{one.number} «{one.title}»" for one in self.appendices]
        if named[1:]:
            pages.clause("Расчет дополняют:")
            pages.items([f"приложение{NBSP}{name}" for name in named])
        elif named:
            pages.clause(f"Расчет дополняет приложение{NBSP}{named[0]}.")
        for section, text in self.notes.items():
            pages.section(section)
            if any(isinstance(block, Heading) for block in pages.blocks[section]):
                pages.heading("Дополнительные сведения")
            before = _clauses_in(pages.blocks[section])
            pages.blocks[section] += _blocks(text)
            if section == "conclusion":
                _attribute(pages, before + 1)


def appendix(letter: str, title: str, status: str, text: str | None, figures: Sequence[Figure]) -> Section:
    blocks = [*_blocks(text or "")]
    if figures:
        subject = "Графический материал приведен "
        blocks += Clause(text=spans((subject, on_figures([figure.id for figure in figures]), "."))), *figures
    return Section(id="appendix", number=letter, title=title, status=status, blocks=tuple(blocks))


def _blocks(text: str) -> Iterator[Block]:
    """A line that begins with a dash is an item of a list, unless there is nothing for it to stand under."""
    lines = enumerate(text.splitlines())
    for are_items, run in groupby(lines, lambda line: bool(line[0] and _ITEM.match(line[1]))):
        passages = [line[2:] if are_items else line for _, line in run]
        if are_items:
            yield Items(items=tuple((passage,) for passage in passages))
        else:
            yield from (Clause(text=(one if one.endswith((":", ";")) else sentence(one),)) for one in passages)


def _attribute(pages: Pages, first: int) -> None:
    """So that nobody takes the author's words for a part of the verdict."""
    section = sum(bool(pages.blocks[name]) for name in SECTION_TITLES)
    last = _clauses_in(pages.blocks["conclusion"])
    if first == last:
        words = f"Пункт{NBSP}{section}.{first} добавлен разработчиком и расчетом не проверялся."
    else:
        words = f"Пункты{NBSP}{section}.{first}–{section}.{last} добавлены разработчиком и расчетом не проверялись."
    pages.add(Note(text=(words,)))


def _clauses_in(blocks: Sequence[Block]) -> int:
    return sum(isinstance(block, Clause) for block in blocks)
