"""A heading that is the path of a field, such as 'duty.flow, т/ч'."""

import re

from raschet.dossier.errors import spelling_hint
from raschet.dossier.structure import Slot
from raschet.dossier.tables.target import EACH, Place, Target
from raschet.system.messages import Message

_HEADING = re.compile(r"([A-Za-z_]+(?:\.(?:\w+|\*)|\[[0-9]+])*)(?: ?, ?(.*)| ?\((.*)\)| ?\[(.*)]| (.*))?", re.ASCII)


def split_path(text: str) -> tuple[str, str]:
    """The path and the unit; blank where the text has no such form."""
    match = _HEADING.fullmatch(text[:300])
    if not match:
        return "", ""
    parts = re.findall(r"[\w*]+", match[1].lower())
    path = ".".join(part.lstrip("0") or "0" if part.isdigit() else part for part in parts)
    unit = next(filter(None, match.groups()[1:]), "").strip()
    return path, "" if unit == "-" else unit


def place_at(path: str, target: Target) -> Place:
    """Raises ValueError with the reason."""
    slot: Slot = target.slot
    passed = ""
    for part in path.split("."):
        is_each = part == EACH and passed[:-1] == target.points
        inner = slot.item if is_each else slot.step(part) if len(part) < 50 else None
        if inner is None and slot.item:
            raise ValueError(
                Message(
                    "'{passed}' is a list; put a position after it, counting from 0: '{prefix}0.{part}'",
                    passed=passed[:-1],
                    prefix=passed,
                    part=part,
                )
            )
        if inner is None:
            hint = (
                spelling_hint(part, slot.names)
                if slot.names
                else Message("'{passed}' has no fields", passed=passed[:-1])
            )
            raise ValueError(Message("unknown field '{passed}{part}'; {hint}", passed=passed, part=part, hint=hint))
        slot, passed = inner, f"{passed}{part}."
    return Place(path, slot, place.title if (place := target.at(path)) else "")
