"""Which input and which step of one record is which of another, when rows were inserted or removed."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any, TypeVar

from raschet.dossier.yaml.tree import join
from raschet.record.record import Record
from raschet.verification.consistency import meaning_of

_Item = TypeVar("_Item")
Pair = tuple[int | None, int | None]


@dataclass(frozen=True)
class Matching:
    fields: list[tuple[str | None, str | None]]  # old and new path of each input, or of a whole item that has no match
    scopes: dict[str, str | None]  # old → new, for those that belong to an item of a list

    def renamed(self, old_id: str) -> str | None:
        """What an old value or check is called in the new record."""
        for end in range(len(old_id) - 1, 0, -1):
            if old_id[end] == "/" and old_id[:end] in self.scopes:
                scope = self.scopes[old_id[:end]]
                return scope and scope + old_id[end:]
        return old_id


def match(old: Record, new: Record) -> Matching:
    fields = list(_pair_fields(_nested(old), _nested(new), "", ""))
    new_path = dict(fields)
    new_scopes = defaultdict(list)
    for value_id, value in new.values.items():
        new_scopes[value.origin.field].append(value_id.rpartition("/")[0])
    scopes: dict[str, str | None] = {}
    for value_id, value in old.values.items():
        scope, path = value_id.rpartition("/")[0], value.origin.field
        if scope and path and any(part.isdigit() for part in path.split(".")) and not scopes.get(scope):
            found = new_scopes[new_path[path]] if new_path.get(path) else []
            if found or path not in new_path:  # a field may go while its item stays
                scopes[scope] = scope if scope in found else next(iter(found), None)
    return Matching(fields, scopes)


def align(old: Sequence[_Item], new: Sequence[_Item], *keys: Callable[[_Item], Hashable]) -> list[Pair]:
    """Positions in order. What the first key leaves unmatched is tried with the next."""
    if not (keys and old and new):
        return [*((index, None) for index in range(len(old))), *((None, index) for index in range(len(new)))]
    first, second = ([keys[0](item) for item in items] for items in (old, new))
    if first == second:
        return [(index, index) for index in range(len(old))]
    pairs: list[Pair] = []
    for kind, i1, i2, j1, j2 in SequenceMatcher(None, first, second, autojunk=False).get_opcodes():
        if kind == "equal":
            pairs += zip(range(i1, i2), range(j1, j2), strict=True)
        else:
            inner = align(old[i1:i2], new[j1:j2], *keys[1:])
            pairs += [(None if i is None else i + i1, None if j is None else j + j1) for i, j in inner]
    return pairs


def _nested(record: Record) -> dict[str, Any]:
    tree: dict[str, Any] = {}
    for path, given in record.inputs.items():
        owner = tree
        *parents, name = path.split(".")
        for parent in parents:
            owner = owner.setdefault(parent, {})
        owner[name] = meaning_of(given)
    return tree


def _pair_fields(old: Any, new: Any, old_path: str, new_path: str) -> Iterator[tuple[str | None, str | None]]:
    if isinstance(old, tuple) or isinstance(new, tuple):
        yield old_path if old else None, new_path if new else None
        return
    old, new = old or {}, new or {}
    if not all(name.isdigit() for name in old | new):
        for name in new | old:
            yield from _pair_fields(old.get(name), new.get(name), join(old_path, name), join(new_path, name))
        return
    before, after = list(old.values()), list(new.values())
    for i, j in _align_items(before, after):
        if i is None or j is None:
            yield None if i is None else join(old_path, i), None if j is None else join(new_path, j)
        else:
            yield from _pair_fields(before[i], after[j], join(old_path, i), join(new_path, j))


def _align_items(old: list[Any], new: list[Any]) -> list[Pair]:
    """Equal items first. Between them, items of one type are paired so that the most fields stay as they were."""
    pairs: list[Pair] = []
    for kind, i1, i2, j1, j2 in SequenceMatcher(
        None, [*map(repr, old)], [*map(repr, new)], autojunk=False
    ).get_opcodes():
        inner = [(at, at) for at in range(i2 - i1)] if kind == "equal" else _most_alike(old[i1:i2], new[j1:j2])
        pairs += [(None if i is None else i + i1, None if j is None else j + j1) for i, j in inner]
    in_place: list[Pair] = [(at, at) for at in range(len(old))]
    if len(old) == len(new) and _score(old, new, in_place) >= _score(old, new, pairs):
        return in_place if all(_likeness(*items) > 0 for items in zip(old, new, strict=True)) else pairs
    return pairs


def _score(old: list[Any], new: list[Any], pairs: list[Pair]) -> float:
    return sum(_likeness(old[i], new[j]) for i, j in pairs if i is not None and j is not None)


def _likeness(old: Any, new: Any) -> float:
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return 1.5 if old == new else 0.5
    if old.get("type") != new.get("type"):
        return -1
    return 0.5 + sum(3 if name == "name" else 1 for name, content in old.items() if new.get(name) == content)


def _most_alike(old: list[Any], new: list[Any]) -> list[Pair]:
    best = [[0.0] * (len(new) + 1) for _ in range(len(old) + 1)]  # for the items from each position on
    for i in reversed(range(len(old))):
        for j in reversed(range(len(new))):
            best[i][j] = max(best[i + 1][j + 1] + _likeness(old[i], new[j]), best[i + 1][j], best[i][j + 1])
    pairs: list[Pair] = []
    i = j = 0
    while i < len(old) or j < len(new):
        if i < len(old) and j < len(new) and best[i][j] == best[i + 1][j + 1] + _likeness(old[i], new[j]):
            pairs.append((i, j))
        else:
            pairs.append((i, None) if i < len(old) and best[i][j] == best[i + 1][j] else (None, j))
        i, j = i + (pairs[-1][0] is not None), j + (pairs[-1][1] is not None)
    return pairs
