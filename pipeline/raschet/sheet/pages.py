"""The prose side of a sheet: sections and the blocks written into them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

from raschet.record.blocks import Block, Clause, Figure, Heading, Items, MathSpan, Note, Paragraph
from raschet.record.plots import Plot
from raschet.record.record import SectionId
from raschet.record.tree import Node
from raschet.sheet.numbering import SECTION_TITLES
from raschet.sheet.tables import Column, make_table
from raschet.sheet.text import Text, spans


class Pages:
    def __init__(self) -> None:
        self.blocks: dict[SectionId, list[Block]] = {section: [] for section in SECTION_TITLES}
        self.muted = False
        self._section: SectionId = "task"
        self._clause_is_open = False

    def section(self, section: SectionId) -> None:
        """Write into this section from now on. Sections print in their own order."""
        self._section = section

    @contextmanager
    def within(self, section: SectionId, position: int | None = None) -> Iterator[None]:
        """Write into another section for a while: at its end, or before the block at `position`."""
        outer, self._section = self._section, section
        blocks = self.blocks[section]
        later = [] if position is None else blocks[position:]
        del blocks[len(blocks) - len(later) :]
        try:
            yield
        finally:
            blocks += later
            self._section = outer

    def heading(self, title: str) -> None:
        self.add(Heading(title=title))

    def clause(self, *text: Text, is_title: bool = False) -> None:
        self.add(Clause(text=spans(text), is_title=is_title))

    def open_clause(self) -> None:
        """Make the next paragraph a numbered clause, where a step is to write that paragraph."""
        self._clause_is_open = not self.muted

    def paragraph(self, *text: Text) -> None:
        if not self.muted:
            self.add(Clause(text=spans(text)) if self._clause_is_open else Paragraph(text=spans(text)))
            self._clause_is_open = False

    def has_named(self, meaning: str, symbol: Node) -> bool:
        """Whether a sentence of this section has said what the symbol means, as in 'плотность ρ = …'."""
        for block in self.blocks[self._section]:
            for words, sign in pairwise(block.text if isinstance(block, Paragraph | Clause) else ()):
                is_meaning = isinstance(words, str) and words.rstrip().lower().endswith(meaning.lower())
                if is_meaning and isinstance(sign, MathSpan) and sign.node == symbol:
                    return True
        return False

    def end_sentence(self, *text: Text) -> None:
        """End the sentence that was to lead to a formula. Without one, this is a paragraph."""
        blocks = self.blocks[self._section]
        last = blocks[-1] if blocks and not self.muted else None
        is_title = isinstance(last, Clause) and last.is_title
        if isinstance(last, Paragraph | Clause) and not is_title and not str(last.text[-1]).endswith("."):
            blocks[-1] = last.model_copy(update={"text": spans((last.text, " ", text))})
        else:
            self.paragraph(text)

    def note(self, *text: Text) -> None:
        self.add(Note(text=spans(text)))

    def items(self, items: Sequence[Text]) -> None:
        """A list under a sentence that ends in a colon. Closing punctuation is added here."""
        ends = [";"] * (len(items) - 1) + ["."]
        self.add(Items(items=tuple(spans(item) for item in zip(items, ends, strict=True))))

    def table(
        self, table_id: str, title: str, columns: Sequence[Column], rows: Sequence[Sequence["Text | None"]]
    ) -> None:
        self.add(make_table(table_id, title, columns, rows))

    def figure(self, figure_id: str, caption: str, plot: Plot) -> None:
        self.add(Figure(id=figure_id, caption=caption, plot=plot))

    def add(self, block: Block) -> None:
        if not self.muted:
            self.blocks[self._section].append(block)
