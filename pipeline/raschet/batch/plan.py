"""A dossier and a valve list to a complete dossier for each row."""

import copy
import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from raschet.dossier.errors import DossierError, Problem
from raschet.dossier.files import read_or_refuse
from raschet.dossier.loading import MAX_MEGABYTES, document_text, method_name
from raschet.dossier.structure import slot_of
from raschet.dossier.tables import cells
from raschet.dossier.tables.rows import Row, read_rows
from raschet.dossier.yaml.tree import YamlTree, ancestry, parse
from raschet.dossier.yaml.writing import block_lines
from raschet.methods import MODULES, method_named
from raschet.system.naming import names_of_rows

_MARK = "# Файл создан командой raschet batch; пока его не правили, повторный запуск его заменяет. {}\n"


@dataclass(frozen=True)
class Valve:
    row: Row
    designation: str
    product: str
    path: Path  # as if it lay beside the common dossier, whose drawings it names
    content: bytes

    def located(self, problems: Iterable[Problem]) -> list[Problem]:
        """Faults of a row's dossier, at the cell that set the field, or else at the row."""
        found = []
        for problem in problems:
            if problem.file == str(self.path):
                cell = next(
                    (self.row.places[path] for path in ancestry(problem.field) if path in self.row.places), None
                )
                problem = replace(cell or self.row.place, field=problem.field, message=problem.message)
            found.append(problem)
        return found


@dataclass(frozen=True)
class Plan:
    method: str
    common: YamlTree
    valves: list[Valve]


def plan_batch(dossier: Path, table: Path, sheet: str | None) -> Plan:
    """The dossier may lack what every row supplies. Raises DossierError."""
    common = parse(str(dossier), read_or_refuse(dossier, MAX_MEGABYTES))
    method = method_name(common, MODULES)
    if common.problems:
        raise DossierError(common.problems)
    rows = read_rows(str(table), read_or_refuse(table, cells.MAX_MEGABYTES), slot_of(method_named(method).model), sheet)
    filled = {}
    for row in rows:
        row.apply_to(data := copy.deepcopy(common.data))
        filled[row.place.line or 0] = (
            row,
            document_text(data, "designation"),
            document_text(data, "product"),
            _dumped(data),
        )
    names = names_of_rows({number: designation for number, (_, designation, _, _) in filled.items()})
    return Plan(
        method,
        common,
        [
            Valve(row, designation, product, dossier.with_name(f"{names[number]}.yaml"), content)
            for number, (row, designation, product, content) in filled.items()
        ],
    )


def _dumped(data: dict[str, Any]) -> bytes:
    return _marked("".join(f"{line}\n" for line in block_lines(data, 0)).encode())


def is_untouched(content: bytes) -> bool:
    """Whether this is a row's dossier just as it was written."""
    return content == _marked(content.partition(b"\n")[2])


def _marked(body: bytes) -> bytes:
    return _MARK.format(hashlib.sha256(body).hexdigest()[:8]).encode() + body
