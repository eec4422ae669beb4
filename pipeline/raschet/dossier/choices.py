"""Choice words in any letter case."""

import re
from collections.abc import Iterable
from typing import Any

from raschet.dossier.quantities.numerals import plain
from raschet.dossier.structure import Slot

_LOOK_ALIKES = str.maketrans("АаВСсЕеНКкМОоРрТХху", "AaBCcEeHKkMOoPpTXxy")
_BOOLEANS = {"да": "true", "истина": "true", "нет": "false", "ложь": "false"}


def chosen(typed: str, choices: Iterable[str]) -> str:
    """The choice that was meant, or else what was typed."""
    word = re.sub("[ _]", "-", plain(typed).translate(_LOOK_ALIKES).lower())
    return word if word in choices else typed


def with_plain_choices(data: Any, slot: Slot | None) -> Any:
    """A copy of a dossier's data. It comes before validation, since a `type` decides which model validates."""
    if slot is None:
        return data
    if isinstance(data, dict):
        return {name: with_plain_choices(content, slot.field(name)) for name, content in data.items()}
    if isinstance(data, list):
        item = slot.item
        return [with_plain_choices(content, item) for content in data]
    if isinstance(data, str) and bool in slot.forms:
        return _BOOLEANS.get(plain(data).lower(), plain(data))
    return chosen(data, slot.choices) if isinstance(data, str) and slot.choices else data
