"""A dossier's data while it is in the form, with marks that the file never gets."""

from typing import Any

from raschet.dossier.choices import Labels, chosen
from raschet.dossier.structure import Slot, slot_of
from raschet.dossier.yaml.rewriting import ORIGIN
from raschet.dossier.yaml.text import MAX_DEPTH
from raschet.web.shapes import kinds_of, model_for, ordered_names, slot_in

PARKED = "$parked"  # in a group: what was typed for its other kinds, in case the user turns back
MARKS = (ORIGIN, PARKED)


def is_plain(data: Any, depth: int = 0) -> bool:
    """Whether it is what a YAML file gives: groups, lists and texts that can be written."""
    if isinstance(data, dict | list):
        inner = [*data, *data.values()] if isinstance(data, dict) else data
        return depth <= MAX_DEPTH and all(is_plain(item, depth + 1) for item in inner)
    return data is None or (isinstance(data, str) and not any("\ud800" <= c <= "\udfff" for c in data))


def marked(data: Any) -> Any:
    if isinstance(data, dict):
        return {name: marked(content) for name, content in data.items()}
    if isinstance(data, list):
        return [marked(item) | {ORIGIN: str(at)} if isinstance(item, dict) else item for at, item in enumerate(data)]
    return data


def with_english_kinds(data: Any, slot: Slot | None, labels: Labels) -> Any:
    """The form tells a group's fields by its kind. Other choices stay as they were typed."""
    if isinstance(data, list) and slot:
        return [with_english_kinds(item, slot.item, labels) for item in data]
    if not (isinstance(data, dict) and slot):
        return data
    name, kinds = kinds_of(slot)
    if kinds and isinstance(data.get(name), str) and not model_for(slot, data):
        data = data | {name: chosen(data[name], kinds, labels)}
    group = slot_of(model_for(slot, data))
    return {name: with_english_kinds(content, group.field(name), labels) for name, content in data.items()}


def cleaned(data: Any, slot: Slot, *, is_partial: bool = False) -> Any:
    """In the form's order, and without the fields that were left blank. What the model does not know stays."""
    if isinstance(data, list) and slot.item:
        return [cleaned(item, slot.item) for item in data]
    if not (isinstance(data, dict) and slot.models):
        return data
    model, is_partial = model_for(slot, data), is_partial or "extends" in data
    known = ordered_names(model) if model else [kinds_of(slot)[0]]
    fields = {}
    for name in known:
        content = cleaned(data.get(name), slot_in(model, name), is_partial=is_partial) if model else data.get(name)
        if content.strip() if isinstance(content, str) else content:
            fields[name] = content
        elif model and slot_in(model, name).models and model.model_fields[name].is_required() and not is_partial:
            fields[name] = {}  # so that each of its missing fields gets its own error
    return fields | {name: content for name, content in data.items() if name not in (*known, PARKED)}
