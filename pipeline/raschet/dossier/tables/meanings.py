"""The fields that a Russian heading may mean, given the method, the dossier and the headings beside it."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from raschet.dossier.choices import chosen, stems
from raschet.dossier.quantities.kinds import Drop
from raschet.dossier.quantities.unit_spelling import split_normal
from raschet.dossier.structure import slot_of
from raschet.dossier.tables.header import is_path
from raschet.dossier.tables.heading import Heading, fitting
from raschet.dossier.tables.paths import split_path
from raschet.dossier.tables.target import DESIGNATION, PRODUCT, Place, Target
from raschet.dossier.tables.vocabulary import Wording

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


class Meanings:
    def __init__(self, target: Target, headings: Sequence[Heading]) -> None:
        self.target, self.headings = target, headings
        self.own_readings = {stems(heading): reading for heading, reading in target.columns.items()}

    def own_reading(self, heading: Heading) -> str | None:
        wording = heading.wording
        return next(
            (
                self.own_readings[key]
                for key in (stems(heading.by_letter), stems(heading.text), wording.title)
                if key in self.own_readings
            ),
            None,
        )

    def meant(self, heading: Heading, wording: Wording) -> list[Place]:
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
        return next(filter(None, (fitting(places, wording) for places in found)), next(filter(None, found), []))

    def _naming(self, heading: Heading, meaning: str) -> list[Place]:
        paths = [DESIGNATION if meaning == "designation" else PRODUCT]
        if meaning == "purpose":
            if services := [place for place in self.target.meaning("service") if self._holds_choices(place, heading)]:
                return services
            paths = ["description"] if self._has("name") else paths
        return [place for path in paths if (place := self.target.at(path))]

    def _makes_or_types(self, heading: Heading) -> list[Place]:
        """«Тип клапана» holds a kind of plug, or a maker's code."""
        is_coded = any(re.search("[0-9]", cell.words) for cell in heading.cells)
        if is_coded or not self.target.is_dossier:
            return self.meant(heading, Wording(notions=frozenset({"make"})))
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

        def gives(heading: Heading) -> bool:
            if (reading := self.own_reading(heading)) is not None:
                return split_path(reading)[0] in paths
            return heading.wording.meaning == meaning or split_path(heading.stack[0].words)[0] in paths

        return any(map(gives, self.headings))

    def is_one_state(self, wording: Wording) -> bool:
        """Without points, only a flow has cases: its least, and one other."""
        others = [one.wording for one in self.headings if self.own_reading(one) is None]
        has_max = any(one.cases == ("max",) and one.meaning == wording.meaning for one in others)
        return (
            "flow" in wording.notions
            and len(wording.cases) == 1
            and (wording.cases[0] in ("min", "max") or not has_max)
        )

    def _holds_choices(self, place: Place, heading: Heading) -> bool:
        choices = place.slot.choices
        return any(chosen(cell.text, choices, self.target.labels) in choices for cell in heading.cells) or (
            bool(choices) and not heading.cells
        )

    def possible(self, heading: Heading) -> list[Place]:
        """What a heading that says too little could be."""
        wording = heading.wording
        names = _COULD_BE.get(wording.meaning, ()) if heading.has_numbers or wording.unit else ()
        places = [place for name in names for place in self.target.meaning(name)]
        return fitting(places or self._chosen_by(heading), wording)

    def _chosen_by(self, heading: Heading) -> list[Place]:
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

    def suits_cells(self, place: Place, heading: Heading, meaning: str) -> bool:
        return meaning not in ("purpose", "type") or self._holds_choices(place, heading)

    def hides_a_field(self, heading: Heading) -> bool:
        """A heading that is known but for a word or a level above it must not pass for a column of remarks."""
        if any(is_path(cell, self.target) for cell in heading.stack):
            return True
        text = heading.stack[0].words.lower()
        if re.fullmatch("[a-z]+", text) and any(_is_near(text, name) for name in self.target.slot.names):
            return True
        vital = heading.wording.notions & {"medium", "tag"}
        return any(not self._has(meaning) and (meaning == "tag" or self.target.meaning(meaning)) for meaning in vital)


def _is_near(typed: str, name: str) -> bool:
    return SequenceMatcher(None, typed, name).ratio() >= 0.75
