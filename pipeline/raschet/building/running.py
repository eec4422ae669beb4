"""A dossier through its method: what the API and the packages around it share."""

from pathlib import Path
from typing import Any

from raschet.dossier.errors import DossierError, warning
from raschet.dossier.fields import entries
from raschet.dossier.loading import LoadedDossier, load_dossier, load_tree
from raschet.dossier.yaml.tree import YamlTree
from raschet.methods import MODULES, method_named
from raschet.methods.slips import slips
from raschet.record.record import Record
from raschet.sheet.ledger import CalculationError
from raschet.system.messages import reason


def load(path: Path, content: bytes | None = None) -> LoadedDossier:
    return load_dossier(path, MODULES, method_named, content)


def load_data(path: Path, data: dict[str, Any]) -> LoadedDossier:
    """A draft that has no text yet, and so cannot be printed as a PDF."""
    return load_tree(path, b"", YamlTree(str(path), data), MODULES, method_named)


def calculate(dossier: LoadedDossier) -> Record:
    try:
        return method_named(dossier.model.method).run(dossier.model, dossier.drawings, dossier.tables)
    except CalculationError as error:
        faults = [(fault.field, reason(fault)) for fault in (error, *error.others)]
        faults += [(path, warning(message)) for path, message, _ in slips(entries(dossier.model))]
        raise DossierError(dossier.tree.problem(*fault) for fault in faults) from None
