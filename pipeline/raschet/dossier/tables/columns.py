"""What each column of a table holds. A heading that leaves a doubt is an error, and says how to settle it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import pairwise
from typing import Literal

from raschet.dossier.choices import chosen, stems
from raschet.dossier.errors import DossierError, Problem
from raschet.dossier.quantities.kinds import Drop
from raschet.dossier.quantities.measured import PressureLevel
from raschet.dossier.quantities.unit_spelling import split_normal
from raschet.dossier.structure import slot_of
from raschet.dossier.tables.cells import Cell, column_letters
from raschet.dossier.tables.header import Block, is_path, numbers_the_columns
from raschet.dossier.tables.paths import place_at, split_path
from raschet.dossier.tables.target import DESIGNATION, EACH, FIXED, PRODUCT, Place, Target
from raschet.dossier.tables.values import fault_of_unit
from raschet.dossier.tables.vocabulary import Wording, case_in, wording_of
from raschet.dossier.yaml.tree import REMOVED
from raschet.dossier.yaml.writing import on_one_line
from raschet.system.messages import Message, joined, reason

Role = Literal["field", "tag", "serial", "case", "left-out"]

_SERIAL = re.compile(r"(?:№№?|N|No\.?) ?(?:п/п|п\. ?п\.?|пп)?|п/п", re.IGNORECASE)
_MARKS = {"g": "изб", "a": "абс"}
_OTHERS = {  # the meanings to try for one, in order
    "viscosity": ("viscosity", "kinematic_viscosity"),
    "normal_flow": ("normal_flow", "max_normal_flow"),
    "flow min": ("min_flow",),
    "normal_flow min": ("min_normal_flow",),
    "make": ("make", "name"),
}
_COULD_BE = {
    "pressure": ("inlet_pressure", "outlet_pressure", "nominal_pressure"),
    "size": ("dn", "pipe_diameter"),
    "kv": ("kvs",),
    "flow": ("flow", "max_normal_flow"),
}


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    role: Role = "left-out"
    place: Place | None = None
    unit: str = ""  # with its mark
    cases: tuple[str, ...] = ()  # several where a cell holds them all, as '5 / 20 / 30'
    is_worded: bool = False  # or its heading is a path

    @property
    def letter(self) -> str:
        return column_letters(self.index)

    @property
    def path(self) -> str:
        return self.place.path if self.place else ""

    @property
    def is_measured(self) -> bool:
        return bool(self.place and self.place.slot.measures)

    @property
    def is_pressure(self) -> bool:
        return bool(self.place and _is_pressure(self.place))


@dataclass(frozen=True)
class _Heading:
    index: int
    stack: Sequence[Cell]
    cells: Sequence[Cell]  # those under it, without dashes

    @property
    def text(self) -> str:
        return " / ".join(cell.words for cell in self.stack)

    @property
    def by_letter(self) -> str:
        return f"столбец {column_letters(self.index)}"

    @property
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


class _Unsettled(ValueError):
    """The user must say what the column is: one of these places, or nothing."""

    def __init__(self, message: Message, places: Sequence[Place] = ()) -> None:
        super().__init__(message)
        self.places = places


def read_columns(file: str, block: Block, target: Target) -> dict[int, Column]:
    """Raises DossierError."""
    body = [line for line in block.body if len(line.own) > 1 and not numbers_the_columns(line)] or block.body
    headings = [
        _Heading(index, stack, [cell for line in body if (cell := line.cells.get(index)) and not cell.is_dash])
        for index, stack in block.headings().items()
    ]
    reader = _Reader(target, headings)
    columns: dict[int, Column] = {}
    problems = []
    for heading in headings:
        try:
            column = reader.read(heading)
            _check_beside(column, columns, target)
            columns[heading.index] = column
        except ValueError as error:
            message = reason(error)
            if isinstance(error, _Unsettled):
                is_repeated = sum(other.text == heading.text for other in headings) > 1
                message += "; " + _remedy(heading.by_letter if is_repeated else heading.text, error.places)
            problems.append(Problem(file, block.head.number, "", message, column_letters(heading.index)))
    if problems:
        raise DossierError(problems)
    return columns


def _remedy(key: str, places: Sequence[Place]) -> Message:
    lines = [f"columns: {on_one_line({key: path})}" for path in (*(one.path for one in places), REMOVED[0])]
    leave_out = Message("to leave it out, add to the dossier:\n  {line}", line=lines.pop())
    if not lines:
        return Message("name its field in place of (нет), or ") + leave_out
    return Message("add one of these lines to the dossier:\n  {lines}\nor, ", lines=joined("\n  ", lines)) + leave_out


def _check_beside(column: Column, others: dict[int, Column], target: Target) -> None:
    if column.path in FIXED:
        raise ValueError(Message("'{path}' comes from the dossier, and is the same for every row", path=column.path))
    for other in others.values():
        if not (column.place and other.place):
            continue
        overlap = set(column.cases) & set(other.cases) or not (column.cases and other.cases)
        is_of_other_kind = len(target.slot.models) > 1 and column.place.title != other.place.title
        if (column.path, column.role) == (other.path, other.role) and overlap and not is_of_other_kind:
            raise _Unsettled(Message("names the same field as column {twin}", twin=other.letter))
        paths = column.path, other.path
        if all(path.startswith(f"{target.points}.") for path in paths) and sum(EACH in path for path in paths) == 1:
            raise ValueError(
                Message("names points in another way than column {twin}; use words or positions", twin=other.letter)
            )


class _Reader:
    def __init__(self, target: Target, headings: Sequence[_Heading]) -> None:
        self.target, self.headings = target, headings
        self.own_readings = {stems(heading): reading for heading, reading in target.columns.items()}

    def read(self, heading: _Heading) -> Column:
        column, top = Column(heading.index, heading.text), heading.stack[0]
        if top.words.startswith("#"):
            return column
        if (reading := self._own_reading(heading)) is not None:
            return self._as_told(heading, reading)
        if fault := next((cell.fault for cell in heading.stack if cell.fault), None):
            raise ValueError(fault)
        if _SERIAL.fullmatch(" ".join(cell.words for cell in heading.stack)):
            return replace(column, role="serial")
        path = split_path(top.words)[0]
        is_letter = bool(path and not path.islower()) or not top.words[: len(path)].islower()
        if is_path(top, self.target) and not (is_letter and wording_of(top.text).meaning):
            return self._by_path(heading)
        if re.search("[._]", path) and len(path) > 4 and not heading.wording.meaning:
            return self._by_path(heading)
        return self._by_words(heading, heading.wording)

    def _own_reading(self, heading: _Heading) -> str | None:
        wording = heading.wording
        return next(
            (
                self.own_readings[key]
                for key in (stems(heading.by_letter), stems(heading.text), wording.title)
                if key in self.own_readings
            ),
            None,
        )

    def _as_told(self, heading: _Heading, reading: str) -> Column:
        if reading.lower() in REMOVED:
            return Column(heading.index, heading.text)
        path, unit = split_path(reading)
        wording, told = heading.wording, wording_of(unit)
        if not path or told.strange:
            raise ValueError(
                Message("'{text}' under columns is not the path of a field, with its unit", text=reading[:60])
            )
        wording = replace(
            wording,
            unit=told.unit or wording.unit,
            marks=told.marks or wording.marks,
            cases=told.cases or wording.cases,
        )
        place = place_at(path, self.target)
        is_unclear = any(len(word) < 4 or not word.isalpha() for word in wording.strange)  # «×10³», or an index
        if is_unclear and place.slot.measures and wording.unit and not told.unit:
            message = Message(
                "'{heading}' may qualify its unit; under columns, write the unit after the field: {path}, {unit}",
                heading=heading.text, path=path, unit=_unit(place, wording),
            )  # fmt: skip
            raise ValueError(message)
        return self._filling(heading, place, wording)

    def _by_path(self, heading: _Heading) -> Column:
        path, unit = split_path(heading.stack[0].words)
        try:
            place = place_at(path, self.target)
        except ValueError as error:
            raise _Unsettled(reason(error)) from None
        for cell in heading.stack[1:]:
            below = cell.words.removeprefix("[").removesuffix("]")
            wording = wording_of(below)
            if wording.marks and not (wording.unit or wording.title):
                unit = f"{unit} ({_mark(wording)})"
            elif unit and unit != below:
                raise ValueError(Message("has '{below}' under '{above}'; keep one unit", below=below, above=unit))
            else:
                unit = below
        if unit and (fault := fault_of_unit(place, unit)):
            raise ValueError(fault)
        return Column(heading.index, heading.text, "field", place, unit)

    def _by_words(self, heading: _Heading, wording: Wording) -> Column:
        column, meaning = Column(heading.index, heading.text), wording.meaning
        numbers = (cell for cell in heading.cells if _NUMERIC.fullmatch(cell.words) or _NOMINAL.search(cell.words))
        has_numbers = 2 * len(list(numbers)) >= len(heading.cells) > 0
        if meaning == "serial":
            return replace(column, role="serial")
        if meaning == "remark" or (meaning == "pipe_diameter" and not (has_numbers or "dn" in wording.notions)):
            return column
        if meaning == "case" and self.target.has_points and not any(one.wording.cases for one in self.headings):
            return replace(column, role="case")
        if meaning in ("case", "") and heading.cells and self._names_cases(heading):
            if not self.target.has_points:
                raise _Unsettled(
                    Message("'{heading}' names operating points, and this calculation has one", heading=heading.text)
                )
            return replace(column, role="case")
        if meaning == "tag" and self.target.is_dossier:
            return replace(column, role="tag", place=self.target.at(DESIGNATION), is_worded=True)
        titled = self._fitting(self.target.titled(wording.title), wording)
        if len(titled) == 1 and self._suits_cells(titled[0], heading, meaning):
            return self._filling(heading, titled[0], replace(wording, cases=()))
        places = self._meant(heading, wording)
        places = places or self._fitting(self.target.titled(wording.bare_title), wording) if not meaning else places
        if len(places) == 1 and (not wording.cases or EACH in places[0].path or self._is_one_state(wording)):
            return self._filling(heading, places[0], wording)
        names = _COULD_BE.get(meaning, ()) if has_numbers or wording.unit else ()
        offered = [place for name in names for place in self.target.meaning(name)] or self._chosen_by(heading)
        if places or (offered := self._fitting(offered, wording)) or len(titled) > 1:
            raise _Unsettled(
                Message("'{heading}' could be read in several ways", heading=heading.text), places or offered or titled
            )
        if has_numbers or wording.unit or wording.marks or self._hides_a_field(heading):
            raise _Unsettled(Message("'{heading}' is no field of this calculation", heading=heading.text))
        return column

    def _meant(self, heading: _Heading, wording: Wording) -> list[Place]:
        meaning, target = wording.meaning, self.target
        if meaning == "flow" and split_normal(re.sub(r"^\S+\. ", "", wording.unit))[1]:
            meaning = "normal_flow"
        if meaning in ("designation", "name", "purpose") and target.is_dossier:
            return self._naming(heading, meaning)
        if meaning == "type":
            kinds = [place for place in target.meaning("type") if self._holds_choices(place, heading)]
            meaning = "make"
            if kinds or "valve" in wording.notions:
                return kinds[:1] or self._makes_or_types(heading)
        if meaning == "size":
            return self._sizes()
        if meaning in ("kv", "designation") and not target.is_dossier:
            meaning = "kvs" if meaning == "kv" else "name"
        if meaning == "make" and target.is_dossier:
            return target.meaning("make") if self._has("kvs") else []
        if meaning == "make" and self._has("name"):
            return []
        if meaning == "drop" and not target.meaning("drop"):  # then it gives the outlet pressure
            outlets = target.meaning("outlet_pressure")
            return [
                Place(one.path.replace("outlet_pressure", "drop"), slot_of(Drop), "Перепад давления") for one in outlets
            ]
        names = _OTHERS.get(meaning, (meaning,))
        if wording.cases == ("min",) and not target.has_points:
            names = _OTHERS.get(f"{meaning} min", ())
        found = [target.meaning(name) for name in names]
        return next(filter(None, (self._fitting(places, wording) for places in found)), next(filter(None, found), []))

    def _naming(self, heading: _Heading, meaning: str) -> list[Place]:
        paths = [DESIGNATION if meaning == "designation" else PRODUCT]
        if meaning == "purpose":
            if services := [place for place in self.target.meaning("service") if self._holds_choices(place, heading)]:
                return services
            paths = ["description"] if self._has("name") else paths
        return [place for path in paths if (place := self.target.at(path))]

    def _makes_or_types(self, heading: _Heading) -> list[Place]:
        """«Тип клапана» holds a kind of plug, or a maker's code."""
        is_coded = any(re.search("[0-9]", cell.words) for cell in heading.cells)
        if is_coded or not self.target.is_dossier:
            return self._meant(heading, Wording(notions=frozenset({"make"})))
        return self.target.meaning("type")[:1]

    def _sizes(self) -> list[Place]:
        """«Ду» is the valve's or the pipe's: the one that no other column gives, or that the calculation lacks."""
        valves = [one for one in self.target.meaning("dn") if ".0." not in one.path or self._has("kvs")]
        pipes = self.target.meaning("pipe_diameter")
        if self._has("pipe_diameter") or self._has("kvs") or not pipes:
            return valves
        lacking = [one for one in (*pipes, *valves) if one.is_required and self.target.given(one.path) is None]
        if self._has("dn"):
            return pipes
        if not (valves or lacking):
            return []
        return lacking[:1] or [one for one in valves if one.is_required] or [*valves, *pipes]

    def _has(self, meaning: str) -> bool:
        paths = {place.path for place in self.target.meaning(meaning)} | ({PRODUCT} if meaning == "name" else set())

        def gives(heading: _Heading) -> bool:
            if (reading := self._own_reading(heading)) is not None:
                return split_path(reading)[0] in paths
            return heading.wording.meaning == meaning or split_path(heading.stack[0].words)[0] in paths

        return any(map(gives, self.headings))

    def _is_one_state(self, wording: Wording) -> bool:
        """Without points, only a flow has cases: its least, and one other."""
        others = [one.wording for one in self.headings if self._own_reading(one) is None]
        has_max = any(one.cases == ("max",) and one.meaning == wording.meaning for one in others)
        return (
            "flow" in wording.notions
            and len(wording.cases) == 1
            and (wording.cases[0] in ("min", "max") or not has_max)
        )

    def _names_cases(self, heading: _Heading) -> bool:
        return all(not cell.is_number and case_in(cell.text) for cell in heading.cells)

    def _holds_choices(self, place: Place, heading: _Heading) -> bool:
        choices = place.slot.choices
        return any(chosen(cell.text, choices, self.target.labels) in choices for cell in heading.cells) or (
            bool(choices) and not heading.cells
        )

    def _chosen_by(self, heading: _Heading) -> list[Place]:
        """A column of unknown words is no remark if they are a field's choices, as «Исполнение: двухседельный» is."""
        if heading.wording.meaning or not heading.cells:
            return []
        labels = self.target.labels
        return [
            place
            for place in self.target.places
            if (choices := place.slot.choices)
            and not self._has(place.path.rpartition(".")[2])
            and 2 * sum(chosen(cell.text, choices, labels) in choices for cell in heading.cells) >= len(heading.cells)
        ]

    def _suits_cells(self, place: Place, heading: _Heading, meaning: str) -> bool:
        return meaning not in ("purpose", "type") or self._holds_choices(place, heading)

    def _hides_a_field(self, heading: _Heading) -> bool:
        """A heading that is known but for a word or a level above it must not pass for a column of remarks."""
        if any(is_path(cell, self.target) for cell in heading.stack):
            return True
        text = heading.stack[0].words.lower()
        if re.fullmatch("[a-z]+", text) and any(_is_near(text, name) for name in self.target.slot.names):
            return True
        vital = heading.wording.notions & {"medium", "tag"}
        return any(not self._has(meaning) and (meaning == "tag" or self.target.meaning(meaning)) for meaning in vital)

    def _fitting(self, places: Sequence[Place], wording: Wording) -> list[Place]:
        return [place for place in places if not (wording.unit and fault_of_unit(place, _unit(place, wording)))]

    def _filling(self, heading: _Heading, place: Place, wording: Wording) -> Column:
        unit = _unit(place, wording)
        if unit and (fault := fault_of_unit(place, unit)):
            raise _Unsettled(fault)
        if wording.marks and not wording.unit and _is_pressure(place):
            raise ValueError(Message("the mark needs a unit before it"))
        _check_levels_agree(heading)
        cases = wording.cases if EACH in place.path else ()
        return Column(heading.index, heading.text, "field", place, unit, cases, is_worded=True)


_NUMERIC = re.compile(r"[-+~≈<>≤≥]?[0-9][-0-9 .,/÷…xх×]*(?:[^\W\d]{1,4}\.?|[^\W\d]{1,3}[23]?/\S+|°.?|%)?(?: ?\(.*\))?")


_NOMINAL = re.compile(r"\b(?:DN|Д[уy]|PN|[РP][уy]) ?[0-9]|^Ø")


def _is_near(typed: str, name: str) -> bool:
    return SequenceMatcher(None, typed, name).ratio() >= 0.75


def _is_pressure(place: Place) -> bool:
    return any(isinstance(measure, PressureLevel) for measure in place.slot.measures)


def _mark(wording: Wording) -> str:
    if len(wording.marks) > 1:
        raise ValueError(Message("the unit is marked as both gauge and absolute"))
    return "".join(_MARKS[mark] for mark in wording.marks)


def _unit(place: Place, wording: Wording) -> str:
    if "cv" in wording.notions:
        return "Cv"
    if wording.meaning in ("kvs", "kv") and wording.unit in ("", "т/ч"):  # old catalogues count water in tonnes
        return "м³/ч"
    return (
        f"{wording.unit} ({_mark(wording)})" if wording.unit and wording.marks and _is_pressure(place) else wording.unit
    )


def _check_levels_agree(heading: _Heading) -> None:
    """Only a part with a name of its own may differ from its caption."""
    for above, below in pairwise(wording_of(cell.text) for cell in heading.stack):
        differs = (above.unit and below.unit and above.unit != below.unit) or len(above.marks | below.marks) > 1
        if differs and not below.notions:
            raise ValueError(Message("'{heading}' has two units or marks; keep one", heading=heading.text))
