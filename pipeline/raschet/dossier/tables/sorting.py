"""Decide what each line under a header is. It is a valve only on positive evidence."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import isclose
from typing import Literal

from raschet.dossier.choices import folded
from raschet.dossier.tables.cells import Line
from raschet.dossier.tables.columns import Column
from raschet.dossier.tables.header import numbers_the_columns
from raschet.dossier.tables.target import DESIGNATION, PRODUCT, Target
from raschet.dossier.tables.values import bare_number
from raschet.dossier.tables.vocabulary import wording_of
from raschet.dossier.yaml.tree import REMOVED

Kind = Literal["title", "numbering", "section", "total", "footer", "blank", "valve", "doubtful", "header"]

_TOTAL = re.compile(
    r"\W*(?:итого?\b|всего\b|сумма(?:рно)?\b|суммарн\w+ расход|общий (?:итог|расход)"
    r"|в том числе|(?:в )?средне[ем]\b|справочно\b|в т\. ?ч|(?:sub|grand )?total\b|σ$|∑)|.*\b(?:итого|всего)\W*$"
)
_FOOTER = re.compile(
    r"\*|(?:составил|разраб|проверил|пров\.|утв|согласов|исполнител|исп\.|выполнил|н\. ?контр|гип\b|нач\.|"
    r"начальник|гл\. |главный (?:инженер|спец)|руководител|инженер|ведущий инж|подпись|"
    r"примечани|листов\b|лист\b|изм\.|дата\b|стр\.)"
)


def sort_lines(body: Sequence[Line], columns: Mapping[int, Column], target: Target) -> list[Kind]:
    """A 'header' is a line that looks like a part of one."""
    return list(_Sorter(body, columns, target).kinds())


def _is_tag(text: str) -> bool:
    """'FV-101' or 'АБВГ.000000.001 РР', and not 'Котел 1'."""
    is_other = re.search(r"[а-яa-z]{3}|[А-Я]{5}|^[А-Я]{3,} №? ?[0-9]+$|^[0-9.)]+$", text)
    return not is_other and (bool(re.search("[0-9]", text)) or (len(text) < 4 and text.isupper()))


def _family(text: str) -> str:
    """What the names of a list's valves have in common: a tag's letters, or a first word."""
    return re.sub("[0-9]", "", text.split()[0]).lower() if len(text) > 1 else "."


@dataclass
class _Sums:
    count: int = 0
    totals: Counter[int] = field(default_factory=Counter)  # by column


class _Sorter:
    def __init__(self, body: Sequence[Line], columns: Mapping[int, Column], target: Target) -> None:
        self.body, self.columns, self.is_dossier = body, columns, target.is_dossier
        self.fields = {index for index, column in columns.items() if column.place}
        self.measured = {index for index, column in columns.items() if column.is_measured}
        self.designations, self.products = (
            [index for index, column in columns.items() if column.path in paths]
            for paths in ((DESIGNATION,), (PRODUCT, "name"))
        )
        self.serials, self.cases = (
            [at for at, one in columns.items() if one.role == role] for role in ("serial", "case")
        )
        counted = [line for line in body if self._is_counted(line)]
        names = [name for line in counted if (name := self._name(line))]
        self.families = Counter(map(_family, names))
        self.kinds_of_product = Counter(_family(text) for line in counted if (text := self._text(line, self.products)))
        self.has_tags = 2 * sum(map(_is_tag, names)) >= len(names)
        self.has_serials = any(self._text(line, self.serials) for line in counted)
        self.flows = {index for index in self.measured if "flow" in columns[index].path}
        self.always: set[int] | None = None  # the columns that every valve so far fills
        self.whole, self.section = _Sums(), _Sums()

    def kinds(self) -> Iterator[Kind]:
        for line in self.body:
            kind = self._kind(line)
            if kind == "valve":
                self.always = (self.fields if self.always is None else self.always) & line.cells.keys()
                for sums in (self.whole, self.section):
                    sums.count += 1
                    sums.totals.update(self._flows(line))
            elif kind in ("section", "total"):
                self.section = _Sums()
            yield kind

    def _kind(self, line: Line) -> Kind:
        designation, name = self._text(line, self.designations), self._name(line)
        first, *others = line.own.values()
        if self._is_numbering(line, designation):
            return "numbering"
        if not self._has_numbers(line) and any(self._is_heading(line, index) for index in line.own):
            return "header"
        if not others and line.span(min(line.own)) > 1:
            return "section"
        if any(_TOTAL.match(folded(text)) for text in (first.words, *self._labels(line))):
            return "doubtful" if _is_tag(designation) and not _TOTAL.match(folded(designation)) else "total"
        is_footer = bool(_FOOTER.match(folded(first.words))) and not _is_tag(designation)
        if self._has_numbers(line):
            return (
                "footer" if is_footer and not self._is_complete(line) else self._with_numbers(line, designation, name)
            )
        return (
            "footer" if is_footer and not self._is_kin(name, line) else self._without_numbers(line, designation, name)
        )

    def _with_numbers(self, line: Line, designation: str, name: str) -> Kind:
        has_serial, summed = self._has_serial(line), self._summed(line)
        may_be_subtotal = summed > 1 and not (has_serial or self._is_complete(line))  # their labels are alike too
        if (self._is_kin(name, line) and not may_be_subtotal) or self._text(line, self.cases):
            return "valve" if designation or has_serial or not self.designations or self.cases else "doubtful"
        has_names = bool(self.designations or self.products or self.has_serials)
        if summed and has_names and not (has_serial or _is_tag(designation)):
            is_unlike = (summed > 1 or self.has_tags) and not self._is_complete(line, self.designations)
            return "total" if not name or is_unlike else "doubtful"
        if summed > 1 and not (self._is_complete(line) and (has_serial or not name)):
            return "doubtful"
        if _is_tag(designation) or not self.is_dossier or not has_names:
            return "valve"
        if self.designations and not designation:
            return "valve" if has_serial and self._is_complete(line, self.designations) else "doubtful"
        is_odd = (self.has_tags and bool(designation)) or self.has_serials or not name
        is_alike = self._is_complete(line) and (self._has_usual_product(line) or not (self.has_tags and designation))
        return "valve" if has_serial or not is_odd or (name and is_alike) else "doubtful"

    def _without_numbers(self, line: Line, designation: str, name: str) -> Kind:
        filled = {index for index in self.fields & line.own.keys() if not line.own[index].is_dash}
        if not filled:
            return "blank" if self._has_serial(line) or all(cell.is_dash for cell in line.own.values()) else "section"
        is_like_others = self._is_kin(name, line)
        if _is_tag(designation) and (
            is_like_others or self._has_serial(line) or len(self.fields & line.own.keys()) > 1 or filled == self.fields
        ):
            return "valve"
        if filled == self.fields and not self.measured:
            return "section" if len(filled) == 1 and designation and self.has_tags else "valve"
        if len(filled) > 1 and (
            self._has_serial(line) or is_like_others or filled == self.fields or not self.is_dossier
        ):
            return "valve"
        if filled & self.measured and len(self.fields) == 1:
            return "valve"
        is_in_doubt = (is_like_others and self.measured) or (len(filled) > 1 and self._has_usual_product(line))
        return "doubtful" if _is_tag(designation) or is_in_doubt else "section"

    def _text(self, line: Line, indices: Sequence[int]) -> str:
        cells = (line.cells[index] for index in indices if index in line.cells)
        return next((cell.words for cell in cells if not cell.is_dash), "")

    def _labels(self, line: Line) -> list[str]:
        """Where a total may say what it is."""
        return [
            cell.words
            for index, cell in line.own.items()
            if index in self.fields and self.columns[index].path != "description"
        ]

    def _name(self, line: Line) -> str:
        return self._text(line, self.designations) or self._text(line, self.products)

    def _is_kin(self, name: str, line: Line) -> bool:
        return (
            bool(name)
            and self.families[_family(name)] > self._is_counted(line)
            and (_is_tag(name) or not self.has_tags or not self._text(line, self.designations))
        )

    def _is_counted(self, line: Line) -> bool:
        """Among those that show what a valve's line is like here."""
        is_other = numbers_the_columns(line) or _TOTAL.match(folded(self._name(line)))
        return (self._has_numbers(line) or not self.measured) and not is_other

    def _has_usual_product(self, line: Line) -> bool:
        product = self._text(line, self.products)
        return bool(product) and self.kinds_of_product[_family(product)] > self._is_counted(line)

    def _has_serial(self, line: Line) -> bool:
        return bool(re.fullmatch(r"[0-9]+(?:\.[0-9]+)*[.а-я]?", self._text(line, self.serials)))

    def _has_numbers(self, line: Line) -> bool:
        cells = (cell for index, cell in line.own.items() if index in self.measured)
        return any(
            cell.is_number
            or cell.text[:1] in "=#$"
            or cell.words.lower() in REMOVED
            or re.match(r"\D{1,3}[0-9]", cell.words)
            for cell in cells
        )

    def _is_heading(self, line: Line, index: int) -> bool:
        wording = wording_of(line.own[index].text)
        return index in self.measured and bool(wording.is_fragment or (wording.unit and len(line.own) > 1))

    def _is_numbering(self, line: Line, designation: str) -> bool:
        texts = [cell.words for cell in line.own.values()]
        if numbers_the_columns(line):
            return True
        if len(texts) < 2 or not all(re.fullmatch("[0-9]{1,2}[а-я]?", text) for text in texts):
            return False
        numbers = [int(re.sub(r"\D", "", text)) for text in texts]
        has_numbered_words = self._text(line, self.products) or (
            designation and self.families[""] < 2 < self.families.total()
        )
        return all(0 < after - before < 3 for before, after in pairwise(numbers)) and bool(has_numbered_words)

    def _is_complete(self, line: Line, excused: Sequence[int] = ()) -> bool:
        """Whether it fills every column that all the valves before it do."""
        return (self.always or set()) <= {*line.cells, *excused}

    def _flows(self, line: Line) -> dict[int, float]:
        return {at: size for at in self.flows & line.cells.keys() if (size := bare_number(line.cells[at]))}

    def _summed(self, line: Line) -> int:
        """How many of the valves above have this line's flows for their sum."""
        flows = self._flows(line)
        counts = (
            sums.count
            for sums in (self.whole, self.section)
            if flows
            and sums.count > self._is_complete(line)
            and all(isclose(sums.totals[index], size, rel_tol=0.002) for index, size in flows.items())
        )
        return max(counts, default=0)
