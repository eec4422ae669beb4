"""A dossier through its method: what the API and the packages around it share."""

from pathlib import Path
from typing import Any

from raschet.dossier.errors import DossierError
from raschet.dossier.fields import entries
from raschet.dossier.loading import Dossier, load_dossier, load_tree
from raschet.dossier.yaml.tree import YamlTree
from raschet.methods import MODULES, method_named
from raschet.methods.slips import slips
from raschet.record.record import Record
from raschet.sheet.ledger import CalculationError


def load(path: Path, content: bytes | None = None) -> Dossier:
    return load_dossier(path, MODULES, lambda name: method_named(name).model, content)


def load_data(path: Path, data: dict[str, Any]) -> Dossier:
    """A draft that has no text yet, and so cannot be printed as a PDF."""
    return load_tree(path, b"", YamlTree(str(path), data), MODULES, lambda name: method_named(name).model)


def calculate(dossier: Dossier) -> Record:
    try:
        return method_named(dossier.method).run(dossier._model, dossier._drawings, dossier._tables)
    except CalculationError as error:
        faults = [(fault.field, str(fault)) for fault in (error, *error.others)]
        faults += [(path, f"warning: {message}") for path, message, _ in slips(entries(dossier._model))]
        raise DossierError(dossier._tree.problem(*fault) for fault in faults) from None
