"""Set a field of a dossier's data by its path."""

from collections.abc import Sequence
from typing import Any

from raschet.system.messages import Message


def override(data: dict[str, Any], path: str, value: str | None) -> None:
    """None takes the field away. Groups are made as needed, and a list may grow by one. Raises ValueError."""
    _with(data, path.split("."), value)


def _with(owner: Any, parts: Sequence[str], value: str | None) -> Any:
    if not parts or (owner is None and value is None):
        return value
    name, rest = parts[0], parts[1:]
    if owner is None:
        owner = [] if name.isdigit() else {}
    if not isinstance(owner, list | dict) or isinstance(owner, list) != name.isdigit():
        raise ValueError(Message("cannot be set: the dossier has something else in the place of its group"))
    if isinstance(owner, list):
        _set_item(owner, int(name), rest, value)
    elif (content := _with(owner.get(name), rest, value)) is None:
        owner.pop(name, None)
    else:
        owner[name] = content
    return owner


def _set_item(items: list[Any], position: int, rest: Sequence[str], value: str | None) -> None:
    if position < len(items):
        if value is None and not rest:
            raise ValueError(
                Message("an item cannot be taken out of a list; start from a dossier with the shorter list")
            )
        items[position] = _with(items[position], rest, value)
    elif value is not None:
        if position > len(items):
            raise ValueError(
                Message(
                    "the list has {count} items, counted from 0, so position {position} leaves a gap",
                    count=len(items),
                    position=position,
                )
            )
        items.append(_with(None, rest, value))
