"""The figures that show the flow path."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from raschet.methods.common.throttle_elements import Throttling
from raschet.methods.flow_path.chain import Link
from raschet.methods.flow_path.model import Bend, Cone, Element, Given, Orifice, Straight
from raschet.record.plots import Channel, Segment

_MOST_IN_FIGURE = 8


@dataclass(frozen=True)
class Sketch:
    id: str
    caption: str
    channel: Channel


def sketches(links: Sequence[Link], nominal_diameter: float) -> list[Sketch]:
    """A long or winding chain is cut into several figures, so that each stays legible."""
    bore = next((link.element.ends[0] for link in links if link.element.ends), nominal_diameter)
    segments = []
    for link in links:
        inlet, bore = link.element.ends or (bore, bore)
        segments.append(_segment(link.element, str(link.number), inlet, bore))
    groups = list(_groups(segments))
    return [
        Sketch(
            f"flow-path-{number}",
            "Расчетная схема проточной части" + (_which(group) if len(groups) > 1 else ""),
            Channel(segments=tuple(group)),
        )
        for number, group in enumerate(groups, 1)
    ]


def _segment(element: Element, label: str, inlet: float, outlet: float) -> Segment:
    shape: dict[str, object]
    match element:
        case Straight():
            shape = {"shape": "pipe", "length": element.length.number}
        case Cone():
            shape = {"shape": "cone", "angle": element.angle.number}
        case Orifice():
            shape = {"shape": "plate", "bore": element.bore.number}
        case Bend():
            shape = {"shape": "bend", "angle": element.angle.number, "radius": element.radius.number}
        case Given() | Throttling():
            shape = {"shape": "box"}
        case _:
            shape = {"shape": "step"}
    return Segment.model_validate({"label": label, "inlet": inlet, "outlet": outlet} | shape)


def _groups(segments: Sequence[Segment]) -> Iterator[list[Segment]]:
    size = ceil(len(segments) / ceil(len(segments) / _MOST_IN_FIGURE))
    group: list[Segment] = []
    for segment in segments:
        if len(group) == size or (segment.shape == "bend" and any(s.shape == "bend" for s in group)):
            yield group
            group = []
        group.append(segment)
    yield group


def _which(group: Sequence[Segment]) -> str:
    first, last = group[0].label, group[-1].label
    return f", участок {first}" if first == last else f", участки {first}–{last}"
