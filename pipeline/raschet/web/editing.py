"""Changes to the shape of a draft: rows, columns and kinds."""

from typing import Any, Literal

from pydantic import BaseModel

from raschet.dossier.structure import Slot
from raschet.dossier.tables.target import Target, own_readings
from raschet.dossier.yaml.rewriting import ORIGIN, settled
from raschet.web.drafts import MARKS, PARKED
from raschet.web.pasting import pasted_cells
from raschet.web.russian import Phrasebook
from raschet.web.shapes import holds_rows, kinds_of, model_for, slot_in, title_of


class Edit(BaseModel):
    """`path` is the list, or the group for `kind` and `drop`. `word` is a kind, or a field's name."""

    do: Literal["add", "remove", "up", "down", "copy", "column", "kind", "drop", "append", "replace", "fill"]
    path: str
    row: int = 0
    word: str = ""
    text: str = ""  # from Excel
    columns: list[str] = []  # those on screen, from the one that is pasted into


def apply(edit: Edit, data: dict[str, Any], slot: Slot, words: Phrasebook) -> list[str]:
    """Returns what a paste left out.

    Raises LookupError or TypeError where the draft has no such place, and Refusal for a bad paste.
    """
    owner, slot = _reach(data, slot, edit.path)
    if edit.do == "drop":
        del owner[edit.word]
    elif edit.do == "kind":
        _change_kind(owner, slot, edit.word)
    elif not (slot.item and isinstance(owner, list)):
        raise LookupError(edit.path)
    elif edit.do in ("append", "replace", "fill"):
        return _paste(edit, owner, Target(slot.item, words.labels, columns=own_readings(data)), words)
    else:
        _edit_rows(edit, owner, slot.item)
    return []


def _reach(data: Any, slot: Slot, path: str) -> tuple[Any, Slot]:
    """Groups and lists that are still blank are made on the way."""
    for part in filter(None, path.split(".")):
        if slot.item:
            data, slot = data[int(part)], slot.item
        elif model := model_for(slot, data):
            slot = slot_in(model, part)
            data[part] = data.get(part) or ([] if slot.item else {})
            data = data[part]
        else:
            raise LookupError(path)
    return data, slot


def _edit_rows(edit: Edit, rows: list[Any], item: Slot) -> None:
    match edit.do:
        case "add":
            name, kinds = kinds_of(item)
            rows.append({name: edit.word} if kinds else {})
        case "remove":
            del rows[edit.row]
        case "up" | "down":
            rows.insert(max(edit.row + (1 if edit.do == "down" else -1), 0), rows.pop(edit.row))
        case "copy":
            rows.insert(edit.row + 1, settled(rows[edit.row]))
        case "column":
            slot = slot_in(item.models[0], edit.word)
            for row in rows:
                row.setdefault(edit.word, {} if slot.models else [] if holds_rows(slot) else "")


def _paste(edit: Edit, rows: list[Any], target: Target, words: Phrasebook) -> list[str]:
    text = edit.text if edit.do == "fill" else edit.text.strip("\r\n")
    pasted, notes = pasted_cells(text, target, edit.columns, words)
    if edit.do == "fill":
        for position, cells in enumerate(pasted, edit.row):
            rows[position : position + 1] = [(rows[position] if position < len(rows) else {}) | cells]
    else:
        filled = ({name: cell for name, cell in cells.items() if cell} for cells in pasted)
        rows[len(rows) if edit.do == "append" else 0 :] = filter(None, filled)
    return notes


def _change_kind(group: dict[str, Any], slot: Slot, word: str) -> None:
    """A value goes over only to a field that means the same."""
    name, kinds = kinds_of(slot)
    old, new = model_for(slot, group), kinds[word] if word else None
    fields = {key: content for key, content in group.items() if key not in (name, *MARKS)}
    parked = group.get(PARKED, {}) | {old.__name__ if old else "": fields}
    carried = {}
    if new:
        shared = [key for key in fields if key in new.model_fields and (not old or key in old.model_fields)]
        carried = parked.get(new.__name__, {}) | {
            key: fields[key] for key in shared if not old or title_of(old, key) == title_of(new, key)
        }
    origin = {ORIGIN: group[ORIGIN]} if ORIGIN in group else {}
    group.clear()
    group.update({name: word, **carried, **origin, PARKED: parked})
