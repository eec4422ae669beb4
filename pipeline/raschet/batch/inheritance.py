"""What a row leaves as the common dossier has it."""

import sys
from collections.abc import Iterator, Mapping
from typing import Any

from raschet.dossier.tables.rows import Row
from raschet.dossier.tables.target import FIXED
from raschet.dossier.yaml.tree import join, value_at
from raschet.system.messages import Message


def inherited(common: Any, data: Any, row: Row, path: str = "") -> Iterator[str]:
    """A list that the row does not touch counts as one value."""
    if data is None or path in FIXED or path in row.replaced or path in row.places:
        return
    if isinstance(common, dict) or (isinstance(common, list) and any(one.startswith(f"{path}.") for one in row.places)):
        for key, inner in common.items() if isinstance(common, dict) else enumerate(common):
            yield from inherited(inner, value_at(data, str(key)), row, join(path, key))
    else:
        yield sys.intern(path)


def warn_of_points_left(row: Row, common: Mapping[str, Any], points: str) -> None:
    """Paths change one point each, and the others may then be those of another valve."""
    given = value_at(common, points) if points else None
    changed = [path.removeprefix(f"{points}.").partition(".") for path in row.values if path.startswith(f"{points}.")]
    if points in row.replaced or not isinstance(given, list):
        return
    names = {name for _, _, name in changed} - {"name", "longest_running"}
    left = [
        (position, name)
        for position, point in enumerate(given)
        for name in sorted(names)
        if value_at(point, name) is not None and f"{points}.{position}.{name}" not in row.values
    ]
    if left:
        positions, fields = (", ".join(map(str, dict.fromkeys(side))) for side in zip(*left, strict=True))
        message = Message(
            "the row changes only some points; positions {positions} keep the dossier's {fields}",
            positions=positions,
            fields=fields,
        )
        row.warn(points, message)
