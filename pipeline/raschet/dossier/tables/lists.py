"""A list of a dossier that is given as the name of a table's file."""

import re
from pathlib import Path, PureWindowsPath
from typing import Any

from raschet.dossier.errors import DossierError
from raschet.dossier.files import NamedFile, path_beside, read_limited
from raschet.dossier.tables.cells import MAX_MEGABYTES
from raschet.dossier.tables.files.formats import MEDIA_TYPES
from raschet.dossier.tables.table import read_table
from raschet.dossier.tables.target import Target
from raschet.dossier.yaml.tree import YamlTree
from raschet.system.messages import Message, joined


def read_list(dossier: Path, tree: YamlTree, field: str, target: Target) -> NamedFile:
    """Put the file's rows in the place of its name. It lies beside `dossier`. Raises DossierError."""
    name = tree.data[field]
    typed = PureWindowsPath(name)
    try:
        if typed.suffix.lower() not in MEDIA_TYPES:
            raise ValueError(Message("is neither a list nor the name of a workbook or a CSV file"))
        content = read_limited(path_beside(dossier, name), MAX_MEGABYTES)
    except ValueError as error:
        raise DossierError([tree.problem(field, Message("'{name}' {fault}", name=name, fault=error))]) from None
    items: list[dict[str, Any]] = []
    table = read_table(str(dossier.parent.joinpath(*typed.parts)), content, target)
    for index, row in enumerate(table.rows):
        items.append({})
        row.apply_to(items[-1])
        tree.problems += row.problems
        tree.elsewhere[f"{field}.{index}"] = row.place
        tree.elsewhere |= {f"{field}.{index}.{path}": place for path, place in row.places.items()}
    tree.data[field] = items
    left_out = re.sub(
        r"[^ -~А-яЁё«»№°²³]", " ", "; ".join(table.left_out)
    )  # it is printed, but nobody chose it for print
    return NamedFile(
        typed.as_posix(),
        MEDIA_TYPES[typed.suffix.lower()],
        content,
        joined("; ", table.caveats) or None,
        left_out,
    )
