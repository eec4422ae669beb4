"""One column's heading with all its levels, and the unit that it gives a field."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from raschet.dossier.quantities.measured import PressureLevel
from raschet.dossier.tables.cells import Cell, column_letters
from raschet.dossier.tables.target import Place
from raschet.dossier.tables.values import fault_of_unit
from raschet.dossier.tables.vocabulary import Wording, wording_of
from raschet.system.messages import Message

_MARKS = {"g": "изб", "a": "абс"}
_NUMERIC = re.compile(r"[-+~≈<>≤≥]?[0-9][-0-9 .,/÷…xх×]*(?:[^\W\d]{1,4}\.?|[^\W\d]{1,3}[23]?/\S+|°.?|%)?(?: ?\(.*\))?")
_NOMINAL = re.compile(r"\b(?:DN|Д[уy]|PN|[РP][уy]) ?[0-9]|^Ø")


@dataclass(frozen=True)
class Heading:
    index: int
    stack: Sequence[Cell]
    cells: Sequence[Cell]  # those under it, without dashes

    @property
    def text(self) -> str:
        return " / ".join(cell.words for cell in self.stack)

    @property
    def has_numbers(self) -> bool:
        numbers = (cell for cell in self.cells if _NUMERIC.fullmatch(cell.words) or _NOMINAL.search(cell.words))
        return 2 * len(list(numbers)) >= len(self.cells) > 0

    @property
    def by_letter(self) -> str:
        return f"столбец {column_letters(self.index)}"

    @cached_property
    def wording(self) -> Wording:
        """A lower level has the last word on the unit."""
        levels = [wording_of(cell.text) for cell in self.stack]
        return Wording(
            " ".join(filter(None, (level.title for level in levels))),
            " ".join(filter(None, (level.bare_title for level in levels))),
            frozenset().union(*(level.notions for level in levels)),
            tuple(word for level in levels for word in level.strange),
            next((level.unit for level in reversed(levels) if level.unit), ""),
            next((level.marks for level in reversed(levels) if level.marks), frozenset()),
            next((level.cases for level in reversed(levels) if level.cases), ()),
        )


def takes_mark(place: Place) -> bool:
    return any(isinstance(measure, PressureLevel) for measure in place.slot.measures)


def mark_of(wording: Wording) -> str:
    if len(wording.marks) > 1:
        raise ValueError(Message("the unit is marked as both gauge and absolute"))
    return "".join(_MARKS[mark] for mark in wording.marks)


def unit_for(place: Place, wording: Wording) -> str:
    if "cv" in wording.notions:
        return "Cv"
    if wording.meaning in ("kvs", "kv") and wording.unit in ("", "т/ч"):  # old catalogues count water in tonnes
        return "м³/ч"
    return (
        f"{wording.unit} ({mark_of(wording)})" if wording.unit and wording.marks and takes_mark(place) else wording.unit
    )


def fitting(places: Sequence[Place], wording: Wording) -> list[Place]:
    return [place for place in places if not (wording.unit and fault_of_unit(place, unit_for(place, wording)))]
