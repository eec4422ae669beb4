"""Place a channel's segments on paper. Points are complex numbers, in millimetres of the sheet."""

from __future__ import annotations

import cmath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from math import ceil, radians, tan

from raschet.record.plots import Segment

WALL = 2.5
PLATE = 1.6
_BOX = 12
_LONGEST = 3  # diameters; a longer pipe or cone is drawn with a break
_ROOM = complex(155, 75)  # two figures to a page
_WIDEST_BORE = 63
_REDUCTIONS = (1, 2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100, 200, 400, 500, 800, 1000)  # ГОСТ 2.302
_ENLARGEMENTS = (100, 50, 40, 20, 10, 5, 4, 2.5, 2)


@dataclass(frozen=True)
class Station:
    """A cross-section. `heading` has length 1; left of it is the inside of a bend."""

    centre: complex
    heading: complex
    radius: float

    def at(self, along: float = 0, left: float = 0) -> complex:
        return self.centre + self.heading * complex(along, left)


@dataclass(frozen=True)
class Placed:
    segment: Segment
    stations: tuple[Station, ...]
    is_shortened: bool

    @property
    def start(self) -> Station:
        return self.stations[0]

    @property
    def end(self) -> Station:
        return self.stations[-1]

    @property
    def length(self) -> float:
        return abs(self.end.centre - self.start.centre)

    def station(self, share: float) -> Station:
        """The cross-section at this share of the way along."""
        if self.segment.shape == "bend":
            return self.stations[round(share * (len(self.stations) - 1))]
        radius = self.start.radius + share * (self.end.radius - self.start.radius)
        return Station(self.start.at(share * self.length), self.start.heading, radius)


def fitting_scales(segments: Sequence[Segment]) -> Iterator[float]:
    """The standard scales at which the bare channel fits, from the largest down."""
    return (scale for scale in _scales() if _fits(place(segments, scale)))


def _scales() -> Iterator[float]:
    yield from _ENLARGEMENTS
    yield from (1 / reduction for reduction in _REDUCTIONS)
    yield from (10.0**-power for power in count(4))


def _fits(placed: Sequence[Placed]) -> bool:
    stations = [station for part in placed for station in part.stations]
    low, high = bounds([s.at(left=side * (s.radius + WALL)) for s in stations for side in (1, -1)])
    widest = 2 * max(station.radius for station in stations)
    return (high - low).real <= _ROOM.real and (high - low).imag <= _ROOM.imag and widest <= _WIDEST_BORE


def bounds(points: Sequence[complex]) -> tuple[complex, complex]:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def place(segments: Sequence[Segment], scale: float) -> list[Placed]:
    placed = []
    centre, heading = 0j, 1 + 0j
    longest = _LONGEST * max(max(segment.inlet, segment.outlet) for segment in segments) * scale
    for segment in segments:
        start = Station(centre, heading, segment.inlet * scale / 2)
        if segment.shape == "bend":
            part = Placed(segment, tuple(_arc(start, segment.radius * scale, segment.angle)), False)
        else:
            length = _length(segment, scale)
            is_shortened = segment.shape in ("pipe", "cone") and length > longest
            end = Station(start.at(longest * 0.6 if is_shortened else length), heading, segment.outlet * scale / 2)
            part = Placed(segment, (start, end), is_shortened)
        placed.append(part)
        centre, heading = part.end.centre, part.end.heading
    return placed


def _length(segment: Segment, scale: float) -> float:
    if segment.shape == "cone":
        return abs(segment.inlet - segment.outlet) / 2 / tan(radians(segment.angle / 2)) * scale
    return {"pipe": segment.length * scale, "plate": PLATE, "box": _BOX}.get(segment.shape, 0)


def _arc(start: Station, radius: float, degrees: float) -> Iterator[Station]:
    pivot = start.at(left=radius)
    steps = 4 * ceil(degrees / 12)
    for step in range(steps + 1):
        turn = cmath.rect(1, radians(degrees) * step / steps)
        yield Station(pivot + (start.centre - pivot) * turn, start.heading * turn, start.radius)
